package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.model.Wording;
import org.rlexport.internal.syntax.grammar.RlParser.DeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.GroupContext;
import org.rlexport.internal.syntax.grammar.RlParser.GroupsContext;
import org.rlexport.internal.syntax.grammar.RlParser.InclusionContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ParametersContext;

/** All that a file has declared so far, each kind in a name space of its own. */
final class Declarations {
  final Places places;
  final Errors errors;
  final Meter meter = new Meter();
  final Wording wording = new Wording();
  final Table<Type> types;
  final Table<Expr.Label> labels;
  final Table<Var> variables;
  final Table<Node> nodes;
  final Table<ProcessFamily> processes;
  final Table<Edge> edges;
  final Table<Definition> definitions;
  final Table<Scope> components;
  final Table<Fact> facts;
  final Table<Claim> theorems;
  @Nullable Machine machine;

  /** The phrases of the file, for its {@link Index}. */
  List<DeclarationContext> parsed = List.of();

  final Map<InclusionContext, Declarations> included = new LinkedHashMap<>();

  /** The record of each name that stands for a field. */
  final Map<Token, Type> records = new HashMap<>();

  /** The name of the process that the nodes of a machine with processes belong to. */
  @Nullable String machineName;

  Declarations(Places places, Errors errors) {
    this.places = places;
    this.errors = errors;
    types = new Table<>("type", places, errors);
    labels = new Table<>("value", places, errors);
    variables = new Table<>("variable", places, errors);
    nodes = new Table<>("node", places, errors);
    processes = new Table<>("process", places, errors);
    edges = new Table<>("edge", places, errors);
    definitions = new Table<>("definition", places, errors);
    components = new Table<>("component", places, errors);
    facts = new Table<>("fact", places, errors);
    theorems = new Table<>("theorem", places, errors);
  }

  /** Adds what a file without a machine declares. */
  void include(Declarations imported, Span place) {
    types.include(imported.types, place);
    labels.include(imported.labels, place);
    definitions.include(imported.definitions, place);
    facts.include(imported.facts, place);
  }

  /** Makes the names in a type known. */
  void adopt(Type type) {
    type.parts().forEach(this::adopt);
    types.adopt(type.toString(), type);
    if (type instanceof Type.Enumeration enumeration && !enumeration.nodes()) {
      enumeration.labels().forEach(label -> labels.adopt(label.name(), label));
    }
  }

  /** Variables, values of enumerations and definitions with no parameter are all written bare. */
  void requireUnambiguous(NameContext name, Table<?> own) {
    String text = name.getText();
    Definition definition = definitions.find(text);
    String other = null;
    if (!own.equals(variables) && variables.find(text) != null) {
      other = "a variable";
    } else if (!own.equals(labels) && labels.find(text) != null) {
      other = "an enumeration's value";
    } else if (!own.equals(processes)
        && processes.find(text) != null
        && !Objects.equals(text, machineName)) {
      other = "a process";
    } else if (!own.equals(definitions)
        && definition != null
        && definition.explicitParameters().isEmpty()) {
      other = "a definition";
    }
    if (other != null) {
      errors.add(places.error(name, "'" + text + "' is already the name of " + other));
    }
  }

  List<Var> parameters(@Nullable ParametersContext list) {
    return locals(list == null ? null : list.groups(), Var.Role.PARAMETER);
  }

  /** The variables of a binder, which differ from each other and may shadow any other name. */
  List<Var> locals(@Nullable GroupsContext groups, Var.Role role) {
    if (groups == null) {
      return List.of();
    }
    Table<Var> locals =
        new Table<>(role == Var.Role.PARAMETER ? "parameter" : "variable", places, errors);
    declare(groups, role, locals);
    return locals.all();
  }

  /**
   * A variable whose type is at fault gets {@link Type#DATA}, and nothing that it is in is checked.
   */
  void declare(GroupsContext groups, Var.Role role, Table<Var> table) {
    for (GroupContext group : groups.group()) {
      Type type = errors.attempt(() -> new TypeReader(this).type(group.type()), Type.DATA);
      group
          .names()
          .name()
          .forEach(name -> table.declare(name, new Var(name.getText(), type, role)));
    }
  }

  /** The one of a fixed list of options that prints as this name. */
  <T> T choice(NameContext name, String kind, List<T> options) {
    List<String> names = options.stream().map(String::valueOf).toList();
    int index = names.indexOf(name.getText());
    if (index < 0) {
      String cause =
          "unknown "
              + kind
              + " '"
              + name.getText()
              + "', expected one of "
              + String.join(", ", names);
      throw places.error(name, cause, Spelling.hint(name.getText(), names));
    }
    return options.get(index);
  }
}
