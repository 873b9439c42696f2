package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Span;

/**
 * Rewrites a formula to an equivalent one whose existentials are small and, where that can be done,
 * over scalars. Plans find numbers as witnesses more readily than arrays.
 */
final class Existentials {
  /** The most cases that the disjunctions under one quantifier are split into. */
  private static final int CASES = 64;

  private final TermPool pool;
  private final Span span;
  private final Map<Term, Set<Term>> free = new HashMap<>();
  private int cases;

  private Existentials(TermPool pool, Span span) {
    this.pool = pool;
    this.span = span;
  }

  static Term simplified(TermPool pool, Term formula) {
    return new Existentials(pool, formula.span()).simplified(formula, new HashMap<>());
  }

  private Term simplified(Term term, Map<Term, Term> done) {
    Term result = term.isQuantified() ? done.get(term) : term;
    if (result == null) {
      result = pool.withArgs(term, term.args().stream().map(arg -> simplified(arg, done)).toList());
      if (isExistential(result)) {
        cases = 0;
        result = new Block(List.of(), List.of(result)).closed();
      }
      done.put(term, result);
    }
    return result;
  }

  private static boolean isExistential(Term term) {
    return term.head() instanceof Term.Binder binder && !binder.universal();
  }

  private Set<Term> free(Term term) {
    Set<Term> variables = free.get(term);
    if (variables == null) {
      variables = new HashSet<>(term.head() instanceof Term.Variable ? Set.of(term) : Set.of());
      for (Term arg : term.args()) {
        variables.addAll(free(arg));
      }
      if (term.head() instanceof Term.Binder binder) {
        binder.variables().forEach(variables::remove);
      }
      free.put(term, variables);
    }
    return variables;
  }

  /** Applies a rule, from the leaves up, to the parts that mention a variable. */
  private Term rewritten(Term term, Term variable, UnaryOperator<Term> rule, Map<Term, Term> done) {
    Term result = free(term).contains(variable) ? done.get(term) : term;
    if (result == null) {
      result =
          rule.apply(
              reduced(
                  pool.withArgs(
                      term,
                      term.args().stream()
                          .map(arg -> rewritten(arg, variable, rule, done))
                          .toList())));
      done.put(term, result);
    }
    return result;
  }

  /** The term, or what it reads from a value that is written out. */
  private Term reduced(Term term) {
    if (UnitBound.isComparison(term)) {
      return UnitBound.tidied(pool, term);
    } else if (term.is("ite") && (term.arg(0).is("true") || term.arg(0).is("false"))) {
      return term.arg(term.arg(0).is("true") ? 1 : 2);
    } else if (term.is("not") && (term.arg(0).is("true") || term.arg(0).is("false"))) {
      return pool.formula(String.valueOf(term.arg(0).is("false")), span);
    } else if (term.is("and") || term.is("or")) {
      return junction(term.is("and") ? "and" : "or", term.args());
    } else if (!(term.head() instanceof Term.Selector
        || (term.is("select") && term.arg(1).sort().isScalar()))) {
      return term;
    }
    Term whole = term.arg(0);
    UnaryOperator<Term> read =
        other ->
            reduced(
                pool.withArgs(
                    term, Stream.concat(Stream.of(other), term.args().stream().skip(1)).toList()));
    if (whole.is("store")) {
      return ifEqual(term.arg(1), whole.arg(1), whole.arg(2), read.apply(whole.arg(0)));
    } else if (term.head() instanceof Term.Selector selector
        && whole.head() instanceof Term.Constructor made
        && made.variant() == selector.variant()) {
      return whole.arg(selector.field());
    }
    return whole.is("const") ? whole.arg(0) : term;
  }

  private Term ifEqual(Term a, Term b, Term then, Term otherwise) {
    Term same = a.equals(b) ? pool.formula("true", span) : reduced(pool.formula("=", span, a, b));
    return reduced(pool.builtin("ite", then.sort(), span, same, then, otherwise));
  }

  private Term junction(String name, List<Term> operands) {
    Term neutral = pool.formula(String.valueOf(name.equals("and")), span);
    Term decisive = pool.formula(String.valueOf(name.equals("or")), span);
    List<Term> parts = operands.stream().filter(part -> !part.equals(neutral)).distinct().toList();
    if (parts.contains(decisive) || parts.isEmpty()) {
      return parts.isEmpty() ? neutral : decisive;
    }
    return parts.size() == 1 ? parts.get(0) : pool.formula(name, span, parts.toArray(Term[]::new));
  }

  /** Some values of the variables make all the conjuncts true. */
  private final class Block {
    private final Set<Term> variables;
    private final Set<Term> conjuncts = new LinkedHashSet<>();

    Block(Collection<Term> variables, Collection<Term> conjuncts) {
      this.variables = new LinkedHashSet<>(variables);
      conjuncts.forEach(this::add);
    }

    private Term fresh(SmtSort sort) {
      Term variable = pool.variable("x", sort, span);
      variables.add(variable);
      return variable;
    }

