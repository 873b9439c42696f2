package org.rlexport.internal.smt.theory.bits;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.smt.engine.Encoding;

/**
 * Finds the gates that are constant or equal to others, by structural hashing modulo exclusive or,
 * and leads the search to each such fact in small steps (SAT sweeping, after Kuehlmann et al.,
 * "Robust Boolean reasoning for equivalence checking", 2002). Clause learning alone is exponential
 * on reordered parities, and slow on two copies of one circuit.
 */
final class Sweeping {
  private static final int MOST_CONJECTURES = 8_000;

  /** A parity of so few atoms is proved by going through their values. */
  private static final int FEW_ATOMS = 3;

  /** A formula of the circuit, its normal form, and what tells the search that they agree. */
  private record Wire(Expr formula, Parity form, Runnable proof) {
    Wire not() {
      return new Wire(formula, form.not(), proof);
    }
  }

  private static final Wire FALSE = new Wire(Expr.FALSE, Parity.FALSE, () -> {});

  private final Shapes shapes;
  private final Ranges ranges;
  private final Netlist netlist;
  private final Map<Expr, Expr> solved = new HashMap<>();
  private final Map<Expr, Wire> wires = new HashMap<>();
  private final Map<Object, Parity> hashed = new HashMap<>();

  /** For the rank of a gate's atom, the proofs about its operands. */
  private final Map<Long, Runnable> origins = new HashMap<>();

  private final Set<Expr> justified = new HashSet<>();
  private final Map<Expr, Encoding.Conjecture> conjectures = new LinkedHashMap<>();
  private int atoms;

  Sweeping(Shapes shapes, Ranges ranges, Netlist netlist, List<Expr.App> equations) {
    this.shapes = shapes;
    this.ranges = ranges;
    this.netlist = netlist;
    for (Expr.App equation : equations) {
      if (netlist.comparisons().containsKey(equation) && !solve(equation.arg(0), equation.arg(1))) {
        solve(equation.arg(1), equation.arg(0));
      }
    }
  }

  private boolean solve(Expr input, Expr value) {
    return shapes.of(input) instanceof Shape.Input
        && !dependsOn(value, input)
        && solved.putIfAbsent(input, value) == null;
  }

  private boolean dependsOn(Expr term, Expr input) {
    return shapes.cone(List.of(term)).stream()
        .anyMatch(
            part ->
                part.equals(input)
                    || (solved.containsKey(part) && dependsOn(solved.get(part), input)));
  }

  List<Encoding.Conjecture> conjectures() {
    netlist.comparisons().keySet().forEach(this::formula);
    return List.copyOf(conjectures.values());
  }

  private Wire wire(Expr formula, Supplier<Wire> definition) {
    Wire wire = wires.get(formula);
    if (wire == null) {
      wire = definition.get();
      wires.put(formula, wire);
    }
    return wire;
  }

  /** Bits of inputs are ranked by their places, so that the chains of words run side by side. */
  private Wire atom(Expr formula, int place) {
    Parity.Ranked ranked = new Parity.Ranked(((long) place << Integer.SIZE) + atoms++, formula);
    return new Wire(formula, new Parity(List.of(ranked), false), () -> {});
  }

  private Wire atom(Expr formula) {
    return atom(formula, Integer.MAX_VALUE);
  }

  private Wire formula(Expr formula) {
    return wire(
        formula,
        () -> {
          Integer width = netlist.comparisons().get(formula);
          if (width == null) {
            return formula.is(Op.NOT) ? formula(formula.children().get(0)).not() : atom(formula);
          }
          boolean swapped = formula.is(Op.GT) || formula.is(Op.LE);
          Expr a = formula.children().get(swapped ? 1 : 0);
          Expr b = formula.children().get(swapped ? 0 : 1);
          Wire wire =
              formula.is(Op.EQ) || formula.is(Op.NE)
                  ? differ(a, b, width)
                  : same(below(a, b, width), agree(a, b, width));
          return copy(
              formula,
              formula.is(Op.EQ) || formula.is(Op.LE) || formula.is(Op.GE) ? wire.not() : wire);
        });
  }

