package org.rlexport.internal.smtlib;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Tables have integer keys, so a key that is itself a table is replaced by its number: its first
 * place in a list of keys. Each predicate takes the lists as further arguments, and each clause is
 * said of all lists. That keeps the answer, as a derivation meets only finitely many keys.
 */
final class KeyNumbers {
  private record Key(Expr value, SmtSort sort) {}

  private final TermStore terms;
  private final LetSharing sharing;
  private final ValueLayout layout;
  private final Map<SmtSort, Var> lists = new LinkedHashMap<>();
  private final Map<SmtSort, Definition> places = new HashMap<>();
  private final Map<Term, Var> numbers = new HashMap<>();

  private final Map<Var, Key> keys = new HashMap<>();

  KeyNumbers(TermStore terms, LetSharing sharing, ValueLayout layout) {
    this.terms = terms;
    this.sharing = sharing;
    this.layout = layout;
  }

  /** Gives a sort its list. */
  void declare(SmtSort sort) {
    lists.computeIfAbsent(sort, key -> terms.variable("keys", Type.DATA));
  }

  Set<SmtSort> sorts() {
    return lists.keySet();
  }

  List<Var> lists() {
    return List.copyOf(lists.values());
  }

  /** The variable for the number of a key, which is lowered to that value. */
  Var number(Term key, Expr value) {
    if (!lists.containsKey(key.sort())) {
      throw Failure.invalid(
          key.span(), "a model may use a key of sort " + key.sort() + " only if a clause does");
    }
    Var number = numbers.computeIfAbsent(key, term -> terms.variable("key", Type.INT));
    keys.putIfAbsent(number, new Key(value, key.sort()));
    return number;
  }

  Var number(Term lowered) {
    return Objects.requireNonNull(numbers.get(lowered));
  }

  /**
   * A model's formula with its numbers bound. There a key that is not in its list has the number
   * -1.
   */
  Expr closed(Expr formula) {
    Optional<Var> last =
        Exprs.freeVariables(formula).stream()
            .filter(keys::containsKey)
            .max(Comparator.comparingInt(Var::serial));
    if (last.isEmpty()) {
      return formula;
    }
    List<Var> number = List.of(last.get());
    Expr unlisted = terms.substitution(Map.of(last.get(), Exprs.num(-1))).apply(formula);
    return closed(
        terms.app(
            Op.AND,
            terms.quantify(true, number, supposing(number, formula)),
            terms.app(Op.OR, terms.quantify(false, number, premise(last.get())), unlisted)));
  }

  /** The formula, under the premise that these are the numbers of their keys. */
  Expr supposing(List<Var> some, Expr formula) {
    return some.isEmpty()
        ? formula
        : terms.app(
            Op.IMPLIES, terms.app(Op.AND, some.stream().map(this::premise).toList()), formula);
  }

  private Expr premise(Var number) {
    Key key = Objects.requireNonNull(keys.get(number));
    return terms.call(
        places.computeIfAbsent(key.sort(), this::place),
        List.of(Objects.requireNonNull(lists.get(key.sort())), key.value(), number));
  }

  private Definition place(SmtSort sort) {
    Var list = terms.variable("keys", Type.DATA);
    Var key = terms.variable("key", Type.DATA);
    Var n = terms.variable("n", Type.INT);
    Var m = terms.variable("m", Type.INT);
    UnaryOperator<Expr> standsAt =
        place -> layout.equal(terms.app(Op.PART, list, place), key, sort);
    Expr earlier = terms.app(Op.AND, terms.app(Op.LE, Exprs.ZERO, m), terms.app(Op.LT, m, n));
    return sharing.define(
        "first place " + sort,
        List.of(list, key, n),
        terms.app(
            Op.AND,
            terms.app(Op.LE, Exprs.ZERO, n),
            standsAt.apply(n),
            terms.quantify(
                true,
                List.of(m),
                terms.app(Op.IMPLIES, earlier, terms.app(Op.NOT, standsAt.apply(m))))));
  }
}
