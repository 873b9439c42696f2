package org.rlexport.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.GroupContext;
import org.rlexport.internal.syntax.grammar.RlParser.GroupsContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ParametersContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;

/** All that a file has declared so far, each kind in a name space of its own. */
final class Declarations {
  final Places places;
  final Meter meter = new Meter();
  final Table<Var> variables;
  final Table<Node> nodes;
  final Table<Edge> edges;
  final Table<Definition> definitions;
  final Table<Scope> components;
  final Table<Fact> facts;
  final Table<Claim> theorems;

  Declarations(Places places) {
    this.places = places;
    variables = new Table<>("variable", places);
    nodes = new Table<>("node", places);
    edges = new Table<>("edge", places);
    definitions = new Table<>("definition", places);
    components = new Table<>("component", places);
    facts = new Table<>("fact", places);
    theorems = new Table<>("theorem", places);
  }

  List<Var> parameters(@Nullable ParametersContext list) {
    return locals(list == null ? null : list.groups(), Var.Role.PARAMETER);
  }

  /** The variables of a binder, which differ from each other and may shadow any other name. */
  List<Var> locals(@Nullable GroupsContext groups, Var.Role role) {
    if (groups == null) {
      return List.of();
    }
    Table<Var> locals = new Table<>(role == Var.Role.PARAMETER ? "parameter" : "variable", places);
    declare(groups, role, locals);
    return locals.all();
  }

  void declare(GroupsContext groups, Var.Role role, Table<Var> table) {
    for (GroupContext group : groups.group()) {
      Type type = type(group.type());
      for (NameContext name : group.names().name()) {
        table.declare(name, new Var(name.getText(), type, role));
      }
    }
  }

  Type type(TypeContext type) {
    return choice(type.name(), "type", List.of(Type.values()));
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
