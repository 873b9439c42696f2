package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.NodesContext;
import org.rlexport.internal.syntax.grammar.RlParser.UpdateContext;
import org.rlexport.internal.syntax.grammar.RlParser.VariablesContext;

/** Reads a machine. Its variables and nodes may be declared after the edges that use them. */
record MachineReader(Declarations declared, ExpressionReader expressions) {
  Machine read(MachineContext machine) {
    for (VariablesContext line : machine.variables()) {
      declared.declare(line.groups(), Var.Role.STATE, declared.variables);
      line.groups().group().forEach(group -> group.names().name().forEach(this::checkNotDefined));
    }
    for (NodesContext line : machine.nodes()) {
      for (NameContext name : line.names().name()) {
        declared.nodes.declare(name, new Node(name.getText(), declared.nodes.names().size()));
      }
    }
    if (declared.nodes.names().isEmpty()) {
      throw declared.places.error(machine.name(), "a machine needs at least one node");
    }
    List<EdgeContext> lines = machine.edge();
    Set<String> named = new HashSet<>();
    lines.stream()
        .filter(edge -> edge.second != null)
        .forEach(edge -> named.add(edge.first.getText()));
    Identifiers unnamed = new Identifiers(named::contains);
    List<Edge> edges = lines.stream().map(edge -> edge(edge, unnamed)).toList();
    return new Machine(
        machine.name().getText(),
        declared.variables.all(),
        declared.nodes.all(),
        edges,
        declared.places.of(machine.name()));
  }

  private void checkNotDefined(NameContext name) {
    Definition definition = declared.definitions.find(name.getText());
    if (definition != null && definition.explicitParameters().isEmpty()) {
      throw declared.places.error(
          name, "'" + name.getText() + "' is already the name of a definition");
    }
  }

  private Edge edge(EdgeContext line, Identifiers unnamed) {
    boolean named = line.second != null;
    Node from = declared.nodes.resolve(named ? line.second : line.first);
    Node to = declared.nodes.resolve(line.target);
    List<Var> choices = new ArrayList<>(declared.locals(line.groups(), Var.Role.CHOICE));
    Environment environment = Environment.leaving(from).with(choices);
    Expr guard = line.expr() == null ? Expr.TRUE : expressions.formula(line.expr(), environment);
    Map<Var, Expr> updates = new LinkedHashMap<>();
    for (UpdateContext update : line.update()) {
      Var target = declared.variables.resolve(update.name());
      if (updates.containsKey(target)) {
        throw declared.places.error(update.name(), "this edge assigns '" + target + "' twice");
      } else if (update.expr() == null) {
        Var havoc = target.as(Var.Role.HAVOC, 0);
        choices.add(havoc);
        updates.put(target, havoc);
      } else {
        updates.put(
            target,
            expressions.term(update.expr(), environment).value(target.sort(), "an assignment"));
      }
    }
    String name = named ? line.first.getText() : unnamed.fresh(from + "_to_" + to);
    Span span =
        declared.places.between(
            line.first.getStart(), (named ? line.first : line.target).getStop());
    Edge edge = new Edge(name, from, to, choices, guard, updates, span);
    if (named) {
      declared.edges.declare(line.first, edge);
    }
    return edge;
  }
}
