package org.rlexport.internal.kernel;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Measures;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * A rule applied to the goal {@code l ~> r}. Each is a rule of the systems that admit it, or is
 * derived from those in both libraries. The comments give the side conditions and the premises in
 * the order of {@link Derivation#conditions} and {@link Derivation#premises}.
 *
 * <p>A goal of another modality is in the inductive system, with no hypothesis. {@code always} has
 * Invariant and Given, on the whole machine; {@code eventually} has Trv, Str, Stp, Spl, Tra, Use,
 * Given and Descend.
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
   * {@code Exprs.all} of the limits of the parameters at the arguments. No premise. The theorem is
   * an {@code eventually}, or has the goal's modality.
   */
  record Use(Checked theorem, List<Expr> arguments) implements Rule {}

  /**
   * The invariant lemma. Covers(l, [q, r]), Advances(q, [q, r]). For {@code always}: Covers(l, [q,
   * r]), Keeps(q, [q, r]), Covers(q, [kept]). No premise.
   */
  record Invariant(Region q, Lemmas lemmas) implements Rule {
    public Invariant(Region q) {
      this(q, Lemmas.NONE);
    }
  }

  /**
   * In any system, with an {@code always} theorem at the arguments: Covers(l, [its left side]),
   * Covers(wider, [r, its bad states]), and Covers(l, [typed]) as for Use. The premise, from l to
   * wider, is a proof of its own in the goal's system: at tag F, with no hypothesis or mark.
   */
  record Given(Checked theorem, List<Expr> arguments, Region wider) implements Rule {}

  /**
   * Induction on the ghosts, which are a measure. For all their values: Covers(l, [entered, r]),
   * Advances(region, [fallen, r]). No premise.
   *
   * @param region mentions the ghosts, as nothing outside this rule does
   * @param witnesses for each row an integer value for each ghost, which may mention the ghosts
   */
  record Descend(List<Var> ghosts, Region region, Map<Node, List<Expr>> witnesses) implements Rule {
    /** Each row with the ghosts replaced by its witnesses, in which the ghosts are 0. */
    public Region entered() {
      Substitution zeros = Substitution.of(ghosts, Collections.nCopies(ghosts.size(), Exprs.ZERO));
      return region.map((node, row) -> Substitution.of(ghosts, zeros.apply(at(node))).apply(row));
    }

    /** Each row as {@code AND(Measures.falls(witnesses, ghosts), the row at its witnesses)}. */
    public Region fallen() {
      return region.map(
          (node, row) ->
              Exprs.app(
                  Op.AND,
                  Measures.falls(at(node), ghosts),
                  Substitution.of(ghosts, at(node)).apply(row)));
    }

    public List<Expr> at(Node node) {
      return witnesses.getOrDefault(node, List.of());
    }
  }
}
