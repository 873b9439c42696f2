package org.rlexport.api;

import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Using;

/** A lemma, for side conditions that do not close by themselves. */
public final class Fact {
  final org.rlexport.internal.model.Fact fact;

  private Fact(org.rlexport.internal.model.Fact fact) {
    this.fact = fact;
  }

  /**
   * {@return a fact, to be proved like a side condition}
   *
   * @param name a legal {@code .rl} name
   * @param statement a predicate over the parameters alone
   * @param parameters made by {@code Term.variable}
   */
  public static Fact of(String name, Term statement, Term... parameters) {
    return new Fact(
        new org.rlexport.internal.model.Fact(
            Calls.name(name),
            Calls.locals(parameters),
            statement.predicate(),
            null,
            null,
            List.of(),
            Calls.site()));
  }

  /**
   * {@return this fact, proved by a script in one prover} See {@link RlExport#allowingScripts}.
   *
   * @param prover the prover that runs the script
   * @param script the proof's text
   */
  public Fact withScript(Prover prover, String script) {
    return new Fact(
        new org.rlexport.internal.model.Fact(
            fact.name(),
            fact.parameters(),
            fact.statement(),
            prover == Prover.COQ ? script : fact.coqScript(),
            prover == Prover.ISABELLE ? script : fact.isabelleScript(),
            fact.using(),
            fact.span(),
            fact.measure()));
  }

  /**
   * {@return this fact, proved by induction: it may assume itself wherever the measure has fallen}
   *
   * @param measure one or more integers over the parameters, compared lexicographically
   */
  public Fact decreases(Term... measure) {
    return with(fact.using(), Calls.measure(measure));
  }

  /**
   * {@return this fact, with another on offer for its proof}
   *
   * @param other a fact, at whatever arguments serve
   */
  public Fact using(Fact other) {
    return with(
        Stream.concat(fact.using().stream(), Stream.of(new Using(other.fact, List.of()))).toList(),
        fact.measure());
  }

  private Fact with(List<Using> using, List<Expr> measure) {
    return new Fact(
        new org.rlexport.internal.model.Fact(
            fact.name(),
            fact.parameters(),
            fact.statement(),
            fact.coqScript(),
            fact.isabelleScript(),
            using,
            fact.span(),
            measure));
  }
}
