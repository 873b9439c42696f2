package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Encoding;

/**
 * One look at a branch, answered by the first of a row of methods that has something new to say.
 * Only literals that the branch's {@link Candidate} violates are blasted, so a hypothesis that does
 * not matter costs nothing.
 */
final class Round {
  /** With so many powers of two as divisors, a problem is about bits though it has no operator. */
  static final int SEVERAL_DIVISORS = 4;

  /** A longer sum is left to linear arithmetic. */
  private static final int SHORT_SUM = 5;

  /** More gates than this are not tried in linear arithmetic first. */
  private static final int FEW_GATES = 24;

  private static final int MOST_CASES = 300;

  /** Unbounded inputs are first looked for among the numbers of this width. */
  private static final int BOX = 10;

  private final Branch branch;
  private final Shapes shapes;
  private final Netlist netlist;
  private final List<Literal> literals;
  private final List<Expr.App> equations = new ArrayList<>();
  private final Set<Expr> terms;
  private final Draft draft;
  private final Ranges ranges;
  private final Words words;
  private final Blaster blaster;
  private final Places places;
  private final Counts counts;
  private final Candidate candidate;

  Round(Branch branch, Shapes shapes, Netlist netlist) {
    this.branch = branch;
    this.shapes = shapes;
    this.netlist = netlist;
    branch.budget().spend(20L * branch.literals().size());
    literals = branch.literals().stream().filter(Round::isInformative).toList();
    literals.stream()
        .filter(literal -> says(literal, Op.EQ))
        .forEach(literal -> equations.add(comparison(literal)));
    terms = shapes.cone(literals.stream().map(Literal::formula).toList());
    draft = new Draft(branch);
    ranges = new Ranges(branch, literals, shapes, draft);
    words = new Words(shapes, ranges, draft);
    blaster = new Blaster(shapes, ranges, netlist, draft);
    places = new Places(branch, shapes, netlist, blaster, draft);
    counts = new Counts(shapes, ranges, blaster);
    candidate = new Candidate(branch, shapes, netlist);
  }

  /** Whether this is a comparison, and not one that merely defines a term. */
  private static boolean isInformative(Literal literal) {
    if (!(literal.formula() instanceof Expr.App app) || !app.op().isComparison()) {
      return false;
    }
    Expr left = app.arg(0);
    Expr right = app.arg(1);
    boolean defines =
        left instanceof Expr.Call call
            ? !call.definition().isRecursive() && call.unfold().equals(right)
            : left.is(Op.ITE) && left.children().contains(right);
    return !(app.is(Op.EQ) && literal.positive() && defines);
  }

  private static Expr.App comparison(Literal literal) {
    return (Expr.App) literal.formula();
  }

  private static boolean says(Literal literal, Op op) {
    return literal.formula().is(literal.positive() ? op : op.opposite());
  }

  /**
   * What there is to add.
   *
   * @param due whether the other methods have had their chance
   * @param last whether they have nothing more to say
   */
  Optional<Encoding> run(boolean due, boolean last) {
    boolean gates =
        terms.stream().anyMatch(BitLaws::isGate) || terms.stream().anyMatch(this::hidesGate);
    boolean many = divisors() >= SEVERAL_DIVISORS;
    if (!gates && !due && !many) {
      return Optional.empty();
    }
    List<Shape.Gate> all =
        terms.stream()
            .map(shapes::of)
            .filter(Shape.Gate.class::isInstance)
            .map(Shape.Gate.class::cast)
            .toList();
    boolean few = all.stream().map(Shape::parts).map(Set::copyOf).distinct().count() <= FEW_GATES;
    boolean hard = !all.stream().allMatch(words::isLinear) || !netlist.terms().isEmpty() || !few;
    boolean shifts =
        terms.stream()
            .anyMatch(
                term ->
                    shapes.of(term) instanceof Shape.Power power
                        && (gates || (last && ranges.most(power) >= 0)));
    boolean blasts = hard || shifts || (many && (due || divisors() >= 2 * SEVERAL_DIVISORS));
    if (gates || blasts) {
      words.describe(terms, few);
      new Closure(shapes, ranges, draft).close(equations, terms);
    }
    if (hard && !draft.isNew() && terms.stream().anyMatch(Round::isRecursive)) {
      places.distribute(terms, candidate);
    }
    if (draft.isNew()) {
      return Optional.of(draft.finish());
    } else if (!blasts || !(due || many || branch.isIntegral())) {
      return Optional.empty();
    }
    List<Literal> violated = literals.stream().filter(candidate::violates).toList();
    Optional<Map<Var, Expr>> point = candidate.counterexample();
    if (point.isPresent()) {
      return Optional.of(new Encoding.Counterexample(point.get()));
    }
    return violated.isEmpty() && pin()
        ? Optional.of(draft.finish())
        : blast(violated.stream().filter(this::isAboutBits).toList(), last);
  }

