package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/** Constrained Horn clauses or a SyGuS invariant problem, as the file has them. */
public final class HornProblem {
  private static final int MOST_INSTANCES = 12;

  private final Source source;
  private final Signature signature = new Signature();
  private final List<Term.Relation> relations;
  private final List<Asserted> clauses;
  private final Set<Term> subterms;
  private final List<Term.Relation> used;
  private final Optional<Term> division;
  private final List<List<Term>> tableKeys;

  /** Throws a {@link Failure} at the first error. Needs a stack of {@link Limits#STACK_BYTES}. */
  public HornProblem(Source source) {
    this.source = source;
    CommandReader reader = new CommandReader(signature, SexpReader.read(source));
    relations = reader.relations();
    clauses = reader.clauses().stream().map(this::purified).toList();
    if (clauses.isEmpty()) {
      throw Failure.invalid(Span.of(source), "the file states no clause");
    }
    subterms =
        Term.subterms(
            clauses.stream()
                .flatMap(c -> Stream.concat(Stream.of(c.formula()), c.variables().stream()))
                .toList());
    Set<Term.Head> heads = subterms.stream().map(Term::head).collect(Collectors.toSet());
    used = relations.stream().filter(heads::contains).toList();
    List<Term> partial =
        clauses.stream()
            .flatMap(clause -> Guards.unguarded(signature.pool, clause.formula()))
            .toList();
    for (Term site : partial) {
      if (site.head() instanceof Term.Selector selector) {
        String variant = selector.type().variants().get(selector.variant()).name();
        throw Failure.invalid(
            site.span(),
            "this may select a field of a value that '"
                + variant
                + "' did not make, and SMT-LIB leaves that result open",
            "guard it by ((_ is " + SmtPrinter.symbol(variant) + ") ...) in the same clause");
      }
    }
    division = partial.stream().findFirst();
    tableKeys = clauses.stream().map(HornProblem::tableKeys).toList();
  }

  private static List<Term> tableKeys(Asserted clause) {
    List<Term> keys =
        Term.subterms(List.of(clause.formula())).stream()
            .filter(Term::hasTableKey)
            .map(access -> access.arg(1))
            .distinct()
            .toList();
    for (Term key : keys) {
      if (!clause.variables().containsAll(TermPool.freeVariables(key))) {
        throw Failure.invalid(
            clause.span(),
            "a key that is an array or has fields may depend on the clause's own variables, but not on those of a quantifier inside it");
      }
    }
    return keys;
  }

  /** The arrays and datatypes with fields that the clause at a position uses as keys. */
  public List<Term> tableKeys(int clause) {
    return tableKeys.get(clause);
  }

  /** Those of all clauses. */
  public List<Term> tableKeys() {
    return tableKeys.stream().flatMap(List::stream).toList();
  }

  /**
   * Two tables may stand for one value, so a predicate is said to hold of any table that is equal
   * to its argument.
   */
  private Asserted purified(Asserted clause) {
    return new Asserted(
        clause.name(),
        clause.variables(),
        purified(clause.formula(), true, new HashMap<>()),
        clause.primed(),
        clause.span());
  }

  private Term purified(Term formula, boolean positive, Map<List<Object>, Term> done) {
    Term result = formula.hasPredicate() ? done.get(List.of(formula, positive)) : formula;
    if (result != null) {
      return result;
    }
    TermPool pool = signature.pool;
    Span span = formula.span();
    List<Term> args = new ArrayList<>();
    Map<Term, Term> named = new LinkedHashMap<>();
    for (Term arg : formula.args()) {
      if (formula.head() instanceof Term.Relation
          && !arg.sort().isScalar()
          && !(arg.head() instanceof Term.Variable)) {
        args.add(named.computeIfAbsent(arg, key -> pool.variable("argument", arg.sort(), span)));
      } else {
        args.add(purified(arg, positive != HornCase.negates(formula, args.size()), done));
      }
    }
    result = pool.withArgs(formula, args);
    for (Map.Entry<Term, Term> table : named.entrySet()) {
      result =
          pool.formula(
              positive ? "=>" : "and",
              span,
              pool.formula("=", span, table.getValue(), table.getKey()),
              result);
    }
    result = pool.quantify(positive, List.copyOf(named.values()), result, span);
    done.put(List.of(formula, positive), result);
    return result;
  }

  public Source source() {
    return source;
  }

  Signature signature() {
    return signature;
  }

  List<Term.Relation> relations() {
    return relations;
  }

  /** The predicates that a clause mentions, in the order of their declarations. */
  public List<Term.Relation> used() {
    return used;
  }

  public List<Asserted> clauses() {
    return clauses;
  }

  /** The clauses in the strict sense. Throws a {@link Failure} if the file has others. */
  public List<HornCase> cases() {
    return IntStream.range(0, clauses.size())
        .boxed()
        .flatMap(i -> HornCase.of(signature.pool, clauses.get(i), i).stream())
        .toList();
  }

  /**
   * What a constraint implies: if it is a universal over integers, its instances at the numerals in
   * it and their neighbours, but for those that may divide by zero.
   */
  public List<Term> weakened(Term constraint) {
    boolean negated = constraint.is("not");
    Term quantifier = negated ? constraint.arg(0) : constraint;
    if (!(quantifier.head() instanceof Term.Binder binder)
        || binder.universal() == negated
        || !binder.variables().stream().allMatch(v -> v.sort().equals(SmtSort.INT))) {
      return List.of(constraint);
    }
    TermPool pool = signature.pool;
    Span span = constraint.span();
    Term matrix = negated ? pool.formula("not", span, quantifier.arg(0)) : quantifier.arg(0);
    return Stream.concat(
            Stream.of(BigInteger.ZERO),
            Term.subterms(List.of(matrix)).stream()
                .map(Term::head)
                .filter(Term.Numeral.class::isInstance)
                .map(head -> ((Term.Numeral) head).value()))
        .flatMap(n -> Stream.of(n, n.add(BigInteger.ONE), n.subtract(BigInteger.ONE)))
        .distinct()
        .limit(MOST_INSTANCES)
        .map(
            n ->
                pool.substitute(
                    matrix,
                    binder.variables(),
                    Collections.nCopies(
                        binder.variables().size(), pool.numeral(n, SmtSort.INT, span))))
        .filter(Guards::isTotal)
        .toList();
  }

  /** Throws a {@link Failure} unless all clauses are Horn clauses. */
  public void requireHorn() {
    clauses.forEach(clause -> HornCase.of(signature.pool, clause, 0));
  }

  /** Whether every term of the clauses has such a sort. */
  public boolean hasOnly(Predicate<SmtSort> sorts) {
    return subterms.stream().allMatch(term -> sorts.test(term.sort()));
  }

  /** The place of a division that nothing plainly keeps from zero, if there is one. */
  public Optional<Span> unguardedDivision() {
    return division.map(Term::span);
  }

  /** Reads a solver's answer. */
  public HornModel model(Source answer) {
    return ModelReader.read(this, answer);
  }

  /** The datatypes and functions of the clauses, in SMT-LIB. */
  public String declarations() {
    return Stream.concat(
            signature.sorts.datatypes().stream().map(SmtPrinter::declaration),
            functions().stream().map(SmtPrinter::definition))
        .collect(Collectors.joining());
  }

  /** The same, and then the model. */
  public String declarations(HornModel model) {
    return declarations() + model.text(functions());
  }

  private Set<Term.Macro> functions() {
    return SmtPrinter.functions(clauses.stream().map(Asserted::formula).toList());
  }
}
