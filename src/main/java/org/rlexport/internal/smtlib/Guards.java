package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a clause plainly means the same whatever a partial function gives outside its
 * domain: a division by zero, or the field of another constructor. It evaluates in Kleene's
 * three-valued logic.
 */
final class Guards {
  /**
   * What a term comes to: a number (0 or 1 for a Boolean), or nothing known; and whether that may
   * depend on the function.
   */
  private record Status(@Nullable BigInteger value, boolean dependent) {
    static Status of(boolean truth) {
      return new Status(truth ? BigInteger.ONE : BigInteger.ZERO, false);
    }

    boolean is(boolean truth) {
      return equals(of(truth));
    }
  }

  private static final int SMALL = 24;

  private final Term site;
  private final Term subject;
  private final Map<Term, Status> known = new HashMap<>();

  private Guards(Term site, Term subject) {
    this.site = site;
    this.subject = subject;
  }

  /** The applications of partial functions on whose value the formula may depend. */
  static Stream<Term> unguarded(TermPool pool, Term written) {
    if (isTotal(written)) {
      return Stream.empty();
    }
    Term formula = inlined(pool, written, new HashMap<>());
    return Term.subterms(List.of(formula)).stream()
        .filter(
            site ->
                subjects(site).stream()
                    .anyMatch(subject -> new Guards(site, subject).status(formula).dependent()));
  }

  /** The term with the functions written out that are partial, or small enough to be guards. */
  private static Term inlined(TermPool pool, Term term, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result == null) {
      List<Term> args = term.args().stream().map(arg -> inlined(pool, arg, done)).toList();
      result =
          term.head() instanceof Term.Macro macro
                  && (Term.subterms(List.of(macro.body())).size() <= SMALL
                      || !isTotal(macro.body()))
              ? pool.substitute(inlined(pool, macro.body(), done), macro.parameters(), args)
              : pool.withArgs(term, args);
      done.put(term, result);
    }
    return result;
  }

  /** Whether no partial function occurs at all. */
  static boolean isTotal(Term term) {
    return Term.subterms(List.of(term)).stream().allMatch(part -> subjects(part).isEmpty());
  }

  /** The arguments that may be outside the function's domain. */
  private static List<Term> subjects(Term term) {
    if (term.is("div") || term.is("mod")) {
      return term.args().stream()
          .skip(1)
          .filter(d -> !(d.head() instanceof Term.Numeral n && n.value().signum() != 0))
          .toList();
    }
    return term.head() instanceof Term.Selector selector && selector.type().variants().size() > 1
        ? term.args()
        : List.of();
  }

  private Status status(Term term) {
    Status status = known.get(term);
    if (status == null) {
      status = evaluate(term);
      known.put(term, status);
    }
    return status;
  }

  private Status evaluate(Term term) {
    if (term.equals(site)) {
      return new Status(null, true);
    } else if (term.head() instanceof Term.Numeral numeral) {
      return new Status(numeral.value(), false);
    } else if (site.head() instanceof Term.Selector selector) {
      Optional<Boolean> tested = tested(term, selector);
      if (tested.isPresent()) {
        return Status.of(tested.get());
      }
    } else if (term.equals(subject)) {
      return new Status(BigInteger.ZERO, false);
    }
    List<Status> args = new ArrayList<>();
    for (Term arg : term.args()) {
      args.add(status(arg));
    }

    Status unknown = new Status(null, args.stream().anyMatch(Status::dependent));
    if (!(term.head() instanceof Term.Builtin builtin)) {
      return unknown;
    }
    return switch (builtin.name()) {
      case "true", "false" -> Status.of(term.is("true"));
      case "and", "or", "=>", "not" -> connective(term, args, unknown);
      case "ite" -> args.get(0).value() == null ? unknown : args.get(args.get(0).is(true) ? 1 : 2);
      case "=", "distinct", "<", "<=", ">", ">=" -> comparison(builtin.name(), args, unknown);
      case "+", "-", "*", "abs" -> arithmetic(builtin.name(), args, unknown);
      default -> unknown;
    };
  }

  /**
   * What a test of the subject gives, when that was made by another constructor than the
   * selector's.
   */
  private Optional<Boolean> tested(Term term, Term.Selector selector) {
    int variant = -1;
    if (term.head() instanceof Term.Tester tester && term.arg(0).equals(subject)) {
      variant = tester.variant();
    } else if (term.is("=")
        && term.args().size() == 2
        && term.args().contains(subject)
        && term.arg(term.arg(0).equals(subject) ? 1 : 0).head() instanceof Term.Constructor made
        && (made.variant() == selector.variant()
            || made.type().variants().get(made.variant()).fields().isEmpty())) {
      variant = made.variant();
    }
    return variant == selector.variant()
        ? Optional.of(false)
        : variant >= 0 && selector.type().variants().size() == 2
            ? Optional.of(true)
            : Optional.empty();
  }

  private static Status connective(Term term, List<Status> args, Status unknown) {
    boolean decisive = !term.is("and");
    if (IntStream.range(0, args.size())
        .anyMatch(i -> args.get(i).is(decisive != HornCase.negates(term, i)))) {
      return Status.of(decisive);
    }
    return args.stream().allMatch(arg -> arg.value() != null) ? Status.of(!decisive) : unknown;
  }

  private static Status arithmetic(String name, List<Status> args, Status unknown) {
    List<BigInteger> values =
        args.stream()
            .map(Status::value)
            .filter(Objects::nonNull)
            .filter(value -> value.bitLength() < Long.SIZE)
            .toList();
    if (values.size() < args.size()) {
      return name.equals("*") && values.contains(BigInteger.ZERO)
          ? new Status(BigInteger.ZERO, false)
          : unknown;
    }
    BigInteger first = values.get(0);
    return new Status(
        switch (name) {
          case "abs" -> first.abs();
          case "-" ->
              values.size() == 1
                  ? first.negate()
                  : values.stream().reduce(BigInteger::subtract).orElseThrow();
          default ->
              values.stream()
                  .reduce(name.equals("+") ? BigInteger::add : BigInteger::multiply)
                  .orElseThrow();
        },
        false);
  }

  /** A chain is false as soon as one link is. */
  private static Status comparison(String name, List<Status> args, Status unknown) {
    for (int i = 1; i < args.size(); i++) {
      BigInteger left = args.get(i - 1).value();
      BigInteger right = args.get(i).value();
      if (left != null && right != null) {
        int order = left.compareTo(right);
        boolean holds =
            name.equals("distinct")
                ? order != 0
                : name.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
        if (!holds || args.size() == 2) {
          return Status.of(holds);
        }
      }
    }
    return unknown;
  }
}
