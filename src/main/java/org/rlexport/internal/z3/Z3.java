package org.rlexport.internal.z3;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

  private static final Duration LONGEST_START = Duration.ofMinutes(1);
  private static volatile @Nullable String version;

  private Z3() {}

  /** Why Z3 cannot be started, if it cannot. */
  public static Optional<String> unavailable() {
    try {
      if (version == null) {
        version = Session.run(Deadline.after(LONGEST_START), session -> session.version);
      }
      return Optional.empty();
    } catch (GaveUp e) {
      return Optional.of(e.reason());
    }
  }

  /** Z3's version, such as {@code 4.14.1}, or {@code unavailable}. */
  public static String version() {
    return unavailable().isPresent() ? "unavailable" : Objects.requireNonNull(version);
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
