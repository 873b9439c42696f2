package org.rlexport.internal.search.graph;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Coercions;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.GaveUp;

/**
 * An arithmetic graph in which each table is a few variables: its fields, and its cells at the keys
 * of a window. An abstraction has more moves than the original, since a read outside the window
 * yields anything. An instance has about those moves that write within the window, on tables that
 * are constant outside it.
 */
public final class Cells {
  /** Stands in a path for all keys outside the window. */
  private static final Expr OUTSIDE = new Var("outside", Type.INT, Var.Role.BOUND);

  private static final int MAX_CONSTANT_KEYS = 12;
  private static final int MAX_CELLS = 400;
  private static final int MAX_CASES = 64;
  private static final int MAX_UNFOLDINGS = 120;

  private final boolean instance;
  private final List<Expr> window;
  private final Map<Var, Expr> meanings = new HashMap<>();
  private final Graph graph;
  private int locals;

  private Cells(Graph original, boolean instance, int size, Deadline deadline) {
    this.instance = instance;
    window = window(original, size);
    List<Transition> all = new ArrayList<>();
    for (Transition whole : original.transitions()) {
      for (Transition transition : byKeys(whole)) {
        GaveUp.ifPassed(deadline);
        all.add(new Rewriting().apply(transition));
      }
    }
    all.removeIf(transition -> transition.guard().equals(Expr.FALSE));
    graph = new Graph(all);
  }

  /** The window holds the keys that are constants or of a type with few values. */
  public static Cells abstraction(Graph graph, Deadline deadline) {
    return new Cells(graph, false, 0, deadline);
  }

  /** The window also holds that many keys from 0. */
  public static Cells instance(Graph graph, int size, Deadline deadline) {
    return new Cells(graph, true, size, deadline);
  }

  /** Its locations equal those that they stand for, and its legs are the machine's. */
  public Graph graph() {
    return graph;
  }

  /** The window, and one key on each side of it. */
  public List<Expr> around() {
    Set<Expr> keys = new LinkedHashSet<>(window);
    for (Expr key : window) {
      Stream.of(Op.SUB, Op.ADD)
          .forEach(op -> keys.add(Evaluator.ground(Exprs.app(op, key, Exprs.ONE))));
    }
    return List.copyOf(keys);
  }

  /** An expression over an abstraction's variables, said of the tables. */
  public Expr restored(Expr expr) {
    return new Substitution(meanings).apply(expr);
  }

  /** The variable, or the reads of its cells within the window. */
  public List<Expr> scalars(Var variable) {
    return variable.sort() != Sort.DATA
        ? List.of(variable)
        : paths(variable.type()).stream()
            .filter(path -> !path.contains(OUTSIDE))
            .map(path -> Reads.read(variable, path))
            .toList();
  }

  /** A variable in terms of its cells. */
  public Expr table(Var variable) {
    return variable.sort() == Sort.DATA ? table(variable, List.of()) : variable;
  }

  private Expr table(Var variable, List<Expr> path) {
    Type type = Reads.typeAt(variable.type(), path);
    if (keys(type).isEmpty()) {
      return Tables.stored(type.sort() == Sort.DATA ? type.zero() : cell(variable, path));
    }
    Expr table =
        type instanceof Type.Mapping
            ? type.zero()
            : Exprs.app(Op.FILLED, Tables.stored(Exprs.ZERO));
    for (Expr key : keys(type)) {
      Expr part = table(variable, Reads.appended(path, key));
      table =
          key.equals(OUTSIDE) ? Exprs.app(Op.FILLED, part) : Exprs.app(Op.UPDATE, table, key, part);
    }
    return table;
  }

  private static List<Expr> window(Graph graph, int size) {
    Set<BigInteger> keys = new TreeSet<>();
    for (Transition transition : graph.transitions()) {
      for (Expr key : integerKeys(transition)) {
        values(key).forEach(value -> keys.add(((Expr.Num) value).value()));
      }
    }
    Set<BigInteger> window = new TreeSet<>(keys.stream().limit(MAX_CONSTANT_KEYS).toList());
    IntStream.range(0, size).forEach(key -> window.add(BigInteger.valueOf(key)));
    return window.stream().<Expr>map(Expr.Num::new).toList();
  }

