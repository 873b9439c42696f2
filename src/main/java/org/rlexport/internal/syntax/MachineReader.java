package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.NodesContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeDeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.UpdateContext;
import org.rlexport.internal.syntax.grammar.RlParser.VariablesContext;

/** Reads a machine. Its variables and nodes may be declared after the edges that use them. */
record MachineReader(Declarations declared, ExpressionReader expressions) {
  Machine read(MachineContext machine) {
    for (ParserRuleContext member : machine.getRuleContexts(ParserRuleContext.class)) {
      if (member instanceof TypeDeclarationContext line) {
        new TypeReader(declared).declaration(line);
      } else if (member instanceof VariablesContext line && line.exception == null) {
        declared.declare(line.groups(), Var.Role.STATE, declared.variables);
        line.groups()
            .group()
            .forEach(
                group ->
                    group
                        .names()
                        .name()
                        .forEach(name -> declared.requireUnambiguous(name, declared.variables)));
      } else if (member instanceof NodesContext line && line.exception == null) {
        line.names()
            .name()
            .forEach(
                name ->
                    declared.nodes.declare(
                        name, new Node(name.getText(), declared.nodes.names().size())));
      }
    }
    if (machine.nodes().isEmpty() && declared.errors.isEmpty()) {
      declared.errors.add(
          declared.places.error(machine.name(), "a machine needs at least one node"));
    }
    List<EdgeContext> lines =
        machine.edge().stream().filter(line -> line.exception == null).toList();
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

  private Edge edge(EdgeContext line, Identifiers unnamed) {
    boolean named = line.second != null;
    Node from = node(named ? line.second : line.first);
    Node to = node(line.target);
    List<Var> choices = new ArrayList<>(declared.locals(line.groups(), Var.Role.CHOICE));
    Environment environment = Environment.leaving(from).with(choices);
    Expr guard = line.expr() == null ? Expr.TRUE : expressions.formula(line.expr(), environment);
    Assignments updates = new Assignments();
    line.update()
        .forEach(
            update ->
                declared.errors.declaring(List.of(), () -> update(update, environment, updates)));
    choices.addAll(updates.havocs());
    String name = named ? line.first.getText() : unnamed.fresh(from + "_to_" + to);
    Span span =
        declared.places.between(
            line.first.getStart(), (named ? line.first : line.target).getStop());
    Edge edge = new Edge(name, from, to, choices, guard, updates.updates(), span);
    if (named) {
      declared.edges.declare(line.first, edge);
    }
    return edge;
  }

  private Node node(NameContext name) {
    return declared.errors.attempt(
        () -> declared.nodes.resolve(name), new Node(name.getText(), -1));
  }

  private void update(UpdateContext update, Environment environment, Assignments updates) {
    Operand value = update.expr() == null ? null : expressions.term(update.expr(), environment);
    Typed.Place target = expressions.target(update, environment);
    if (value == null) {
      declared.places.at(update.name(), () -> updates.addAny(target));
    } else {
      Typed fitted = new Typed(value.value(target.type(), "an assignment"), target.type());
      declared.places.at(update.name(), () -> updates.add(target, fitted));
    }
  }
}