  private static boolean isRecursive(Expr term) {
    return term instanceof Expr.Call call && call.definition().isRecursive();
  }

  private boolean hidesGate(Expr term) {
    return !(term instanceof Expr.Num)
        && shapes.constant(term).isPresent()
        && Stream.concat(
                Stream.of(term), Exprs.definitions(List.of(term)).stream().map(Definition::body))
            .anyMatch(
                body -> Exprs.subexpressions(List.of(body)).stream().anyMatch(BitLaws::isGate));
  }

  private long divisors() {
    return terms.stream()
        .map(shapes::of)
        .flatMap(
            shape ->
                shape instanceof Shape.Scaled s
                        && s.op() != Op.MUL
                        && s.exponent() instanceof Expr.Num k
                    ? Stream.of(k)
                    : Stream.empty())
        .distinct()
        .count();
  }

  private boolean isAboutBits(Literal literal) {
    return shapes.cone(List.of(literal.formula())).stream()
        .anyMatch(
            term -> {
              Shape shape = shapes.of(term);
              return shape instanceof Shape.Gate
                  || shape instanceof Shape.Power
                  || (shape instanceof Shape.Scaled s && s.op() != Op.MUL && s.exponent() != null)
                  || (shape instanceof Shape.Input && !netlist.places(term).isEmpty());
            });
  }

  private Optional<Encoding> blast(List<Literal> violated, boolean last) {
    List<Expr.App> wrong = violated.stream().map(Round::comparison).toList();
    List<Runnable> methods =
        List.of(
            () -> look(violated),
            () -> equations.forEach(places::instantiate),
            () -> terms.forEach(term -> places.identify(term, candidate)),
            () -> compare(violated),
            () -> count(wrong),
            () -> shapes.cone(wrong).forEach(term -> split(term, last)),
            () -> wrong.forEach(comparison -> counts.summands(comparison).forEach(this::link)),
            () ->
                shapes.cone(wrong).stream()
                    .filter(term -> BitLaws.isGate(term) || shapes.of(term) instanceof Shape.Input)
                    .forEach(this::link),
            () -> words.describe(shapes.cone(wrong), true),
            () -> (last ? shapes.cone(wrong) : Set.<Expr>of()).forEach(this::box));
    for (Runnable method : methods) {
      method.run();
      blaster.signs(terms);
      if (draft.isNew()) {
        literals.stream().filter(this::definesInput).forEach(draft::suppose);
        draft.reserve(() -> new Sweeping(shapes, ranges, netlist, equations).conjectures());
        return Optional.of(draft.finish());
      }
    }
    return Optional.empty();
  }

  /** Whether this is a blasted equation that sweeping may solve for an input. */
  private boolean definesInput(Literal literal) {
    return says(literal, Op.EQ)
        && netlist.comparisons().containsKey(comparison(literal))
        && comparison(literal).args().stream()
            .anyMatch(side -> shapes.of(side) instanceof Shape.Input);
  }

  /** Blasts the tests of single bits, and names a place at which unequal words differ. */
  private void look(List<Literal> violated) {
    for (Literal literal : violated) {
      int width = blaster.width(comparison(literal));
      if (width == 0 || width == 1) {
        blaster.compare(comparison(literal));
      } else if (says(literal, Op.NE)) {
        places.witness(comparison(literal));
      }
    }
  }

  /** A strict side of a disequality waits for the disequality itself. */
  private void compare(List<Literal> violated) {
    for (boolean equation : List.of(true, false)) {
      boolean known = draft.isNew();
      for (Literal literal : violated) {
        Expr.App comparison = comparison(literal);
        if (!known
            && equation == (comparison.is(Op.EQ) || comparison.is(Op.NE))
            && !isSide(comparison)
            && blaster.width(comparison) >= 0
            && !isLong(comparison)) {
          blaster.compare(comparison);
        }
      }
    }
    if (!draft.isNew()) {
      violated.stream()
          .map(Round::comparison)
          .filter(c -> isSide(c) && blaster.width(c) >= 0 && !isLong(c))
          .forEach(blaster::compare);
    }
  }

  private boolean isSide(Expr.App comparison) {
    return (comparison.is(Op.LT) || comparison.is(Op.GT))
        && literals.stream()
            .anyMatch(
                other ->
                    says(other, Op.NE) && other.formula().children().equals(comparison.args()));
  }

  private boolean isLong(Expr.App comparison) {
    return counts.summands(comparison).size() > SHORT_SUM;
  }

