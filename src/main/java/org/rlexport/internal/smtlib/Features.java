package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Span;

/**
 * What a predicate's meaning may speak of, over its parameters. Beside those, it is what the
 * clauses say of the predicate's arguments.
 *
 * @param numbers integers that may be in a linear equation
 * @param guesses formulas that may hold
 */
public record Features(List<Term> numbers, List<Term> guesses) {
  private static final int MOST_READS = 24;
  private static final int MOST_ATOMS = 60;
  private static final int LARGEST = 16;

  /** The features of each predicate that a clause mentions. */
  public static Map<Term.Relation, Features> of(HornProblem problem) {
    TermPool pool = problem.signature().pool;
    Map<Term.Head, Set<Term>> said = new HashMap<>();
    List<HornCase> queriesFirst = new ArrayList<>(problem.cases());
    queriesFirst.sort(Comparator.comparing(rule -> rule.head() != null));
    for (HornCase rule : queriesFirst) {
      List<Term> parts =
          Term.subterms(rule.constraints()).stream().filter(Features::isPlain).toList();
      for (Term atom :
          Stream.concat(rule.body().stream(), Stream.ofNullable(rule.head())).toList()) {
        List<Term> own = ((Term.Relation) atom.head()).parameters();
        parts.stream()
            .filter(part -> atom.args().containsAll(TermPool.freeVariables(part)))
            .map(part -> pool.substitute(part, atom.args(), own))
            .filter(part -> !TermPool.freeVariables(part).isEmpty())
            .forEach(said.computeIfAbsent(atom.head(), key -> new LinkedHashSet<>())::add);
      }
    }
    Map<Term.Relation, Features> all = new LinkedHashMap<>();
    for (Term.Relation relation : problem.used()) {
      all.put(relation, of(pool, relation, said.getOrDefault(relation, Set.of())));
    }
    return all;
  }

  private static Features of(TermPool pool, Term.Relation relation, Set<Term> said) {
    Span span = relation.span();
    List<Term> parameters = relation.parameters();
    List<Term> numbers =
        Stream.concat(parameters.stream(), said.stream().filter(Features::isRead).limit(MOST_READS))
            .filter(term -> term.sort().equals(SmtSort.INT))
            .toList();
    Set<Term> atoms = new LinkedHashSet<>();
    Set<Term> guesses = new LinkedHashSet<>();
    for (int i = 0; i < parameters.size(); i++) {
      Term parameter = parameters.get(i);
      if (parameter.sort().equals(SmtSort.BOOL)) {
        atoms.add(parameter);
      }
      for (Term earlier : parameters.subList(0, i)) {
        if (earlier.sort().equals(parameter.sort()) && !earlier.sort().equals(SmtSort.INT)) {
          guesses.add(pool.formula("=", span, earlier, parameter));
        }
      }
    }
    said.stream().filter(Features::isAtom).limit(MOST_ATOMS).forEach(atoms::add);
    for (Term atom : atoms) {
      guesses.addAll(List.of(atom, pool.formula("not", span, atom)));
      if (!(atom.head() instanceof Term.Tester)
          && atom.args().size() == 2
          && atom.arg(0).sort().equals(SmtSort.INT)) {
        Stream.of("<=", ">=")
            .forEach(order -> guesses.add(pool.formula(order, span, atom.arg(0), atom.arg(1))));
      }
    }
    return new Features(numbers, List.copyOf(guesses));
  }

  private static boolean isRead(Term term) {
    return term.is("select") || term.head() instanceof Term.Selector;
  }

  private static boolean isAtom(Term term) {
    return term.sort().equals(SmtSort.BOOL)
        && term.args().stream().noneMatch(arg -> arg.sort().equals(SmtSort.BOOL));
  }

  /** Whether a read or an atom is small, and means the same in a model as in its clause. */
  private static boolean isPlain(Term term) {
    if (term.args().isEmpty() || !(isRead(term) || isAtom(term))) {
      return false;
    }
    Set<Term> parts = Term.subterms(List.of(term));
    return parts.size() <= LARGEST
        && parts.stream()
            .noneMatch(
                part -> part.head() instanceof Term.Macro || part.head() instanceof Term.Binder)
        && Guards.isTotal(term);
  }
}
