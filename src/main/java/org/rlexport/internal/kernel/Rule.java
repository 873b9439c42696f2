package org.rlexport.internal.kernel;

import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Region;

/**
 * A rule applied to the goal {@code l ~> r}. Each is a rule of the systems that admit it, or is
 * derived from those in both libraries. The comments give the side conditions and the premises in
 * the order of {@link Derivation#conditions} and {@link Derivation#premises}.
 */
public sealed interface Rule {
  /** Covers(l, [r]). No premise. */
  record Trv() implements Rule {}

  /** Covers(l, [weaker]). Premise {@code weaker ~> r}. */
  record Str(Region weaker) implements Rule {}

  /** Mixed and inductive. Advances(l, [after]). Premise {@code after ~> r}, at tag T. */
  record Stp(Region after) implements Rule {}

  /** Coinductive. Covers(l, [via, r]), Advances(via, [after]). Premise {@code after ~> r}. */
  record StpVia(Region via, Region after) implements Rule {}

  /** Mixed and inductive. Covers(l, cases). A premise {@code case ~> r} for each case. */
  record Spl(List<Region> cases) implements Rule {}

  /**
   * Mixed and inductive. Premises {@code l ~> middle} and {@code middle ~> r}. In the mixed system
   * the first is a proof of its own, with no mark.
   */
  record Tra(Region middle) implements Rule {}

  /** Coinductive and mixed. The premise is the goal, marked. */
  record Loop(String name) implements Rule {}

  /** Coinductive and mixed. Covers(l, [the mark's left side]). No premise. */
  record Back(String name) implements Rule {}

  /** Inductive. The premise is the goal at tag F, with itself as a hypothesis. */
  record Cof(String name) implements Rule {}

  /** Inductive. Premises: the formula at tag F; the goal with the formula as a hypothesis. */
  record Cut(String name, Formula formula) implements Rule {}

  /** Inductive. The premise is the goal without the hypothesis. */
  record Clr(String name) implements Rule {}

  /** Inductive, at tag T, for {@code p ~> q}: Covers(l, [p]), Covers(q, [r]). No premise. */
  record Hyp(String name) implements Rule {}

  /**
   * Mixed and inductive. With {@code p ~> q} the theorem's formula at the arguments, row for row:
   * Covers(l, [p]), Covers(q, [r]), and Covers(l, [typed]), where typed has at each of l's nodes
   * the conjunction of {@code 0 <= argument} for the {@code nat} parameters. No premise.
   */
  record Use(Checked theorem, List<Expr> arguments) implements Rule {}

  /** The invariant lemma. Covers(l, [q, r]), Advances(q, [q, r]). No premise. */
  record Invariant(Region q) implements Rule {}
}
