package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/**
 * Writes the machine for the statement theory. Isabelle is slow both on very long terms and on very
 * many definitions, so a long list is cut into parts of moderate size.
 */
final class MachineDefinition {
  private static final int PART_CHARACTERS = 3000;
  private static final int PART_ITEMS = 50;
  private static final String NODE_LINE = "\n    ";
  private static final String EDGE_LINE = "\n      ";

  private final Machine machine;
  private final Names names;
  private final StoreLayout layout;
  private final StateNotation state;
  private final List<Map<String, String>> parts = new ArrayList<>();

  MachineDefinition(Machine machine, Names names, StoreLayout layout, StateNotation state) {
    this.layout = layout;
    this.machine = machine;
    this.names = names;
    this.state = state;
  }

  /** The name, the two tables, and the definitions of the parts that those mention. */
  Map<String, Object> values() {
    String name = names.of(machine);
    List<String> kinds =
        machine.variables().stream().map(v -> "(" + names.of(v) + ", " + kind(v) + ")").toList();
    String variables =
        list(
            kinds,
            "variables",
            "(int * " + state.type("kind", "set") + ")",
            machine.isPlain() ? " " : NODE_LINE);
    List<Map<String, String>> processes = machine.processes().stream().map(this::process).toList();
    String edges =
        processes.isEmpty()
            ? list(
                machine.nodes().stream().map(this::leaving).toList(),
                "edges",
                "(int * " + edgeType() + " list)",
                NODE_LINE)
            : HolPrinter.chain(processes.stream().map(each -> each.get("name")).toList(), " @ ");
    return Map.of(
        "processes",
        processes,
        "edgeType",
        edgeType(),
        "name",
        name,
        "type",
        state.type("machine", "typed_machine"),
        "variables",
        StatementTheory.wrap(variables),
        "edges",
        StatementTheory.wrap(edges),
        "parts",
        parts);
  }

  private String edgeType() {
    return state.type("edge", "typed_edge");
  }

  /** The variable's kind or, in a typed machine, the set of what the store may hold for it. */
  private String kind(Var variable) {
    if (machine.isPlain()) {
      return variable.isBool() ? "Boolean" : variable.limit().isPresent() ? "Natural" : "Integer";
    }
    Var value = new Var("x", variable.type(), Var.Role.BOUND);
    HolPrinter formulas = state.formulas();
    List<String> factors = new ArrayList<>(layout.embeddings(variable));
    factors.add(
        value
            .limit()
            .map(limit -> "{" + formulas.print(value) + ". " + formulas.print(limit) + "}")
            .orElse("UNIV"));
    return String.join(" ` ", factors);
  }

  private Map<String, String> process(ProcessFamily process) {
    Var index = process.index();
    HolPrinter formulas = state.formulas();
    String held = HolPrinter.type(layout.held());
    String counter = names.of(process.counter());
    String kind;
    if (index == null) {
      kind = (layout.held() == Sort.DATA ? "single_in_data " : "single ") + counter;
    } else if (index.isBool()) {
      kind = "couple " + counter;
    } else {
      String members = formulas.print(process.indexLimit().orElse(Expr.TRUE));
      kind = "family " + counter + " (" + StateNotation.binder(process, formulas) + members + ")";
    }
    String name = names.fresh("process_" + process);
    String ofIndex = index == null ? "" : HolPrinter.type(index.sort()) + " => ";
    List<String> edges =
        process.edges().stream()
            .map(edge -> named(edge, NODE_LINE) + state.ownEdge(process, edge))
            .toList();
    String list = list(edges, name, "(" + ofIndex + held + " own_edge)", NODE_LINE);
    return Map.of("name", name, "equation", StatementTheory.wrap(name + " = " + kind + " " + list));
  }

  private static String named(Edge edge, String line) {
    return "\\<comment> \\<open>" + HolIdentifiers.clean(edge.name()) + "\\<close>" + line;
  }

  private String leaving(Node node) {
    List<String> edges =
        machine.whole().leaving(node).stream()
            .map(edge -> named(edge, EDGE_LINE) + state.relation(edge))
            .toList();
    return "("
        + names.of(node)
        + ", "
        + list(edges, "from_" + names.of(node), edgeType(), EDGE_LINE)
        + ")";
  }

  private String list(List<String> items, String wish, String itemType, String space) {
    List<List<String>> pieces = pieces(items);
    if (pieces.size() == 1) {
      return literal(items, space);
    }
    List<String> partNames = new ArrayList<>();
    for (List<String> piece : pieces) {
      String name = names.fresh(wish + "_" + (partNames.size() + 1));
      partNames.add(name);
      parts.add(
          Map.of(
              "name",
              name,
              "type",
              itemType + " list",
              "items",
              StatementTheory.wrap(literal(piece, space))));
    }
    return "(" + HolPrinter.chain(partNames, " @ ") + ")";
  }

  private static String literal(List<String> items, String space) {
    return "["
        + (items.isEmpty() || space.equals(" ") ? "" : space)
        + String.join("," + space, items)
        + "]";
  }

  private static List<List<String>> pieces(List<String> items) {
    List<List<String>> pieces = new ArrayList<>();
    int start = 0;
    int characters = 0;
    for (int i = 0; i < items.size(); i++) {
      if (characters >= PART_CHARACTERS || i - start == PART_ITEMS) {
        pieces.add(items.subList(start, i));
        start = i;
        characters = 0;
      }
      characters += items.get(i).length();
    }
    pieces.add(items.subList(start, items.size()));
    return pieces;
  }
}
