package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Watch;

/**
 * A well-sorted term of SMT-LIB, as the file has it, but that a {@code let} is a shared subterm.
 * Equal terms of one {@link TermPool} are one object.
 */
public final class Term {
  /** What a term applies to its arguments. */
  public sealed interface Head {}

  /** A function of one of SMT-LIB's theories. */
  record Builtin(String name, List<Integer> indices) implements Head {}

  /** An integer or a bit-vector. */
  record Numeral(BigInteger value) implements Head {}

  /** The serial tells apart variables of one name. */
  record Variable(String name, int serial) implements Head {}

  /** A predicate, which is an unknown of the problem. */
  public record Relation(String name, List<Term> parameters, Span span) implements Head {}

  /** A {@code define-fun} whose body has no predicate, and no variable but its parameters. */
  public record Macro(String name, List<Term> parameters, Term body, Span span) implements Head {}

  /** A quantifier, whose one argument is its body. */
  record Binder(boolean universal, List<Term> variables) implements Head {}

  record Constructor(SmtSort.Datatype type, int variant) implements Head {}

  record Selector(SmtSort.Datatype type, int variant, int field) implements Head {}

  record Tester(SmtSort.Datatype type, int variant) implements Head {}

  private final Head head;
  private final List<Term> args;
  private final SmtSort sort;
  private final Span span;
  private final int serial;
  private final boolean withPredicate;
  private final boolean quantified;
  private final boolean keyed;

  Term(Head head, List<Term> args, SmtSort sort, Span span, int serial) {
    Watch.check();
    this.head = head;
    this.args = List.copyOf(args);
    this.sort = sort;
    this.span = span;
    this.serial = serial;
    this.withPredicate = head instanceof Relation || args.stream().anyMatch(Term::hasPredicate);
    this.keyed = hasTableKey() || args.stream().anyMatch(Term::isKeyed);
    this.quantified =
        head instanceof Binder
            || (head instanceof Macro macro && macro.body().quantified)
            || ((is("=") || is("distinct")) && args.get(0).sort.hasArray())
            || args.stream().anyMatch(Term::isQuantified);
  }

  public Head head() {
    return head;
  }

  public List<Term> args() {
    Watch.check();
    return args;
  }

  Term arg(int index) {
    Watch.check();
    return args.get(index);
  }

  public SmtSort sort() {
    return sort;
  }

  /** Where the term first stands. */
  Span span() {
    return span;
  }

  int serial() {
    return serial;
  }

  /** Whether this applies that function of a theory. */
  boolean is(String name) {
    return head instanceof Builtin builtin && builtin.name().equals(name);
  }

  /** Whether this reads or writes an array at a key that is an array, or a datatype with fields. */
  boolean hasTableKey() {
    return (is("select") || is("store")) && !arg(1).sort().isScalar();
  }

  /** Whether this or a part of it {@link #hasTableKey}. */
  boolean isKeyed() {
    return keyed;
  }

  boolean hasPredicate() {
    return withPredicate;
  }

  /** Whether this has a quantifier, or an equation of arrays, which is one over their keys. */
  boolean isQuantified() {
    return quantified;
  }

  /** What the file calls a variable. */
  public String name() {
    return ((Variable) head).name();
  }

  /** Each distinct subterm, arguments first, with those in the bodies of the functions called. */
  static Set<Term> subterms(Collection<Term> roots) {
    Set<Term> seen = new LinkedHashSet<>();
    roots.forEach(root -> root.collect(seen));
    return seen;
  }

  private void collect(Set<Term> seen) {
    if (!seen.contains(this)) {
      if (head instanceof Macro macro) {
        macro.body().collect(seen);
      }
      args.forEach(arg -> arg.collect(seen));
      seen.add(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return serial;
  }
}