    private void add(Term formula) {
      if (formula.is("and")) {
        formula.args().forEach(this::add);
      } else if (formula.head() instanceof Term.Binder binder && !binder.universal()) {
        add(
            pool.substitute(
                formula.arg(0),
                binder.variables(),
                binder.variables().stream().map(v -> fresh(v.sort())).toList()));
      } else if (formula.is("=") && formula.args().size() == 2) {
        equate(formula.arg(0), formula.arg(1));
      } else if (!formula.is("true")) {
        conjuncts.add(formula);
      }
    }

    private void equate(Term a, Term b) {
      if (a.equals(b)) {
        return;
      } else if (a.sort() instanceof SmtSort.Datatype type
          && isRecord(type)
          && Stream.of(a, b).anyMatch(side -> side.head() instanceof Term.Constructor)) {
        for (int i = 0; i < type.parts().size(); i++) {
          Term.Selector field = new Term.Selector(type, 0, i);
          equate(
              reduced(pool.make(field, List.of(a), type.parts().get(i), span)),
              reduced(pool.make(field, List.of(b), type.parts().get(i), span)));
        }
      } else if (a.is("ite") && !a.sort().isScalar() && isOpen(a) && cases < CASES) {
        add(
            junction(
                "or",
                List.of(
                    junction("and", List.of(a.arg(0), pool.formula("=", span, a.arg(1), b))),
                    junction(
                        "and",
                        List.of(
                            pool.formula("not", span, a.arg(0)),
                            pool.formula("=", span, a.arg(2), b))))));
      } else if (b.is("ite") && !a.is("ite") && !a.sort().isScalar()) {
        equate(b, a);
      } else {
        conjuncts.add(pool.formula("=", span, a, b));
      }
    }

    private static boolean isRecord(SmtSort.Datatype type) {
      return type.variants().size() == 1;
    }

    Term closed() {
      for (boolean progress = true; progress; ) {
        progress =
            List.copyOf(conjuncts).stream().anyMatch(this::solve)
                || List.copyOf(variables).stream().anyMatch(this::takeApart);
      }
      List<Term> parts = new ArrayList<>();
      while (!conjuncts.isEmpty()) {
        parts.add(component());
      }
      return junction("and", parts);
    }

    private void replace(Term variable, Term value) {
      replace(variable, rewrittenConjuncts(variable, part -> part.equals(variable) ? value : part));
    }

    private void replace(Term variable, List<Term> without) {
      variables.remove(variable);
      conjuncts.clear();
      without.forEach(this::add);
    }

    private List<Term> rewrittenConjuncts(Term variable, UnaryOperator<Term> rule) {
      Map<Term, Term> done = new HashMap<>();
      return conjuncts.stream().map(part -> rewritten(part, variable, rule, done)).toList();
    }

    private boolean solve(Term conjunct) {
      Term atom = conjunct.is("not") ? conjunct.arg(0) : conjunct;
      if (variables.contains(atom)) {
        replace(atom, pool.formula(String.valueOf(atom.equals(conjunct)), span));
        return true;
      }
      return conjunct.is("=")
          && conjunct.args().size() == 2
          && !conjunct.arg(0).isQuantified()
          && !conjunct.arg(1).isQuantified()
          && IntStream.of(0, 1)
              .anyMatch(
                  i ->
                      solve(conjunct, conjunct.arg(i), conjunct.arg(1 - i))
                          || readBack(conjunct, conjunct.arg(i), conjunct.arg(1 - i)));
    }

    private boolean isOpen(Term term) {
      return !Collections.disjoint(free(term), variables);
    }

    /** What was written to get a known array can be read from that, unless it was overwritten. */
    private boolean readBack(Term equation, Term side, Term value) {
      List<Term> writes = writes(side);
      if (isOpen(value)
          || writes.stream().noneMatch(write -> isOpen(write.arg(2)))
          || writes.stream().anyMatch(write -> isOpen(write.arg(1)))) {
        return false;
      }
      conjuncts.remove(equation);
      Term rebuilt = writes.get(writes.size() - 1).arg(0);
      for (int i = writes.size() - 1; i >= 0; i--) {
        Term write = writes.get(i);
        Term key = write.arg(1);
        Term read = reduced(pool.builtin("select", write.arg(2).sort(), span, value, key));
        add(
            junction(
                "or",
                Stream.concat(
                        writes.subList(0, i).stream()
                            .map(later -> reduced(pool.formula("=", span, later.arg(1), key))),
                        Stream.of(pool.formula("=", span, read, write.arg(2))))
                    .toList()));
        rebuilt = pool.withArgs(write, List.of(rebuilt, key, read));
      }
      equate(value, rebuilt);
      return true;
    }

    /** The stores that make up an array, the last first. */
    private static List<Term> writes(Term array) {
      return Stream.iterate(array, part -> part.is("store"), part -> part.arg(0)).toList();
    }

