package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.Bounds;

/**
 * States a problem's clauses one for one, with no simplification, and reduces an answer to facts.
 */
public final class LiteralClauses {
  private final HornProblem problem;
  private final TermLowering lowering;
  private final TermStore terms;
  private final List<Definition> predicates;
  private final List<HornProof.Stated> clauses = new ArrayList<>();
  private final List<Var> unspecified;

  /** Its definitions keep clear of the names that are taken. */
  public LiteralClauses(HornProblem problem, Predicate<String> taken) {
    this.problem = problem;
    this.lowering = new TermLowering(problem.signature(), false, taken);
    this.terms = lowering.terms;
    problem.tableKeys().forEach(key -> lowering.keys.declare(key.sort()));
    this.predicates = problem.used().stream().map(lowering::predicate).toList();
    problem.clauses().forEach(clause -> clauses.add(stated(clause)));
    this.unspecified = lowering.unspecified();
  }

  private HornProof.Stated stated(Asserted clause) {
    Expr plain = lowering.lower(clause.formula());
    List<Var> numbers =
        problem.tableKeys(clauses.size()).stream().map(lowering.keys::number).toList();
    Expr formula = lowering.keys.supposing(numbers, plain);
    Identifiers local =
        new Identifiers(
            name -> lowering.unspecified().stream().map(Var::name).anyMatch(name::equals));
    Map<Var, Var> renamed = new LinkedHashMap<>();
    Stream.of(lowering.variables(clause.variables()), lowering.keys.lists(), numbers)
        .flatMap(List::stream)
        .forEach(
            v ->
                renamed.put(
                    v,
                    new Var(
                        local.fresh(LetSharing.spelling(v.name())), v.type(), Var.Role.PARAMETER)));
    terms.at(clause.span());
    Expr finished = lowering.sharing.finish(List.of(formula), renamed, local).get(0);
    if (terms.size(finished) > Limits.TOKENS) {
      throw Bounds.tooLong(clause.span());
    }
    return new HornProof.Stated(
        Identifiers.legal(clause.name()), List.copyOf(renamed.values()), finished, clause.span());
  }

  public HornProof solvedBy(HornModel model) {
    lowering.turnTo(model.signature());
    return solved(
        relation -> {
          Term.Macro meaning = Objects.requireNonNull(model.meanings().get(relation));
          return lowering.sharing.define(
              relation.name(),
              Stream.concat(
                      lowering.variables(meaning.parameters()).stream(),
                      lowering.keys.lists().stream())
                  .toList(),
              denied(
                  lowering.meaning(
                      Existentials.simplified(problem.signature().pool, meaning.body()))));
        });
  }

  public HornProof solvedBy(Map<Term.Relation, ProblemMachine.Meaning> invariant) {
    return solved(
        relation -> {
          ProblemMachine.Meaning meaning = Objects.requireNonNull(invariant.get(relation));
          return new Definition(
              lowering.names.fresh(relation.name()),
              meaning.parameters(),
              denied(meaning.formula()));
        });
  }

