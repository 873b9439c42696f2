package org.rlexport.internal.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.quantifier.ParameterNames;

/** Writes the {@code fact} that closes a sequent when its step says {@code using NAME}. */
public final class FactSuggestion {
  /** Past this many parts, a formula is too large to paste, and calls are left as they are. */
  private static final int MAX_PARTS = 20_000;

  private final Sequent sequent;
  private int parts;

  private FactSuggestion(Sequent sequent) {
    this.sequent = sequent;
  }

  /** The declaration, on one line. Its parameters are named after the sequent's variables. */
  public static String of(Sequent sequent, String name) {
    return new FactSuggestion(sequent).declaration(name);
  }

  private String declaration(String name) {
    Expr goal = Exprs.or(List.of(stateless(sequent.goal())));
    List<Expr> hypotheses =
        relevant(
            Exprs.operands(
                Op.AND, Exprs.and(sequent.given().stream().map(this::stateless).toList())),
            goal);
    Expr statement =
        hypotheses.isEmpty() ? goal : Exprs.app(Op.IMPLIES, Exprs.all(hypotheses), goal);
    Identifiers supply = new Identifiers();
    Map<Var, String> names = ParameterNames.of(sequent, supply);
    Set<Var> free = Exprs.freeVariables(statement);
    String parameters = parameters(names.keySet().stream().filter(free::contains).toList(), names);
    Notation notation =
        new Notation(
            v -> names.computeIfAbsent(v, bound -> supply.fresh(bound.name())),
            Definition::name,
            Expr.Named::name);
    return "fact " + name + parameters + " : " + notation.print(statement) + ";";
  }

  /** A {@code nat} is declared {@code int}: its bound is among the hypotheses where it matters. */
  private static String parameters(List<Var> variables, Map<Var, String> names) {
    List<String> groups = new ArrayList<>();
    for (Type type : List.of(Type.INT, Type.BOOL)) {
      List<String> group =
          variables.stream()
              .filter(v -> v.isBool() == (type == Type.BOOL))
              .map(names::get)
              .toList();
      if (!group.isEmpty()) {
        groups.add(String.join(", ", group) + " : " + type);
      }
    }
    return groups.isEmpty() ? "" : "(" + String.join(", ", groups) + ")";
  }

  /** The formula with numbers for nodes, and with only such calls as a fact can make. */
  private Expr stateless(Expr expr) {
    if (++parts > MAX_PARTS) {
      return expr;
    } else if (expr instanceof Expr.Named node) {
      return Exprs.num(node.index());
    } else if (expr instanceof Expr.Call call && !isWritable(call.definition())) {
      return stateless(call.unfold());
    }
    return Exprs.withChildren(expr, expr.children().stream().map(this::stateless).toList());
  }

  /** Whether the user wrote the definition, over its explicit parameters alone. */
  private static boolean isWritable(Definition definition) {
    return definition.implicitParameters().isEmpty() && !definition.parameters().isEmpty();
  }

  /** Drops, for as long as there is one, a hypothesis that some variable of its own can satisfy. */
  private static List<Expr> relevant(List<Expr> all, Expr goal) {
    List<Expr> kept = new ArrayList<>(all);
    kept.remove(Expr.TRUE);
    Set<Var> wanted = Exprs.freeVariables(goal);
    boolean dropped = true;
    while (dropped) {
      Map<Var, List<Expr>> uses = new LinkedHashMap<>();
      for (Expr hypothesis : kept) {
        Exprs.freeVariables(hypothesis)
            .forEach(v -> uses.computeIfAbsent(v, key -> new ArrayList<>()).add(hypothesis));
      }
      Set<Expr> idle = new HashSet<>();
      uses.forEach(
          (variable, hypotheses) -> {
            if (!wanted.contains(variable) && canSatisfy(variable, hypotheses)) {
              idle.addAll(hypotheses);
            }
          });
      dropped = kept.removeAll(idle);
    }
    return kept;
  }

  /** Whether one hypothesis only defines the variable, or all bound it from the same side. */
  private static boolean canSatisfy(Var variable, List<Expr> hypotheses) {
    Expr first = hypotheses.get(0);
    if (hypotheses.size() == 1 && (first.equals(variable) || Exprs.not(first).equals(variable))) {
      return true;
    }
    Set<Integer> sides = new HashSet<>();
    for (Expr hypothesis : hypotheses) {
      if (!(hypothesis instanceof Expr.App app) || !app.op().isComparison()) {
        return false;
      }
      BigInteger slope = slope(variable, app);
      if (slope.signum() == 0) {
        return false;
      }
      switch (app.op()) {
        case LT, LE -> sides.add(-slope.signum());
        case GT, GE -> sides.add(slope.signum());
        case EQ -> {
          return hypotheses.size() == 1 && slope.abs().equals(BigInteger.ONE);
        }
        default -> {}
      }
    }
    return sides.size() <= 1;
  }

  /** The variable's coefficient in a comparison; 0 if it also stands in a product or a term. */
  private static BigInteger slope(Var variable, Expr.App comparison) {
    Polynomial difference = NormalForm.difference(comparison);
    BigInteger slope =
        difference
            .terms()
            .getOrDefault(new Polynomial.Monomial(Map.of(variable, 1)), BigInteger.ZERO);
    Expr rest = difference.minus(Polynomial.unknown(variable).times(slope)).toExpr();
    return Exprs.freeVariables(rest).contains(variable) ? BigInteger.ZERO : slope;
  }
}
