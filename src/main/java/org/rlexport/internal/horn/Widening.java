package org.rlexport.internal.horn;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Hull;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.smtlib.Features;
import org.rlexport.internal.smtlib.HornCase;
import org.rlexport.internal.smtlib.HornModel;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.SmtlibBridge;

/**
 * Finds the strongest model of the clauses with a head that is made of linear equations (Karr,
 * "Affine relationships among variables of a program", 1976) and guesses (Flanagan and Leino,
 * "Houdini, an annotation assistant for ESC/Java", 2001). Each predicate starts as false, and is
 * widened by one point at a time.
 */
final class Widening {
  /** The units of Z3's resource counter for one question, and for all of them. */
  private static final int LIMIT = 300_000;

  private static final int WORK = 6_000_000;

  private static final Pattern VALUE = Pattern.compile("\\(value!v\\d+\\s+(\\(-\\s+)?(\\w+)");

  /**
   * What holds of all that can be derived.
   *
   * @param sufficient whether it also satisfies the clauses without a head
   */
  record Result(HornModel lemmas, boolean sufficient) {}

  /** What is still believed of one predicate. */
  private static final class Belief {
    final List<String> numbers;
    final List<String> guesses;
    @Nullable Hull hull;
    boolean abandoned;

    Belief(Features features) {
      numbers = features.numbers().stream().map(SmtPrinter::print).toList();
      guesses = new ArrayList<>(features.guesses().stream().map(SmtPrinter::print).toList());
    }

    List<String> conjuncts() {
      Hull known = hull;
      if (abandoned || known == null) {
        return abandoned ? List.of() : List.of("false");
      }
      return Stream.concat(
              known.rows().stream().map(row -> equation(row, known.level(row))), guesses.stream())
          .toList();
    }

    private String equation(BigInteger[] row, BigInteger level) {
      return IntStream.range(0, row.length)
          .filter(i -> row[i].signum() != 0)
          .mapToObj(i -> "(* " + SmtPrinter.integer(row[i]) + " " + numbers.get(i) + ")")
          .collect(Collectors.joining(" ", "(= (+ 0 ", ") " + SmtPrinter.integer(level) + ")"));
    }

    /**
     * Takes in the values of the numbers and then of the guesses, and tells whether they are new.
     */
    boolean add(List<String> values) {
      BigInteger[] point =
          values.stream().limit(numbers.size()).map(BigInteger::new).toArray(BigInteger[]::new);
      Iterator<String> truths = values.listIterator(numbers.size());
      boolean changed =
          guesses.removeAll(
              guesses.stream().filter(guess -> !truths.next().equals("true")).toList());
      if (hull == null) {
        hull = new Hull(point);
        return true;
      }
      return hull.add(point) || changed;
    }
  }

  private final HornProblem problem;
  private final List<HornCase> cases;
  private final SmtlibBridge z3;
  private final Map<Term.Relation, Belief> beliefs = new LinkedHashMap<>();

  private Widening(HornProblem problem, Session session) {
    this.problem = problem;
    this.cases = problem.cases();
    this.z3 = new SmtlibBridge(session);
    Features.of(problem)
        .forEach((relation, features) -> beliefs.put(relation, new Belief(features)));
    z3.run(problem.declarations());
    z3.limit(LIMIT);
  }

  /** Has no result if the limit on work is reached. */
  static Optional<Result> of(HornProblem problem, Deadline deadline) {
    return Session.attempt(deadline, session -> new Widening(problem, session).fixpoint());
  }

