package org.rlexport.internal.kernel;

import org.rlexport.internal.model.Region;

/** The reachability formula {@code left ~> right}. */
public record Formula(Region left, Region right) {
  @Override
  public String toString() {
    return left + " ~> " + right;
  }
}