  /** The values of a key, if the types make them few. */
  private static List<Expr> values(Expr key) {
    if (!Exprs.isScalar(List.of(key))) {
      return Reads.few(Coercions.typeOf(key));
    }
    List<Var> read = List.copyOf(Exprs.freeVariables(key));
    return Reads.tuples(read.stream().map(variable -> Reads.few(variable.type())).toList()).stream()
        .map(tuple -> Evaluator.ground(Substitution.of(read, tuple).apply(key)))
        .toList();
  }

  /** The keys at which a transition reads or writes maps over the integers. */
  private static List<Expr> integerKeys(Transition transition) {
    return Exprs.subexpressions(transition.expressions()).stream()
        .filter(part -> part.is(Op.PART) || part.is(Op.UPDATE))
        .filter(part -> !(part.children().get(1) instanceof Expr.Label))
        .filter(
            part ->
                Coercions.typeOf(part.children().get(0)) instanceof Type.Mapping map
                    && (map.key().equals(Type.INT) || map.key().equals(Type.DATA)))
        .map(part -> part.children().get(1))
        .distinct()
        .toList();
  }

  /** One transition for each value of the locals that are keys, as for each member of a family. */
  private List<Transition> byKeys(Transition transition) {
    List<Var> chosen = new ArrayList<>();
    List<List<Expr>> ranges = new ArrayList<>();
    int cases = 1;
    for (Expr key :
        transition.from().equals(Location.ENTRY) ? List.<Expr>of() : integerKeys(transition)) {
      if (key instanceof Var local && Transition.isLocal(local)) {
        List<Expr> few = Reads.few(local.type());
        List<Expr> range = instance && few.isEmpty() ? window : few;
        if (!range.isEmpty() && cases * range.size() <= MAX_CASES) {
          cases *= range.size();
          chosen.add(local);
          ranges.add(range);
        }
      }
    }
    List<Transition> all = new ArrayList<>();
    for (List<Expr> values : Reads.tuples(ranges)) {
      Map<Var, Expr> fixed = new HashMap<>();
      chosen.forEach(local -> fixed.put(local, values.get(chosen.indexOf(local))));
      all.add(transition.substitute(fixed));
    }
    return all;
  }

  private List<Expr> keys(Type type) {
    if (type instanceof Type.Mapping map && map.key().equals(Type.INT)) {
      return instance ? Stream.concat(Stream.of(OUTSIDE), window.stream()).toList() : window;
    }
    return Reads.keys(type);
  }

  private List<List<Expr>> paths(Type type) {
    if (type.sort() != Sort.DATA) {
      return List.of(List.of());
    }
    List<List<Expr>> paths = new ArrayList<>();
    for (Expr key : keys(type)) {
      paths(Reads.typeAt(type, List.of(key)))
          .forEach(rest -> paths.add(Stream.concat(Stream.of(key), rest.stream()).toList()));
      if (paths.size() > MAX_CELLS) {
        throw new GaveUp("a value of type '" + type + "' has too many parts");
      }
    }
    return paths;
  }

  private Var cell(Var table, List<Expr> path) {
    Var cell =
        new Var(
            table.name() + path, Reads.typeAt(table.type(), path), table.role(), table.serial());
    meanings.computeIfAbsent(cell, key -> Reads.read(table, path));
    return cell;
  }

  private Location location(Location original) {
    List<Var> variables = new ArrayList<>();
    for (Var variable : original.variables()) {
      paths(variable.type())
          .forEach(path -> variables.add(path.isEmpty() ? variable : cell(variable, path)));
    }
    return new Location(original.id(), variables);
  }

