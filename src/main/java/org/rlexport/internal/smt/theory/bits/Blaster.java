package org.rlexport.internal.smt.theory.bits;

import static org.rlexport.internal.model.Exprs.ONE;
import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.num;
import static org.rlexport.internal.plan.Shorthand.add;
import static org.rlexport.internal.plan.Shorthand.eq;
import static org.rlexport.internal.plan.Shorthand.lt;
import static org.rlexport.internal.plan.Shorthand.sub;
import static org.rlexport.internal.smt.theory.bits.BitFacts.power;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Shorthand;

/**
 * Bit-blasting on demand: defines a bit of a term by the bits that it depends on, and no others. A
 * place is a literal, or a sum with variables that stands for all places at once.
 */
final class Blaster {
  private final Shapes shapes;
  private final Ranges ranges;
  private final Netlist netlist;
  private final Draft draft;

  Blaster(Shapes shapes, Ranges ranges, Netlist netlist, Draft draft) {
    this.shapes = shapes;
    this.ranges = ranges;
    this.netlist = netlist;
    this.draft = draft;
  }

  /** The number of low bits that settle a comparison, or -1. */
  int width(Expr.App comparison) {
    Interval a = ranges.of(comparison.arg(0));
    Interval b = ranges.of(comparison.arg(1));
    Interval difference = a.plus(b.negated());
    return difference.join(difference.negated()).width();
  }

  /** Defines a comparison, whose sides are bounded, by their bits. */
  void compare(Expr.App comparison) {
    boolean swapped = comparison.is(Op.GT) || comparison.is(Op.LE);
    Expr a = comparison.arg(swapped ? 1 : 0);
    Expr b = comparison.arg(swapped ? 0 : 1);
    int width = width(comparison);
    Expr top = num(width);
    netlist.comparisons().put(comparison, width);
    ranges.prove(a);
    ranges.prove(b);
    draft.conjecture(eq(power(width), power(top)));
    draft.conjecture(lt(a, add(b, power(width))));
    draft.conjecture(lt(b, add(a, power(width))));
    if (comparison.is(Op.EQ) || comparison.is(Op.NE)) {
      equation(comparison);
      draft.gate(BitFacts.BELOW_ZERO.at(a, b));
      draft.gate(BitFacts.BELOW_ZERO.at(b, a));
      for (int i = 0; i < width; i++) {
        if (netlist.addLink(BitFacts.differ(a, b, num(i + 1L)))) {
          define(num(i), a, b);
          draft.gate(BitFacts.DIFFER_NEXT.at(a, b, num(i), num(i + 1L)));
        }
      }
      draft.gate(BitFacts.EQUAL_BITS.at(a, b, top, power(width)));
    } else {
      borrow(a, b, width);
      define(top, a, b);
      draft.gate(BitFacts.LESS_BITS.at(a, b, top, power(width)));
    }
  }

  /** Ties a {@code !=} to the {@code =} that the facts speak of. */
  void equation(Expr.App comparison) {
    if (comparison.is(Op.NE)) {
      draft.gate(BitFacts.NOT_EQUAL.at(comparison.arg(0), comparison.arg(1)));
    }
  }

  /** Says that equal terms agree at a place. */
  void agree(Expr a, Expr b, Expr place) {
    define(place, a, b);
    draft.gate(BitFacts.BIT_EQUAL.at(a, b, place));
  }

  /** Notes what a term comes to in some case, with the bits that this gives it. */
  void addCase(Expr term, Expr value) {
    netlist.cases(term).add(value);
    List.copyOf(netlist.places(term)).forEach(place -> defineCase(term, value, place));
  }

  private void defineCase(Expr term, Expr value, Expr place) {
    if (place instanceof Expr.Num) {
      Expr whole = Exprs.withChildren(value, shapes.of(term).parts());
      if (!whole.equals(term)) {
        draft.gate(BitFacts.BIT_EQUAL.at(term, whole, place));
      }
      define(place, value);
      draft.dormant(BitFacts.BIT_EQUAL.at(whole, value, place));
    }
  }

  private void borrow(Expr a, Expr b, int place) {
    if (!netlist.addLink(BitFacts.below(a, b, num(place)))) {
      return;
    } else if (place == 0) {
      draft.gate(BitFacts.BELOW_ZERO.at(a, b));
      return;
    }
    borrow(a, b, place - 1);
    define(num(place - 1L), a, b);
    draft.gate(BitFacts.BELOW_NEXT.at(a, b, num(place - 1L), num(place)));
  }