  private Optional<Result> fixpoint() {
    Set<HornCase> open = new LinkedHashSet<>(cases);
    while (!open.isEmpty()) {
      HornCase rule = open.iterator().next();
      open.remove(rule);
      Term head = rule.head();
      if (head != null && widen(rule, head)) {
        cases.stream()
            .filter(
                other -> other.body().stream().anyMatch(atom -> atom.head().equals(head.head())))
            .forEach(open::add);
      }
      if (z3.spent() > WORK) {
        return Optional.empty();
      }
    }
    StringBuilder text = new StringBuilder("sat\n");
    beliefs.forEach(
        (relation, belief) ->
            text.append(
                "(define-fun %s %s Bool %s)\n"
                    .formatted(
                        SmtPrinter.symbol(relation.name()),
                        SmtPrinter.binders(relation.parameters()),
                        all(belief.conjuncts()))));
    return Optional.of(
        new Result(
            problem.model(new Source("the inferred model", text.toString())),
            cases.stream().filter(rule -> rule.head() == null).allMatch(this::isExcluded)));
  }

  private Belief belief(Term atom) {
    return Objects.requireNonNull(beliefs.get((Term.Relation) atom.head()));
  }

  private boolean isExcluded(HornCase query) {
    return z3.run("(push)" + body(query) + "(check-sat)(pop)").equals("unsat");
  }

  /** Makes the head hold of all that the body now allows, and tells whether that changed it. */
  private boolean widen(HornCase rule, Term head) {
    Belief belief = belief(head);
    if (belief.abandoned
        || rule.body().stream().map(this::belief).anyMatch(b -> b.hull == null && !b.abandoned)) {
      return false;
    }
    Map<String, String> names = new HashMap<>();
    StringBuilder definitions = new StringBuilder();
    StringBuilder equations = new StringBuilder("(and true");
    for (List<String> terms : List.of(belief.numbers, belief.guesses)) {
      for (String term : terms) {
        String name = "value!v" + names.size();
        names.put(term, name);
        definitions.append(
            "(declare-const %s %s)".formatted(name, terms.equals(belief.numbers) ? "Int" : "Bool"));
        equations.append(" (= %s %s)".formatted(name, term));
      }
    }
    z3.run("(push)" + body(rule) + definitions + "(assert " + at(head, equations + ")") + ")");
    boolean changed = false;
    while (!belief.abandoned) {
      String answer = z3.run("(assert (not " + at(head, all(belief.conjuncts())) + "))(check-sat)");
      if (answer.equals("unsat")) {
        break;
      }
      changed = true;
      belief.abandoned =
          !answer.equals("sat")
              || !belief.add(
                  values(
                      Stream.concat(belief.numbers.stream(), belief.guesses.stream())
                          .map(names::get)
                          .toList()));
    }
    z3.run("(pop)");
    return changed;
  }

  private List<String> values(List<String> names) {
    return names.isEmpty()
        ? List.of()
        : VALUE
            .matcher(z3.run("(get-value " + SmtPrinter.list(names.stream()) + ")"))
            .results()
            .map(value -> (value.group(1) == null ? "" : "-") + value.group(2))
            .toList();
  }

  private String body(HornCase rule) {
    return rule.variables().stream()
            .map(v -> "(declare-const %s %s)".formatted(SmtPrinter.print(v), v.sort()))
            .collect(Collectors.joining())
        + "(assert "
        + all(
            Stream.concat(
                    rule.constraints().stream()
                        .flatMap(c -> problem.weakened(c).stream())
                        .map(SmtPrinter::print),
                    rule.body().stream().map(atom -> at(atom, all(belief(atom).conjuncts()))))
                .toList())
        + ")";
  }

  /** A formula over a predicate's parameters, at the arguments of an atom. */
  private static String at(Term atom, String formula) {
    List<Term> parameters = ((Term.Relation) atom.head()).parameters();
    return parameters.isEmpty()
        ? formula
        : "(let %s %s)"
            .formatted(
                SmtPrinter.list(
                    IntStream.range(0, parameters.size())
                        .mapToObj(
                            i ->
                                "("
                                    + SmtPrinter.print(parameters.get(i))
                                    + " "
                                    + SmtPrinter.print(atom.args().get(i))
                                    + ")")),
                formula);
  }

  private static String all(List<String> formulas) {
    return formulas.isEmpty()
        ? "true"
        : SmtPrinter.list(Stream.concat(Stream.of("and"), formulas.stream()));
  }
}
