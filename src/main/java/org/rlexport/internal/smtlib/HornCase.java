package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;

/**
 * One way in which a clause of the file can be false, which is a Horn clause in the strict sense.
 *
 * @param clause the position of that clause
 * @param choices for each alternative on the way, from the outside in and from the left, the
 *     operand taken
 * @param head absent in a query
 */
public record HornCase(
    int clause,
    List<Integer> choices,
    List<Term> variables,
    List<Term> constraints,
    List<Term> body,
    @Nullable Term head) {
  private static final int MOST_CASES = 1000;
  private static final int MOST_STEPS = 10_000_000;

  /** A formula that is taken to be true or false, and those that are still to come. */
  private record Agenda(Term formula, boolean value, @Nullable Agenda rest) {}

  /** All the cases of a clause. Throws a {@link Failure} if one is no Horn clause. */
  static List<HornCase> of(TermPool pool, Asserted clause, int position) {
    Walk walk = new Walk(pool, clause, position);
    walk.follow(new Agenda(clause.formula(), false, null), new ArrayList<>(), new ArrayList<>());
    return walk.cases;
  }

  private static final class Walk {
    private final TermPool pool;
    private final Asserted clause;
    private final int position;
    private final List<HornCase> cases = new ArrayList<>();
    private int steps;

    Walk(TermPool pool, Asserted clause, int position) {
      this.pool = pool;
      this.clause = clause;
      this.position = position;
    }

    /** What is {@code met} are the quantifiers, the atoms and the constraints. */
    void follow(@Nullable Agenda start, List<Integer> choices, List<Agenda> met) {
      for (Agenda agenda = start; agenda != null; ) {
        Term formula = agenda.formula();
        boolean value = agenda.value();
        Agenda rest = agenda.rest();
        if (++steps > MOST_STEPS) {
          throw TermPool.tooMuch(clause.span(), MOST_STEPS);
        } else if (!formula.hasPredicate() || formula.head() instanceof Term.Relation) {
          met.add(agenda);
        } else if (formula.head() instanceof Term.Binder binder && binder.universal() != value) {
          met.add(agenda);
          rest = new Agenda(formula.arg(0), value, rest);
        } else if (formula.is("not")
            || formula.is(value ? "and" : "or")
            || (formula.is("=>") && !value)) {
          for (int i = formula.args().size() - 1; i >= 0; i--) {
            rest = new Agenda(formula.arg(i), value != negates(formula, i), rest);
          }
        } else if (formula.is("and") || formula.is("or") || formula.is("=>")) {
          for (int i = 0; i < formula.args().size(); i++) {
            List<Integer> more = new ArrayList<>(choices);
            more.add(i);
            follow(
                new Agenda(formula.arg(i), value != negates(formula, i), rest),
                more,
                new ArrayList<>(met));
          }
          return;
        } else {
          throw Failure.invalid(clause.span(), ClauseSplitter.INSIDE);
        }
        agenda = rest;
      }
      finish(choices, met);
    }

    private void finish(List<Integer> choices, List<Agenda> met) {
      Set<Term> variables = new LinkedHashSet<>(clause.variables());
      List<Term> constraints = new ArrayList<>();
      List<Term> body = new ArrayList<>();
      List<Term> heads = new ArrayList<>();
      for (Agenda literal : met) {
        Term formula = literal.formula();
        if (!formula.hasPredicate()) {
          constraints.add(literal.value() ? formula : pool.formula("not", formula.span(), formula));
        } else if (formula.head() instanceof Term.Binder binder) {
          variables.addAll(binder.variables());
        } else if (literal.value() || !heads.contains(formula)) {
          (literal.value() ? body : heads).add(formula);
        }
      }
      if (heads.size() > 1) {
        throw ClauseSplitter.twoHeads(
            clause.span(),
            ((Term.Relation) heads.get(0).head()).name(),
            ((Term.Relation) heads.get(1).head()).name());
      } else if (cases.size() == MOST_CASES) {
        throw ClauseSplitter.tooMany(clause.span(), MOST_CASES);
      }
      cases.add(
          new HornCase(
              position,
              choices,
              List.copyOf(variables),
              constraints,
              body,
              heads.isEmpty() ? null : heads.get(0)));
    }
  }

  /** Whether a connective reads this operand negated. */
  static boolean negates(Term formula, int operand) {
    return formula.is("not") || (formula.is("=>") && operand == 0);
  }
}