  /** Defines the terms' bits at a place. */
  void define(Expr place, Expr... terms) {
    for (Expr term : terms) {
      if (netlist.add(term, place)) {
        ranges.prove(term);
        if (!(place instanceof Expr.Num num) || num.value().signum() < 0) {
          draft.gate(BitFacts.BIT_NEGATIVE.at(term, place));
        }
        if (!(place instanceof Expr.Num num) || num.value().signum() >= 0) {
          defineNew(term, place);
        }
      }
    }
  }

  private void defineNew(Expr term, Expr i) {
    Shape shape = shapes.of(term);
    if (shape instanceof Shape.Constant constant) {
      constant(constant.value(), i);
    } else if (shape instanceof Shape.Alias alias) {
      agree(term, alias.other(), i);
    } else if (shape instanceof Shape.Gate gate) {
      gate(gate, i);
    } else if (shape instanceof Shape.Choice choice) {
      if (netlist.places(term).size() == 1) {
        condition(choice.condition());
      }
      define(i, choice.yes(), choice.no());
      draft.gate(BitFacts.BIT_IF.at(choice.condition(), choice.yes(), choice.no(), i));
    } else if (shape instanceof Shape.Complement complement) {
      define(i, complement.a());
      draft.gate(BitFacts.BIT_NOT.at(term, complement.a(), i));
    } else if (shape instanceof Shape.Sum sum) {
      sum(term, sum, i);
    } else if (shape instanceof Shape.Mask mask) {
      define(i, ZERO);
      draft.gate(BitFacts.BIT_SPLIT.at(i, mask.exponent(), term, ZERO, mask.power()));
    } else if (shape instanceof Shape.Power power) {
      shifted(term, ONE, term, power.exponent(), i);
    } else if (shape instanceof Shape.Scaled scaled) {
      scaled(term, scaled, i);
    }
  }

  private void condition(Expr formula) {
    for (Expr.App test : Shapes.comparisons(formula)) {
      if (width(test) >= 0
          && shapes.cone(test.args()).stream().anyMatch(t -> shapes.of(t) instanceof Shape.Gate)) {
        compare(test);
      }
    }
  }

  private void constant(BigInteger value, Expr place) {
    Expr term = new Expr.Num(value);
    int length = value.bitLength();
    if (value.signum() == 0) {
      draft.gate(BitFacts.BIT_ZERO.at(place));
    } else if (!(place instanceof Expr.Num num)) {
      Expr rest = new Expr.Num(BitLaws.peeled(value));
      define(place, rest);
      draft.conjecture(eq(power(length), power(num(length))));
      draft.gate(
          value.signum() < 0
              ? BitFacts.BIT_NOT.at(term, rest, place)
              : BitFacts.BIT_SPLIT.at(place, num(length), term, rest, power(length)));
    } else if (num.value().intValue() >= length) {
      sign(term, place, length);
    } else {
      int i = num.value().intValue();
      Expr blocks = new Expr.Num(value.shiftRight(i).add(BigInteger.ONE).shiftRight(1));
      draft.conjecture(eq(power(i), power(place)));
      draft.gate(
          (value.testBit(i) ? BitFacts.BIT_SET : BitFacts.BIT_CLEAR)
              .at(term, place, power(i), blocks));
    }
  }

  private void sign(Expr term, Expr place, int width) {
    draft.conjecture(eq(power(width), power(num(width))));
    draft.gate(BitFacts.BIT_SIGN.at(term, place, num(width), power(width)));
  }

  /** Says of the bits that nothing defines that, above the term's width, they repeat its sign. */
  void signs(Set<Expr> terms) {
    for (Expr term : terms) {
      int width = ranges.of(term).width();
      Shape shape = shapes.of(term);
      boolean free =
          shape instanceof Shape.Input
              || (shape instanceof Shape.Scaled scaled && scaled.exponent() == null);
      for (Expr place : netlist.places(term)) {
        boolean above =
            place instanceof Expr.Num num
                ? free && num.value().intValue() >= width
                : free || shape instanceof Shape.Sum;
        if (width >= 0 && above) {
          ranges.prove(term);
          sign(term, place, width);
        }
      }
    }
  }

