package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;

/**
 * What an expression may mention besides the file's declarations.
 *
 * @param locals the variables of the innermost binder
 * @param outer the environment around that binder
 * @param stateless why the state cannot be read here, if it cannot
 * @param site what the expression stands in
 */
record Environment(
    Map<String, Var> locals, @Nullable Environment outer, @Nullable String stateless, Site site) {
  static final Environment STATE = in(new Site(null, null, null, null, false));

  /**
   * The declaration or step around an expression.
   *
   * @param source the node that an edge leaves, in that edge
   * @param defining the stub of a recursive definition, in its body
   * @param process the process whose variables and nodes have their bare names
   * @param member its index, if it is a family
   * @param guarantee whether {@code old} has a meaning
   */
  record Site(
      @Nullable Node source,
      @Nullable Definition defining,
      @Nullable ProcessFamily process,
      @Nullable Typed member,
      boolean guarantee) {}

  static Environment in(Site site) {
    return new Environment(Map.of(), null, null, site);
  }

  /** The same variables at another site. */
  Environment at(Site other) {
    return new Environment(locals, outer, stateless, other);
  }

  Environment with(List<Var> variables) {
    Map<String, Var> inner = new HashMap<>();
    variables.forEach(variable -> inner.put(variable.name(), variable));
    return new Environment(inner, this, stateless, site);
  }

  Environment withoutState(String reason) {
    return new Environment(locals, outer, reason, site);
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

  /** The process's own variable of this name. */
  Optional<Typed.Place> own(String name) {
    ProcessFamily process = site.process();
    return process == null
        ? Optional.empty()
        : process.local(name).map(local -> process.place(local, site.member()));
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Environment level = this; level != null; level = level.outer) {
      names.addAll(level.locals.keySet());
    }
    Stream.ofNullable(site.process())
        .flatMap(process -> process.locals().stream())
        .forEach(local -> names.add(ProcessFamily.bare(local.name())));
    return names;
  }
}
