package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.engine.Theory;

/**
 * Answers a branch with the first of a row of methods that has something new to say. Those that
 * follow from the branch come first, then those that suppose more and so split it.
 */
public final class Nonlinear implements Theory {
  /** The units of work that one sequent may take here; a round costs the search more. */
  private static final long WORK = 3_000_000;

  private static final int ROUND_WORK = 2_000;
  private static final int LITERAL_WORK = 50;
  private static final int SEARCH_DISCOUNT = 4;
  private static final int FIRST_SAMPLING = 20_000;
  private static final int SAMPLING_SHARE = 10;
  private static final int MAX_WITNESSES = 12;
  private static final int MAX_TANGENT_ROUNDS = 24;

  private final Unknowns unknowns = new Unknowns();
  private final Findings findings = new Findings();
  private final Map<Expr.Quant, Boolean> nonlinear = new HashMap<>();
  private final Map<Expr.Quant, Set<List<Expr>>> proposed = new HashMap<>();
  private List<Literal> exhausted = List.of();
  private @Nullable Budget budget;
  private long searched;
  private int tangentRounds;
  private long nextSampling = FIRST_SAMPLING;

  @Override
  public List<Expr> witnesses(Expr.Quant quant, Supplier<Branch> branch) {
    Set<List<Expr>> tried = proposed.computeIfAbsent(quant, key -> new HashSet<>());
    if (tried.size() >= MAX_WITNESSES || !nonlinear.computeIfAbsent(quant, Witnesses::suit)) {
      return List.of();
    }
    for (List<Expr> values : new Witnesses(read(branch.get()), findings, quant).tuples()) {
      if (tried.add(values)) {
        findings.date(quant.instance(values), 1);
        return values;
      }
    }
    return List.of();
  }

  /** Samples whenever the work has doubled, in proportion to it. Most true sequents end before. */
  @Override
  public Optional<Map<Var, Expr>> counterexample(Supplier<Branch> open) {
    long spent = budget == null ? 0 : budget.spent();
    if (spent < nextSampling) {
      return Optional.empty();
    }
    nextSampling = 2 * spent;
    return new Sampler(read(open.get()), spent / SAMPLING_SHARE).counterexample();
  }

  private Budget budget(Branch branch) {
    if (budget == null) {
      budget = branch.budget().part(WORK);
      branch.sequent().formulas().forEach(formula -> findings.date(formula, 0));
    }
    return budget;
  }

  private Case read(Branch branch) {
    budget(branch).spend(ROUND_WORK + (long) LITERAL_WORK * branch.literals().size());
    return Case.of(branch, budget(branch), unknowns, findings.essential(branch.literals()));
  }

  @Override
  public Refinement refine(Branch branch) {
    Case here = read(branch);
    chargeSearch(branch);
    List<Literal> literals = branch.literals();
    if (!literals.equals(exhausted)) {
      Refinement found = first(branch, deductions(here));
      if (!found.equals(Refinement.NONE)) {
        return found;
      }
      exhausted = literals;
    }
    return branch.isIntegral() ? first(branch, suppositions(here)) : Refinement.NONE;
  }

  /** Tangent planes can keep the search itself busy for long, so its work then counts here too. */
  private void chargeSearch(Branch branch) {
    if (tangentRounds > 0) {
      budget(branch).spend((branch.budget().spent() - searched) / SEARCH_DISCOUNT);
    }
    searched = branch.budget().spent();
  }

  private Refinement first(Branch branch, List<Runnable> methods) {
    for (Runnable method : methods) {
      method.run();
      Refinement found = findings.take(branch);
      if (!found.equals(Refinement.NONE)) {
        return found;
      }
    }
    return Refinement.NONE;
  }

  private List<Runnable> deductions(Case here) {
    return List.of(
        () -> new Instances(here, findings).byName(),
        () -> rewrite(here),
        () -> new Instances(here, findings).byMatching(),
        () -> new Divisions(here, findings).define(),
        () -> relate(here),
        () -> bound(here),
        () -> new Products(here, List.of(), findings).multiplyPairs());
  }

  private List<Runnable> suppositions(Case open) {
    List<Poly> remainders = Guesses.remainders(open);
    Case here = remainders.isEmpty() ? open : open.supposing(remainders);
    List<Runnable> methods = new ArrayList<>();

    methods.add(() -> rewriteForIntegers(open));
    methods.add(() -> new Equalities(open, findings).cancel());
    methods.add(() -> new Gcds(open, findings).combine());
    methods.add(() -> new Congruences(open, findings).peel());
    methods.add(() -> new Residues(open, findings).find());
    if (!remainders.isEmpty()) {
      methods.addAll(deductions(here));
    }
    methods.addAll(
        List.of(
            () -> new Powers(here, findings).speculate(),
            () -> new Gcds(here, findings).speculate(),
            () -> new Congruences(here, findings).reduceBases(),
            () -> new Products(here, Guesses.signs(here), findings).multiplyByMonomials(),
            () -> multiplyPairs(here, Guesses.signs(here)),
            () -> multiplyPairs(here, Guesses.gaps(here)),
            () -> new Powers(here, findings).unfold(),
            () -> new Gcds(here, findings).divide(),
            () -> new Residues(open, findings).findInEquations(),
            () -> new Products(here, Guesses.signs(here), findings).multiplyTriples(),
            () -> new Equalities(open, findings).compare(),
            () -> tangents(open)));
    return methods;
  }

  private void relate(Case here) {
    new Divisions(here, findings).relate();
    new Powers(here, findings).relate();
    new Gcds(here, findings).relate();
  }

  /** The bounds split the case, and so come after the relations. */
  private void bound(Case here) {
    new Divisions(here, findings).bound();
    new Powers(here, findings).bound();
    new Gcds(here, findings).bound();
  }

  /** Refutes the equations themselves, or the inequalities as the equations rewrite them. */
  private void rewrite(Case here) {
    Poly absurd = here.ideal().absurdity().orElse(null);
    if (absurd == null) {
      new Products(here, List.of(), findings).rewrite();
      return;
    }
    findings.addAll(here.multiply(here.ideal().absurdityCofactors()));
    if (!absurd.isConstant()) {
      findings.split(here.atLeastZero(absurd.tightened()));
    }
  }

  /** Rewrites every constraint, for the linear procedure to refute over the integers. */
  private void rewriteForIntegers(Case here) {
    Set<Lemma> lemmas = new LinkedHashSet<>();
    for (Poly constraint :
        Stream.concat(here.equations().stream(), here.inequalities().stream()).toList()) {
      constraint.words().stream()
          .filter(word -> word.degree() > 1)
          .forEach(word -> lemmas.addAll(here.rewriting(Poly.of(word))));
    }
    Branch branch = here.branch();
    if (!lemmas.stream().allMatch(branch::has)) {
      branch.refute(branch.literals(), List.copyOf(lemmas)).ifPresent(findings::addAll);
    }
  }

  private void multiplyPairs(Case here, List<Poly> supposed) {
    if (!supposed.isEmpty()) {
      new Products(here, supposed, findings).multiplyPairs();
    }
  }

  private void tangents(Case here) {
    if (tangentRounds++ < MAX_TANGENT_ROUNDS) {
      Guesses.tangents(here, findings);
    }
  }
}
