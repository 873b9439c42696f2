package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Asks Z3 about side conditions. Every query has a resource limit and a context of its own. */
public final class Z3 {
  /** What the solver says of a sequent. */
  public sealed interface Answer {}

  /** The sequent holds. */
  public record Valid() implements Answer {}

  /** A literal for each free variable, under which the sequent is false. */
  public record Counterexample(Map<Var, Expr> values) implements Answer {
    public Counterexample {
      values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
  }

  /** Neither proved nor refuted. */
  public record Unknown(String reason) implements Answer {}

  private static final class Library {
    static final Optional<String> FAILURE = load();

    private static Optional<String> load() {
      try {
        Native.toggleWarningMessages(false);
        // Z3 exits on a failed internal assertion, until a context of this kind has been made.
        long configuration = Native.mkConfig();
        Native.delContext(Native.mkContextRc(configuration));
        Native.delConfig(configuration);
        return Optional.empty();
      } catch (LinkageError | RuntimeException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        return Optional.of("the solver's native library cannot be loaded: " + cause.getMessage());
      }
    }
  }

  private Z3() {}

  /** Why the native library cannot load, if it cannot. */
  public static Optional<String> unavailable() {
    return Library.FAILURE;
  }

  /** Z3's version, such as {@code 4.14.1}, or {@code unavailable}. */
  public static String version() {
    if (unavailable().isPresent()) {
      return "unavailable";
    }
    Native.IntPtr major = new Native.IntPtr();
    Native.IntPtr minor = new Native.IntPtr();
    Native.IntPtr patch = new Native.IntPtr();
    Native.getVersion(major, minor, patch, new Native.IntPtr());
    return major.value + "." + minor.value + "." + patch.value;
  }

  public static Answer check(Sequent sequent, Deadline deadline) {
    try {
      return Session.run(deadline, session -> new Validity(session, sequent).decide());
    } catch (GaveUp e) {
      return new Unknown(e.reason());
    }
  }

  /** An equivalent formula with no quantifier, if one is found. */
  public static Optional<Expr> withoutQuantifiers(Expr formula, Deadline deadline) {
    if (!Exprs.hasQuantifier(formula)) {
      return Optional.of(formula);
    }
    try {
      return Optional.of(Session.run(deadline, s -> new QuantifierElimination(s).apply(formula)));
    } catch (GaveUp e) {
      return Optional.empty();
    }
  }
}
