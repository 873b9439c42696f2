package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.NodesContext;
import org.rlexport.internal.syntax.grammar.RlParser.ProcessContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeDeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.VariablesContext;

/**
 * Reads a machine. Its variables, nodes and processes may be declared after the edges that use
 * them.
 */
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
      }
    }
    String name = machine.name().getText();
    Span span = declared.places.of(machine.name());
    if (!machine.process().isEmpty()) {
      return interleaving(machine, name, span);
    }
    List<Node> nodes = nodes(machine.nodes(), machine.name(), "machine", declared.nodes);
    List<Edge> edges =
        new EdgeReader(declared, expressions, null, declared.edges).edges(machine.edge());
    return new Machine(name, declared.variables.all(), nodes, edges, span);
  }

  private List<Node> nodes(
      List<NodesContext> lines, NameContext owner, String kind, Table<Node> nodes) {
    lines.stream()
        .filter(line -> line.exception == null)
        .flatMap(line -> line.names().name().stream())
        .forEach(name -> nodes.declare(name, new Node(name.getText(), nodes.names().size())));
    if (lines.isEmpty() && declared.errors.isEmpty()) {
      declared.errors.add(declared.places.error(owner, "a " + kind + " needs at least one node"));
    }
    return nodes.all();
  }

  private Machine interleaving(MachineContext machine, String name, Span span) {
    Map<ProcessFamily, List<EdgeContext>> lines = new LinkedHashMap<>();
    declared.machineName = name;
    if (!machine.nodes().isEmpty() || !machine.edge().isEmpty()) {
      ProcessFamily own =
          ProcessFamily.of(
              name,
              null,
              nodes(
                  machine.nodes(), machine.name(), "machine with edges of its own", table("node")),
              List.of(),
              span);
      declared.processes.declare(machine.name(), own);
      lines.put(own, machine.edge());
    }
    for (ProcessContext process : machine.process()) {
      if (process.exception == null) {
        declared.errors.declaring(
            List.of(process.name(0)), () -> lines.put(header(process, name), process.edge()));
      }
    }
    List<ProcessFamily> processes = new ArrayList<>();
    Map<ProcessFamily, Set<String>> named = new HashMap<>();
    lines.forEach(
        (header, edges) -> {
          Table<Edge> own = table("edge");
          processes.add(
              header.withEdges(new EdgeReader(declared, expressions, header, own).edges(edges)));
          named.put(header, own.names());
        });
    Machine whole = Machine.interleaving(name, declared.variables.all(), processes, span);
    processes.forEach(process -> declared.processes.adopt(process.name(), process));
    for (Edge edge : whole.edges()) {
      whole
          .mover(edge)
          .filter(
              mover ->
                  named.getOrDefault(mover.process(), Set.of()).contains(mover.written().name()))
          .ifPresent(mover -> declared.edges.adopt(edge.name(), edge));
    }
    return whole;
  }

  private ProcessFamily header(ProcessContext process, String machine) {
    NameContext name = process.name(0);
    if (name.getText().equals(machine)) {
      throw declared.places.error(name, "'" + machine + "' is already the name of the machine");
    }
    Var index = null;
    if (process.index != null) {
      index =
          new Var(
              process.index.getText(),
              new TypeReader(declared).type(process.type()),
              Var.Role.CHOICE);
      if (index.sort() == Sort.DATA) {
        throw declared.places.error(
            process.type(), "an index is an integer, a Boolean or a value of an enumeration");
      }
    }
    Table<Var> own = table("variable");
    process.variables().stream()
        .filter(line -> line.exception == null)
        .forEach(line -> declared.declare(line.groups(), Var.Role.STATE, own));
    if (process.index != null) {
      own.isFree(process.index.getText(), declared.places.of(process.index));
    }
    ProcessFamily header =
        ProcessFamily.of(
            name.getText(),
            index,
            nodes(process.nodes(), name, "process", table("node")),
            own.all(),
            declared.places.of(name));
    declared.requireUnambiguous(name, declared.processes);
    declared.processes.declare(name, header);
    return header;
  }

  private <T> Table<T> table(String kind) {
    return new Table<>(kind, declared.places, declared.errors);
  }
}
