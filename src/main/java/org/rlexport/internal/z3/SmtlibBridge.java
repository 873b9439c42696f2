package org.rlexport.internal.z3;

import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rlexport.internal.model.Deadline;

/** Talks to Z3 in the text of SMT-LIB, so with all of its sorts. */
public final class SmtlibBridge {
  /** What Spacer says. */
  public sealed interface Reply {}

  /** A {@code define-fun} for each relation. */
  public record Definitions(String text) implements Reply {}

  /** The steps that derive the query, each after those of its premises. */
  public record Resolutions(List<Resolution> steps) implements Reply {}

  /** A ground atom, and those from which one rule gives it. */
  public record Resolution(String conclusion, List<String> premises) {}

  /** No answer, for a reason that a higher limit removes or not. */
  public record NoReply(String reason, boolean pastLimit) implements Reply {}

  private final Session session;
  private final Api z3;

  public SmtlibBridge(Session session) {
    this.session = session;
    this.z3 = session.z3;
  }

  /**
   * As {@link #solve}, with Spacer as the engine, in a session of its own. A crash is no reply.
   *
   * @throws GaveUp if Z3 cannot be started, or the deadline passes
   */
  public static Reply spacer(String rules, Map<String, ?> flags, int limit, Deadline deadline) {
    Map<String, Object> settings = new HashMap<>(Map.of("engine", "spacer"));
    settings.putAll(flags);
    return Session.run(
        deadline, session -> new SmtlibBridge(session).solve(rules, settings, limit));
  }

  /** Runs commands after the earlier ones of this session, and returns what they print. */
  public String run(String commands) {
    String printed = z3.evalSmtlib2String(commands).strip();
    GaveUp.ifPassed(session.deadline());
    return printed;
  }

  /** The units of Z3's resource counter that this session has used. */
  public long spent() {
    return Long.parseLong(run("(get-info :rlimit)").replaceAll("\\D", ""));
  }

  /** Sets the units that each later command may use, or with 0 no limit. */
  public void limit(long units) {
    run("(set-option :reproducible-resource-limit " + units + ")");
  }

  /**
   * Has Spacer answer the one query of some rules, with Z3's fixed-point parameters and a resource
   * limit.
   */
  Reply solve(String rules, Map<String, ?> settings, int limit) {
    long engine = z3.mkFixedpoint();
    z3.fixedpointIncRef(engine);
    try {
      z3.fixedpointSetParams(engine, session.parameters(settings));
      long queries = z3.fixedpointFromString(engine, rules);
      z3.astVectorIncRef(queries);
      long query = z3.astVectorGet(queries, 0);
      z3.updateParamValue("rlimit", Integer.toString(limit));
      int result = z3.fixedpointQuery(engine, query);
      z3.updateParamValue("rlimit", "0");
      if (result == 0) {
        return noReply(z3.fixedpointGetReasonUnknown(engine));
      }
      long answer = z3.fixedpointGetAnswer(engine);
      return result > 0 ? resolutions(answer) : definitions(answer);
    } catch (Z3Exception e) {
      return noReply(String.valueOf(e.getMessage()));
    } finally {
      z3.fixedpointDecRef(engine);
    }
  }

  private NoReply noReply(String reason) {
    GaveUp.ifPassed(session.deadline());
    return new NoReply(
        reason.lines().findFirst().orElse(""), reason.matches("(?s).*(limit|cancel).*"));
  }

  private Reply definitions(long answer) {
    StringBuilder text = new StringBuilder("sat\n");
    for (List<Long> sides : Shape.equations(z3, answer)) {
      text.append(definition(sides.get(0), sides.get(1)));
    }
    return new Definitions(text.toString());
  }

  private String definition(long head, long formula) {
    List<Long> variables = Shape.of(z3, head).arguments();
    long[] constants = new long[variables.size()];
    StringJoiner binders = new StringJoiner(" ", "(", ")");
    for (int i = 0; i < constants.length; i++) {
      long sort = z3.getSort(variables.get(i));
      constants[z3.getIndexValue(variables.get(i))] =
          z3.mkConst(session.symbol("argument!" + i), sort);
      binders.add("(argument!" + i + " " + z3.sortToString(sort) + ")");
    }
    String name = z3.getSymbolString(z3.getDeclName(z3.getAppDecl(head)));
    return "(define-fun |%s| %s Bool %s)\n"
        .formatted(
            name, binders, z3.astToString(z3.substituteVars(formula, constants.length, constants)));
  }

  private Reply resolutions(long proof) {
    Map<Long, Resolution> steps = new LinkedHashMap<>();
    Shape top = Shape.of(z3, proof);
    collect(top.is(Z3_decl_kind.Z3_OP_PR_MODUS_PONENS) ? top.arguments().get(0) : proof, steps);
    return new Resolutions(List.copyOf(steps.values()));
  }

  /** A hyper-resolution has the rule, the proofs of the premises, and the conclusion. */
  private String collect(long proof, Map<Long, Resolution> steps) {
    Resolution step = steps.get(proof);
    if (step == null) {
      Shape shape = Shape.of(z3, proof);
      List<Long> parts = shape.arguments();
      List<String> premises = new ArrayList<>();
      for (int i = 1; shape.is(Z3_decl_kind.Z3_OP_PR_HYPER_RESOLVE) && i + 1 < parts.size(); i++) {
        premises.add(collect(parts.get(i), steps));
      }
      step =
          new Resolution(
              z3.astToString(parts.isEmpty() ? proof : parts.get(parts.size() - 1)), premises);
      steps.put(proof, step);
    }
    return step.conclusion();
  }
}
