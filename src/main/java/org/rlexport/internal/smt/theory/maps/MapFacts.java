package org.rlexport.internal.smt.theory.maps;

import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Exprs.same;
import static org.rlexport.internal.plan.FactTable.A;
import static org.rlexport.internal.plan.FactTable.P;
import static org.rlexport.internal.plan.Shorthand.and;
import static org.rlexport.internal.plan.Shorthand.implies;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.FactTable;
import org.rlexport.internal.plan.LibraryFact;

/** The facts about maps and records. */
public final class MapFacts {
  public static final FactTable FACTS = new FactTable("Maps");

  private static final Var J = FactTable.parameter("j", Type.INT);
  private static final Var K = FactTable.parameter("k", Type.INT);
  private static final Var M = FactTable.parameter("m", Type.DATA);
  private static final Var N = FactTable.parameter("n", Type.DATA);
  private static final Var V = FactTable.parameter("v", Type.DATA);
  private static final Expr READ = app(Op.PART, app(Op.UPDATE, M, K, V), J);
  private static final Expr CHOICE = app(Op.ITE, P, M, N);

  static final LibraryFact PART_UPDATE =
      FACTS.add(
          "part_update", app(Op.ITE, same(J, K), same(READ, V), same(READ, app(Op.PART, M, J))));
  static final LibraryFact PART_FILLED =
      FACTS.add("part_filled", same(app(Op.PART, app(Op.FILLED, V), K), V));
  static final LibraryFact UNBOX_BOX =
      FACTS.add("unbox_box", same(app(Op.UNBOX, app(Op.BOX, A)), A));
  static final LibraryFact IF_DATA =
      FACTS.add("if_data", app(Op.ITE, P, same(CHOICE, M), same(CHOICE, N)));
  static final LibraryFact SAME_REFL = FACTS.add("same_refl", same(M, M));
  static final LibraryFact SAME_TRANS =
      FACTS.add("same_trans", implies(and(same(M, N), same(M, V)), same(N, V)));

  private MapFacts() {}
}
