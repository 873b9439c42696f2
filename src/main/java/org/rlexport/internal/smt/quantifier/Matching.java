package org.rlexport.internal.smt.quantifier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * E-matching modulo a model (de Moura and Bjørner, "Efficient E-matching for SMT solvers", 2007):
 * terms count as equal where their values are, linear keys are solved for, and reads look through
 * writes. The best matches are found first, and only so many.
 */
public final class Matching {
  private static final int MAX_BINDINGS = 800;

  /** The doubt of a step that the patterns do not call for. */
  public static final int GUESS = 5;

  /** The cost of a generation. */
  public static final int GENERATION = 2;

  private static final int MAX_DOUBT = 2 * GUESS + 2;

  /**
   * Terms for some of the variables.
   *
   * @param generation that of the youngest term matched
   * @param doubt 0 for a match of one pattern, and more for each further step
   */
  public record Match(Map<Var, Expr> terms, int generation, int doubt) {
    /** The least that an instance from this match costs, which is what it does if it is false. */
    public int cost() {
      return GENERATION * generation + (doubt >= GUESS ? doubt : Math.min(doubt, 1));
    }
  }

  /** A read or call of the branch. */
  public record Occurrence(Expr term, int generation) {}

  private final Triggers triggers;
  private final Interpretation model;
  private final Occurrences targets;
  private final Map<Var, Integer> scope;
  private final LongConsumer work;
  private final Set<Expr> patterns = new LinkedHashSet<>();

  /** Pairs of terms that may be equal: a key read and a key written, or an identity's sides. */
  private final Set<List<Expr>> hits = new LinkedHashSet<>();

  private final Queue<Match> queue =
      new PriorityQueue<>(Comparator.comparingInt(Match::cost).thenComparingInt(Match::doubt));
  private final int limit;
  private final boolean single;
  private final boolean ledByCalls;

  /**
   * The scope has the variables of the branch, each with its generation. No match costs more than
   * the limit.
   */
  public Matching(
      Triggers triggers,
      Interpretation model,
      Occurrences targets,
      Map<Var, Integer> scope,
      int limit,
      LongConsumer work) {
    this.limit = limit;
    this.triggers = triggers;
    this.model = model;
    this.targets = targets;
    this.scope = scope;
    this.work = work;
    for (Expr pattern : triggers.patterns) {
      if (pattern.is(Op.UNBOX)) {
        lookThrough(pattern.children().get(0), List.of());
      } else {
        patterns.add(pattern);
      }
    }
    triggers.identities.forEach(sides -> hits.add(List.of(sides.get(1), sides.get(0))));
    hits.addAll(triggers.identities);
    single = triggers.patterns.stream().anyMatch(triggers::isComplete);
    ledByCalls = triggers.isLedByCalls();
  }

  /** Notes each read that a path of keys into data may come to. */
  private void lookThrough(Expr data, List<Expr> keys) {
    work.accept(10);
    List<Expr> parts = data.children();
    Expr head =
        data instanceof Var && triggers.variablesOf(data).isEmpty() ? model.head(data) : data;
    if (!head.equals(data)) {
      lookThrough(head, keys);
    } else if (data.is(Op.PART)) {
      lookThrough(parts.get(0), Stream.concat(Stream.of(parts.get(1)), keys.stream()).toList());
    } else if (data.is(Op.ITE)) {
      lookThrough(parts.get(1), keys);
      lookThrough(parts.get(2), keys);
    } else if (data instanceof Expr.Call call && !call.definition().isRecursive()) {
      lookThrough(call.unfold(), keys);
    } else if ((data.is(Op.UPDATE) || data.is(Op.FILLED)) && !keys.isEmpty()) {
      if (data.is(Op.UPDATE)) {
        hits.add(List.of(keys.get(0), parts.get(1)));
        lookThrough(parts.get(0), keys);
      }
      lookThrough(parts.get(parts.size() - 1), keys.subList(1, keys.size()));
    } else if (!data.is(Op.BOX)) {
      patterns.add(
          Exprs.app(Op.UNBOX, keys.stream().reduce(data, (a, b) -> Exprs.app(Op.PART, a, b))));
    }
  }