  private Wire agree(Expr a, Expr b, int i) {
    Expr formula = Exprs.same(BitFacts.bit(a, Exprs.num(i)), BitFacts.bit(b, Exprs.num(i)));
    return wire(formula, () -> choice(formula, bit(a, i), bit(b, i), bit(b, i).not()));
  }

  private Wire same(Wire a, Wire b) {
    Expr formula = Exprs.same(a.formula, b.formula);
    return wire(formula, () -> choice(formula, a, b, b.not()));
  }

  private Wire differ(Expr a, Expr b, int i) {
    Expr formula = BitFacts.differ(a, b, Exprs.num(i));
    return i == 0
        ? FALSE
        : wire(
            formula,
            () -> choice(formula, differ(a, b, i - 1), FALSE.not(), agree(a, b, i - 1).not()));
  }

  private Wire below(Expr a, Expr b, int i) {
    Expr formula = BitFacts.below(a, b, Exprs.num(i));
    return wire(
        formula,
        () ->
            i == 0
                ? copy(formula, FALSE)
                : choice(formula, agree(a, b, i - 1), below(a, b, i - 1), bit(b, i - 1)));
  }

  private Wire bit(Expr term, int i) {
    Expr formula = BitFacts.bit(term, Exprs.num(i));
    return wire(
        formula,
        () ->
            i < 0
                ? FALSE
                : netlist.places(term).contains(Exprs.num(i))
                    ? defined(formula, term, i)
                    : atom(formula));
  }

  private Wire defined(Expr formula, Expr term, int i) {
    Shape shape = shapes.of(term);
    if (shape instanceof Shape.Constant constant) {
      return copy(formula, constant.value().testBit(i) ? FALSE.not() : FALSE);
    } else if (shape instanceof Shape.Alias alias) {
      return copy(formula, bit(alias.other(), i));
    } else if (shape instanceof Shape.Complement complement) {
      return copy(formula, bit(complement.a(), i).not());
    } else if (shape instanceof Shape.Gate gate) {
      Wire b = bit(gate.b(), i);
      Wire yes = gate.op() == Op.BIT_AND ? b : gate.op() == Op.BIT_OR ? FALSE.not() : b.not();
      return choice(formula, bit(gate.a(), i), yes, gate.op() == Op.BIT_AND ? FALSE : b);
    } else if (shape instanceof Shape.Choice choice) {
      return choice(
          formula, formula(choice.condition()), bit(choice.yes(), i), bit(choice.no(), i));
    } else if (shape instanceof Shape.Sum sum) {
      Wire agree = agree(sum.a(), sum.b(), i);
      Wire carry = sum.subtracts() ? below(sum.a(), sum.b(), i) : carry(term, sum, i);
      return choice(formula, agree, carry, carry.not());
    } else if (shape instanceof Shape.Scaled scaled && scaled.exponent() instanceof Expr.Num num) {
      int k = num.value().intValue();
      return copy(
          formula,
          scaled.op() == Op.MOD
              ? i < k ? bit(scaled.a(), i) : FALSE
              : bit(scaled.a(), scaled.op() == Op.DIV ? i + k : i - k));
    }
    Interval range = ranges.of(term);
    if (shape instanceof Shape.Input
        && range.isNatural()
        && range.isBounded()
        && i >= range.width()) {
      return copy(formula, FALSE);
    }
    return solved.containsKey(term) ? copy(formula, bit(solved.get(term), i)) : atom(formula, i);
  }

  private Wire carry(Expr term, Shape.Sum sum, int i) {
    Expr formula = BitFacts.below(term, sum.a(), Exprs.num(i));
    return wire(
        formula,
        () ->
            i == 0
                ? copy(formula, FALSE)
                : choice(
                    formula,
                    agree(sum.a(), sum.b(), i - 1),
                    bit(sum.a(), i - 1),
                    carry(term, sum, i - 1)));
  }

  private static Wire copy(Expr formula, Wire wire) {
    return new Wire(formula, wire.form, wire.proof);
  }

