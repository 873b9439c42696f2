package org.rlexport.internal.search.clause;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.z3.Query;

/**
 * States formulas over tables in arithmetic, with a variable for each read and each recursive call
 * (Ackermann's reduction). A call is unfolded once, and quantifiers are instantiated at the keys
 * that were met before {@link #close}.
 */
final class Grounding extends Reads {
  private static final int MAX_KEYS = 9;

  /** The variable that stands for a function at some integers. */
  private record Application(List<Expr> arguments, Var value) {}

  private final Consumer<Expr> facts;
  private final Map<Expr, List<Application>> applications = new LinkedHashMap<>();
  private final Map<Expr, Var> atoms = new HashMap<>();
  private final Set<Expr> keys = new LinkedHashSet<>();
  private final Set<Expr> opened = new HashSet<>();
  private boolean closed;
  private boolean unfolding;
  private int serial;

  /** What is true of the new variables goes to {@code facts}. */
  Grounding(Consumer<Expr> facts) {
    this.facts = facts;
  }

  /** Notes the keys and the witnesses of an expression. */
  void meet(Expr expr) {
    if (expr.isBool()) {
      weakened(expr);
    } else {
      value(expr);
    }
  }

  private void noteKey(Expr key) {
    if (!closed && keys.size() < MAX_KEYS) {
      keys.add(key);
    }
  }

  void close() {
    closed = true;
    reinstantiate();
  }

  /** The literal in arithmetic. A quantified atom is a variable that implies it or its negation. */
  Expr literal(Expr literal) {
    if (literal.is(Op.NOT)) {
      return Exprs.not(literal(literal.children().get(0)));
    } else if (!(literal instanceof Expr.Quant)) {
      return value(literal);
    }
    Var truth = atoms.get(literal);
    if (truth == null) {
      truth = fresh(Type.BOOL);
      atoms.put(literal, truth);
      facts.accept(Exprs.app(Op.ITE, truth, weakened(literal), weakened(Exprs.not(literal))));
    }
    return truth;
  }

  /** The literals of variables in the last model. The cells that were never read are zero. */
  Map<Var, Expr> literals(List<Var> variables, Query model) {
    List<Expr> asked = new ArrayList<>();
    for (Var variable : variables) {
      if (variable.sort() != Sort.DATA) {
        asked.add(variable);
      }
      for (Application read : applications.getOrDefault(variable, List.of())) {
        asked.addAll(read.arguments());
        asked.add(read.value());
      }
    }
    Iterator<Expr> answers = model.literals(asked).iterator();
    Map<Var, Expr> values = new HashMap<>();
    for (Var variable : variables) {
      Expr value = variable.sort() == Sort.DATA ? variable.zero() : answers.next();
      for (Application read : applications.getOrDefault(variable, List.of())) {
        List<Expr> path = read.arguments().stream().map(argument -> answers.next()).toList();
        value = written(value, path, Tables.stored(answers.next()));
      }
      values.put(variable, value);
    }
    return values;
  }

  private static Expr written(Expr table, List<Expr> path, Expr part) {
    if (path.isEmpty()) {
      return part;
    }
    Expr inner = Values.part(table, ((Expr.Num) path.get(0)).value());
    return Exprs.app(
        Op.UPDATE, table, path.get(0), written(inner, path.subList(1, path.size()), part));
  }

  @Override
  protected List<Expr> instances() {
    return closed ? List.copyOf(keys) : List.of();
  }

  @Override
  protected Expr meets(Expr read, Expr written) {
    if (!(written instanceof Expr.Num && read instanceof Expr.Num)) {
      noteKey(written);
    }
    return super.meets(read, written);
  }

  @Override
  protected Var witness(Var bound) {
    Var witness = fresh(bound.type());
    if (witness.type().isInteger()) {
      noteKey(witness);
    }
    return witness;
  }

  @Override
  protected Expr cell(Var table, List<Expr> path) {
    for (int i = 0; i < path.size(); i++) {
      if (Kinds.isIndexed(typeAt(table.type(), path.subList(0, i)))) {
        noteKey(path.get(i));
      }
    }
    return applied(table, path, typeAt(table.type(), path));
  }

  @Override
  protected Expr recursive(Expr.Call call, List<Expr> path) {
    List<Expr> arguments = new ArrayList<>(path);
    List<Expr> tables = new ArrayList<>();
    for (Expr argument : call.args()) {
      tables.add(argument.sort() == Sort.DATA ? argument : Type.of(argument.sort()).zero());
      if (argument.sort() != Sort.DATA) {
        arguments.add(argument);
      }
    }
    Var value = applied(new Expr.Call(call.definition(), tables), arguments, Type.INT);
    if (!unfolding && opened.add(value)) {
      unfolding = true;
      facts.accept(Exprs.same(value, unfolded(call, path)));
      unfolding = false;
    }
    return value;
  }

  private Var applied(Expr function, List<Expr> arguments, Type type) {
    List<Application> earlier = applications.computeIfAbsent(function, f -> new ArrayList<>());
    for (Application other : earlier) {
      if (other.arguments().equals(arguments)) {
        return other.value();
      }
    }
    Var value = fresh(type);
    facts.accept(Location.typing(List.of(value)));
    for (Application other : earlier) {
      if (other.arguments().size() == arguments.size() && other.value().sort() == value.sort()) {
        Expr same =
            Exprs.and(
                IntStream.range(0, arguments.size())
                    .mapToObj(
                        i ->
                            NormalForm.simplify(
                                Exprs.same(arguments.get(i), other.arguments().get(i))))
                    .toList());
        if (!same.equals(Expr.FALSE)) {
          facts.accept(Exprs.app(Op.IMPLIES, same, Exprs.same(value, other.value())));
        }
      }
    }
    earlier.add(new Application(arguments, value));
    return value;
  }

  Var fresh(Type type) {
    return new Var("ground term", type, Var.Role.FRESH, serial++);
  }
}