  /**
   * The formula as a negation, for which Coq needs no excluded middle. Coq reads a universal over a
   * predicate classically, as it does one over a quantifier, so where a clause has one the meanings
   * must have a quantifier.
   */
  private Expr denied(Expr formula) {
    Expr contrary = Exprs.app(Op.NOT, formula);
    boolean nested =
        Exprs.subexpressions(clauses.stream().map(HornProof.Stated::formula).toList()).stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Quant quant
                        && quant.universal()
                        && terms.hasPredicate(part));
    return Exprs.app(
        Op.NOT,
        nested
            ? Exprs.app(
                Op.OR,
                contrary,
                new Expr.Quant(
                    false, List.of(new Var("never", Type.BOOL, Var.Role.BOUND)), Expr.FALSE))
            : contrary);
  }

  private HornProof solved(Function<Term.Relation, Definition> meaning) {
    Map<Definition, Definition> meanings = new LinkedHashMap<>();
    problem
        .used()
        .forEach(relation -> meanings.put(lowering.predicate(relation), meaning.apply(relation)));
    UnaryOperator<Expr> interpret =
        terms.rewriter(
            part ->
                part instanceof Expr.Call call && meanings.containsKey(call.definition())
                    ? Objects.requireNonNull(meanings.get(call.definition())).call(call.args())
                    : part);
    List<Fact> facts = new ArrayList<>();
    for (HornProof.Stated clause : clauses) {
      facts.add(
          fact(
              "model_of_clause_" + (facts.size() + 1),
              clause.variables(),
              interpret.apply(clause.formula()),
              clause.span()));
    }
    return new HornProof(
        predicates,
        unspecified,
        clauses,
        new HornProof.Solution(List.copyOf(meanings.values()), facts));
  }

  private Fact fact(String name, List<Var> variables, Expr statement, Span span) {
    return new Fact(
        name,
        Stream.concat(unspecified.stream(), variables.stream()).toList(),
        statement,
        null,
        null,
        List.of(),
        span);
  }

  public HornProof refutedBy(List<GroundClause> derivation) {
    Map<HornCase, HornProof.Implication> implications = new HashMap<>();
    Map<Term, Integer> derived = new HashMap<>();
    Literals literals = new Literals(lowering, derivation);
    List<HornProof.Instance> instances = new ArrayList<>();
    for (GroundClause step : derivation) {
      HornProof.Implication implication =
          implications.computeIfAbsent(step.rule(), rule -> new Reading(rule).implication());
      List<Term> given = new ArrayList<>(step.values());
      List<HornProof.Atom> atoms =
          Stream.concat(implication.body().stream(), Stream.ofNullable(implication.head()))
              .toList();
      List<Term> ground =
          Stream.concat(step.body().stream(), Stream.ofNullable(step.head())).toList();
      for (int i = 0; i < atoms.size(); i++) {
        List<Integer> equations = atoms.get(i).equations();
        IntStream.range(0, equations.size())
            .filter(k -> equations.get(k) >= 0)
            .mapToObj(ground.get(i)::arg)
            .forEach(given::add);
      }
      List<Expr> values = new ArrayList<>(given.stream().map(literals::of).toList());
      values.addAll(
          problem.clauses().get(step.rule().clause()).variables().size(), literals.numbering(step));
      Expr holds =
          implication
              .condition()
              .call(Stream.concat(unspecified.stream(), values.stream()).toList());
      Fact fact =
          fact(
              "derivation_step_" + (instances.size() + 1),
              List.of(),
              holds,
              clauses.get(step.rule().clause()).span());
      List<Integer> premises =
          step.body().stream().map(atom -> Objects.requireNonNull(derived.get(atom))).toList();
      Stream.ofNullable(step.head()).forEach(head -> derived.put(head, instances.size()));
      instances.add(new HornProof.Instance(implication, values, premises, fact));
    }
    return new HornProof(predicates, unspecified, clauses, new HornProof.Deduction(instances));
  }

  /** Follows the choices of a case through the clause as it is stated. */
  private final class Reading {
    private final HornCase rule;
    private final Iterator<Integer> choices;
    private final Set<Var> variables = new LinkedHashSet<>();
    private final List<Expr> conjuncts = new ArrayList<>();
    private final List<Expr.Call> body = new ArrayList<>();
    private Expr.@Nullable Call head;

    Reading(HornCase rule) {
      this.rule = rule;
      this.choices = rule.choices().iterator();
    }

    HornProof.Implication implication() {
      HornProof.Stated clause = clauses.get(rule.clause());
      HornProof.Reason reason = matrix(new Expr.Quant(true, clause.variables(), clause.formula()));
      List<HornProof.Atom> atoms = body.stream().map(this::atom).toList();
      HornProof.Atom conclusion = head == null ? null : atom(head);
      List<Var> own = Stream.concat(unspecified.stream(), variables.stream()).toList();
      List<Var> parameters =
          IntStream.range(0, own.size())
              .mapToObj(i -> own.get(i).unlimited(Var.Role.PARAMETER, i + 1))
              .toList();
      Definition condition =
          new Definition(
              lowering.names.fresh(clause.name() + "_condition"),
              parameters,
              Substitution.of(own, parameters).apply(Exprs.all(conjuncts)));
      return new HornProof.Implication(
          rule.clause(),
          List.copyOf(variables),
          condition,
          conjuncts.size(),
          atoms,
          conclusion,
          reason);
    }

    private HornProof.Atom atom(Expr.Call call) {
      List<Integer> equations = new ArrayList<>();
      for (Expr arg : call.args()) {
        equations.add(arg instanceof Var ? -1 : conjuncts.size());
        if (!(arg instanceof Var)) {
          Var named =
              new Var("argument", Type.of(arg.sort()), Var.Role.BOUND, -variables.size() - 1);
          variables.add(named);
          conjuncts.add(Exprs.same(named, arg));
        }
      }
      return new HornProof.Atom(call, equations);
    }

    private HornProof.Reason matrix(Expr.Quant quant) {
      variables.addAll(quant.variables());
      boolean value = !quant.universal();
      Expr matrix = quant.matrix();
      return matrix.equals(quant.body())
          ? reason(matrix, value)
          : new HornProof.Reason(
              matrix,
              value,
              true,
              -1,
              List.of(reason(matrix.children().get(0), true), reason(quant.body(), value)));
    }

    private HornProof.Reason reason(Expr formula, boolean value) {
      if (!terms.hasPredicate(formula)) {
        conjuncts.add(value ? formula : Exprs.app(Op.NOT, formula));
        return new HornProof.Reason(formula, value, false, conjuncts.size() - 1, List.of());
      } else if (formula instanceof Expr.Call call) {
        if (value) {
          body.add(call);
        } else {
          head = call;
        }
        return new HornProof.Reason(formula, value, true, value ? body.size() - 1 : -1, List.of());
      } else if (formula instanceof Expr.Quant quant) {
        return new HornProof.Reason(formula, value, true, -1, List.of(matrix(quant)));
      }
      int chosen = formula.is(Op.NOT) || formula.is(Op.AND) == value ? -1 : choices.next();
      List<HornProof.Reason> parts = new ArrayList<>();
      for (int i = 0; i < formula.children().size(); i++) {
        if (chosen < 0 || chosen == i) {
          parts.add(
              reason(
                  formula.children().get(i),
                  value != (formula.is(Op.NOT) || (formula.is(Op.IMPLIES) && i == 0))));
        }
      }
      return new HornProof.Reason(formula, value, true, chosen, parts);
    }
  }
}
