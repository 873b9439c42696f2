package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.engine.Budget;

/** Looks for small values that make a sequent false, so that no proof of it is sought for long. */
final class Sampler {

  private static final int PASSES = 3;
  private static final int MAX_BITS = 48;

  private final Case here;
  private final Sequent sequent;
  private final Budget budget;
  private final Random random;
  private final List<Expr> differences = new ArrayList<>();
  private final long work;
  private final int size;

  /**
   * Takes samples for this much work. They are bent to fit the case's equations. Later ones draw
   * greater numbers.
   */
  Sampler(Case here, long work) {
    this.here = here;
    this.sequent = here.branch().sequent();
    this.budget = here.budget();
    this.random = new Random(work);
    this.work = work;
    Set<Var> variables = sequent.variables();
    here.equations().stream()
        .map(here::expr)
        .filter(zero -> variables.containsAll(Exprs.freeVariables(zero)))
        .forEach(differences::add);
    this.size = Exprs.subexpressions(sequent.formulas()).size();
  }

  /** A value for each variable, at which evaluation shows the sequent false. */
  Optional<Map<Var, Expr>> counterexample() {
    Set<Var> variables = sequent.variables();
    long end = budget.spent() + work;
    for (int sample = 0; budget.spent() < end; sample++) {
      budget.spend(size);
      Map<Var, Expr> values = new LinkedHashMap<>();
      for (Var variable : variables) {
        values.put(variable, draw(variable, sample));
      }
      if (falsifies(values)) {
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  /** One sample in four starts from the linear solution; the others are small, and grow. */
  private Expr draw(Var variable, int sample) {
    if (variable.isBool()) {
      return Expr.bool(random.nextBoolean());
    }
    BigInteger solved = here.value(variable).floor().numerator();
    if (sample % 4 == 0 && solved.bitLength() <= MAX_BITS) {
      return new Expr.Num(solved);
    }
    int range = 2 + sample / 4;
    int least = sample % 4 == 1 ? -range : sample % 2;
    return Exprs.num(least + random.nextInt(range - least + 1));
  }

  private boolean falsifies(Map<Var, Expr> values) {
    try {
      boolean changed = true;
      for (int pass = 0; pass < PASSES && changed; pass++) {
        changed = false;
        for (Expr difference : differences) {
          changed |= mend(difference, values);
        }
      }
      Evaluator evaluator = new Evaluator(values);
      return sequent.given().stream().allMatch(evaluator::holds)
          && !evaluator.holds(sequent.goal());
    } catch (Evaluator.NoValue unknown) {
      return false;
    }
  }

  /** Makes a term zero by moving a variable in which it is linear. Says whether one moved. */
  private boolean mend(Expr difference, Map<Var, Expr> values) {
    BigInteger error = value(difference, values);
    if (error.signum() == 0) {
      return false;
    }
    List<Var> variables = new ArrayList<>(Exprs.freeVariables(difference));
    variables.removeIf(Var::isBool);
    Collections.shuffle(variables, random);
    for (Var variable : variables) {
      BigInteger old = value(variable, values);
      values.put(variable, new Expr.Num(old.add(BigInteger.ONE)));
      BigInteger slope = value(difference, values).subtract(error);
      BigInteger root = slope.signum() == 0 ? old : old.subtract(error.divide(slope));
      values.put(variable, new Expr.Num(root));
      if (root.bitLength() <= MAX_BITS && value(difference, values).signum() == 0) {
        return true;
      }
      values.put(variable, new Expr.Num(old));
    }
    return false;
  }

  private BigInteger value(Expr term, Map<Var, Expr> values) {
    BigInteger value = new Evaluator(values).integer(term);
    budget.spend(8 + value.bitLength() / 8);
    return value;
  }
}
