package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.smt.quantifier.Interpretation;
import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Inference;

/** The main loop: decides until a branch is consistent, then refines it, cheapest means first. */
final class DpllT {
  /** The bounds that a search for a small counterexample tries in turn, and its work. */
  private static final List<Integer> SIZES = List.of(2, 4, 8, 16);

  private static final long SMALL_WORK = 3_000_000;

  /** The work left to a search that has strayed: this much, and a multiple of what it has done. */
  private static final long REMOTE_WORK = 10_000_000;

  private static final long REMOTE_FACTOR = 3;

  /** So many fractional values are cut before data is looked at. */
  private static final int QUICK_CUTS = 8;

  private final Engine engine;
  private final Sequent sequent;
  private final Supplier<List<Theory>> solvers;
  private final SolverState context;
  private final Cdcl solver;
  private final Expansion expansion;
  private final Frontier frontier;
  private final Cuts cuts;
  private final Probing probing;
  private final Instantiation instantiation;
  private final List<Integer> assumptions = new ArrayList<>();
  private final List<Integer> offered = new ArrayList<>();
  private final Set<Integer> splits = new LinkedHashSet<>();

  /** Literals that are decided before all others. */
  private final List<Integer> preferred = new ArrayList<>();

  private @Nullable List<Theory> theories;
  private boolean theoriesSpent;
  private int fractions;

  /** Whether the search has come to remote instances or unfoldings. */
  private boolean strayed;

  /** Only for a sequent with data or recursion. */
  private final @Nullable Saturation saturation;

  /** A counterexample that a theory has come across. */
  private @Nullable Conclusion found;

  /** A decision that waits for new clauses to be propagated, or -1. */
  private int wanted = -1;

  DpllT(Engine engine, Sequent sequent, Budget budget, Supplier<List<Theory>> solvers) {
    this.engine = engine;
    this.sequent = sequent;
    this.solvers = solvers;
    context = new SolverState(budget);
    solver = context.solver;
    expansion = new Expansion(context, engine::fresh);
    saturation =
        Interpretation.isNeeded(sequent) ? new Saturation(sequent, context, expansion) : null;
    frontier = new Frontier(context, expansion, saturation != null);
    cuts = new Cuts(context);
    probing = new Probing(context);
    instantiation = new Instantiation(engine, sequent, context, expansion);

    solver.follow(frontier);
  }

  /** Assumes a lemma in every branch, and tells whether it is new. */
  boolean offer(Lemma lemma) {
    boolean isNew = !context.lemmas.has(lemma);
    if (isNew) {
      offered.add(context.lemmas.assume(lemma));
    }
    return isNew;
  }

  Conclusion run() {
    sequent.given().forEach(formula -> assume(context.formulas.literal(formula)));
    assume(context.formulas.literal(sequent.goal()) ^ 1);
    sequent.using().stream()
        .filter(Using::isComplete)
        .map(this::instance)
        .forEach(saturation == null ? this::offer : saturation::derive);
    while (true) {
      Inference empty = solver.propagate();
      if (empty != null) {
        return new Conclusion.Closed(Extraction.of(context, empty, assumptions.size()));
      } else if (found != null) {
        return found;
      } else if (probing.step()) {
        continue;
      }
      int decision = decision();
      if (decision >= 0) {
        solver.decide(decision);
      } else if (!solver.hasIncoming()) {
        Conclusion outcome = examine();
        if (outcome != null) {
          return outcome;
        }
      }
    }
  }

  private void assume(int literal) {
    solver.add(new Inference(new Tseitin.Stated(new Clause.Assumed(assumptions.size())), literal));
    assumptions.add(literal);
  }

  /** A variable that the sequent lacks is not in the provers' scope, and any value will do. */
  private Lemma instance(Using using) {
    Set<Var> present = sequent.variables();
    Map<Var, Expr> absent = new HashMap<>();
    for (Expr argument : using.arguments()) {
      for (Var variable : Exprs.freeVariables(argument)) {
        if (!present.contains(variable)) {
          absent.put(variable, variable.zero());
        }
      }
    }
    return new Lemma.User(using.fact(), new Substitution(absent).apply(using.arguments()));
  }

  private int decision() {
    int literal = wanted;
    wanted = -1;
    if (literal >= 0 && context.trail.isOpen(literal)) {
      return literal;
    }
    for (int wish : preferred) {
      if (context.trail.isOpen(wish)) {
        return wish;
      }
    }
    literal = solver.suggestion();
    if (literal >= 0) {
      return frontier.isLikely(literal ^ 1) ? literal ^ 1 : literal;
    }
    literal = frontier.next();
    if (literal >= 0 || solver.hasIncoming()) {
      return literal;
    }
    context.budget.spend(splits.size());
    return splits.stream().filter(context.trail::isOpen).findFirst().orElse(-1);
  }

