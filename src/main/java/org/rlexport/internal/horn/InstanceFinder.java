package org.rlexport.internal.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.smtlib.Asserted;
import org.rlexport.internal.smtlib.GroundClause;
import org.rlexport.internal.smtlib.GroundTerms;
import org.rlexport.internal.smtlib.HornCase;
import org.rlexport.internal.smtlib.HornModel;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.SmtlibBridge;

/**
 * Has Z3 find the values of a clause's variables: those that derive an atom, or that break a model.
 */
public final class InstanceFinder {
  /**
   * The units of Z3's resource counter for finding the steps that one step of Spacer's stands for.
   */
  private static final int LIMIT = 20_000_000;

  private final HornProblem problem;

  private final SmtlibBridge z3;
  private final GroundTerms ground;
  private final Map<String, Optional<Term>> atoms = new HashMap<>();
  private final Map<Term, GroundClause> derived = new LinkedHashMap<>();

  private InstanceFinder(HornProblem problem, Session session, String declarations) {
    this.problem = problem;

    this.z3 = new SmtlibBridge(session);
    this.ground = new GroundTerms(problem);
    z3.run(declarations);
  }

  /** Values of the clause's variables at which the model makes it false. */
  public static Optional<List<Term>> counterexample(
      HornProblem problem, HornModel model, Asserted clause, Deadline deadline) {
    return Session.attempt(
        deadline,
        session ->
            new InstanceFinder(problem, session, problem.declarations(model))
                .satisfy(
                    clause.variables(),
                    List.of("(not " + SmtPrinter.print(clause.formula()) + ")"),
                    clause.variables()));
  }

  /** The derivation of false along a chain of atoms. */
  public static Optional<List<GroundClause>> along(
      HornProblem problem, List<String> atoms, Deadline deadline) {
    List<SmtlibBridge.Resolution> steps = new ArrayList<>();
    for (int i = 0; i <= atoms.size(); i++) {
      steps.add(
          new SmtlibBridge.Resolution(
              i < atoms.size() ? atoms.get(i) : "false", atoms.subList(Math.max(0, i - 1), i)));
    }
    return derive(problem, steps, deadline);
  }

  /** The derivation of false by these steps, with each atom derived once. */
  static Optional<List<GroundClause>> derive(
      HornProblem problem, List<SmtlibBridge.Resolution> steps, Deadline deadline) {
    return Session.attempt(
        deadline,
        session -> new InstanceFinder(problem, session, problem.declarations()).derivation(steps));
  }

  private Optional<List<GroundClause>> derivation(List<SmtlibBridge.Resolution> steps) {
    List<HornCase> cases = problem.cases();
    Set<Term.Head> kept =
        steps.stream()
            .flatMap(step -> atom(step.conclusion()).stream())
            .map(Term::head)
            .collect(Collectors.toSet());
    for (SmtlibBridge.Resolution step : steps) {
      Term head = atom(step.conclusion()).orElse(null);
      if (head != null && derived.containsKey(head)) {
        continue;
      }
      List<Term> premises = premises(step);
      Optional<GroundClause> found =
          step(cases, premises, head)
              .or(
                  () ->
                      through(
                          cases.stream()
                              .filter(
                                  rule -> rule.head() != null && !kept.contains(rule.head().head()))
                              .toList(),
                          cases,
                          premises,
                          head));
      if (found.isEmpty() || head == null) {
        return found.or(() -> through(cases, cases, List.of(), null)).map(this::neededBy);
      }
      derived.putIfAbsent(head, found.get());
    }
    return Optional.empty();
  }

  /** The atom, unless its predicate is one of Z3's own or the goal. */
  private Optional<Term> atom(String text) {
    return atoms.computeIfAbsent(text, ground::atom);
  }

  private List<Term> premises(SmtlibBridge.Resolution step) {
    return step.premises().stream().flatMap(text -> atom(text).stream()).toList();
  }

