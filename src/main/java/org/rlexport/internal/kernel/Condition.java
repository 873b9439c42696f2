package org.rlexport.internal.kernel;

import java.util.List;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;

/** A side condition, for all states and all values of the parameters in scope. */
public sealed interface Condition {
  /** Every state of {@code left} is in one of the targets. */
  record Covers(Region left, List<Region> targets) implements Condition {}

  /** In the scope, each successor of a state of {@code left} is in a target. */
  record Keeps(Scope scope, Region left, List<Region> targets) implements Condition {}

  /** In the scope, no state of {@code left} is final, and each successor is in a target. */
  record Advances(Scope scope, Region left, List<Region> targets) implements Condition {}
}
