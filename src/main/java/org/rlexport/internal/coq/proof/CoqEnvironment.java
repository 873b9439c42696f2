package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.rlexport.internal.coq.checker.CoqTerms;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;

/**
 * The definitions of one input: their numbers, their data, and their meanings.
 *
 * <p>The document's own are shared. Those that a proof made up belong to its unit, and are numbered
 * so that a change in one unit moves no number of another.
 */
final class CoqEnvironment implements Gallina.Vocabulary {
  private static final Pattern GENERATED = Pattern.compile("definition\\d+(_test)?");

  private final Statement statement;
  private final int units;
  private final List<Definition> shared;
  private final Map<Definition, Integer> labels = new LinkedHashMap<>();
  private final Map<Unit, Integer> counts = new HashMap<>();

  CoqEnvironment(Document document, Statement statement, int units) {
    this.statement = statement;
    this.units = units;
    List<Expr> roots = new ArrayList<>();
    for (Edge edge : document.machine().edges()) {
      roots.add(edge.guard());
      roots.addAll(edge.updates().values());
    }
    document.definitions().forEach(d -> roots.add(d.call(d.explicitParameters())));
    document.facts().forEach(fact -> roots.add(fact.statement()));
    this.shared = List.copyOf(Exprs.definitions(roots));
    shared.forEach(definition -> labels.put(definition, labels.size() + 1));
  }

  List<Definition> shared() {
    return shared;
  }

  /** The definition's number. Unless it is shared, it joins {@code own}, after all that it uses. */
  int label(Definition definition, Unit unit, Set<Definition> own) {
    Integer label = labels.get(definition);
    if (label != null && (label <= shared.size() || own.contains(definition))) {
      return label;
    }
    for (Expr part : Exprs.subexpressions(List.of(definition.body()))) {
      if (part instanceof Expr.Call call) {
        label(call.definition(), unit, own);
      }
    }
    own.add(definition);
    return labels.computeIfAbsent(
        definition,
        d -> shared.size() + 1 + (counts.merge(unit, 1, Integer::sum) - 1) * units + unit.index());
  }

  /** Terms in which only definitions that have their numbers occur. */
  CoqTerms terms() {
    return new CoqTerms(statement.variables(), this::label);
  }

  private int label(Definition definition) {
    return Objects.requireNonNull(labels.get(definition));
  }

  /** These definitions as data. */
  List<String> data(Collection<Definition> definitions) {
    List<String> items = new ArrayList<>();
    for (Definition d : definitions) {
      String kind = !d.isBool() ? "Function" : d.isQuantified() ? "Predicate" : "Test";
      items.add(
          "Define %s %s %s".formatted(label(d), kind, terms().with(d.parameters()).of(d.body())));
    }
    return items;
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
      readings(d).forEach(proposition -> names.add(definition(d, proposition)));
    }
    Collections.reverse(names);
    return names;
  }

  /** Ties the data to the statement, whose functions are the meanings where it has them. */
  String link() {
    StringBuilder meanings = new StringBuilder();
    List<String> functions = new ArrayList<>();
    for (Definition d : labels.keySet()) {
      for (boolean proposition : readings(d)) {
        functions.add(definition(d, proposition));
        if (!statement.defines(d, proposition)) {
          meanings.append(new Gallina(this, v -> null).definition(d, proposition));
        }
      }
      String arguments = arguments(d.parameters());
      String test =
          !d.isBool()
              ? ""
              : d.isQuantified() ? "false" : "(" + definition(d, false) + arguments + ")";
      meanings.append(
          Fragment.MACHINE.of("meaning", label(d), definition(d, d.isBool()), test, arguments));
    }
    return Fragment.MACHINE.of(
        "link",
        statement.machine(),
        meanings.toString(),
        functions,
        table(List.copyOf(labels.values()), 0));
  }

  /** The parameters' values, taken from the list {@code values}, each after a space. */
  static String arguments(List<Var> parameters) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < parameters.size(); i++) {
      out.append(parameters.get(i).isBool() ? " (bool_of" : " (int_of");
      out.append(" (argument values ").append(i + 1).append("))");
    }
    return out.toString();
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
  public String node(Node node) {
    return String.valueOf(node.index());
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    if (statement.defines(definition, proposition)) {
      return "Statement." + statement.definition(definition, proposition);
    }
    return "definition" + label(definition) + (definition.isBool() && !proposition ? "_test" : "");
  }

  @Override
  public boolean isTaken(String name) {
    return Syntax.isReserved(name) || GENERATED.matcher(name).matches();
  }
}
