package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.smt.quantifier.Generations;
import org.rlexport.internal.smt.quantifier.Interpretation;
import org.rlexport.internal.smt.quantifier.Matching;
import org.rlexport.internal.smt.quantifier.Occurrences;
import org.rlexport.internal.smt.quantifier.Triggers;

/**
 * Chooses what a branch over data or recursion learns next: instances of its universal literals and
 * of the facts on offer, and unfoldings of recursive calls. What its model already satisfies is
 * left out, what the model breaks comes early, and older terms come before younger ones.
 */
final class Saturation {
  /** The cost of a step whose truth the model leaves open, as it brings new terms. */
  private static final int OPEN = 3;

  /** The cost of each new call in an instance that no single pattern calls for. */
  private static final int STRANGER = 4;

  private static final int GENERATION = Matching.GENERATION;

  /** Steps that cost less than this follow straight from the sequent's own terms. */
  static final int DIRECT = OPEN + GENERATION;

  /** Steps that cost this or more seldom end a search. */
  static final int REMOTE = OPEN + 3 * GENERATION;

  private static final int NEVER = 1000;
  private static final int MAX_GENERATION = 24;
  private static final int MAX_STEPS = 1500;
  private static final int BATCH = 16;

  /** A lemma to add, which for a universal literal is an instance of that. */
  record Addition(Lemma lemma, int literal, int generation, int cost) {}

  private final Sequent sequent;
  private final SolverState context;
  private final Expansion expansion;
  private final List<Fact> facts;
  private final Generations generations = new Generations();
  private final Map<Object, Triggers> triggers = new HashMap<>();
  private final Map<Object, List<List<Expr>>> taken = new HashMap<>();
  private final Map<Lemma, Expr> claims = new HashMap<>();
  private final Map<Expr.Call, Expr.Call> tidied = new HashMap<>();
  private final Set<Expr> unfolded = new LinkedHashSet<>();
  private final Set<Object> dated = new HashSet<>();
  private final List<Integer> derived = new ArrayList<>();
  private int steps;

  Saturation(Sequent sequent, SolverState context, Expansion expansion) {
    this.sequent = sequent;
    this.context = context;
    this.expansion = expansion;
    this.facts =
        sequent.using().stream()
            .filter(using -> !using.isComplete())
            .map(Using::fact)
            .distinct()
            .filter(fact -> Interpretation.isNeeded(List.of(fact.matrix())))
            .toList();
    sequent.formulas().forEach(formula -> generations.date(formula, 0));
  }

  /** The literals of the unfoldings and of the instances of facts. */
  List<Integer> derived() {
    return derived;
  }

  /** Whether this is a {@code forall} with a read or a recursive call to say where it matters. */
  boolean covers(Expr.Quant quant) {
    return quant.universal() && triggers(quant).hasPatterns();
  }

  /**
   * Whether this is an instance of an equation of tables, which brings no new key and so costs no
   * generation.
   */
  private static boolean isPointwise(Lemma lemma) {
    if (!(lemma instanceof Lemma.Instantiate step)) {
      return false;
    }
    Expr.Quant quant = step.quant();
    Expr matrix = quant.matrix();
    return quant.universal()
        && quant.variables().size() == 1
        && (matrix.is(Op.EQ)
            || (matrix instanceof Expr.Call call
                && !call.definition().isRecursive()
                && !call.args().isEmpty()))
        && matrix.children().stream()
            .map(side -> side.is(Op.UNBOX) ? side.children().get(0) : side)
            .allMatch(
                side -> side.is(Op.PART) && quant.variables().contains(side.children().get(1)));
  }

  private Triggers triggers(Expr.Quant quant) {
    return triggers.computeIfAbsent(quant, key -> new Triggers(quant.variables(), quant.matrix()));
  }

  /** The cheapest steps, all of one cost; none if the model satisfies all that match. */
  List<Addition> next(Relevance relevance, Interpretation model, boolean linear) {
    if (steps >= MAX_STEPS) {
      return List.of();
    }
    Shortlist shortlist = new Shortlist(relevance, model, linear);
    shortlist.unfold();
    instantiate(relevance, shortlist, Matching.GUESS - 1);
    if (shortlist.isAffordable(Matching.GUESS)) {
      instantiate(relevance, shortlist, NEVER);
    }
    return List.copyOf(shortlist.best);
  }

  private void instantiate(Relevance relevance, Shortlist shortlist, int limit) {
    shortlist.limit = limit;
    for (int literal : relevance.quantifiers) {
      if (expansion.isUniversal(literal)) {
        Expr.Quant quant = expansion.quantifier(literal);
        shortlist.instantiate(
            quant, triggers(quant), literal, values -> new Lemma.Instantiate(quant, values));
      }
    }
    for (Fact fact : facts) {
      Triggers own =
          triggers.computeIfAbsent(fact, key -> new Triggers(fact.parameters(), fact.matrix()));
      shortlist.instantiate(fact, own, -1, values -> new Lemma.User(fact, values));
    }
  }

