package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;

/** Writes the statement theory: the machine and the claims, with no proof. */
final class Statement {
  private static final int WIDTH = 96;
  private static final String NEXT_LINE = "\n    ";

  private final Development development;
  private final Machine machine;
  private final Names names;
  private final Layout layout;
  private final String store;
  private final String newStore;
  private final String node;
  private final String newNode;
  private final String firstState;
  private final String lastState;

  Statement(Development development, Names names, Layout layout) {
    this.development = development;
    this.machine = development.machine();
    this.names = names;
    this.layout = layout;
    this.store = names.fresh("v");
    this.newStore = names.fresh(store + "'");
    this.node = names.fresh("node");
    this.newNode = names.fresh("next");
    this.firstState = names.fresh("from");
    this.lastState = names.fresh("to");
  }

  /** The definitions that the machine, the claims and the scripts need, each after its own. */
  static Set<Definition> definitions(Development development) {
    List<Expr> formulas = new ArrayList<>();
    for (Edge edge : development.machine().edges()) {
      formulas.add(edge.guard());
      formulas.addAll(edge.updates().values());
    }
    Stream.concat(
            development.theorems().stream().map(Checked::claim),
            development.refutations().stream().map(Development.Refutation::claim))
        .forEach(claim -> formulas.addAll(List.of(claim.left(), claim.right())));
    Scripts.facts(development).forEach(fact -> formulas.add(fact.statement()));
    return Exprs.definitions(formulas);
  }

  String render(Map<String, String> header, Collection<Definition> definitions) {
    Map<String, Object> values = new HashMap<>(header);
    values.putAll(Map.of("store", store, "newStore", newStore, "newNode", newNode));
    values.put("nodes", machine.nodes().stream().map(names::of).toList());
    values.put("variables", machine.variables().stream().map(names::of).toList());
    values.put("definitions", definitions.stream().map(this::definition).toList());
    values.put("edges", machine.edges().stream().map(this::edge).toList());
    values.put("machine", machine());
    values.put("claims", claims());
    return Templates.render("isabelle/Statement.thy.ftl", values);
  }

  private Map<String, String> definition(Definition definition) {
    Function<Var, String> local = names.parameters();
    List<Var> parameters = definition.parameters();
    String name = names.of(definition);
    String left =
        name + parameters.stream().map(p -> " " + local.apply(p)).collect(Collectors.joining());
    List<String> types =
        Stream.concat(parameters.stream(), Stream.of(definition.body()))
            .map(Formulas::type)
            .toList();
    String body = new Formulas(names, local).print(definition.body(), 0);
    return Map.of(
        "name", name,
        "type", wrap(Formulas.chain(types, " => ")),
        "equation", wrap(left + " = (" + body + ")"),
        "fixes",
            wrap(
                parameters.stream()
                    .map(p -> " \"" + local.apply(p) + "\"")
                    .collect(Collectors.joining())));
  }

  /** Formulas about the state at hand. */
  private Formulas onState() {
    Function<Var, String> binders = names.binders();
    return new Formulas(
        names,
        variable -> {
          if (!layout.isVariable(variable)) {
            return variable.equals(Var.NODE) ? node : binders.apply(variable);
          }
          String value = store + " " + names.of(variable);
          return variable.isBool() ? "truth (" + value + ")" : value;
        });
  }

  private Map<String, String> edge(Edge edge) {
    Formulas formulas = onState();
    String choices = formulas.quantifier(false, edge.choices());
    Expr matrix = new Expr.Quant(false, edge.choices(), edge.guard()).matrix();
    String move =
        newNode + " = " + names.of(edge.to()) + " & " + newStore + " = " + updated(edge, formulas);
    String left = String.join(" ", names.of(edge), store, newNode, newStore);
    String body = choices + formulas.print(matrix, Formulas.AND + 1) + " & " + move;
    return Map.of("name", names.of(edge), "equation", wrap(left + " = (" + body + ")"));
  }

  private String updated(Edge edge, Formulas formulas) {
    List<Var> assigned = layout.assigned(edge);
    StringBuilder out = new StringBuilder(store);
    for (int i = 0; i < assigned.size(); i++) {
      Expr value = edge.after(assigned.get(i));
      out.append(i == 0 ? "(" : i % Formulas.LONGEST_CHAIN == 0 ? ")(" : ", ");
      out.append(names.of(assigned.get(i))).append(" := ");
      out.append(
          value.isBool()
              ? "of_bool " + formulas.print(value, Formulas.ATOM)
              : formulas.print(value, 0));
    }
    return out + (assigned.isEmpty() ? "" : ")");
  }

