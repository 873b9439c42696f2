package org.rlexport.internal.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.quantifier.ParameterNames;

/** Writes the {@code fact} that closes a sequent when its step says {@code using NAME}. */
public final class FactSuggestion {
  /** Past this many parts, a formula is too large to paste, and calls are left as they are. */
  private static final int MAX_PARTS = 20_000;

  private final Sequent sequent;
  private final Set<Definition> written;
  private int parts;

  private FactSuggestion(Sequent sequent, List<Definition> written) {
    this.sequent = sequent;
    this.written = Set.copyOf(written);
  }

  /**
   * The declaration, on one line, if one can be written and is seen to close the sequent. Its
   * parameters are named after the sequent's variables.
   *
   * @param written the definitions that the user can call
   */
  public static Optional<String> of(
      Sequent sequent, String name, List<Definition> written, Deadline deadline) {
    return new FactSuggestion(sequent, written).declaration(name, deadline);
  }

  private Optional<String> declaration(String name, Deadline deadline) {
    Expr goal = Exprs.or(List.of(stateless(sequent.goal())));
    List<Expr> hypotheses =
        relevant(
            Exprs.operands(
                Op.AND, Exprs.and(sequent.given().stream().map(this::stateless).toList())),
            goal);
    Map<Var, String> names = ParameterNames.of(sequent, new Identifiers());
    Map<Var, Var> parameters = new LinkedHashMap<>();
    Set<Var> free = Exprs.freeVariables(Exprs.app(Op.IMPLIES, Exprs.all(hypotheses), goal));
    names.forEach(
        (variable, own) -> {
          if (free.contains(variable)) {
            parameters.put(variable, new Var(own, declarable(variable.type()), Var.Role.PARAMETER));
          }
        });
    List<Var> declared =
        parameters.values().stream().sorted(Comparator.comparing(Var::sort)).toList();
    Substitution renaming = new Substitution(parameters);
    List<Expr> premises = new ArrayList<>(renaming.apply(hypotheses));
    Exprs.bounds(declared).forEach(limit -> premises.removeAll(Exprs.conjuncts(limit)));
    Expr statement =
        premises.isEmpty()
            ? renaming.apply(goal)
            : Exprs.app(Op.IMPLIES, Exprs.all(premises), renaming.apply(goal));
    List<Using> using = new ArrayList<>(sequent.using());
    using.add(
        new Using(
            new Fact(name, declared, statement, null, null, List.of(), Span.NONE), List.of()));
    boolean writable =
        Exprs.subexpressions(List.of(statement)).stream()
            .noneMatch(
                part ->
                    part.is(Op.SAME)
                        || (part instanceof Expr.Call call && !isWritable(call.definition())));
    if (!writable
        || !(SmtSolver.plan(new Sequent(sequent.given(), sequent.goal(), using), deadline)
            instanceof Attempt.Proved)) {
      return Optional.empty();
    }
    NameSupply bound =
        new NameSupply(
            Identifiers::legal,
            taken ->
                names.containsValue(taken)
                    || written.stream().anyMatch(d -> d.name().equals(taken)));
    Notation notation =
        new Notation(
            v -> declared.contains(v) ? v.name() : bound.of(v, v.name()),
            Definition::name,
            Expr.Named::name);
    return Optional.of(
        "fact "
            + name
            + (declared.isEmpty() ? "" : "(" + notation.groups(declared) + ")")
            + " : "
            + notation.print(statement)
            + ";");
  }

  /** Any integer is declared {@code int}: its limit is among the hypotheses where it matters. */
  private static Type declarable(Type type) {
    if (type instanceof Type.Mapping map && isNode(map.value())) {
      return new Type.Mapping(map.key(), Type.INT);
    }
    return type.isInteger() || isNode(type) ? Type.INT : type;
  }

  private static boolean isNode(Type type) {
    return type instanceof Type.Enumeration enumeration && enumeration.nodes();
  }

  /** The formula with numbers for nodes, and with only such calls as a fact can make. */
  private Expr stateless(Expr expr) {
    if (++parts > MAX_PARTS) {
      return expr;
    } else if (expr instanceof Expr.Named node
        && (node instanceof Node || isNode(Typed.of(node).type()))) {
      return Exprs.num(node.index());
    } else if (expr instanceof Expr.Call call
        && !isWritable(call.definition())
        && !call.definition().isRecursive()) {
      return stateless(call.unfold());
    }
    return Exprs.withChildren(expr, expr.children().stream().map(this::stateless).toList());
  }

  /** Whether the user wrote the definition, over its explicit parameters alone. */
  private boolean isWritable(Definition definition) {
    return definition.implicitParameters().isEmpty() && written.contains(definition);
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
      if (variable.sort() == Sort.DATA
          || !(hypothesis instanceof Expr.App app)
          || !app.op().isComparison()) {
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