  void take(List<Addition> chosen) {
    for (Addition step : chosen) {
      steps +=
          (step.generation == 0 && step.lemma instanceof Lemma.Unfold) || isPointwise(step.lemma)
              ? 0
              : 1;
      generations.date(claim(step.lemma), step.generation);
      if (step.lemma instanceof Lemma.Instantiate instance) {
        expansion.instantiate(step.literal, instance.values());
        taken(instance.quant()).add(instance.values());
      } else {
        derive(step.lemma);
      }
    }
  }

  /** Assumes an unfolding or an instance of a fact in every branch. */
  void derive(Lemma lemma) {
    derived.add(context.lemmas.assume(lemma));
    if (lemma instanceof Lemma.User instance) {
      taken(instance.fact()).add(instance.arguments());
    } else if (lemma instanceof Lemma.Unfold unfolding) {
      unfolded.add(unfolding.call());
    }
  }

  /** Dates instances that were found by other means, when the next steps had this cost. */
  void date(List<Lemma> instances, int cost) {
    instances.forEach(lemma -> generations.date(claim(lemma), cost / GENERATION));
  }

  private List<List<Expr>> taken(Object source) {
    return taken.computeIfAbsent(source, key -> new ArrayList<>());
  }

  /** What a lemma adds to a branch in which its quantifier, if it has one, speaks of all values. */
  private Expr claim(Lemma lemma) {
    return claims.computeIfAbsent(
        lemma,
        key -> {
          context.budget.spend(100);
          if (key instanceof Lemma.Instantiate step) {
            Expr instance = step.quant().instance(step.values());
            return step.quant().universal() ? instance : Exprs.app(Op.NOT, instance);
          }
          return key.formula();
        });
  }

  /** The choice in one branch. */
  private final class Shortlist {
    final Set<Addition> best = new LinkedHashSet<>();
    int limit = NEVER;
    private int least = NEVER;
    private final Interpretation model;
    private final boolean linear;
    private final Occurrences targets;
    private final Set<List<Object>> present;
    private final Map<Var, Integer> scope = new LinkedHashMap<>();

    Shortlist(Relevance relevance, Interpretation model, boolean linear) {
      this.model = model;
      this.linear = linear;
      sequent.variables().forEach(variable -> scope.put(variable, 0));
      relevance.calls.stream()
          .filter(call -> !call.definition().isRecursive() && dated.add(call))
          .forEach(call -> generations.date(call.unfold(), generations.of(call)));
      for (int literal : relevance.quantifiers) {
        List<Var> witnesses = expansion.witnesses(literal);
        Expr.Quant quant = expansion.quantifier(literal);
        if (!witnesses.isEmpty() && dated.add(witnesses)) {
          generations.date(quant.instance(witnesses), generations.of(quant));
        }
        witnesses.forEach(witness -> scope.put(witness, generations.of(quant)));
      }
      Map<List<?>, Matching.Occurrence> oldest = new LinkedHashMap<>();
      model
          .applications()
          .forEach(
              (term, reduced) ->
                  oldest.merge(
                      key(reduced),
                      new Matching.Occurrence(reduced, generations.of(term)),
                      (a, b) -> b.generation() < a.generation() ? b : a));
      targets = new Occurrences(model, oldest.values());
      present = signatures(model.applications().keySet());
    }

    /**
     * What terms share if they are one to this branch: their values, where those can be trusted.
     */
    private List<?> key(List<Expr> terms) {
      return linear ? terms.stream().map(model::value).toList() : shapes(terms);
    }

    private List<?> key(Expr application) {
      return List.of(
          application instanceof Expr.Call call ? call.definition() : Op.UNBOX,
          key(application.children()));
    }

    private List<?> shapes(List<Expr> terms) {
      return terms.stream()
          .map(term -> term.sort() == Sort.INT ? Polynomial.of(term, context.budget::spend) : term)
          .toList();
    }

    void instantiate(
        Object source, Triggers own, int literal, Function<List<Expr>, Lemma> instance) {
      Set<List<?>> covered = new HashSet<>();
      taken(source).forEach(arguments -> covered.add(key(arguments)));
      Matching matching =
          new Matching(own, model, targets, scope, Math.min(limit, least), context.budget::spend);
      int born = source instanceof Expr.Quant quant ? generations.of(quant) : 0;
      int added = 0;
      for (Matching.Match match : matching.matches()) {
        int generation = Math.max(born, match.generation());
        List<Expr> arguments = matching.arguments(match);
        if (added < BATCH && isAffordable(match.cost()) && covered.add(key(arguments))) {

          added += consider(instance.apply(arguments), literal, generation, match.doubt()) ? 1 : 0;
        }
      }
    }