  /** The wire of a formula that is {@code if test then yes else no}. */
  private Wire choice(Expr formula, Wire test, Wire yes, Wire no) {
    List<Wire> operands = List.of(test, yes, no);
    List<Expr> cases =
        operands.stream()
            .filter(wire -> !wire.form.isConstant())
            .map(Wire::formula)
            .distinct()
            .toList();
    Parity c = test.form;
    Parity a = given(yes.form, c);
    Parity b = given(no.form, c.not());
    boolean flips = !c.isConstant() && a.equals(b.not());
    int before = atoms;
    Parity form;
    boolean known = false;
    if (c.isConstant() || a.equals(b)) {
      form = c.equals(Parity.FALSE) ? no.form : a;
    } else if (flips) {
      form = b.xor(c);
    } else {
      form = hash(formula, c, a, b);
      known = atoms == before;
    }
    boolean fresh = atoms > before;
    boolean stated = known || (cases.size() > 1 && (flips || a.equals(b)));
    Runnable proof =
        () -> {
          if (justified.add(formula)) {
            operands.forEach(wire -> wire.proof.run());
            if (stated) {
              state(formula, form, flips ? merged(b, c, cases) : cases);
            }
          }
        };
    if (known || (stated && form.isConstant())) {
      proof.run();
    }
    if (fresh) {
      origins.put(form.top(), proof);
    }
    return new Wire(formula, form, fresh ? () -> {} : proof);
  }

  /** A form, as far as it is settled where another is true. */
  private static Parity given(Parity form, Parity truth) {
    return !truth.isConstant() && form.atoms().equals(truth.atoms())
        ? Parity.of(form.equals(truth))
        : form;
  }

  /**
   * The atom of a gate that is no parity, which is that of an earlier gate like it if there is one.
   */
  private Parity hash(Expr formula, Parity c, Parity a, Parity b) {
    boolean negated = a.isConstant() ? a.negated() : b.isConstant() && b.negated();
    Parity other = (a.isConstant() ? b : a).xor(Parity.of(negated));
    Object key =
        a.isConstant() || b.isConstant()
            ? Set.of(a.isConstant() ? c.not() : c, other)
            : c.negated() ? List.of(c.not(), b, a) : List.of(c, a, b);
    Parity earlier = hashed.get(key);
    if (earlier == null) {
      Parity fresh = atom(formula).form;
      hashed.put(key, fresh.xor(Parity.of(negated)));
      return fresh;
    }
    origins.getOrDefault(earlier.top(), () -> {}).run();
    return earlier.xor(Parity.of(negated));
  }

  /**
   * Relates the chains of two parities to that of their sum, and gives the cases that then serve.
   */
  private List<Expr> merged(Parity a, Parity b, List<Expr> cases) {
    List<Expr> both =
        Stream.concat(a.atoms().stream(), b.atoms().stream())
            .map(Parity.Ranked::formula)
            .distinct()
            .toList();
    if (both.size() <= FEW_ATOMS) {
      return both;
    }
    merge(a.below(Long.MAX_VALUE), b.below(Long.MAX_VALUE));
    return cases;
  }

  private void merge(Parity a, Parity b) {
    if (a.isConstant() || b.isConstant() || a.equals(b) || conjectures.size() > MOST_CONJECTURES) {
      return;
    }
    Expr both = Exprs.same(a.chain(), b.chain());
    Parity value = a.xor(b).xor(Parity.of((a.atoms().size() + b.atoms().size()) % 2 == 0));
    if (!conjectures.containsKey(value.describes(both))) {
      long top = Math.max(a.top(), b.top());
      merge(a.below(top), b.below(top));
      Parity last = a.top() == top ? a : b;
      state(
          both,
          value,
          List.of(a.chain(), b.chain(), last.atoms().get(last.atoms().size() - 1).formula()));
    }
  }

  private void state(Expr formula, Parity form, List<Expr> cases) {
    if (conjectures.size() <= MOST_CONJECTURES) {
      conjectures.computeIfAbsent(
          form.describes(formula), claim -> new Encoding.Conjecture(claim, cases));
    }
  }
}
