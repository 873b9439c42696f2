package org.rlexport.internal.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rlexport.internal.algebra.Hull;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/**
 * A conjunction of equations, bounds, congruences and flags that covers a growing set of states.
 */
final class AbstractState {
  private static final int MAX_MODULUS = 1000;
  private static final int SMALL_MODULUS = 12;

  private record Bound(Polynomial term, BigInteger value, BigInteger slack, BigInteger scale) {
    boolean isTighterThan(Bound other) {
      return slack.multiply(other.scale).compareTo(other.slack.multiply(scale)) < 0;
    }
  }

  private final TemplateDomain templates;
  private final Hull hull;
  private final Parities parities;
  private final List<Range> ranges;
  private final List<Expr> flags = new ArrayList<>();

  AbstractState(TemplateDomain templates, Evaluator first) {
    this.templates = templates;
    BigInteger[] point = templates.point(first);
    hull = new Hull(point);
    parities = new Parities(point);
    ranges = templates.all.stream().map(template -> new Range(template, point)).toList();
    templates.flags.forEach(flag -> flags.add(first.holds(flag) ? flag : NormalForm.negate(flag)));
  }

  /** Returns whether anything changed. */
  boolean add(Evaluator state) {
    BigInteger[] point = templates.point(state);
    boolean changed = hull.add(point);
    changed |= parities.add(point);
    changed |= flags.removeIf(flag -> !state.holds(flag));
    for (Range range : ranges) {
      changed |= range.add(point);
    }
    return changed;
  }

  void widen() {
    ranges.forEach(Range::widen);
  }

  /** The conjuncts, without those that plainly follow from others. */
  List<Expr> atoms() {
    Set<Expr> atoms = new LinkedHashSet<>(hull.equations(templates.dimensions));
    Map<List<BigInteger>, Bound> tightest = new LinkedHashMap<>();
    Set<List<BigInteger>> slopes = new HashSet<>();
    for (Range range : ranges) {
      List<BigInteger> slope = hull.offsets().stream().map(range.template::at).toList();
      BigInteger scale = slope.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
      for (int sign = 1; sign >= -1 && scale.signum() != 0; sign -= 2) {
        BigInteger divisor = sign > 0 ? scale : scale.negate();
        List<BigInteger> direction = slope.stream().map(s -> s.divide(divisor)).toList();
        if (slopes.add(direction) && sign > 0) {
          congruence(range).ifPresent(atoms::add);
        }
        bound(range, sign, scale)
            .ifPresent(
                b ->
                    tightest.merge(direction, b, (old, now) -> now.isTighterThan(old) ? now : old));
      }
    }
    for (Bound bound : tightest.values()) {
      atoms.add(NormalForm.atMostZero(bound.term().minus(Polynomial.constant(bound.value()))));
    }
    atoms.addAll(parities.congruences(templates.dimensions, hull.rows()));
    flags.stream().filter(this::saysMore).forEach(atoms::add);
    return List.copyOf(atoms);
  }

  private Optional<Bound> bound(Range range, int sign, BigInteger scale) {
    BigInteger value = range.bound(sign);
    if (value == null || followsFromBox(range.template, sign, value)) {
      return Optional.empty();
    }
    BigInteger factor = BigInteger.valueOf(sign);
    BigInteger slack = value.subtract(range.first.multiply(factor));
    return Optional.of(new Bound(range.template.term().times(factor), value, slack, scale));
  }

  private boolean followsFromBox(TemplateDomain.Template template, int sign, BigInteger value) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < template.dimensions().size(); i++) {
      BigInteger coefficient = template.coefficients().get(i);
      BigInteger bound =
          ranges.get(template.dimensions().get(i)).bound(sign * coefficient.signum());
      if (bound == null) {
        return false;
      }
      sum = sum.add(bound.multiply(coefficient.abs()));
    }
    return template.dimensions().size() > 1 && sum.compareTo(value) <= 0;
  }

  private Optional<Expr> congruence(Range range) {
    TemplateDomain.Template template = range.template;
    BigInteger implied = BigInteger.ZERO;
    for (int i = 0; i < template.dimensions().size(); i++) {
      BigInteger step = ranges.get(template.dimensions().get(i)).modulus();
      implied = implied.gcd(step.multiply(template.coefficients().get(i)));
    }
    BigInteger modulus = usable(range.modulus());
    if (modulus.equals(BigInteger.ONE)
        || (template.dimensions().size() > 1 && implied.equals(range.modulus()))) {
      return Optional.empty();
    }
    Expr rest = Exprs.app(Op.MOD, template.term().toExpr(), new Expr.Num(modulus));
    return Optional.of(
        NormalForm.simplify(Exprs.same(rest, new Expr.Num(range.first.mod(modulus)))));
  }

  /** The modulus, or a small divisor of one that is large enough to be an accident. */
  private static BigInteger usable(BigInteger modulus) {
    if (modulus.compareTo(BigInteger.valueOf(MAX_MODULUS)) <= 0) {
      return modulus;
    }
    int divisor = SMALL_MODULUS;
    while (modulus.mod(BigInteger.valueOf(divisor)).signum() != 0) {
      divisor--;
    }
    return BigInteger.valueOf(divisor);
  }

  /** Whether a flag is more than an equation of the hull, or a disequation that bounds settle. */
  private boolean saysMore(Expr flag) {
    Expr atom = flag.is(Op.NOT) ? Exprs.not(flag) : flag;
    int position = atom.is(Op.EQ) ? templates.positionOf(atom) : -1;
    if (position < 0 || atom.equals(flag)) {
      return position < 0;
    }
    BigInteger constant = NormalForm.difference(atom).constantTerm();
    BigInteger upper = ranges.get(position).bound(1);
    BigInteger lower = ranges.get(position).bound(-1);
    return (upper == null || upper.add(constant).signum() >= 0)
        && (lower == null || lower.compareTo(constant) >= 0);
  }
}
