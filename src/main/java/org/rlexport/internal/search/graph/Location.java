package org.rlexport.internal.search.graph;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** A point of control with the variables and parameters that matter there. */
public record Location(int id, List<Var> variables) implements Comparable<Location> {
  /** Where every run starts. */
  public static final Location ENTRY = new Location(-2, List.of());

  /** Reached exactly when the problem has no answer. */
  public static final Location ERROR = new Location(-1, List.of());

  public Location {
    variables = List.copyOf(variables);
  }

  /** The limits of the integer variables, which always hold. */
  public Expr typing() {
    return typing(variables);
  }

  /** The limits of those that are integers. The limit of a table is stated where it is read. */
  public static Expr typing(Collection<Var> variables) {
    return Exprs.all(Exprs.bounds(variables.stream().filter(v -> v.sort() == Sort.INT).toList()));
  }

  /** The variable's value after a transition. */
  public static Var next(Var variable) {
    return new Var(variable.name() + " next", variable.type(), variable.role(), variable.serial());
  }

  /** A formula over this location's variables, said of their values after a transition. */
  public Expr next(Expr formula) {
    return Substitution.of(variables, variables.stream().map(Location::next).toList())
        .apply(formula);
  }

  @Override
  public int compareTo(Location other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location && id == location.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
