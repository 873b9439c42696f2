package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;

/**
 * What an expression may mention besides the file's declarations.
 *
 * @param locals the variables of the innermost binder
 * @param outer the environment around that binder
 * @param source the node that an edge leaves, in that edge
 * @param stateless why the state cannot be read here, if it cannot
 * @param defining the stub of the recursive definition that this is the body of
 */
record Environment(
    Map<String, Var> locals,
    @Nullable Environment outer,
    @Nullable Node source,
    @Nullable String stateless,
    @Nullable Definition defining) {
  static final Environment STATE = new Environment(Map.of(), null, null, null, null);

  static Environment leaving(Node source) {
    return new Environment(Map.of(), null, source, null, null);
  }

  Environment with(List<Var> variables) {
    Map<String, Var> inner = new HashMap<>();
    variables.forEach(variable -> inner.put(variable.name(), variable));
    return new Environment(inner, this, source, stateless, defining);
  }

  Environment withoutState(String reason) {
    return new Environment(locals, outer, source, reason, defining);
  }

  Environment defining(Definition stub) {
    return new Environment(locals, outer, source, stateless, stub);
  }

  @Nullable Var find(String name) {
    for (Environment level = this; level != null; level = level.outer) {
      Var variable = level.locals.get(name);
      if (variable != null) {
        return variable;
      }
    }
    return null;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Environment level = this; level != null; level = level.outer) {
      names.addAll(level.locals.keySet());
    }
    return names;
  }
}
