package org.rlexport.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Var;

/**
 * What is to be proved, with all that the rules may look at.
 *
 * @param parameters the variables that are fixed for the whole proof
 * @param stepped whether the tag is T; it matters in the inductive system alone
 * @param assumptions the hypotheses, or the marks of loops, newest first
 * @param kept for {@code always}, where every run from the left side stays until it meets the right
 */
public record Goal(
    ProofSystem system,
    Scope scope,
    List<Var> parameters,
    Formula formula,
    boolean stepped,
    List<Assumption> assumptions,
    Modality modality,
    Region kept) {
  /** A hypothesis or a mark. {@code guarded} says that a step was taken since it was made. */
  public record Assumption(String name, Formula formula, boolean guarded) {}

  public Goal {
    assumptions = List.copyOf(assumptions);
  }

  public Region left() {
    return formula.left();
  }

  public Region right() {
    return formula.right();
  }

  /** What a run must satisfy at a node on its way. */
  public Expr keptAt(Node node) {
    return modality == Modality.ALWAYS ? kept.at(node) : Expr.TRUE;
  }

  /** The position of the newest assumption of that name, or -1. */
  public int indexOf(String name) {
    return assumptions.stream().map(Assumption::name).toList().indexOf(name);
  }

  Goal with(Formula other) {
    return new Goal(system, scope, parameters, other, stepped, assumptions, modality, kept);
  }

  Goal from(Region left) {
    return with(new Formula(left, right()));
  }

  Goal tagged(boolean tag) {
    return new Goal(system, scope, parameters, formula, tag, assumptions, modality, kept);
  }

  Goal under(List<Assumption> others) {
    return new Goal(system, scope, parameters, formula, stepped, others, modality, kept);
  }

  Goal assuming(String name, Formula assumed) {
    List<Assumption> more = new ArrayList<>(assumptions);
    more.add(0, new Assumption(name, assumed, false));
    return under(more);
  }

  Goal afterStep(Region successors) {
    return from(successors)
        .tagged(true)
        .under(assumptions.stream().map(a -> new Assumption(a.name(), a.formula(), true)).toList());
  }
}
