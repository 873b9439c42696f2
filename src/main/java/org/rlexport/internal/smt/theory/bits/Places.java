package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.engine.Branch;

/**
 * Reasoning at a place that is a variable. An identity that holds bit by bit is then proved once,
 * for any width and for unbounded integers.
 */
final class Places {
  /**
   * How many places each equation is instantiated at, and how many offsets a term may be read at.
   */
  private static final int FEW = 8;

  private final Branch branch;
  private final Shapes shapes;
  private final Netlist netlist;
  private final Blaster blaster;
  private final Draft draft;

  Places(Branch branch, Shapes shapes, Netlist netlist, Blaster blaster, Draft draft) {
    this.branch = branch;
    this.shapes = shapes;
    this.netlist = netlist;
    this.blaster = blaster;
    this.draft = draft;
  }

  /** Names a place at which the sides of a false equation differ. */
  void witness(Expr.App equation) {
    Expr a = equation.arg(0);
    Expr b = equation.arg(1);
    Lemma differs = BitFacts.BIT_DIFFERS.at(a, b);
    if (suits(equation) && netlist.addLink(differs.formula())) {
      Expr.Quant somewhere = (Expr.Quant) differs.formula().children().get(1);
      Var place = branch.fresh(somewhere.variables().get(0));
      blaster.equation(equation);
      draft.gate(differs);
      draft.gate(new Lemma.Skolemise(somewhere, List.of(place)));
      blaster.define(place, a, b);
    }
  }

  /**
   * Moves a shift to the operands of a gate, where a recursion that halves its argument finds them.
   * Gates whose operands have equal values are made equal, to each other or to the operand.
   */
  void distribute(Set<Expr> terms, Candidate candidate) {
    Map<Expr, Expr> seen = new HashMap<>();
    for (Expr term : terms) {
      Shape shape = shapes.of(term);
      if (shape instanceof Shape.Scaled s
          && s.op() == Op.DIV
          && s.exponent() instanceof Expr.Num
          && shapes.of(s.a()) instanceof Shape.Gate gate) {
        prove(
            term,
            Exprs.app(gate.op(), Shorthand.div(gate.a(), s.b()), Shorthand.div(gate.b(), s.b())));
      } else if (shape instanceof Shape.Gate gate) {
        Expr a = new Expr.Num(candidate.linear(gate.a()));
        Expr b = new Expr.Num(candidate.linear(gate.b()));
        Expr value = Exprs.app(gate.op(), a, b);
        Expr twin = seen.putIfAbsent(value, term);
        if (twin != null && !candidate.linear(term).equals(candidate.linear(twin))) {
          draft.offer(Lemma.Congruence.of(term, twin.children()));
        } else if (a.equals(b)
            && !gate.a().equals(gate.b())
            && !Evaluator.ground(value).equals(new Expr.Num(candidate.linear(term)))) {
          draft.offer(Lemma.Congruence.of(term, List.of(gate.a(), gate.a())));
          prove(
              Exprs.app(gate.op(), gate.a(), gate.a()),
              gate.op() == Op.BIT_XOR ? Exprs.ZERO : gate.a());
        }
      }
    }
  }

  private void prove(Expr a, Expr b) {
    Expr.App identity = Exprs.app(Op.EQ, a, b);
    witness(identity);
    draft.split(identity);
  }

  /** Whether one bit of the sides depends on few others. Without a width there is no other way. */
  private boolean suits(Expr.App equation) {
    Map<Expr, Set<Expr>> offsets = new HashMap<>();
    return equation.args().stream()
            .noneMatch(
                side ->
                    shapes.of(shapes.resolved(side)) instanceof Shape.Sum sum
                        && shapes.constant(sum.a()).isEmpty())
        && (blaster.width(equation) < 0
            || equation.args().stream().allMatch(side -> isLocal(side, Exprs.ZERO, offsets)));
  }

  private boolean isLocal(Expr term, Expr offset, Map<Expr, Set<Expr>> offsets) {
    Set<Expr> known = offsets.computeIfAbsent(term, key -> new HashSet<>());
    Shape shape = shapes.of(term);
    if (!known.add(offset) || shape instanceof Shape.Sum || shape instanceof Shape.Power) {
      return true;
    } else if (known.size() > FEW) {
      return false;
    } else if (shape instanceof Shape.Constant constant) {
      return BitLaws.isMask(constant.value());
    } else if (shape instanceof Shape.Scaled scaled) {
      Expr k = scaled.exponent();
      return k == null
          || isLocal(
              scaled.a(),
              scaled.op() == Op.MOD
                  ? offset
                  : blaster.place(Exprs.app(scaled.op() == Op.DIV ? Op.ADD : Op.SUB, offset, k)),
              offsets);
    }
    return shape.parts().stream().allMatch(part -> isLocal(part, offset, offsets));
  }

  /** Instantiates a true equation at the places where its inputs are looked at. */
  void instantiate(Expr.App equation) {
    Set<Expr> places = new LinkedHashSet<>();
    Set<Expr> exponents = new LinkedHashSet<>();
    for (Expr term : shapes.cone(equation.args())) {
      Shape shape = shapes.of(term);
      if (shape instanceof Shape.Input) {
        places.addAll(netlist.places(term));
      } else if (shape instanceof Shape.Power power) {
        exponents.add(blaster.place(power.exponent()));
      }
    }
    List<Expr> chosen = new ArrayList<>(exponents);
    places.stream().filter(place -> !(place instanceof Expr.Num)).limit(FEW).forEach(chosen::add);
    if (blaster.width(equation) < 0) {
      places.stream().filter(Expr.Num.class::isInstance).limit(FEW * FEW).forEach(chosen::add);
    }
    if (!chosen.isEmpty() && blaster.width(equation) != 1 && suits(equation)) {
      blaster.equation(equation);
      chosen.forEach(place -> blaster.agree(equation.arg(0), equation.arg(1), place));
    }
  }

  /** Makes a term's bits agree at places that the branch takes to be the same. */
  void identify(Expr term, Candidate candidate) {
    Set<Expr> places = netlist.places(term);
    boolean many = places.stream().filter(Expr.Num.class::isInstance).count() > FEW;
    Map<BigInteger, Expr> seen = new HashMap<>();
    for (Expr place : places) {
      Expr other =
          many && place instanceof Expr.Num
              ? null
              : seen.putIfAbsent(candidate.linear(place), place);
      if (other != null
          && !branch
              .truth(BitFacts.bit(term, place))
              .equals(branch.truth(BitFacts.bit(term, other)))) {
        draft.gate(Lemma.Congruence.of(BitFacts.bit(term, place), List.of(term, other)));
      }
    }
  }
}