  /**
   * The last step of a derivation of the head from the premises by some rules. Spacer leaves out
   * the steps of those that it has inlined.
   */
  private Optional<GroundClause> through(
      List<HornCase> inlined, List<HornCase> cases, List<Term> premises, @Nullable Term head) {
    Optional<GroundClause> last = Optional.empty();
    for (BoundedDerivations.Step step :
        new BoundedDerivations(z3, ground, inlined, premises)
            .derive(giving(cases, head).toList(), head, LIMIT)
            .orElse(List.of())) {
      last = instance(step.rule(), step.body(), step.head());
      if (last.isEmpty()) {
        break;
      } else if (step.head() != null) {
        derived.putIfAbsent(step.head(), last.get());
      }
    }
    return last;
  }

  private static Stream<HornCase> giving(List<HornCase> cases, @Nullable Term head) {
    return cases.stream()
        .filter(
            rule ->
                rule.head() == null
                    ? head == null
                    : head != null && rule.head().head().equals(head.head()));
  }

  private List<GroundClause> neededBy(GroundClause last) {
    Set<Term> needed = new HashSet<>(last.body());
    Deque<GroundClause> kept = new ArrayDeque<>(List.of(last));
    List<GroundClause> all = List.copyOf(derived.values());
    for (int i = all.size() - 1; i >= 0; i--) {
      if (needed.contains(all.get(i).head())) {
        needed.addAll(all.get(i).body());
        kept.addFirst(all.get(i));
      }
    }
    return List.copyOf(kept);
  }

  private Optional<GroundClause> step(
      List<HornCase> cases, List<Term> premises, @Nullable Term head) {
    return giving(cases, head)
        .filter(
            rule ->
                rule.body().stream()
                    .allMatch(
                        atom -> premises.stream().anyMatch(p -> p.head().equals(atom.head()))))
        .sorted(Comparator.comparingInt(rule -> -rule.body().size()))
        .map(rule -> instance(rule, premises, head))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<GroundClause> instance(HornCase rule, List<Term> premises, @Nullable Term head) {
    List<String> formulas =
        new ArrayList<>(rule.constraints().stream().map(SmtPrinter::print).toList());
    List<Term> asked = new ArrayList<>(rule.variables());
    for (Term atom : rule.body()) {
      formulas.add(
          premises.stream()
              .filter(p -> p.head().equals(atom.head()))
              .map(p -> equal(atom, p))
              .collect(Collectors.joining(" ", "(or false ", ")")));
      asked.addAll(atom.args());
    }
    asked.addAll(problem.tableKeys(rule.clause()));
    if (rule.head() != null && head != null) {
      formulas.add(equal(rule.head(), head));
    }
    return satisfy(rule.variables(), formulas, asked)
        .map(
            values -> {
              int next = rule.variables().size();
              List<Term> body = new ArrayList<>();
              for (Term atom : rule.body()) {
                body.add(ground.at(atom, values.subList(next, next + atom.args().size())));
                next += atom.args().size();
              }
              return new GroundClause(
                  rule,
                  values.subList(0, rule.variables().size()),
                  values.subList(next, values.size()),
                  body,
                  head);
            })
        .filter(instance -> derived.keySet().containsAll(instance.body()));
  }

  private static String equal(Term atom, Term other) {
    return IntStream.range(0, atom.args().size())
        .mapToObj(
            i ->
                "(= "
                    + SmtPrinter.print(atom.args().get(i))
                    + " "
                    + SmtPrinter.print(other.args().get(i))
                    + ")")
        .collect(Collectors.joining(" ", "(and true ", ")"));
  }

  /** The values of some terms where the formulas hold, if Z3 finds that they can. */
  private Optional<List<Term>> satisfy(
      List<Term> variables, List<String> formulas, List<Term> asked) {
    StringBuilder commands = new StringBuilder("(push)");
    variables.forEach(
        v -> commands.append("(declare-const %s %s)".formatted(SmtPrinter.print(v), v.sort())));
    formulas.forEach(formula -> commands.append("(assert ").append(formula).append(')'));
    Optional<List<Term>> values = Optional.empty();
    if (z3.run(commands + "(check-sat)").equals("sat")) {
      values =
          Optional.of(
              asked.isEmpty()
                  ? List.of()
                  : ground.values(
                      z3.run(
                          "(get-value "
                              + SmtPrinter.list(asked.stream().map(SmtPrinter::print))
                              + ")")));
    }
    z3.run("(pop)");
    return values;
  }
}