    /**
     * If writing to a variable gives a value, it is that value with anything at the keys written.
     */
    private boolean solve(Term equation, Term side, Term value) {
      List<Term> writes = writes(side);
      Term variable = writes.isEmpty() ? side : writes.get(writes.size() - 1).arg(0);
      if (!variables.contains(variable)
          || free(value).contains(variable)
          || writes.stream().anyMatch(write -> free(write.arg(1)).contains(variable))) {
        return false;
      }
      conjuncts.remove(equation);
      Term known = value;
      for (Term write : writes) {
        SmtSort sort = write.arg(2).sort();
        equate(reduced(pool.builtin("select", sort, span, known, write.arg(1))), write.arg(2));
        known = pool.builtin("store", known.sort(), span, known, write.arg(1), fresh(sort));
      }
      replace(variable, known);
      return true;
    }

    /** Replaces a record by its fields, and an array that is only read by the values read. */
    private boolean takeApart(Term variable) {
      if (variable.sort().equals(SmtSort.INT)) {
        return eliminate(variable);
      } else if (variable.sort() instanceof SmtSort.Datatype type && isRecord(type)) {
        replace(
            variable,
            pool.make(
                new Term.Constructor(type, 0),
                type.parts().stream().map(this::fresh).toList(),
                type,
                span));
        return true;
      } else if (!(variable.sort() instanceof SmtSort.ArraySort array && array.key().isScalar())) {
        return false;
      }
      Set<Term> visible =
          conjuncts.stream().flatMap(part -> free(part).stream()).collect(Collectors.toSet());
      Map<Term, Term> cells = new LinkedHashMap<>();
      List<Term> without =
          rewrittenConjuncts(
              variable,
              part ->
                  part.is("select")
                          && part.arg(0).equals(variable)
                          && visible.containsAll(free(part.arg(1)))
                      ? cell(part, cells)
                      : part);
      if (without.stream().anyMatch(part -> free(part).contains(variable))) {
        return false;
      }
      variables.addAll(cells.values());
      replace(variable, without);
      return true;
    }

    /** Solves an equation for an integer, or else compares its bounds (Fourier and Motzkin). */
    private boolean eliminate(Term variable) {
      List<Term> uses = conjuncts.stream().filter(part -> free(part).contains(variable)).toList();
      List<UnitBound> bounds =
          uses.stream()
              .flatMap(use -> UnitBound.of(pool, use, variable).stream())
              .filter(bound -> !free(bound.value()).contains(variable))
              .toList();
      Map<Integer, List<Term>> bySide =
          bounds.stream()
              .collect(
                  Collectors.groupingBy(
                      UnitBound::side, Collectors.mapping(UnitBound::value, Collectors.toList())));
      List<Term> lower = bySide.getOrDefault(-1, List.of());
      List<Term> upper = bySide.getOrDefault(1, List.of());
      if (bySide.containsKey(0)) {
        replace(variable, bySide.get(0).get(0));
        return true;
      } else if (bounds.size() < uses.size() || lower.size() * upper.size() > 2 * uses.size()) {
        return false;
      }
      variables.remove(variable);
      uses.forEach(conjuncts::remove);
      lower.forEach(
          low -> upper.forEach(high -> add(reduced(pool.formula("<=", span, low, high)))));
      return true;
    }

    /** The value of the first key that was read and is equal to this one. */
    private Term cell(Term read, Map<Term, Term> cells) {
      Term value = cells.computeIfAbsent(read.arg(1), key -> pool.variable("x", read.sort(), span));
      List<Term> keys = List.copyOf(cells.keySet());
      for (int i = keys.indexOf(read.arg(1)) - 1; i >= 0; i--) {
        value =
            ifEqual(
                read.arg(1), keys.get(i), Objects.requireNonNull(cells.get(keys.get(i))), value);
      }
      return value;
    }

    /** Takes out the first conjunct with all that the variables link it to. */
    private Term component() {
      List<Term> linked = new ArrayList<>(List.of(conjuncts.iterator().next()));
      Set<Term> own = new HashSet<>();
      conjuncts.remove(linked.get(0));
      for (int i = 0; i < linked.size(); i++) {
        if (own.addAll(free(linked.get(i)).stream().filter(variables::contains).toList())) {
          List<Term> more =
              conjuncts.stream().filter(part -> !Collections.disjoint(free(part), own)).toList();
          more.forEach(conjuncts::remove);
          linked.addAll(more);
        }
      }
      List<Term> bound = variables.stream().filter(own::contains).toList();
      for (Term choice : linked) {
        if (choice.is("or") && !own.isEmpty() && cases < CASES) {
          cases += choice.args().size();
          return junction(
              "or",
              choice.args().stream()
                  .map(
                      option ->
                          new Block(
                                  bound,
                                  linked.stream()
                                      .map(part -> part.equals(choice) ? option : part)
                                      .toList())
                              .closed())
                  .toList());
        }
      }
      return pool.quantify(false, bound, junction("and", linked), span);
    }
  }
}