  /** The matches that give every variable a term. */
  public List<Match> matches() {
    List<Match> found = new ArrayList<>();

    Set<Map<Var, Expr>> seen = new HashSet<>();
    queue.add(new Match(Map.of(), 0, 0));
    while (!queue.isEmpty() && seen.size() < MAX_BINDINGS) {
      Match match = queue.remove();
      if (seen.add(match.terms)) {
        triggers.variables.stream()
            .filter(variable -> !match.terms.containsKey(variable))
            .min(Comparator.comparing(variable -> !isInPattern(variable)))
            .ifPresentOrElse(variable -> extend(match, variable), () -> found.add(match));
      }
    }
    return found;
  }

  /** The terms of a whole match, in the order of the variables. */
  public List<Expr> arguments(Match match) {
    return new Substitution(match.terms).apply(triggers.variables);
  }

  private boolean isInPattern(Var variable) {
    return triggers.patterns.stream().anyMatch(p -> triggers.variablesOf(p).contains(variable));
  }

  private void extend(Match match, Var variable) {
    int further = match.terms.isEmpty() ? 0 : single ? GUESS : 1;
    for (Expr pattern : patterns) {
      if (triggers.variablesOf(pattern).contains(variable)) {
        boolean poor = ledByCalls && pattern.is(Op.UNBOX) && triggers.variables.size() > 1;
        for (Occurrence target :
            targets.candidates(pattern, part -> triggers.variablesOf(part).isEmpty())) {
          if (isLike(pattern, target.term)) {
            offer(match, variable, pattern, target, poor ? GUESS : further);
          }
        }
      }
    }
    for (List<Expr> hit : hits) {
      if (isClosed(hit.get(1), match.terms)) {
        offer(match, variable, hit.get(0), closed(hit.get(1), match), further);
      }
    }
    int doubt = isInPattern(variable) ? GUESS : 1;
    if (!allows(match, 0, doubt)) {
      return;
    }
    for (Expr.App atom : triggers.atoms) {
      if (triggers.variablesOf(atom).contains(variable)) {
        solve(match, variable, atom, doubt);
      }
    }
    guess(match, variable, doubt);
  }

  private boolean allows(Match match, int generation, int doubt) {
    Match next = extended(match, match.terms, generation, doubt);
    return next.cost() <= limit && next.doubt <= MAX_DOUBT;
  }

  private static Match extended(Match match, Map<Var, Expr> terms, int generation, int doubt) {
    return new Match(terms, Math.max(match.generation, generation), match.doubt + doubt);
  }

  /** Takes the variable where a comparison is about to change. */
  private void solve(Match match, Var variable, Expr.App comparison, int doubt) {
    Expr term = root(comparison.arg(0), comparison.arg(1), variable, match.terms);
    if (term != null) {
      around(term)
          .forEach(near -> offer(match, variable, variable, new Occurrence(near, 0), doubt));
    }
  }

  private List<Expr> around(Expr term) {
    work.accept(60);
    Polynomial sum = Polynomial.of(term);
    return List.of(term, sum.plus(Polynomial.ONE).toExpr(), sum.minus(Polynomial.ONE).toExpr());
  }

  /** Takes the variables of the same name or type, the neighbours of witnesses, and constants. */
  private void guess(Match match, Var variable, int doubt) {
    List<Occurrence> guesses = new ArrayList<>(List.of(new Occurrence(variable.zero(), 0)));
    if (variable.isBool()) {
      guesses.add(new Occurrence(Expr.TRUE, 0));
    }
    scope.forEach(
        (other, generation) -> {
          boolean witness = other.role() == Var.Role.FRESH && other.sort() == Sort.INT;
          boolean alike = other.sort() == Sort.DATA && other.type().isLike(variable.type());
          if (other.sort() == variable.sort()
              && (witness || alike || other.name().equals(variable.name()))) {
            (witness ? around(other) : List.<Expr>of(other))
                .forEach(term -> guesses.add(new Occurrence(term, generation)));
          }
        });
    guesses.forEach(guess -> offer(match, variable, variable, guess, doubt));
  }

  private void offer(Match match, Var variable, Expr pattern, Occurrence target, int doubt) {
    if (!allows(match, target.generation, doubt)) {
      return;
    }
    work.accept(15);
    Map<Var, Expr> terms = new HashMap<>(match.terms);
    if (match(pattern, target.term, terms) && terms.containsKey(variable)) {
      terms.keySet().retainAll(triggers.variables);
      queue.add(extended(match, terms, target.generation, doubt));
    }
  }

  private boolean isClosed(Expr part, Map<Var, Expr> terms) {
    return terms.keySet().containsAll(triggers.variablesOf(part));
  }

