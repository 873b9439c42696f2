package org.rlexport.internal.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smtlib.GroundTerms;
import org.rlexport.internal.smtlib.HornCase;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.SmtSort;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.z3.SmtlibBridge;

/**
 * All derivations up to a depth, as one formula. The depth counts only the steps that close a cycle
 * of predicates. Derivations share a place for each atom that no one of them has twice, so linear
 * clauses give a formula of linear size.
 */
final class BoundedDerivations {
  private static final int MOST_STEPS = 4000;

  /** One use of a rule, and the atoms that it has. */
  record Step(HornCase rule, List<Term> body, @Nullable Term head) {}

  /** The branch tells which atom was taken in each body that has several. */
  private record Position(Term.Head predicate, String branch, int depth) {}

  /** An atom with constants as its arguments, and the ways to derive it. */
  private record Place(String name, @Nullable Term shape, List<Option> options) {
    List<String> arguments() {
      return IntStream.range(0, shape == null ? 0 : shape.args().size())
          .mapToObj(i -> name + "!a" + i)
          .toList();
    }
  }

  private record Option(String name, HornCase rule, List<Place> body) {}

  private final SmtlibBridge z3;
  private final GroundTerms ground;
  private final List<Term> facts;
  private final Map<Term.Head, List<HornCase>> rules = new HashMap<>();
  private final Map<Term.Head, Integer> ranks = new HashMap<>();
  private final Map<Position, Optional<Place>> places = new HashMap<>();
  private final Map<HornCase, String> functions = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private int names;
  private boolean deeper;

  /** The facts need no derivation. */
  BoundedDerivations(SmtlibBridge z3, GroundTerms ground, List<HornCase> cases, List<Term> facts) {
    this.z3 = z3;
    this.ground = ground;
    this.facts = facts;
    for (HornCase rule : cases) {
      Term head = rule.head();
      if (head != null) {
        rules.computeIfAbsent(head.head(), key -> new ArrayList<>()).add(rule);
      }
    }
  }

  /**
   * The steps to a ground atom or to false, premises first, with one of the given rules as the
   * last. The limit is in units of Z3's resource counter.
   */
  Optional<List<Step>> derive(List<HornCase> last, @Nullable Term goal, long limit) {
    Set<Term.Head> seen = new HashSet<>();
    last.forEach(rule -> rank(rule, seen));
    long end = z3.spent() + limit;
    for (int depth = 0; z3.spent() < end; depth += 1 + depth / 2) {
      places.clear();
      functions.clear();
      text.setLength(0);
      names = 0;
      deeper = false;
      Place root = place(goal, last, Integer.MAX_VALUE, "", depth, List.of());
      if (names > MOST_STEPS) {
        break;
      }
      z3.limit(end - z3.spent());
      String answer =
          z3.run(
              "(push)"
                  + text
                  + "(assert "
                  + root.name()
                  + ")"
                  + (goal == null ? "" : "(assert " + equal(root, goal) + ")")
                  + "(check-sat-using default)");
      z3.limit(0);
      List<Step> steps = new ArrayList<>();
      if (answer.equals("sat")) {
        read(root, goal, steps);
      }
      z3.run("(pop)");
      if (!answer.equals("unsat") || !deeper) {
        return Optional.of(steps).filter(found -> !found.isEmpty());
      }
    }
    return Optional.empty();
  }

  /** Numbers the predicates so that only a step that closes a cycle has no lower premise. */
  private void rank(HornCase rule, Set<Term.Head> seen) {
    for (Term atom : rule.body()) {
      if (seen.add(atom.head())) {
        rules.getOrDefault(atom.head(), List.of()).forEach(next -> rank(next, seen));
        ranks.put(atom.head(), ranks.size());
      }
    }
  }

  private Optional<Place> place(Term atom, String branch, int depth) {
    Position position = new Position(atom.head(), branch, depth);
    deeper |= depth < 0;
    if (!places.containsKey(position) && depth >= 0 && names <= MOST_STEPS) {
      List<Term> given = facts.stream().filter(fact -> fact.head().equals(atom.head())).toList();
      Place place =
          place(
              atom,
              rules.getOrDefault(atom.head(), List.of()),
              ranks.getOrDefault(atom.head(), 0),
              branch,
              depth,
              given);
      places.put(
          position,
          Optional.of(place).filter(made -> !made.options().isEmpty() || !given.isEmpty()));
    }
    return places.getOrDefault(position, Optional.empty());
  }

