package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;

/** Builds a problem's machine: a node for each predicate, and an edge for each clause. */
final class MachineBuilder {
  /** A predicate's node, and the variables that hold its arguments there. */
  record Location(Term.Relation relation, Node node, List<Var> arguments) {}

  private final TermLowering lowering;
  private final TermStore terms;
  private final Identifiers nodeNames =
      new Identifiers(List.of("start", "error", "done")::contains);
  private final Identifiers edgeNames = new Identifiers();
  private final Map<Definition, Location> locations = new LinkedHashMap<>();
  private final List<Var> variables = new ArrayList<>();
  private final List<Var> integers = new ArrayList<>();
  private final List<Var> booleans = new ArrayList<>();
  private final List<HornClause> clauses = new ArrayList<>();

  MachineBuilder(TermLowering lowering) {
    this.lowering = lowering;
    this.terms = lowering.terms;
  }

  /** The k-th integer arguments of all predicates share a variable, and so do the Booleans. */
  void declare(Term.Relation relation) {
    Definition predicate = lowering.predicate(relation);
    List<Var> arguments = new ArrayList<>();
    int[] next = new int[2];
    for (Var parameter : predicate.parameters()) {
      arguments.add(slot(parameter, next[parameter.isBool() ? 1 : 0]++));
    }
    Node node = new Node(nodeNames.fresh(relation.name()), locations.size() + 1);
    locations.put(predicate, new Location(relation, node, arguments));
  }

  private Var slot(Var parameter, int index) {
    List<Var> slots = parameter.isBool() ? booleans : integers;
    if (index == slots.size()) {
      String wish =
          parameter.name().isEmpty()
              ? (parameter.isBool() ? "b" : "x") + (index + 1)
              : parameter.name();
      slots.add(new Var(lowering.names.fresh(wish), parameter.type(), Var.Role.STATE));
      variables.add(slots.get(index));
    }
    return slots.get(index);
  }

  void add(List<HornClause> more) {
    clauses.addAll(more);
  }

  List<Location> locations() {
    return List.copyOf(locations.values());
  }

  /** The nodes are {@code start}, the predicates, {@code error} and {@code done}. */
  Machine build(String name, Span span) {

    Node start = new Node("start", 0);
    Node error = new Node("error", locations.size() + 1);
    Node done = new Node("done", locations.size() + 2);
    List<Edge> edges = new ArrayList<>();
    for (HornClause clause : clauses) {
      edges.add(
          edge(
              clause,
              clause.body() == null ? start : locate(clause.body()).node(),
              clause.head() == null ? error : locate(clause.head()).node()));
    }
    List<Node> nodes = new ArrayList<>(List.of(start));
    edges.add(stop(start, done, span));
    for (Location location : locations.values()) {
      nodes.add(location.node());
      edges.add(stop(location.node(), done, location.relation().span()));
    }
    nodes.addAll(List.of(error, done));
    return new Machine(name, variables, nodes, edges, span);
  }

  private Location locate(Expr.Call atom) {
    return Objects.requireNonNull(locations.get(atom.definition()));
  }

  private Edge stop(Node from, Node done, Span span) {
    return new Edge(
        edgeNames.fresh("stop_" + from), from, done, List.of(), Expr.TRUE, Map.of(), span);
  }

  private Edge edge(HornClause clause, Node from, Node to) {
    terms.at(clause.span());

    List<Var> targets = clause.head() == null ? List.of() : locate(clause.head()).arguments();
    EquationSolving solved = solve(clause);
    List<Expr> roots = new ArrayList<>(solved.outputs());
    roots.add(terms.app(Op.AND, solved.constraints()));
    if (clause.body() == null) {
      // Every state at start is initial, so a variable that is passed on need not be chosen.
      roots = roots.stream().map(terms.substitution(matching(solved.outputs(), targets))).toList();
    }
    Identifiers local = new Identifiers(lowering.names::isTaken);
    Map<Var, Var> choices = choices(roots, targets, local);
    List<Expr> finished = lowering.sharing.finish(roots, choices, local);
    Map<Var, Expr> updates = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      if (!finished.get(i).equals(targets.get(i))) {
        updates.put(targets.get(i), finished.get(i));
      }
    }
    return new Edge(
        edgeNames.fresh(clause.name()),
        from,
        to,
        List.copyOf(choices.values()),
        finished.get(targets.size()),
        updates,
        clause.span());
  }

  private EquationSolving solve(HornClause clause) {
    List<Expr> given = clause.body() == null ? List.of() : clause.body().args();
    List<Var> state = clause.body() == null ? List.of() : locate(clause.body()).arguments();
    UnaryOperator<Expr> bind = terms.substitution(matching(given, state));
    List<Expr> constraints = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      constraints.add(
          terms.app(
              state.get(i).isBool() ? Op.IFF : Op.EQ, state.get(i), bind.apply(given.get(i))));
    }
    clause.constraints().forEach(constraint -> constraints.add(bind.apply(constraint)));
    return new EquationSolving(
        terms,
        constraints,
        clause.head() == null ? List.of() : clause.head().args().stream().map(bind).toList());
  }

  /**
   * Takes each argument that is a variable to the first of the machine's variables that holds it.
   */
  private static Map<Var, Var> matching(List<Expr> arguments, List<Var> state) {
    Map<Var, Var> matched = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Var variable) {
        matched.putIfAbsent(variable, state.get(i));
      }
    }
    return matched;
  }

  /** The clause's remaining variables. One that is only assigned becomes {@code x := *}. */
  private Map<Var, Var> choices(List<Expr> roots, List<Var> targets, Identifiers local) {
    Map<Var, Integer> occurrences = EquationSolving.occurrences(roots);
    Map<Var, Var> havocs = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      if (roots.get(i) instanceof Var value
          && value.role() != Var.Role.STATE
          && occurrences.getOrDefault(value, 0) == 1) {
        havocs.put(value, targets.get(i).as(Var.Role.HAVOC, 0));
      }
    }
    Map<Var, Var> choices = new LinkedHashMap<>();
    Set<Var> read = new LinkedHashSet<>();
    roots.forEach(root -> read.addAll(Exprs.freeVariables(root)));
    for (Var free : read) {
      if (free.role() != Var.Role.STATE && !havocs.containsKey(free)) {
        choices.put(
            free,
            new Var(local.fresh(LetSharing.spelling(free.name())), free.type(), Var.Role.CHOICE));
      }
    }
    choices.putAll(havocs);
    return choices;
  }
}