  /** Ends the search at a consistent branch, or gives null after adding something to it. */
  private @Nullable Conclusion examine() {
    context.budget.spend(100);
    Relevance relevance = new Relevance(context, expansion, frontier);
    relevance.include(assumptions);
    List<Integer> essential = List.copyOf(relevance.leaves);
    List<Integer> quantifiers = List.copyOf(relevance.quantifiers);
    relevance.include(saturation == null ? List.of() : saturation.derived());
    int interpreted = relevance.leaves.size();
    relevance.include(offered);
    relevance.include(splits.stream().map(s -> context.trail.isTrue(s) ? s : s ^ 1).toList());
    if (!relevance.unsupported.isEmpty()) {
      relevance.unsupported.forEach(frontier::push);
      return null;
    }
    expansion.round(relevance);
    instantiation.guess(relevance, quant -> saturation == null || !saturation.covers(quant));
    if (solver.hasIncoming() || whileAble(() -> propose(relevance, false))) {
      return null;
    }
    int fractional = cuts.fractional(relevance.leaves);
    if (fractional >= 0) {
      if (!whileAble(() -> extend(relevance, false)) && !readFirst(relevance, interpreted)) {
        wanted = cuts.split(fractional);
      }
      return null;
    }
    Optional<Interpretation> data =
        saturation == null ? Optional.empty() : interpret(relevance.leaves.subList(0, interpreted));
    if (saturation == null || data.isEmpty()) {
      return conclude(relevance, essential);
    } else if (add(new Theory.Refinement(data.get().conflicts(), List.of()))) {
      return null;
    }
    Model model = new Model(context, sequent, essential, data.get());
    return saturate(saturation, relevance, quantifiers, data.get(), model);
  }

  /**
   * Where cuts are slow to end, adds what follows directly about data, which may fix the values
   * that they are looking for. Tells whether there was anything.
   */
  private boolean readFirst(Relevance relevance, int interpreted) {
    Optional<Interpretation> data =
        saturation == null || ++fractions <= QUICK_CUTS
            ? Optional.empty()
            : interpret(relevance.leaves.subList(0, interpreted));
    if (saturation == null || data.isEmpty()) {
      return false;
    } else if (add(new Theory.Refinement(data.get().conflicts(), List.of()))) {
      return true;
    }
    saturation.take(
        saturation.next(relevance, data.get(), isLinear(relevance)).stream()
            .filter(step -> step.cost() < Saturation.DIRECT)
            .toList());
    return solver.hasIncoming();
  }

  private Optional<Interpretation> interpret(List<Integer> leaves) {
    Branch branch = new OpenBranch(engine, sequent, context, leaves, true);
    return theories().stream().flatMap(theory -> theory.interpret(branch).stream()).findFirst();
  }

  /**
   * Goes on with a branch over data or recursion. The further the next instances and unfoldings are
   * from the sequent, the more is tried before them.
   */
  private @Nullable Conclusion saturate(
      Saturation steps,
      Relevance relevance,
      List<Integer> quantifiers,
      Interpretation data,
      Model model) {
    boolean faithful = model.satisfiesLiterals();
    if (faithful
        ? quantifiers.stream().noneMatch(expansion::isUniversal)
        : model.falsifiesSequent()) {
      return model.outcome();
    }
    List<Saturation.Addition> next = steps.next(relevance, data, isLinear(relevance));
    int cost = next.isEmpty() ? Saturation.REMOTE : next.get(0).cost();
    if (cost >= Saturation.DIRECT) {
      int known = context.lemmas.all().size();
      if (faithful && instantiation.test(quantifiers, model)) {
        return model.outcome();
      }
      steps.date(context.lemmas.all().subList(known, context.lemmas.all().size()), cost);
      boolean remote = cost >= Saturation.REMOTE;
      if (!faithful
          && whileAble(
              () ->
                  extend(relevance, false)
                      || (remote && (extend(relevance, true) || propose(relevance, true))))) {
        return null;
      } else if (remote && !strayed) {
        strayed = true;
        Conclusion small = searchSmall();
        if (small instanceof Conclusion.Falsified) {
          return small;
        }
        context.budget.restrict(REMOTE_WORK + REMOTE_FACTOR * context.budget.spent());
      }
    }
    steps.take(next);
    return solver.hasIncoming()
        ? null
        : new Conclusion.Stuck("no instance or unfolding that was tried settles it");
  }

