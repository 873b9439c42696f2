package org.rlexport.internal.isabelle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** How the statement theory speaks of a state and of a move. */
final class StateNotation {
  private final Names names;
  private final StoreLayout layout;
  private final boolean plain;
  private final String store;
  private final String newStore;
  private final String node;
  private final String newNode;
  private final Map<Var, String> processes = new HashMap<>();

  StateNotation(Machine machine, Names names, StoreLayout layout) {
    this.plain = machine.isPlain();
    this.names = names;
    this.layout = layout;
    this.store = names.fresh("v");
    this.newStore = names.fresh(store + "'");
    this.node = names.fresh("node");
    this.newNode = names.fresh("next");
    machine.processes().forEach(process -> processes.put(process.counter(), names.of(process)));
  }

  /** The trusted theories' name for {@code states}, {@code moves} or {@code is_state}. */
  String constant(String plainName) {
    return plain ? plainName : plainName + "_of";
  }

  /** The type of the machine, of an edge or of a store. */
  String type(String plainName, String typedName) {
    return plain ? plainName : HolPrinter.type(layout.held()) + " " + typedName;
  }

  String node() {
    return node;
  }

  String store() {
    return store;
  }

  /** A printer for formulas about the state, with names of its own for bound variables. */
  HolPrinter formulas() {
    Function<Var, String> binders = names.binders();
    return new HolPrinter(
            names,
            variable -> {
              if (!layout.isVariable(variable)) {
                return variable.equals(Var.NODE) ? node : binders.apply(variable);
              }
              if (layout.embeddings(variable).contains("Number")) {
                return (variable.isBool() ? "truth " : "") + store + "$" + names.of(variable);
              }
              String value = store + " " + names.of(variable);
              return variable.isBool() ? "truth (" + value + ")" : value;
            })
        .locating(store, processes);
  }

  /** A formula as a function of the node and the store. */
  String predicate(String formula) {
    return "%" + node + " " + store + ". " + formula;
  }

  /** An edge as a relation between a store and the next node and store. */
  String relation(Edge edge) {
    HolPrinter formulas = formulas();
    String choices = formulas.quantifier(false, edge.choices());
    return String.join(
        " & ",
        "%"
            + store
            + " "
            + newNode
            + " "
            + newStore
            + ". "
            + choices
            + formulas.print(edge.matrix(), Form.CONJUNCTION + 1),
        newNode + " = " + names.of(edge.to()),
        newStore + " = " + updated(edge, formulas));
  }

  /** An edge of a process: its two nodes, and a relation between the stores before and after. */
  String ownEdge(ProcessFamily process, Edge edge) {
    HolPrinter formulas = formulas();
    return String.format(
        "%s(%s, %s, %%%s %s. %s%s & %s = %s)",
        binder(process, formulas),
        names.of(process.label(edge.from())),
        names.of(process.label(edge.to())),
        store,
        newStore,
        formulas.quantifier(false, edge.choices()),
        formulas.print(edge.matrix(), Form.CONJUNCTION + 1),
        newStore,
        updated(edge, formulas));
  }

  /** What makes a function of the index of a family. */
  static String binder(ProcessFamily process, HolPrinter formulas) {
    Var index = process.index();
    return index == null ? "" : "%" + formulas.print(index) + ". ";
  }

  /** The node of a process, as a function of its index, if it has one, and of the store. */
  String location(ProcessFamily process) {
    String counter = names.of(process.counter());
    String index = names.binders().apply(new Var("i", Type.INT, Var.Role.BOUND));
    return process.index() == null
        ? "%" + store + ". " + formulas().print(process.counter())
        : String.format("%%%s %s. number ((%s %s).[%s])", index, store, store, counter, index);
  }

  private String updated(Edge edge, HolPrinter formulas) {
    List<Var> assigned = layout.assigned(edge);
    int brackets = Math.max(0, assigned.size() - 1) / HolPrinter.LONGEST_CHAIN;
    StringBuilder out =
        new StringBuilder(
            "(".repeat(brackets)
                + (brackets == 0 ? store : "(" + store + "::" + type("store", "valuation") + ")"));
    for (int i = 0; i < assigned.size(); i++) {
      Expr value = edge.after(assigned.get(i));
      out.append(i == 0 ? "(" : i % HolPrinter.LONGEST_CHAIN == 0 ? "))(" : ", ");
      out.append(names.of(assigned.get(i))).append(" := ");
      List<String> embeddings = layout.embeddings(assigned.get(i));
      out.append(
          embeddings.isEmpty()
              ? formulas.print(value)
              : String.join(" (", embeddings)
                  + " "
                  + formulas.print(value, Form.ATOM)
                  + ")".repeat(embeddings.size() - 1));
    }
    return out + (assigned.isEmpty() ? "" : ")");
  }
}
