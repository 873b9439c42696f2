package org.rlexport.internal.kernel;

import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Region;

/**
 * A theorem whose derivation follows the rules. Its claim is valid if the side conditions hold and
 * the derivation's formula is the claim's. Equal only to itself.
 */
public final class Checked {
  private final Claim claim;
  private final Derivation derivation;
  private final Region bad;

  Checked(Claim claim, Derivation derivation, Region bad) {
    this.bad = bad;
    this.claim = claim;
    this.derivation = derivation;
  }

  public Claim claim() {
    return claim;
  }

  /**
   * The derivation. Its goal has tag F, and as hypotheses the other members of the theorem's group
   * in order. The goal's parameters are those of the whole group.
   */
  public Derivation derivation() {
    return derivation;
  }

  /** For {@code always}, the states that no run from the left side reaches. */
  public Region bad() {
    return bad;
  }

  /** The claim's two sides, node by node. For {@code always} the right one is empty. */
  public Formula formula() {
    return derivation.goal().formula();
  }
}
