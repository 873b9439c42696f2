package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.coq.checker.CoqTerms;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.CoqSort;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/**
 * The definitions of one input: their numbers, their data, and their meanings.
 *
 * <p>The document's own are shared. Those that a proof made up belong to its unit, and are numbered
 * so that a change in one unit moves no number of another. The theories' operators have the numbers
 * between. A recursive definition is no data: it unfolds by a fact.
 */
final class CoqEnvironment implements Gallina.Vocabulary {
  private static final Pattern GENERATED = Pattern.compile("definition\\d+(_test)?");

  private static final List<Op> SYMBOLS =
      Stream.of(Op.values()).filter(op -> op.symbol().isPresent()).toList();

  private final Set<Op> symbols = EnumSet.noneOf(Op.class);
  private final Statement statement;
  private final int units;
  private final List<Definition> shared;
  private final Map<Definition, Integer> labels = new LinkedHashMap<>();
  private final Map<Unit, Integer> counts = new HashMap<>();

  CoqEnvironment(Development development, Statement statement, int units) {
    Document document = development.document();
    this.statement = statement;
    this.units = units;
    List<Expr> roots = new ArrayList<>();
    for (Edge edge : document.machine().edges()) {
      roots.add(edge.guard());
      roots.addAll(edge.updates().values());
    }
    document.definitions().forEach(d -> roots.add(generalCall(d)));
    development.facts().forEach(fact -> roots.add(fact.statement()));
    this.shared = List.copyOf(Exprs.definitions(roots));
    shared.forEach(definition -> labels.put(definition, labels.size() + 1));
  }

  List<Definition> shared() {
    return shared;
  }

  /** The number of what a call applies, in a unit that has these definitions of its own. */
  int label(Expr call, Unit unit, Set<Definition> own) {
    return call instanceof Expr.App app
        ? of(app.op())
        : label(((Expr.Call) call).definition(), unit, own);
  }

  /** The definition's number. Unless it is shared, it joins {@code own}, after all that it uses. */
  private int label(Definition definition, Unit unit, Set<Definition> own) {
    Integer label = labels.get(definition);
    if (label != null && (label <= shared.size() || own.contains(definition))) {
      return label;
    }
    for (Expr part : Exprs.subexpressions(definition.expressions())) {
      if (part instanceof Expr.Call call && !call.definition().equals(definition)) {
        label(call.definition(), unit, own);
      }
    }
    own.add(definition);
    return labels.computeIfAbsent(
        definition,
        d ->
            shared.size()
                + SYMBOLS.size()
                + 1
                + (counts.merge(unit, 1, Integer::sum) - 1) * units
                + unit.index());
  }

  /** Terms in which only definitions that have their numbers occur. */
  CoqTerms terms() {
    return new CoqTerms(
        statement.variables(),
        call -> call instanceof Expr.Call own ? of(own.definition()) : of(((Expr.App) call).op()));
  }

  int of(Definition definition) {
    return Objects.requireNonNull(labels.get(definition));
  }

  private int of(Op symbol) {
    symbols.add(symbol);
    return shared.size() + 1 + SYMBOLS.indexOf(symbol);
  }

  /** These definitions as data. */
  List<String> data(Collection<Definition> definitions) {
    return definitions.stream()
        .filter(d -> !d.isRecursive())
        .map(
            d ->
                "Define %s %s %s"
                    .formatted(of(d), kind(d), terms().with(d.parameters()).of(d.body())))
        .toList();
  }

  private static String kind(Definition definition) {
    return switch (definition.sort()) {
      case INT -> "Function";
      case DATA -> "Structure";
      case BOOL -> definition.isQuantified() ? "Predicate" : "Test";
    };
  }

  private static List<Boolean> readings(Definition definition) {
    if (!definition.isBool()) {
      return List.of(false);
    }
    return definition.isQuantified() ? List.of(true) : List.of(true, false);
  }

