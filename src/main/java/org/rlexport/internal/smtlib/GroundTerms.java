package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/** Reads the values that a solver prints, in a normal form: equal values are one term. */
public final class GroundTerms {
  /** An array with at most this many keys is looked at key by key. */
  private static final int FEW_KEYS = 256;

  private final Signature signature;
  private final TermPool pool;
  private final Map<Term, Term> normal = new HashMap<>();

  public GroundTerms(HornProblem problem) {
    this.signature = problem.signature();
    this.pool = signature.pool;
  }

  /**
   * The atom, if the text applies one of the problem's predicates. Throws a {@link Failure} if an
   * argument is no value.
   */
  public Optional<Term> atom(String text) {
    Sexp atom = parse(text);
    Sexp inner = atom;
    while (inner.head().equals("let")) {
      inner = inner.item(2);
    }
    return signature.find(inner.isList() ? inner.head() : inner.text()) == null
        ? Optional.empty()
        : Optional.of(normal(new TermReader(signature).term(atom)));
  }

  /** The values in an answer to {@code get-value}. */
  public List<Term> values(String answer) {
    return parse(answer).items().stream()
        .map(pair -> normal(new TermReader(signature).term(pair.item(1))))
        .toList();
  }

  /** The atom of the same predicate at these values. */
  public Term at(Term atom, List<Term> values) {
    return pool.withArgs(atom, List.copyOf(values));
  }

  private static Sexp parse(String text) {
    return SexpReader.read(new Source("Z3's answer", text)).get(0);
  }

  private Term normal(Term term) {
    Term result = normal.get(term);
    if (result == null) {
      if (term.sort() instanceof SmtSort.ArraySort array) {
        result = array(term, array);
      } else if (term.head() instanceof Term.Relation
          || term.head() instanceof Term.Constructor
          || term.head() instanceof Term.Numeral
          || term.is("true")
          || term.is("false")) {
        result = pool.withArgs(term, term.args().stream().map(this::normal).toList());
      } else {
        throw noValue(term);
      }
      normal.put(term, result);
    }
    return result;
  }

  private static Failure noValue(Term term) {
    return Failure.invalid(term.span(), "expected a value");
  }

  private Term array(Term term, SmtSort.ArraySort sort) {
    SortedMap<Term, Term> entries = new TreeMap<>(Comparator.comparingInt(Term::serial));
    Term rest = term;
    for (; rest.is("store"); rest = rest.arg(0)) {
      entries.putIfAbsent(normal(rest.arg(1)), normal(rest.arg(2)));
    }
    if (!rest.is("const")) {
      throw noValue(rest);
    }
    Term elsewhere = normal(rest.arg(0));
    List<Term> keys = keys(sort.key(), term.span());
    keys.forEach(key -> entries.putIfAbsent(key, elsewhere));
    Term usual = keys.isEmpty() ? elsewhere : entries.getOrDefault(keys.get(0), elsewhere);
    Term result = pool.builtin("const", sort, term.span(), usual);
    for (Map.Entry<Term, Term> entry : entries.entrySet()) {
      result =
          entry.getValue().equals(usual)
              ? result
              : pool.builtin("store", sort, term.span(), result, entry.getKey(), entry.getValue());
    }
    return result;
  }

  /** All values of a sort that has few; otherwise none. */
  private List<Term> keys(SmtSort sort, Span span) {
    if (sort instanceof SmtSort.BitVec bits
        && bits.modulus().compareTo(BigInteger.valueOf(FEW_KEYS)) <= 0) {
      return IntStream.range(0, bits.modulus().intValue())
          .mapToObj(i -> pool.numeral(BigInteger.valueOf(i), sort, span))
          .toList();
    } else if (sort instanceof SmtSort.Datatype type && type.isEnumeration()) {
      return IntStream.range(0, type.variants().size())
          .mapToObj(i -> pool.make(new Term.Constructor(type, i), List.of(), sort, span))
          .toList();
    }
    return sort.equals(SmtSort.BOOL)
        ? List.of(pool.formula("false", span), pool.formula("true", span))
        : List.of();
  }
}