  private Map<String, String> machine() {
    List<String> kinds =
        machine.variables().stream().map(v -> "(" + names.of(v) + ", " + kind(v) + ")").toList();
    List<String> leaving = new ArrayList<>();
    for (Node from : machine.nodes()) {
      List<String> edges = machine.whole().leaving(from).stream().map(names::of).toList();
      leaving.add("(" + names.of(from) + ", " + list(edges) + ")");
    }
    return Map.of(
        "name", names.of(machine), "variables", wrap(list(kinds)), "edges", wrap(list(leaving)));
  }

  private static String kind(Var variable) {
    return switch (variable.type()) {
      case INT -> "Integer";
      case NAT -> "Natural";
      case BOOL -> "Boolean";
    };
  }

  private static String list(List<String> items) {
    if (items.size() <= Formulas.LONGEST_CHAIN) {
      return "[" + String.join(", ", items) + "]";
    }
    return "("
        + Formulas.chain(Stream.concat(items.stream(), Stream.of("[]")).toList(), " # ")
        + ")";
  }

  private List<Map<String, String>> claims() {
    List<Map<String, String>> claims = new ArrayList<>();
    for (Checked theorem : development.theorems()) {
      claims.add(validity(theorem.claim()));
      List<Node> avoided = theorem.claim().avoided(machine);
      if (!avoided.isEmpty()) {
        claims.add(safety(theorem, avoided));
      }
    }
    for (Development.Refutation refutation : development.refutations()) {
      claims.add(validity(refutation.claim()));
      claims.add(
          claim("refutation", names.negation(refutation), "~ " + names.of(refutation.claim())));
    }
    return claims;
  }

  private Map<String, String> validity(Claim claim) {
    Formulas formulas = onState();
    String text =
        forAll(claim, formulas)
            + "valid "
            + moves()
            + NEXT_LINE
            + "("
            + states(claim.left(), formulas)
            + ")"
            + NEXT_LINE
            + "("
            + states(claim.right(), formulas)
            + ")";
    return claim("validity", names.of(claim), text);
  }

  private Map<String, String> safety(Checked theorem, List<Node> avoided) {
    Formulas formulas = onState();
    List<String> elsewhere =
        avoided.stream().map(n -> "fst " + lastState + " ~= " + names.of(n)).toList();
    String text =
        forAll(theorem.claim(), formulas)
            + "(ALL "
            + firstState
            + " "
            + lastState
            + "."
            + NEXT_LINE
            + states(theorem.claim().left(), formulas)
            + " "
            + firstState
            + " -->"
            + NEXT_LINE
            + String.join(
                " ",
                "reaches",
                moves(),
                firstState,
                lastState,
                "-->",
                Formulas.chain(elsewhere, " & "))
            + ")";
    return claim("safety", names.safety(theorem), text);
  }

  private static Map<String, String> claim(String kind, String name, String formula) {
    return Map.of("kind", kind, "name", name, "equation", wrap(name + " = (" + formula + ")"));
  }

  private static String forAll(Claim claim, Formulas formulas) {
    String quantifier = formulas.quantifier(true, claim.parameters());
    List<Expr> bounds = Exprs.bounds(claim.parameters());
    return quantifier
        + (bounds.isEmpty() ? "" : formulas.print(Exprs.all(bounds), Formulas.AND) + " --> ");
  }

  private String moves() {
    return "(moves " + names.of(machine) + ")";
  }

  private String states(Expr side, Formulas formulas) {
    return "states "
        + names.of(machine)
        + " (%"
        + node
        + " "
        + store
        + ". "
        + formulas.print(side, 0)
        + ")";
  }

  /** Breaks long lines at spaces. */
  static String wrap(String text) {
    StringBuilder out = new StringBuilder();
    int lineStart = 0;
    int start = 0;
    while (start < text.length()) {
      int space = text.indexOf(' ', start + 1);
      String word = text.substring(start, space < 0 ? text.length() : space);
      boolean overflows = start > 0 && out.length() - lineStart + word.length() > WIDTH;
      if (overflows) {
        lineStart = out.length();
      }
      out.append(overflows ? NEXT_LINE + " " : "").append(word);
      lineStart = word.endsWith("\n") ? out.length() : lineStart;
      start += word.length();
    }
    return out.toString();
  }
}