  /** The rewriting of one transition. */
  private final class Rewriting extends Reads {
    private final Set<Expr> conditions = new LinkedHashSet<>();
    private final Map<Expr, Expr> calls = new HashMap<>();
    private int depth;

    Transition apply(Transition transition) {
      Map<Var, Expr> updates = new LinkedHashMap<>();
      transition.updates().forEach((variable, value) -> update(variable, value, updates));
      conditions.add(weakened(transition.guard()));
      Map<Var, Expr> tables = new HashMap<>();
      for (Transition.Leg leg : transition.legs()) {
        Exprs.freeVariables(leg.values().values()).stream()
            .filter(Transition::isLocal)
            .forEach(local -> tables.put(local, table(local)));
      }
      Transition rewritten =
          new Transition(
              location(transition.from()),
              location(transition.to()),
              Exprs.and(List.copyOf(conditions)),
              updates,
              transition.substitute(tables).legs());
      return rewritten.under(Location.typing(rewritten.locals())).solved();
    }

    private void update(Var variable, Expr value, Map<Var, Expr> updates) {
      for (List<Expr> path : paths(variable.type())) {
        if (path.isEmpty()) {
          updates.put(variable, value(value));
        } else {
          Var cell = Cells.this.cell(variable, path);
          updates.put(cell, scalar(value, path, cell.type()));
        }
      }
    }

    @Override
    protected Expr meets(Expr read, Expr written) {
      if (!read.equals(OUTSIDE)) {
        return super.meets(read, written);
      }
      conditions.add(Exprs.or(window.stream().map(key -> super.meets(key, written)).toList()));
      return Expr.FALSE;
    }

    @Override
    protected Expr cell(Var table, List<Expr> keys) {
      return select(table, keys, List.of());
    }

    private Expr select(Var table, List<Expr> keys, List<Expr> path) {
      if (path.size() == keys.size()) {
        return Cells.this.cell(table, path);
      }
      Type type = typeAt(table.type(), path);
      Expr key = keys.get(path.size());
      List<Expr> all = Cells.this.keys(type);
      if (all.contains(key)) {
        return select(table, keys, appended(path, key));
      }
      boolean open =
          all.isEmpty()
              || (!instance && type instanceof Type.Mapping map && map.key().equals(Type.INT));
      Expr chain =
          open
              ? unknown(read(table, keys), typeAt(table.type(), keys))
              : select(table, keys, appended(path, all.get(0)));
      for (Expr other : all.subList(open ? 0 : 1, all.size())) {
        chain = choice(super.meets(key, other), select(table, keys, appended(path, other)), chain);
      }
      return chain;
    }

    private Expr unknown(Expr term, Type type) {
      return calls.computeIfAbsent(term, t -> new Var("unknown", type, Var.Role.FRESH, locals++));
    }

    /** An instance unfolds a call as far as its window is long, and leaves deeper ones out. */
    @Override
    protected Expr recursive(Expr.Call call, List<Expr> keys) {
      Expr read = keys.stream().reduce(call, (table, key) -> Exprs.app(Op.PART, table, key));
      if (!instance || depth > window.size() + 1 || calls.size() > MAX_UNFOLDINGS) {
        return instance ? Exprs.ZERO : unknown(read, Type.INT);
      }
      Expr local = unknown(read, Type.INT);
      depth++;
      Expr definition = Exprs.same(local, unfolded(call, keys));
      depth--;
      conditions.add(definition);
      return local;
    }

    @Override
    protected Var witness(Var bound) {
      return new Var(bound.name() + " witness", bound.type(), Var.Role.FRESH, locals++);
    }

    /** The window, and for an instance the keys next to it. */
    @Override
    protected List<Expr> instances() {
      Set<Expr> all = new LinkedHashSet<>(window);
      for (Expr key : instance ? window : List.<Expr>of()) {
        IntStream.of(-1, 1, 2)
            .forEach(shift -> all.add(Evaluator.ground(Exprs.app(Op.ADD, key, Exprs.num(shift)))));
      }
      return List.copyOf(all);
    }
  }
}
