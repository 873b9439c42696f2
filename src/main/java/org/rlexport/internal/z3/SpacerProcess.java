package org.rlexport.internal.z3;

import java.util.HashMap;
import java.util.Map;
import org.rlexport.internal.model.Deadline;

/** Puts one question in the text of SMT-LIB to Spacer, in a session of its own. */
public final class SpacerProcess {
  private SpacerProcess() {}

  /**
   * As {@link SmtlibBridge#solve}, with Spacer as the engine. A crash is no reply.
   *
   * @throws GaveUp if Z3 cannot be started, or the deadline passes
   */
  public static SmtlibBridge.Reply solve(
      String rules, Map<String, ?> flags, int limit, Deadline deadline) {
    Map<String, Object> settings = new HashMap<>(Map.of("engine", "spacer"));
    settings.putAll(flags);
    return Session.run(
        deadline, session -> new SmtlibBridge(session).solve(rules, settings, limit));
  }
}
