package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.UpdateContext;

/** Reads the edges of a machine or of one process, and declares those that have a name. */
record EdgeReader(
    Declarations declared,
    ExpressionReader expressions,
    @Nullable ProcessFamily process,
    Table<Edge> table) {
  List<Edge> edges(List<EdgeContext> written) {
    List<EdgeContext> lines = written.stream().filter(line -> line.exception == null).toList();
    Set<String> named = new HashSet<>();
    lines.stream()
        .filter(edge -> edge.second != null)
        .forEach(edge -> named.add(edge.first.getText()));
    Identifiers unnamed = new Identifiers(named::contains);
    return lines.stream().map(edge -> edge(edge, unnamed)).toList();
  }

  private Edge edge(EdgeContext line, Identifiers unnamed) {
    boolean named = line.second != null;
    Node from = node(named ? line.second : line.first);
    Node to = node(line.target);
    List<Var> choices = new ArrayList<>(declared.locals(line.groups(), Var.Role.CHOICE));
    List<Var> index = Stream.ofNullable(process == null ? null : process.index()).toList();
    if (index.stream()
        .anyMatch(i -> choices.stream().anyMatch(choice -> choice.name().equals(i.name())))) {
      declared.errors.add(
          declared.places.error(
              line.groups(), "'" + index.get(0) + "' is already the index of this process"));
    }
    Environment environment =
        Environment.in(
                new Environment.Site(
                    from, null, process, process == null ? null : process.self(), false))
            .with(index)
            .with(choices);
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
      table.declare(line.first, edge);
    }
    return edge;
  }

  private Node node(NameContext name) {
    return declared.errors.attempt(
        () ->
            process == null
                ? declared.nodes.resolve(name)
                : new NameResolver(declared).node(process, name),
        new Node(name.getText(), 0));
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
