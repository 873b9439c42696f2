package org.rlexport.internal.smt.theory.bits;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/**
 * Ties the summands of a sum to their bits, and leaves the sum itself to linear arithmetic. Where
 * two sums count the bits of related words, corresponding bits are compared with each other, so
 * that the search need not go through their values.
 */
final class Counts {
  /** The bit of a word that a summand is. */
  private record Source(Expr word, Expr place) {}

  private final Shapes shapes;
  private final Ranges ranges;
  private final Blaster blaster;

  Counts(Shapes shapes, Ranges ranges, Blaster blaster) {
    this.shapes = shapes;
    this.ranges = ranges;
    this.blaster = blaster;
  }

  /** The terms that a comparison adds up, seen through definitions. */
  Set<Expr> summands(Expr.App comparison) {
    Set<Expr> found = new LinkedHashSet<>();
    comparison.args().forEach(side -> collect(side, found, new HashSet<>()));
    return found;
  }

  private void collect(Expr term, Set<Expr> found, Set<Expr> entered) {
    Shape shape = shapes.of(term);
    if (shape instanceof Shape.Constant || !entered.add(term)) {
      return;
    } else if (shape instanceof Shape.Alias
        || shape instanceof Shape.Sum
        || shape instanceof Shape.Complement
        || (shape instanceof Shape.Scaled scaled
            && (scaled.op() == Op.MUL || (scaled.op() == Op.MOD && ranges.isSmall(scaled))))) {
      shape.parts().forEach(part -> collect(part, found, entered));
    } else {
      found.add(term);
    }
  }

  /** Compares each summand that is one bit with its counterparts, or ties it if it has none. */
  void pair(Set<Expr> summands, List<Expr.App> equations) {
    Map<Expr, Source> sources = new LinkedHashMap<>();
    summands.stream()
        .filter(term -> ranges.of(term).isNatural() && ranges.of(term).width() == 1)
        .forEach(term -> sources.put(term, source(term, Exprs.ZERO)));
    Map<Expr, Set<Expr>> inputs = new HashMap<>();
    sources
        .values()
        .forEach(source -> inputs.computeIfAbsent(source.word, word -> inputs(word, equations)));
    sources.forEach(
        (term, source) -> {
          List<Expr> others =
              sources.keySet().stream()
                  .filter(other -> !other.equals(term))
                  .filter(
                      other -> {
                        Source there = Objects.requireNonNull(sources.get(other));
                        return there.place.equals(source.place)
                            && !Collections.disjoint(
                                inputs.getOrDefault(there.word, Set.of()),
                                inputs.getOrDefault(source.word, Set.of()));
                      })
                  .toList();
          (others.isEmpty() ? List.<Expr>of(Exprs.ONE) : others)
              .forEach(other -> blaster.order(other, term));
        });
  }

  /** The inputs of a word, and of the terms that the equations give these. */
  private Set<Expr> inputs(Expr word, List<Expr.App> equations) {
    Set<Expr> terms = shapes.cone(List.of(word));
    equations.stream()
        .filter(equation -> equation.args().contains(word))
        .forEach(equation -> terms.addAll(shapes.cone(equation.args())));
    terms.removeIf(term -> !(shapes.of(term) instanceof Shape.Input));
    return terms;
  }

  /** Follows a bit through shifts and masks. */
  private Source source(Expr term, Expr place) {
    Shape shape = shapes.of(term);
    if (shape instanceof Shape.Alias alias) {
      return source(alias.other(), place);
    } else if (shape instanceof Shape.Scaled scaled && scaled.exponent() instanceof Expr.Num k) {
      return source(
          scaled.a(),
          scaled.op() == Op.MOD
              ? place
              : blaster.place(Exprs.app(scaled.op() == Op.DIV ? Op.ADD : Op.SUB, place, k)));
    } else if (shape instanceof Shape.Gate gate
        && gate.op() == Op.BIT_AND
        && shapes.constant(gate.b()).isPresent()) {
      return source(gate.a(), place);
    } else if (shape instanceof Shape.Choice choice
        && choice.condition() instanceof Expr.App test
        && test.op().isComparison()
        && shapes.of(shapes.resolved(test.arg(0))) instanceof Shape.Gate gate
        && shapes.exponent(gate.b()) instanceof Expr.Num k) {
      return source(gate.a(), k);
    }
    return new Source(term, place);
  }
}