  private Place place(
      @Nullable Term shape,
      List<HornCase> ways,
      int rank,
      String branch,
      int depth,
      List<Term> given) {
    Place place = new Place("place!p" + names++, shape, new ArrayList<>());
    for (int i = 0; shape != null && i < shape.args().size(); i++) {
      declare(place.arguments().get(i), shape.args().get(i).sort());
    }
    for (HornCase rule : ways) {
      List<Place> body = new ArrayList<>();
      for (int i = 0; i < rule.body().size() && body.size() == i; i++) {
        Term atom = rule.body().get(i);
        place(
                atom,
                rule.body().size() == 1 ? branch : branch + " " + i,
                ranks.getOrDefault(atom.head(), 0) < rank ? depth : depth - 1)
            .ifPresent(body::add);
      }
      if (body.size() == rule.body().size()) {
        place.options().add(option(place, rule, body));
      }
    }
    declare(place.name(), SmtSort.BOOL);
    text.append(
        "(assert (=> %s %s))\n"
            .formatted(
                place.name(),
                SmtPrinter.list(
                    Stream.of(
                            Stream.of("or false"),
                            place.options().stream().map(Option::name),
                            given.stream().map(fact -> equal(place, fact)))
                        .flatMap(part -> part))));
    return place;
  }

  private Option option(Place head, HornCase rule, List<Place> body) {
    Option option = new Option("option!o" + names++, rule, body);
    List<String> arguments = new ArrayList<>();
    for (Term variable : rule.variables()) {
      arguments.add(declare(option.name() + "!v" + arguments.size(), variable.sort()));
    }
    body.forEach(place -> arguments.addAll(place.arguments()));
    arguments.addAll(head.arguments());
    String function = functions.computeIfAbsent(rule, this::define);
    declare(option.name(), SmtSort.BOOL);
    text.append(
        "(assert (=> %s (and %s (%s true %s))))\n"
            .formatted(
                option.name(),
                body.stream().map(Place::name).collect(Collectors.joining(" ")),
                function,
                String.join(" ", arguments)));
    return option;
  }

  /** The rule's constraints, as a function of its variables and of the arguments of its atoms. */
  private String define(HornCase rule) {
    StringJoiner binders = new StringJoiner(" ");
    StringJoiner body = new StringJoiner(" ");
    rule.variables().forEach(v -> binders.add("(%s %s)".formatted(SmtPrinter.print(v), v.sort())));
    rule.constraints().forEach(constraint -> body.add(SmtPrinter.print(constraint)));
    List<Term> arguments =
        Stream.concat(rule.body().stream(), Stream.ofNullable(rule.head()))
            .flatMap(atom -> atom.args().stream())
            .toList();
    for (int i = 0; i < arguments.size(); i++) {
      binders.add("(argument!a%d %s)".formatted(i, arguments.get(i).sort()));
      body.add("(= argument!a%d %s)".formatted(i, SmtPrinter.print(arguments.get(i))));
    }
    String name = "rule!r" + functions.size();
    text.append(
        "(define-fun %s ((used!u Bool) %s) Bool (and used!u %s))\n".formatted(name, binders, body));
    return name;
  }

  private String declare(String name, SmtSort sort) {
    text.append("(declare-const %s %s)".formatted(name, sort));
    return name;
  }

  private static String equal(Place place, Term atom) {
    List<String> arguments = place.arguments();
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> "(= " + arguments.get(i) + " " + SmtPrinter.print(atom.args().get(i)) + ")")
        .collect(Collectors.joining(" ", "(and true ", ")"));
  }

  private void read(Place place, @Nullable Term head, List<Step> steps) {
    for (Option option : place.options()) {
      if (z3.run("(eval " + option.name() + " :completion true)").equals("true")) {
        List<Term> body = new ArrayList<>();
        for (Place premise : option.body()) {
          Term shape = Objects.requireNonNull(premise.shape());
          Term atom =
              shape.args().isEmpty()
                  ? shape
                  : ground.at(
                      shape,
                      ground.values(
                          z3.run(
                              "(get-value "
                                  + SmtPrinter.list(premise.arguments().stream())
                                  + ")")));
          body.add(atom);
          if (!facts.contains(atom)) {
            read(premise, atom, steps);
          }
        }
        steps.add(new Step(option.rule(), body, head));
        return;
      }
    }
  }
}