  private static Occurrence closed(Expr part, Match match) {
    return new Occurrence(new Substitution(match.terms).apply(part), 0);
  }

  private static boolean isLike(Expr pattern, Expr term) {
    return InstanceGoal.head(pattern).equals(InstanceGoal.head(term))
        && pattern.children().size() == term.children().size();
  }

  /** Binds what it can. An integer that cannot be solved for matches anything. */
  private boolean match(Expr pattern, Expr term, Map<Var, Expr> terms) {
    work.accept(8);
    if (isClosed(pattern, terms)) {
      Expr known =
          triggers.variablesOf(pattern).isEmpty()
              ? pattern
              : new Substitution(terms).apply(pattern);
      return model.value(known).equals(model.value(term));
    } else if (pattern instanceof Var variable) {
      terms.put(variable, term.is(Op.ADD) || term.is(Op.SUB) ? tidy(term) : term);
      return true;
    } else if (pattern instanceof Expr.Call call && !call.definition().isRecursive()) {
      return match(call.unfold(), term, terms);
    } else if (pattern.sort() == Sort.DATA) {
      return matchParts(pattern, isLike(pattern, term) ? term : model.head(term), terms);
    } else if (pattern.is(Op.UNBOX) || pattern instanceof Expr.Call) {
      return !isLike(pattern, term) || matchParts(pattern, term, terms);
    }
    if (solveFor(pattern, term, terms, root -> root)) {
      return true;
    } else if (pattern instanceof Expr.App residue
        && residue.is(Op.MOD)
        && !term.is(Op.MOD)
        && isClosed(residue.arg(1), terms)) {
      Expr modulus = new Substitution(terms).apply(residue.arg(1));
      solveFor(residue.arg(0), term, terms, root -> Exprs.app(Op.MOD, root, modulus));
    }
    Map<Var, Expr> byShape = new HashMap<>(terms);
    if (matchParts(pattern, term, byShape)) {
      terms.putAll(byShape);
    }
    return true;
  }

  /** Binds the only open variable of a sum to what the change makes of its root. */
  private boolean solveFor(Expr sum, Expr term, Map<Var, Expr> terms, UnaryOperator<Expr> change) {
    for (Var variable : triggers.variablesOf(sum)) {
      Expr root =
          terms.containsKey(variable) || sum.isBool() ? null : root(sum, term, variable, terms);
      if (root != null) {
        terms.put(variable, change.apply(root));
        return true;
      }
    }
    return false;
  }

  /** Keeps a term as the branch has it, so that it needs no congruence, unless that is longer. */
  private Expr tidy(Expr sum) {
    Expr normal = Polynomial.of(sum, work).toExpr();
    return Exprs.size(normal, MAX_BINDINGS) + 4 < Exprs.size(sum, MAX_BINDINGS) ? normal : sum;
  }

  private boolean matchParts(Expr pattern, Expr term, Map<Var, Expr> terms) {
    boolean matches = isLike(pattern, term);
    for (int i = 0; matches && i < pattern.children().size(); i++) {
      Expr part = pattern.children().get(i);
      Expr other = term.children().get(i);
      matches = part.sort() == other.sort() && match(part, other, terms);
    }
    return matches;
  }

  /** The term for the only open variable of a sum at which that equals the target, if any. */
  private @Nullable Expr root(Expr sum, Expr target, Var variable, Map<Var, Expr> terms) {
    if (variable.sort() != Sort.INT
        || !Stream.of(sum, target)
            .flatMap(side -> triggers.variablesOf(side).stream())
            .allMatch(v -> v.equals(variable) || terms.containsKey(v))) {
      return null;
    }
    work.accept(150);
    Expr difference = new Substitution(terms).apply(Exprs.app(Op.SUB, sum, target));
    Expr root = Binding.root(Polynomial.of(difference, work), variable, true);
    return root != null && root.is(Op.DIV) ? exact(root) : root;
  }

  /** A quotient, computed where the divisor is a constant that divides every coefficient. */
  private static Expr exact(Expr quotient) {
    Polynomial dividend = Polynomial.of(quotient.children().get(0));
    if (quotient.children().get(1) instanceof Expr.Num divisor
        && divisor.value().signum() > 0
        && dividend.content().mod(divisor.value()).signum() == 0) {
      return dividend.map((m, c) -> Evaluator.binary(Op.DIV, c, divisor.value())).toExpr();
    }
    return quotient;
  }
}
