package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.LibraryFacts;

/** The lemmas about whole numbers. They make a bit operator linear if an operand is a constant. */
final class Words {
  private final Shapes shapes;
  private final Ranges ranges;
  private final Draft draft;

  Words(Shapes shapes, Ranges ranges, Draft draft) {
    this.shapes = shapes;
    this.ranges = ranges;
    this.draft = draft;
  }

  /** Whether the lemmas say all that there is to say of a gate. */
  boolean isLinear(Shape.Gate gate) {
    return gate.parts().stream()
        .flatMap(part -> shapes.constant(part).stream())
        .anyMatch(BitLaws::isMask);
  }

  /**
   * Describes the terms, and the constants in disguise among their parts.
   *
   * @param fully whether a bounded gate gets more than its bounds, which burdens the simplex
   */
  void describe(Set<Expr> terms, boolean fully) {
    Set<Expr> conjunctions = new HashSet<>();
    for (Expr term : terms) {
      Shape shape = shapes.of(term);
      if (shapes.constant(term).isPresent()) {
        evaluate(term);
      } else if (shape instanceof Shape.Gate gate) {
        if (bound(gate, ranges.of(term)) && !fully) {
          continue;
        }
        gate(gate);
        conjunctions.add(BitFacts.both(gate.a(), gate.b()));
        if (conjunctions.contains(BitFacts.both(gate.b(), gate.a()))) {
          draft.offer(BitFacts.AND_SWAP.at(gate.a(), gate.b()));
        }
      } else if (shape instanceof Shape.Power power) {
        draft.offer(
            BitFacts.POWER_BOUNDS.at(Exprs.num(Math.max(0, ranges.most(power))), power.exponent()));
      } else if (shape instanceof Shape.Scaled scaled) {
        scaled(scaled);
      }
    }
  }

  private void evaluate(Expr constant) {
    Exprs.subexpressions(List.of(constant))
        .forEach(
            part -> {
              if (part instanceof Expr.Call call) {
                evaluate(call.unfold());
              } else if (part instanceof Expr.App app && BitLaws.isGate(app)) {
                gate(new Shape.Gate(app.op(), app.arg(0), app.arg(1)));
              }
            });
  }

  /** Offers a gate's interval, if that is one of a word, and tells whether it is. */
  private boolean bound(Shape.Gate gate, Interval range) {
    BigInteger high = range.high();
    if (high == null || !range.isNatural() || !range.isBounded()) {
      return false;
    }
    int width = range.width();
    draft.offer(
        gate.op() == Op.BIT_AND
            ? BitFacts.AND_RANGE.at(gate.a(), gate.b(), new Expr.Num(high))
            : (gate.op() == Op.BIT_OR ? BitFacts.OR_RANGE : BitFacts.XOR_RANGE)
                .at(gate.a(), gate.b(), Exprs.num(width), BitFacts.power(width)));
    return true;
  }

  private void gate(Shape.Gate gate) {
    Expr a = gate.a();
    Expr b = gate.b();
    draft.offer(BitFacts.AND_BOUNDS.at(a, b));
    if (gate.op() != Op.BIT_AND) {
      draft.offer((gate.op() == Op.BIT_OR ? BitFacts.OR_AND : BitFacts.XOR_AND).at(a, b));
    }
    if (!mask(a, b) && mask(b, a)) {
      draft.offer(BitFacts.AND_SWAP.at(a, b));
    }
  }

  /** Writes {@code a & mask} with remainders, and tells whether the mask is one that allows it. */
  private boolean mask(Expr a, Expr mask) {
    Shape shape = shapes.of(shapes.resolved(mask));
    if (shape instanceof Shape.Mask low) {
      draft.offer(BitFacts.AND_MASK.at(a, low.exponent(), mask, low.power()));
      return true;
    } else if (shape instanceof Shape.Complement complement
        && shapes.of(shapes.resolved(complement.a())) instanceof Shape.Mask) {
      draft.offer(BitFacts.AND_NOT.at(a, mask, complement.a()));
      return mask(a, complement.a());
    }
    if (!(shape instanceof Shape.Constant constant)
        || (!BitLaws.isMask(constant.value())
            && ranges.of(a).isBounded()
            && shapes.constant(a).isEmpty())) {
      return false;
    }
    BigInteger value = constant.value();
    int length = value.bitLength();
    Expr.Num rest = new Expr.Num(BitLaws.peeled(value));
    if (value.signum() < 0) {
      draft.offer(BitFacts.AND_NOT.at(a, mask, rest));
    } else if (rest.equals(Exprs.ZERO)) {
      draft.offer(BitFacts.AND_MASK.at(a, Exprs.num(length), mask, BitFacts.power(length)));
      return true;
    } else {
      draft.offer(BitFacts.AND_SPLIT.at(a, Exprs.num(length), mask, rest, BitFacts.power(length)));
    }
    return mask(a, rest);
  }

  private void scaled(Shape.Scaled scaled) {
    Expr a = scaled.a();
    Expr b = scaled.b();
    if (scaled.op() == Op.MOD && ranges.isSmall(scaled)) {
      draft.offer(BitFacts.MOD_SMALL.at(a, b));
    } else if (shapes.constant(b).isPresent() || !ranges.of(b).isNatural()) {
      return;
    } else if (scaled.op() == Op.MOD) {
      draft.offer(LibraryFacts.MOD_POSITIVE.at(a, b));
    } else if (scaled.op() == Op.DIV) {
      draft.offer(BitFacts.DIV_BOUNDS.at(a, b));
    } else if (ranges.of(a).isNatural()) {
      BigInteger first = ranges.of(a).high();
      BigInteger second = ranges.of(b).high();
      draft.offer(
          first == null || second == null
              ? LibraryFacts.MUL_NONNEGATIVE.at(a, b)
              : BitFacts.MUL_BOUNDS.at(a, b, new Expr.Num(first), new Expr.Num(second)));
    }
  }
}
