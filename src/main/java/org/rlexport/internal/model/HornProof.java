package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of an imported problem, one for one, and why they have a model or have none. It rests
 * on facts of the document that holds it.
 *
 * @param predicates the unknowns, as definitions whose bodies mean nothing
 * @param unspecified tables of what SMT-LIB leaves open. The theorem is for all their values, and
 *     they are the first parameters of each fact and each condition.
 */
public record HornProof(
    List<Definition> predicates, List<Var> unspecified, List<Stated> clauses, Evidence evidence) {
  /** The name of the one claim of a problem. */
  public static final String CLAIM = "safe";

  /** A formula that is to hold for all values of its variables. */
  public record Stated(String name, List<Var> variables, Expr formula, Span span) {
    /** The formula over whole sorts. */
    public Expr matrix() {
      return new Expr.Quant(true, variables, formula).matrix();
    }
  }

  /** What decides the problem. */
  public sealed interface Evidence {
    List<Fact> facts();
  }

  /**
   * A model.
   *
   * @param meanings a definition for each predicate, whose body is a negation
   * @param facts each clause, with those in place of the predicates
   */
  public record Solution(List<Definition> meanings, List<Fact> facts) implements Evidence {}

  /** Ground instances of clauses, each from earlier ones. The last has no head. */
  public record Deduction(List<Instance> instances) implements Evidence {
    @Override
    public List<Fact> facts() {
      return instances.stream().map(Instance::fact).toList();
    }

    public List<Implication> implications() {
      return instances.stream().map(Instance::implication).distinct().toList();
    }
  }

  /**
   * What one of the clauses implies: for all values of the variables, the condition and the body
   * give the head.
   *
   * @param variables the clause's own, then those of quantifiers in it, then one for each argument
   *     of an atom that is no variable
   * @param condition over the variables, a conjunction of {@code conjuncts} formulas without a
   *     predicate
   * @param reason why the clause's matrix is false if they do not
   */
  public record Implication(
      int clause,
      List<Var> variables,
      Definition condition,
      int conjuncts,
      List<Atom> body,
      @Nullable Atom head,
      Reason reason) {}

  /**
   * A predicate at some arguments.
   *
   * @param equations for each argument, the conjunct {@code variable = argument}, or -1 if it is a
   *     variable
   */
  public record Atom(Expr.Call call, List<Integer> equations) {}

  /**
   * Why a formula has a truth value, by the reasons of the operands or of the matrix.
   *
   * @param index of a formula without a predicate, the conjunct that says so; of a true atom, its
   *     place in the body; of a connective that one operand decides, that operand; otherwise -1
   */
  public record Reason(
      Expr formula, boolean value, boolean withPredicate, int index, List<Reason> parts) {}

  /**
   * An implication at literals.
   *
   * @param premises for each atom of the body, the instance whose head it is
   * @param fact the condition at those values
   */
  public record Instance(
      Implication implication, List<Expr> values, List<Integer> premises, Fact fact) {}

  /** The predicates that a clause mentions, in order. */
  public List<Definition> predicatesOf(Stated clause) {
    Set<Definition> called = Exprs.definitions(List.of(clause.formula()));
    return predicates.stream().filter(called::contains).toList();
  }

  /** What a statement says beside the predicates: the largest formulas without one. */
  public List<Expr> constraints() {
    return operands(false);
  }

  /** And the variables, and the arguments of the predicates. */
  public List<Expr> values() {
    List<Expr> values = new ArrayList<>(unspecified);
    clauses.forEach(clause -> values.addAll(clause.variables()));
    values.addAll(operands(true));
    return values;
  }

  private List<Expr> operands(boolean values) {
    Set<Definition> unknown = new HashSet<>(predicates);
    List<Expr> roots = clauses.stream().map(Stated::formula).toList();
    Set<Expr> open = new HashSet<>();
    List<Expr> found = new ArrayList<>();
    for (Expr part : Exprs.subexpressions(roots)) {
      boolean atom = part instanceof Expr.Call call && unknown.contains(call.definition());
      if (atom || part.children().stream().anyMatch(open::contains)) {
        open.add(part);
        found.addAll(
            atom == values
                ? part.children()
                : values && part instanceof Expr.Quant quant ? quant.variables() : List.<Expr>of());
      }
    }
    found.addAll(values ? List.of() : roots);
    found.removeIf(open::contains);
    return found;
  }
}