  private void count(List<Expr.App> wrong) {
    if (wrong.stream().anyMatch(this::isLong)) {
      Set<Expr> summands = new LinkedHashSet<>();
      literals.stream()
          .map(Round::comparison)
          .filter(this::isLong)
          .forEach(sum -> summands.addAll(counts.summands(sum)));
      counts.pair(summands, equations);
    }
  }

  /** Ties a term to its bits, or to those that are looked at, unless both have the same value. */
  private void link(Expr term) {
    Interval range = ranges.of(term);
    if (!isApart(term)
        || (shapes.of(term) instanceof Shape.Input && netlist.places(term).isEmpty())) {
      return;
    }
    int seen =
        netlist.places(term).stream()
            .mapToInt(p -> p instanceof Expr.Num n ? n.value().intValue() + 1 : 0)
            .max()
            .orElse(0);
    blaster.link(
        term,
        range.isBounded()
            ? range.width() + (range.isNatural() ? 0 : 1)
            : Math.min(seen, Interval.WIDEST));
  }

  private boolean isApart(Expr term) {
    try {
      return !candidate.value(term).equals(candidate.linear(term));
    } catch (Evaluator.NoValue tooLarge) {
      return false;
    }
  }

  /** Splits on the value of a bounded exponent, divisor or factor, which makes the term linear. */
  private void split(Expr term, boolean last) {
    Shape shape = shapes.of(term);
    Expr factor =
        shape instanceof Shape.Power power
            ? power.exponent()
            : shape instanceof Shape.Scaled scaled ? scaled.b() : Exprs.ZERO;
    if (shapes.constant(factor).isPresent()
        || !ranges.of(factor).isBounded()
        || netlist.cases(term).size() > MOST_CASES
        || (shape instanceof Shape.Power power && ranges.most(power) < 0)) {
      return;
    } else if (!last
        && shape instanceof Shape.Scaled scaled
        && scaled.exponent() == null
        && netlist.places(term).isEmpty()) {
      return;
    }
    if (isApart(factor) && shapes.exponent(factor) == null) {
      link(factor);
      if (draft.isNew()) {
        return;
      }
    }
    Expr value = new Expr.Num(candidate.linear(factor));
    if (shape instanceof Shape.Scaled scaled) {
      if (scaled.exponent() != null) {
        value =
            Evaluator.ground(
                BitFacts.power(
                    new Expr.Num(
                        candidate
                            .linear(scaled.exponent())
                            .min(BigInteger.valueOf(Interval.WIDEST)))));
      }
      Expr.App whole = Exprs.app(scaled.op(), scaled.a(), factor);
      Expr fixed = Exprs.app(scaled.op(), scaled.a(), value);
      draft.offer(Lemma.Congruence.of(whole, fixed.children()));
      blaster.addCase(term, fixed);
    } else {
      draft.offer(Lemma.Congruence.of(term, List.of(BitFacts.TWO, value)));
    }
  }

  /** Has the search try small values for an unbounded input, at which its bits say all. */
  private void box(Expr term) {
    if (shapes.of(term) instanceof Shape.Input && !ranges.of(term).isBounded()) {
      Expr size = BitFacts.power(BOX);
      Expr small = Shorthand.and(Shorthand.le(Shorthand.neg(size), term), Shorthand.lt(term, size));
      draft.split(small);
      draft.suppose(new Literal(small, true));
      draft.gate(BitFacts.BIT_SIGN.at(term, Exprs.num(BOX), Exprs.num(BOX), size));
    }
  }

  /**
   * Has linear arithmetic take the candidate's values, which satisfy the branch, so that the
   * quantifiers and the other theories can be tried at them. Tells whether that is new.
   */
  private boolean pin() {
    List<Literal> pins = new ArrayList<>();
    for (Expr term : terms) {
      if (Polynomial.of(term).equals(Polynomial.unknown(term))) {
        pins.add(
            new Literal(
                Shorthand.eq(
                    term,
                    new Expr.Num(isApart(term) ? candidate.value(term) : candidate.linear(term))),
                true));
      }
    }
    if (terms.stream().noneMatch(this::isApart)
        || !netlist.addLink(Exprs.all(pins.stream().map(Literal::formula).toList()))) {
      return false;
    }
    literals.forEach(draft::suppose);
    pins.forEach(draft::suppose);
    for (Expr term : terms) {
      if (shapes.of(term) instanceof Shape.Input) {
        netlist.places(term).stream()
            .map(place -> BitFacts.bit(term, place))
            .forEach(
                bit -> branch.truth(bit).ifPresent(set -> draft.suppose(new Literal(bit, set))));
      }
    }
    return true;
  }
}
