package org.rlexport.internal.smt.theory.bits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Encoding;
import org.rlexport.internal.smt.engine.Theory;

/** The theory of bit operators, and of division and multiplication by powers of two. */
public final class Bits implements Theory {
  /** The work that the other methods get before the first bit is blasted. */
  private static final long PATIENCE = 150_000;

  private final Netlist netlist = new Netlist();
  private @Nullable Boolean applies;
  private @Nullable Shapes shapes;
  private long start;

  @Override
  public Optional<Encoding> encode(Sequent sequent, Supplier<Branch> open, boolean last) {
    if (applies == null) {
      applies = applies(sequent);
    }
    if (!applies) {
      return Optional.empty();
    }
    Branch branch = open.get();
    if (shapes == null) {
      shapes = new Shapes(branch.budget());
      start = branch.budget().spent();
    }
    boolean due = last || !netlist.terms().isEmpty() || branch.budget().spent() - start > PATIENCE;
    return new Round(branch, shapes, netlist).run(due, last);
  }

  /** Whether there is a bit operator, a power of two, or division by several such powers. */
  private static boolean applies(Sequent sequent) {
    List<Expr> roots = new ArrayList<>(sequent.formulas());
    sequent.using().forEach(using -> roots.add(using.fact().statement()));
    Exprs.definitions(roots).forEach(definition -> roots.addAll(definition.expressions()));
    Set<Expr> parts = Exprs.subexpressions(roots);
    return parts.stream()
            .anyMatch(
                part ->
                    BitLaws.isGate(part)
                        || (part.is(Op.POW) && part.children().get(0).equals(BitFacts.TWO)))
        || parts.stream()
                .filter(part -> part.is(Op.DIV) || part.is(Op.MOD))
                .map(part -> part.children().get(1))
                .filter(divisor -> divisor instanceof Expr.Num num && num.value().bitCount() == 1)
                .distinct()
                .count()
            >= Round.SEVERAL_DIVISORS;
  }
}