  /**
   * Starts afresh, with every integer as small as can be. A search for a proof goes on to longer
   * arrays and deeper calls before it has tried all the short ones, and may miss a counterexample.
   */
  private Conclusion searchSmall() {
    Budget part = context.budget.part(SMALL_WORK);
    Sequent bare = new Sequent(sequent.given(), sequent.goal(), List.of());
    DpllT search = new DpllT(engine, bare, part, solvers);
    search.strayed = true;
    return part.within(
        () -> {
          for (int size : SIZES) {
            for (Var variable : sequent.variables()) {
              if (variable.sort() == Sort.INT) {
                search.prefer(Exprs.app(Op.LE, variable, Exprs.num(size)));
                search.prefer(Exprs.app(Op.GE, variable, Exprs.num(-size)));
              }
            }
          }
          return search.run();
        });
  }

  private void prefer(Expr formula) {
    preferred.add(context.formulas.literal(formula));
  }

  private @Nullable Conclusion conclude(Relevance relevance, List<Integer> essential) {
    Model model = new Model(context, sequent, essential, null);
    boolean faithful = model.satisfiesLiterals();
    if (faithful ? relevance.quantifiers.isEmpty() : model.falsifiesSequent()) {
      return model.outcome();
    }
    Optional<Map<Var, Expr>> sampled =
        faithful || !relevance.quantifiers.isEmpty()
            ? Optional.empty()
            : theories().stream()
                .flatMap(
                    theory ->
                        theory
                            .counterexample(
                                () ->
                                    new OpenBranch(
                                        engine, sequent, context, relevance.leaves, true))
                            .stream())
                .findFirst();
    if (sampled.isPresent()) {
      return new Conclusion.Falsified(sampled.get(), List.of());
    } else if (!faithful && extend(relevance, true)) {
      return null;
    }
    boolean universalsHold = instantiation.test(relevance.quantifiers, model);
    if (solver.hasIncoming()) {
      return null;
    } else if (faithful && universalsHold) {
      return model.outcome();
    }
    return new Conclusion.Stuck(
        faithful
            ? "no instance of its quantifiers settles it"
            : "it needs nonlinear reasoning beyond the built-in rules");
  }

  private List<Theory> theories() {
    if (theories == null) {
      theories = solvers.get();
    }
    return theories;
  }

  /**
   * Adds an instance that the theory proposes for a universal literal, if there is a new one. A
   * quantifier that matching serves gets such instances only late.
   */
  private boolean propose(Relevance relevance, boolean late) {
    Supplier<Branch> branch =
        () -> new OpenBranch(engine, sequent, context, relevance.leaves, false);
    for (int literal : relevance.quantifiers.stream().filter(expansion::isUniversal).toList()) {
      Expr.Quant quant = expansion.quantifier(literal);
      if (saturation != null
          && ((!late && saturation.covers(quant))
              || quant.variables().stream().anyMatch(v -> v.sort() == Sort.DATA))) {
        continue;
      }
      for (Theory theory : theories()) {
        for (List<Expr> values = theory.witnesses(quant, branch);
            !values.isEmpty();
            values = theory.witnesses(quant, branch)) {
          if (expansion.instantiate(literal, values)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Asks the theories about a branch that is consistent so far, and tells whether that added
   * anything.
   */
  private boolean extend(Relevance relevance, boolean integral) {
    Supplier<Branch> open =
        () -> new OpenBranch(engine, sequent, context, relevance.leaves, integral);
    if (encode(open, false)) {
      return true;
    } else if (!isLinear(relevance)) {
      Branch branch = open.get();
      if (theories().stream().anyMatch(theory -> add(theory.refine(branch)))) {
        return true;
      }
    }
    return integral && encode(open, true);
  }

  private boolean encode(Supplier<Branch> branch, boolean last) {
    for (Theory theory : theories()) {
      Encoding encoding = theory.encode(sequent, branch, last).orElse(null);
      if (encoding instanceof Encoding.Counterexample counterexample) {
        found = new Conclusion.Falsified(counterexample.values(), List.of());
        return true;
      } else if (encoding instanceof Encoding.Circuit circuit) {
        add(circuit.refinement());
        probing.start(circuit);
        return true;
      }
    }
    return false;
  }

  /**
   * Asks the theories until they have used up their own share of the work. Over data or recursion,
   * instances may then still settle the sequent.
   */
  private boolean whileAble(BooleanSupplier question) {
    try {
      return !theoriesSpent && question.getAsBoolean();
    } catch (Budget.Exhausted exhausted) {
      if (saturation == null || context.budget.isSpent()) {
        throw exhausted;
      }
      theoriesSpent = true;
      return false;
    }
  }

  private boolean isLinear(Relevance relevance) {
    return relevance.leaves.stream()
        .map(context.formulas::entry)
        .filter(Tseitin.Entry::isComparison)
        .allMatch(context.lemmas::isLinear);
  }

  private boolean add(Theory.Refinement refinement) {
    boolean added = false;
    for (Lemma lemma : refinement.lemmas()) {
      added |= offer(lemma);
    }
    for (Expr split : refinement.splits()) {
      added |= splits.add(context.formulas.literal(split));
    }
    return added;
  }
}
