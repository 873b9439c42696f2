package org.rlexport.internal.z3;

import com.microsoft.z3.enumerations.Z3_ast_kind;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The top of one of Z3's terms. Only an application has a function and arguments. */
record Shape(Z3_ast_kind kind, int function, List<Long> arguments) {
  static Shape of(Api z3, long term) {
    long[] parts = z3.shape(term);
    return new Shape(
        Z3_ast_kind.fromInt((int) parts[0]),
        (int) parts[1],
        Arrays.stream(parts).skip(2).boxed().toList());
  }

  /**
   * The two sides of each equation in Spacer's answer, which is a conjunction of {@code forall xs.
   * relation(xs) = formula}.
   */
  static List<List<Long>> equations(Api z3, long answer) {
    Shape whole = of(z3, answer);
    List<List<Long>> equations = new ArrayList<>();
    for (long part : whole.is(Z3_decl_kind.Z3_OP_AND) ? whole.arguments : List.of(answer)) {
      Shape top = of(z3, part);
      Shape body =
          top.kind == Z3_ast_kind.Z3_QUANTIFIER_AST ? of(z3, z3.getQuantifierBody(part)) : top;
      if (body.is(Z3_decl_kind.Z3_OP_EQ)) {
        equations.add(body.arguments);
      }
    }
    return equations;
  }

  boolean is(Z3_decl_kind applied) {
    return function == applied.toInt();
  }
}
