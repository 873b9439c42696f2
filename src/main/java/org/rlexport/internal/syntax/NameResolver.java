package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.ConstructionContext;
import org.rlexport.internal.syntax.grammar.RlParser.DefinitionContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ReferenceContext;

/** Resolves the names in expressions. A user's declaration hides a built-in. */
record NameResolver(Declarations declared) {
  private static final String FINAL = "final";
  private static final String SIGNED = "signed";
  private static final Map<String, Op> FUNCTIONS =
      Stream.of(Op.values())
          .filter(op -> op.rl().pieces().get(0).matches("[a-z]+\\("))
          .collect(Collectors.toMap(op -> op.rl().sign(), op -> op));

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name) || name.equals(SIGNED);
  }

  /** {@code at n}, which an edge knows by itself of the node that it leaves. */
  Expr at(AtomContext atom, Environment environment) {
    needState(atom, "'at' reads the state", environment);
    NameContext name = atom.reference().name();
    Environment.Site site = environment.site();
    boolean mine = find(site.process(), name).isPresent();
    boolean known =
        mine || find(ownProcess(), name).isPresent() || declared.processes.names().isEmpty();
    if (atom.reference().getChildCount() > 1 || !known) {
      String text = name.getText();
      throw declared.errors.unknown(
          text,
          () ->
              declared.places.error(
                  name,
                  "expected a node but found '" + atom.reference().getText() + "'",
                  "a process's node is written 'at Q.n' or 'at P(i).n'"));
    }
    ProcessFamily process = mine ? site.process() : ownProcess();
    Node node = process == null ? declared.nodes.resolve(name) : node(process, name);
    if (site.source() != null && Objects.equals(process, site.process())) {
      return Expr.bool(node.equals(site.source()));
    }
    return process == null
        ? Exprs.at(node)
        : process.at(node, process.equals(site.process()) ? site.member() : null);
  }

  /** The nodes and edges of a machine with processes, as one more process. */
  @Nullable ProcessFamily ownProcess() {
    return declared.machineName == null ? null : declared.processes.find(declared.machineName);
  }

  private static Optional<Node> find(@Nullable ProcessFamily process, NameContext name) {
    return Stream.ofNullable(process)
        .flatMap(p -> p.nodes().stream())
        .filter(node -> node.name().equals(name.getText()))
        .findFirst();
  }

  Node node(ProcessFamily process, NameContext name) {
    String text = name.getText();
    return find(process, name)
        .orElseThrow(
            () ->
                declared.errors.unknown(
                    text,
                    () ->
                        declared.places.error(
                            name,
                            "'" + process + "' has no node '" + text + "'",
                            Spelling.hint(
                                text, process.nodes().stream().map(Node::name).toList()))));
  }

  /** The process that an atom such as {@code P(i).x} or {@code at Q.n} begins with, if it does. */
  @Nullable ProcessFamily qualifier(AtomContext atom, Environment environment) {
    if (atom.reference() == null || atom.selector().isEmpty() || atom.selector(0).name() == null) {
      return null;
    }
    String name = atom.reference().name().getText();
    boolean hidden =
        atom.AT() == null
            && (environment.find(name) != null
                || environment.own(name).isPresent()
                || declared.variables.find(name) != null);
    return hidden ? null : declared.processes.find(name);
  }

  Typed qualified(
      AtomContext atom, ProcessFamily process, List<Operand> arguments, Environment environment) {
    needState(atom, "'" + process + "' is a process", environment);
    Var index = process.index();
    List<Expr> given =
        values(atom.reference(), arguments, index == null ? List.of() : List.of(index.type()));
    Typed member = index == null ? null : new Typed(given.get(0), index.type());
    NameContext name = atom.selector(0).name();
    if (atom.AT() != null) {
      return Typed.of(process.at(node(process, name), member));
    }
    String text = name.getText();
    List<String> known =
        process.locals().stream().map(local -> ProcessFamily.bare(local.name())).toList();
    Var local =
        process
            .local(text)
            .orElseThrow(
                () ->
                    declared.errors.unknown(
                        text,
                        () ->
                            declared.places.error(
                                name,
                                "'" + process + "' has no variable '" + text + "'",
                                find(process, name).isPresent()
                                    ? new String[] {
                                      "did you mean 'at "
                                          + atom.reference().getText()
                                          + "."
                                          + text
                                          + "'?"
                                    }
                                    : Spelling.hint(text, known))));
    return process.place(local, member).value();
  }

  Typed reference(ReferenceContext reference, List<Operand> arguments, Environment environment) {
    String name = reference.name().getText();
    boolean applied = reference.getChildCount() > 1;
    Var local = environment.find(name);
    Var variable = local == null ? declared.variables.find(name) : local;
    Expr.Label label = declared.labels.find(name);
    Optional<Typed.Place> mine = environment.own(name);
    if (local == null && mine.isPresent() && !applied) {
      return mine.get().value();
    } else if (variable != null && !applied) {
      if (local == null) {
        needState(reference, "'" + name + "' is a variable of the machine", environment);
      }
      return Typed.of(variable);
    } else if (label != null && !applied) {
      return Typed.of(label);
    }
    Definition own = environment.site().defining();
    Definition definition =
        own != null && own.name().equals(name) ? own : declared.definitions.find(name);
    if (definition == null && name.equals(FINAL) && declared.machine != null) {
      definition = declared.machine.stuck();
    }
    if (definition != null
        && !(isFunction(name)
            && applied
            && definition.explicitParameters().size() != arguments.size())) {
      if (!definition.implicitParameters().isEmpty()) {
        needState(reference, "'" + name + "' reads the state", environment);
      }
      return Typed.of(
          definition.call(
              values(
                  reference,
                  arguments,
                  definition.explicitParameters().stream().map(Var::type).toList())));
    } else if (name.equals("old") && applied && environment.site().guarantee()) {
      requireCount(reference, 1);
      return arguments.get(0).map(typed -> new Typed(Var.old(typed.expr()), typed.type()));
    } else if (isFunction(name)) {
      return builtIn(reference, arguments);
    } else if (variable != null || label != null) {
      throw declared.places.error(
          reference,
          "'"
              + name
              + "' is a "
              + (label == null ? "variable" : "value")
              + " and takes no arguments");
    }
    throw declared.errors.unknown(name, () -> unknown(reference.name(), environment));
  }

  private Typed builtIn(ReferenceContext call, List<Operand> arguments) {
    Op op = FUNCTIONS.get(call.name().getText());
    if (op == null) {
      return Typed.of(
          Typed.signed(
              values(call, arguments, List.of(Type.INT, Type.INT)).get(0),
              new TypeReader(declared).word(arguments.get(1))));
    } else if (op == Op.FILLED) {
      requireCount(call, 1);
      return arguments.get(0).value("an argument").map(Typed::filled);
    }
    return Typed.of(
        new Expr.App(
            op,
            values(call, arguments, op.signature().operands().stream().map(Type::of).toList())));
  }

  /** The arguments of a call, which must be like these types. */
  List<Expr> values(ReferenceContext call, List<Operand> arguments, List<Type> types) {
    requireCount(call, types.size());
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                declared.errors.attempt(
                    () -> arguments.get(i).value(types.get(i), "an argument"), types.get(i).zero()))
        .toList();
  }

  private void requireCount(ReferenceContext call, int count) {
    if (call.expr().size() != count) {
      throw declared.places.error(
          call,
          "'"
              + call.name().getText()
              + "' takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + call.expr().size());
    }
  }

  /** The variable that an assignment begins with. A process assigns its own and the shared ones. */
  Typed.Place assigned(NameContext name, Environment environment) {
    if (environment.own(name.getText()).isEmpty()
        && declared.variables.find(name.getText()) == null
        && declared.processes.find(name.getText()) != null) {
      throw declared.places.error(
          name,
          "an edge assigns only the shared variables, and by their bare names those of its own process");
    }
    return environment
        .own(name.getText())
        .orElseGet(() -> Typed.of(declared.variables.resolve(name)).place());
  }

  /** The field of a record that a name stands for. */
  Typed.Place field(Typed.Place record, ParserRuleContext name) {
    declared.records.put(name.getStart(), record.type());
    return declared.places.at(name, () -> record.field(name.getText()));
  }

  Typed construction(ConstructionContext construction, List<Operand> values) {
    if (!(declared.types.resolve(construction.name()) instanceof Type.Struct record)) {
      throw declared.places.error(
          construction.name(), "'" + construction.name().getText() + "' is not a record");
    }
    Typed blank = new Typed(record.zero(), record);
    Map<String, Typed> given = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      NameContext name = construction.field(i).name();
      Type type = field(blank.place(), name).type();
      if (given.put(name.getText(), new Typed(values.get(i).value(type, "a field"), type))
          != null) {
        throw declared.places.error(name, "field '" + name.getText() + "' is given twice");
      }
    }
    for (String field : record.names()) {
      if (!given.containsKey(field)) {
        throw declared.places.error(
            construction, "this '" + record + "' lacks field '" + field + "'");
      }
    }
    return Typed.record(
        record,
        record.names().stream().map(field -> Objects.requireNonNull(given.get(field))).toList());
  }

  private void needState(ParserRuleContext phrase, String cause, Environment environment) {
    if (environment.stateless() != null) {
      throw declared.places.error(phrase, cause + ", but " + environment.stateless());
    }
  }

  private Failure unknown(NameContext name, Environment environment) {
    String text = name.getText();
    Places places = declared.places;
    if (declared.nodes.find(text) != null) {
      return places.error(
          name, "'" + text + "' is a node, not a value", "did you mean 'at " + text + "'?");
    } else if (declared.processes.find(text) != null) {
      return places.error(
          name,
          "'" + text + "' is a process, not a value",
          "name one of its variables after a dot, or one of its nodes after 'at'");
    } else if (text.equals("old")) {
      return places.error(name, "'old' has a meaning only in a guarantee");
    } else if (text.equals(FINAL)) {
      return places.error(
          name, "'final' speaks of all the machine's edges, so it must come after the machine");
    } else if (declared.types.find(text) instanceof Type.Struct record) {
      return places.error(
          name,
          "'" + text + "' is a type, not a value",
          "a record is written " + text + "(" + record.names().get(0) + " := …)");
    }
    for (ParserRuleContext around = name; around != null; around = around.getParent()) {
      if (around instanceof DefinitionContext definition
          && definition.name().getText().equals(text)) {
        return places.error(
            name,
            "'" + text + "' calls itself, so it needs a type and a measure",
            "write: def " + text + "(…) : TYPE = … decreases MEASURE;");
      }
    }
    for (ProcessFamily process : declared.processes.all()) {
      if (process.local(text).isPresent()) {
        return places.error(
            name,
            "'" + text + "' belongs to process '" + process + "'",
            "did you mean '"
                + process
                + (process.index() == null ? "" : "(…)")
                + "."
                + text
                + "'?");
      }
    }
    List<String> known = environment.names();
    Stream.of(declared.variables, declared.labels, declared.definitions)
        .forEach(table -> known.addAll(table.names()));
    known.addAll(FUNCTIONS.keySet());
    known.addAll(List.of("true", "false", FINAL, SIGNED));
    return places.error(name, "unknown name '" + text + "'", Spelling.hint(text, known));
  }
}