  /** The names of the functions that the expression stands on, each before those that it uses. */
  List<String> functions(Expr expr) {
    List<String> names = new ArrayList<>();
    for (Definition d : Exprs.definitions(List.of(expr))) {
      if (!d.isRecursive()) {
        readings(d).forEach(proposition -> names.add(definition(d, proposition)));
      }
    }
    Collections.reverse(names);
    return names;
  }

  /** Ties the data to the statement, whose functions are the meanings where it has them. */
  String link(Machine machine) {
    StringBuilder meanings = new StringBuilder();
    List<String> functions = new ArrayList<>();
    List<Integer> all = new ArrayList<>(labels.values());
    for (Definition d : labels.keySet()) {
      for (boolean proposition : readings(d)) {
        functions.add(definition(d, proposition));
        if (!statement.defines(d, proposition)) {
          meanings.append(new Gallina(this, v -> null).definition(d, proposition));
        }
      }
      meanings.append(meaning(d));
    }
    Set<String> theories = new TreeSet<>();
    for (Op op : List.copyOf(symbols)) {
      Op.Symbol symbol = op.symbol().orElseThrow();
      String value = symbol.coq() + ofSorts(op.signature().operands());
      meanings.append(
          Fragment.MACHINE.of(
              "meaning", of(op), CoqSort.of(op.signature().result()).sort, value, "True"));
      all.add(of(op));
      theories.add(symbol.theory());
    }
    return Fragment.MACHINE.of(
        "link",
        statement.machine(),
        machine.isPlain(),
        !machine.processes().isEmpty(),
        machine.processes().stream()
            .filter(process -> process.indexLimit().isPresent())
            .map(process -> statement.variables().get(process.counter()) + "%positive")
            .toList(),
        List.copyOf(theories),
        meanings.toString(),
        functions,
        table(all, 0));
  }

  private String meaning(Definition d) {
    String arguments = arguments(d.parameters());
    String text =
        Fragment.MACHINE.of(
            "meaning",
            of(d),
            CoqSort.of(d.sort()).sort,
            d.isQuantified() ? "false" : definition(d, false) + arguments,
            d.isBool() ? definition(d, true) + arguments : "");
    if (!d.isRecursive()) {
      return text;
    }
    Gallina coq = new Gallina(this, v -> null);
    return text
        + Fragment.MACHINE.of(
            "unfolding", of(d), coq.binders(d.parameters()), coq.argument(generalCall(d), false));
  }

  static Expr generalCall(Definition definition) {
    return definition.call(definition.explicitParameters());
  }

  /** The parameters' values, taken from the list {@code values}, each after a space. */
  static String arguments(List<Var> parameters) {
    return ofSorts(parameters.stream().map(Var::sort).toList());
  }

  private static String ofSorts(List<Sort> sorts) {
    return IntStream.range(0, sorts.size())
        .mapToObj(
            i -> " (" + CoqSort.of(sorts.get(i)).word + "_of (argument values " + (i + 1) + "))")
        .collect(Collectors.joining());
  }

  /** The trie of the labels that agree in their lowest {@code depth} bits. */
  private static String table(List<Integer> labels, int depth) {
    if (labels.isEmpty()) {
      return "Leaf";
    }
    String here = "None";
    List<List<Integer>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (int label : labels) {
      if (label >> depth == 1) {
        here = "(Some meaning" + label + ")";
      } else {
        sides.get((label >> depth) & 1).add(label);
      }
    }
    return "(Fork %s %s %s)"
        .formatted(table(sides.get(0), depth + 1), here, table(sides.get(1), depth + 1));
  }

  @Override
  public String constant(Expr.Named constant) {
    return String.valueOf(constant.index());
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    if (statement.defines(definition, proposition)) {
      return "Statement." + statement.definition(definition, proposition);
    }
    return "definition" + of(definition) + (definition.isBool() && !proposition ? "_test" : "");
  }

  @Override
  public boolean isTaken(String name) {
    return Syntax.isReserved(name) || Syntax.isForData(name) || GENERATED.matcher(name).matches();
  }
}
