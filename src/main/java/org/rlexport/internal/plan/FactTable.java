package org.rlexport.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** The facts of one theory. Both libraries prove them in files that are named after it. */
public final class FactTable {
  public static final Var A = parameter("a", Type.INT);
  public static final Var B = parameter("b", Type.INT);
  public static final Var C = parameter("c", Type.INT);
  public static final Var D = parameter("d", Type.INT);
  public static final Var E = parameter("e", Type.INT);
  public static final Var F = parameter("f", Type.INT);
  public static final Var G = parameter("g", Type.INT);
  public static final Var H = parameter("h", Type.INT);
  public static final Var P = parameter("p", Type.BOOL);

  private final String theory;
  private final List<LibraryFact> facts = new ArrayList<>();

  public FactTable(String theory) {
    this.theory = theory;
  }

  public static Var parameter(String name, Type type) {
    return new Var(name, type, Var.Role.PARAMETER);
  }

  /** A new fact. Its parameters are its variables: Booleans first, then by name. */
  public LibraryFact add(String name, Expr statement) {
    List<Var> parameters =
        Exprs.freeVariables(statement).stream()
            .sorted(Comparator.comparing((Var v) -> !v.isBool()).thenComparing(Var::name))
            .toList();
    facts.add(new LibraryFact(theory, name, parameters, statement));
    return facts.get(facts.size() - 1);
  }

  public List<LibraryFact> all() {
    return List.copyOf(facts);
  }
}