  private void gate(Shape.Gate gate, Expr i) {
    LibraryFact fact =
        switch (gate.op()) {
          case BIT_AND -> BitFacts.BIT_AND;
          case BIT_OR -> BitFacts.BIT_OR;
          default -> BitFacts.BIT_XOR;
        };
    List<Expr> needed = gate.parts();
    if (i instanceof Expr.Num place && gate.op() != Op.BIT_XOR) {
      needed =
          gate.parts().stream()
              .filter(
                  part ->
                      shapes
                          .constant(part)
                          .filter(
                              c -> c.testBit(place.value().intValue()) == (gate.op() == Op.BIT_OR))
                          .isPresent())
              .findFirst()
              .map(List::of)
              .orElse(needed);
    }
    needed.forEach(part -> define(i, part));
    draft.gate(fact.at(gate.a(), gate.b(), i));
  }

  private void sum(Expr term, Shape.Sum sum, Expr i) {
    Expr whole = sum.subtracts() ? sum.a() : term;
    Expr part = sum.subtracts() ? sum.b() : sum.a();
    Expr rest = sum.subtracts() ? term : sum.b();
    if (i instanceof Expr.Num place) {
      borrow(whole, part, place.value().intValue());
      define(i, sum.a(), sum.b());
      draft.gate(BitFacts.BIT_DIFFERENCE.at(whole, part, rest, i));
    } else if (sum.subtracts()
        && shapes.exponent(shapes.term(shapes.expand(add(whole, ONE)))) instanceof Expr.Num k) {
      define(i, part);
      draft.gate(BitFacts.BIT_SPLIT.at(i, k, term, part, power(k.value().intValue())));
    }
  }

  private void scaled(Expr term, Shape.Scaled scaled, Expr i) {
    Expr a = scaled.a();
    Expr p = scaled.b();
    Expr k = scaled.exponent();
    List.copyOf(netlist.cases(term)).forEach(value -> defineCase(term, value, i));
    if (k == null) {
      if (shapes.constant(p).isPresent()) {
        division(a, p);
      }
    } else if (scaled.op() == Op.MOD) {
      if (!(i instanceof Expr.Num place && k instanceof Expr.Num width)
          || place.value().compareTo(width.value()) < 0) {
        define(i, a);
      }
      draft.gate(BitFacts.BIT_MOD.at(a, i, k, p));
    } else if (i instanceof Expr.Num
        && !i.equals(ZERO)
        && !(k instanceof Expr.Num)
        && shapes.constant(a).isEmpty()) {
      return;
    } else if (scaled.op() == Op.MUL) {
      shifted(term, a, p, k, i);
    } else {
      Expr j = place(add(i, k));
      define(j, a);
      draft.gate(BitFacts.BIT_DIV.at(a, i, j, k, p));
    }
  }

  private void shifted(Expr term, Expr a, Expr p, Expr k, Expr i) {
    Expr j = place(sub(i, k));
    define(j, a);
    draft.gate(BitFacts.BIT_MUL.at(term, a, i, j, k, p));
  }

  /** A quotient and a remainder are the numbers that give the dividend back. */
  private void division(Expr a, Expr divisor) {
    Lemma identity = LibraryFacts.DIV_MOD.at(a, divisor);
    Expr.App equation = (Expr.App) identity.formula();
    if (width(equation) >= 0 && netlist.addLink(equation)) {
      draft.gate(identity);
      compare(equation);
      compare(Exprs.app(Op.LT, Shorthand.mod(a, divisor), divisor));
    }
  }

  /** The one way in which a place is written. */
  Expr place(Expr sum) {
    return shapes.term(shapes.expand(sum));
  }

  /** Ties the value of a term's low bits to those bits, and the term's own if they are all. */
  void link(Expr term, int width) {
    Interval range = ranges.of(term);
    if (range.isNatural() && range.width() == 1) {
      order(ONE, term);
      return;
    }
    for (int i = 0; i < width; i++) {
      define(num(i), term);
      draft.conjecture(eq(power(i), power(num(i))));
      draft.gate(BitFacts.BIT_LOW.at(term, num(i), power(i), power(i + 1)));
    }
    if (range.isNatural()) {
      draft.gate(BitFacts.MOD_SMALL.at(term, power(width)));
    }
  }

  /** Ties the order of two terms, each 0 or 1, to their bits. */
  void order(Expr a, Expr b) {
    define(ZERO, a, b);
    draft.gate(BitFacts.BIT_ORDER.at(a, b));
  }
}
