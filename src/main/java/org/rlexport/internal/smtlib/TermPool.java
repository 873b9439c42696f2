package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;

/** Makes the terms of one problem, each once. */
final class TermPool {
  private static final long WORK = 50_000_000;

  private record Key(Term.Head head, List<Term> args, SmtSort sort) {}

  private final Map<Key, Term> terms = new HashMap<>();
  private final Map<Term, String> labels = new HashMap<>();
  private long work;

  Term make(Term.Head head, List<Term> args, SmtSort sort, Span span) {
    work += 1 + args.size();
    if (work > WORK || terms.size() > Limits.TOKENS) {
      throw tooMuch(span, WORK);
    }
    int serial = terms.size();
    return terms.computeIfAbsent(
        new Key(head, List.copyOf(args), sort),
        key -> new Term(head, key.args(), sort, span, serial));
  }

  static Failure tooMuch(Span span, long steps) {
    return Failure.invalid(
        span,
        "the problem takes more than the limit of "
            + steps
            + " steps or "
            + Limits.TOKENS
            + " terms to translate");
  }

  /** A variable that differs from all others, so that no substitution can capture it. */
  Term variable(String name, SmtSort sort, Span span) {
    return make(new Term.Variable(name, terms.size()), List.of(), sort, span);
  }

  Term numeral(BigInteger value, SmtSort sort, Span span) {
    return make(new Term.Numeral(value), List.of(), sort, span);
  }

  Term builtin(String name, SmtSort sort, Span span, Term... args) {
    return make(new Term.Builtin(name, List.of()), List.of(args), sort, span);
  }

  Term formula(String name, Span span, Term... args) {
    return builtin(name, SmtSort.BOOL, span, args);
  }

  Term quantify(boolean universal, List<Term> variables, Term body, Span span) {
    return variables.isEmpty()
        ? body
        : make(new Term.Binder(universal, variables), List.of(body), SmtSort.BOOL, span);
  }

  Term withArgs(Term term, List<Term> args) {
    if (args.equals(term.args())) {
      return term;
    }
    Term result = make(term.head(), args, term.sort(), term.span());
    label(term).ifPresent(name -> label(result, name));
    return result;
  }

  Term substitute(Term body, List<Term> parameters, List<Term> args) {
    Map<Term, Term> done = new HashMap<>();
    for (int i = 0; i < args.size(); i++) {
      done.put(parameters.get(i), args.get(i));
    }
    return args.isEmpty() ? body : substitute(body, done);
  }

  private Term substitute(Term term, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result == null) {
      List<Term> args = new ArrayList<>();
      for (Term arg : term.args()) {
        args.add(substitute(arg, done));
      }
      work++;
      result = withArgs(term, args);
      done.put(term, result);
    }
    return result;
  }

  /** The variables that occur and that no quantifier in the term binds, oldest first. */
  static List<Term> freeVariables(Term term) {
    Set<Term> seen = new HashSet<>();
    Set<Term> bound = new HashSet<>();
    for (Deque<Term> open = new ArrayDeque<>(List.of(term)); !open.isEmpty(); ) {
      Term part = open.pop();
      if (seen.add(part)) {
        open.addAll(part.args());
        if (part.head() instanceof Term.Binder binder) {
          bound.addAll(binder.variables());
        }
      }
    }
    return seen.stream()
        .filter(part -> part.head() instanceof Term.Variable && !bound.contains(part))
        .sorted(Comparator.comparingInt(Term::serial))
        .toList();
  }

  /** Remembers what a {@code let} calls a term. */
  void label(Term term, String name) {
    labels.putIfAbsent(term, name);
  }

  Optional<String> label(Term term) {
    return Optional.ofNullable(labels.get(term));
  }
}