    /** A call whose measure is a constant unfolds for free, as that must end. */
    void unfold() {
      Set<List<?>> covered = new HashSet<>();
      unfolded.forEach(call -> covered.add(key(call)));
      List<Expr> calls = new ArrayList<>(model.applications().keySet());
      calls.removeIf(term -> !(term instanceof Expr.Call) || unfolded.contains(term));
      calls.sort(Comparator.comparingInt(generations::of));
      for (Expr given : calls) {
        Expr.Call call = tidied.computeIfAbsent((Expr.Call) given, this::tidy);
        Definition definition = call.definition();
        List<Expr> measure =
            Substitution.of(definition.parameters(), call.args()).apply(definition.measure());
        int generation = Exprs.freeVariables(measure).isEmpty() ? -1 : generations.of(given);
        if (covered.add(key(call))) {
          consider(new Lemma.Unfold(call), -1, generation, 1);
        }
      }
    }

    private Expr.Call tidy(Expr.Call call) {
      return new Expr.Call(call.definition(), call.args().stream().map(this::shortest).toList());
    }

    /** An argument as a number if it is a constant, and as a shorter sum if it has one. */
    private Expr shortest(Expr argument) {
      if (argument.sort() != Sort.INT) {
        return argument;
      }
      try {
        if (Exprs.freeVariables(argument).isEmpty()) {
          return Evaluator.ground(argument);
        }
      } catch (Evaluator.NoValue tooLarge) {
        return argument;
      }
      Expr sum = Polynomial.of(argument, context.budget::spend).toExpr();
      return Exprs.fits(sum, Exprs.size(argument, MAX_STEPS) - 1) ? sum : argument;
    }

    private boolean isAffordable(int cost) {
      return cost <= least;
    }

    private boolean consider(Lemma lemma, int literal, int generation, int doubt) {
      if (generation >= MAX_GENERATION || context.lemmas.has(lemma)) {
        return false;
      }
      int cost = GENERATION * Math.max(0, generation) + cost(lemma, generation, doubt);
      if (cost >= NEVER || !isAffordable(cost)) {
        return false;
      } else if (isAffordable(cost + 1)) {
        best.clear();
        least = cost;
      }

      return best.add(
          new Addition(lemma, literal, isPointwise(lemma) ? generation : generation + 1, cost));
    }

    /** Where nonlinear terms may be wrong, the model is a judge only of an instance's premises. */
    private int cost(Lemma lemma, int generation, int doubt) {
      Expr claim = claim(lemma);
      Expr value = model.value(claim);
      boolean guessed = doubt >= Matching.GUESS;
      boolean holds = value.equals(Expr.TRUE) && generation >= 0;
      if (holds && (linear || guessed || isVacuous(claim))) {
        return NEVER;
      }
      boolean broken = value.equals(Expr.FALSE) && (linear || guessed);

      int strangers = lemma instanceof Lemma.Unfold || doubt == 0 ? 0 : strangers(claim);
      if (guessed && !broken && (generation > 0 || strangers > 0)) {
        return NEVER;
      }
      boolean settled = broken || (value instanceof Expr.Bool && !(lemma instanceof Lemma.Unfold));
      int cheapest = guessed ? doubt : Math.min(doubt, 1);
      return (settled ? cheapest : OPEN + doubt) + STRANGER * strangers;
    }

    /** How many of a formula's recursive calls the branch lacks, whatever its values. */
    private int strangers(Expr formula) {
      Set<List<Object>> calls = signatures(Exprs.subexpressions(List.of(formula)));
      calls.removeAll(present);
      return calls.size();
    }

    private Set<List<Object>> signatures(Set<Expr> terms) {
      Set<List<Object>> calls = new HashSet<>();
      for (Expr term : terms) {
        if (term instanceof Expr.Call call && call.definition().isRecursive()) {
          calls.add(List.of(call.definition(), shapes(call.args())));
        }
      }
      return calls;
    }

    private boolean isVacuous(Expr claim) {
      List<Expr> parts = claim.children();
      if (claim.is(Op.NOT) && parts.get(0).is(Op.NOT)) {
        return isVacuous(parts.get(0).children().get(0));
      }
      return claim.is(Op.IMPLIES)
          && (model.value(parts.get(0)).equals(Expr.FALSE) || isVacuous(parts.get(1)));
    }
  }
}
