package org.rlexport.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Modality;

/**
 * A seeded machine over an enumeration, a range, a word and perhaps a small map, with claims that
 * are decided here by enumeration. Nothing of the product takes part in that decision.
 */
final class FiniteMachine {
  private static final List<String> COLOURS = List.of("red", "green", "blue");

  /** Positions in a state: the node, the variables, the choice and then the map's three cells. */
  private static final int NODE = 0;

  private static final int C = 1;
  private static final int X = 2;
  private static final int W = 3;
  private static final int T = 4;
  private static final int M = 5;

  private record Term(String text, ToIntFunction<List<Integer>> value) {}

  private record Condition(String text, Predicate<List<Integer>> holds) {}

  private record Write(String text, ToIntFunction<List<Integer>> place, Term value) {}

  private record Move(int from, int to, Condition guard, List<Write> writes) {}

  private final Random random;
  private final boolean maps;
  private final List<Move> moves = new ArrayList<>();
  private final Condition right;

  FiniteMachine(int seed, boolean maps) {
    this.maps = maps;
    random = new Random(seed * 7919L + 13);
    for (int i = 0; i < 4; i++) {
      List<Write> writes = new ArrayList<>(writes());
      Collections.shuffle(writes, random);
      int from = i / 3;
      moves.add(
          new Move(
              from,
              random.nextInt(3) == 0 ? 1 - from : from,
              condition(true),
              writes.subList(0, 2)));
    }
    Condition one = maps && random.nextBoolean() ? quantified() : condition(false);
    Condition other =
        random.nextInt(3) == 0 ? new Condition("final", s -> next(s).isEmpty()) : condition(false);
    Condition either =
        new Condition("(" + one.text() + ") || " + other.text(), one.holds().or(other.holds()));
    right =
        random.nextInt(4) == 0
            ? new Condition("!(" + either.text() + ")", either.holds().negate())
            : either;
  }

  String text(Modality modality) {
    StringBuilder text =
        new StringBuilder("type Colour = enum { red, green, blue };\nmachine Finite {\n");
    text.append("var c : Colour, x : 2 .. 4, w : word(2)")
        .append(maps ? ", m : map(int, 0 .. 2)" : "");
    text.append("; node n0, n1;\n");
    for (Move move : moves) {
      text.append(
          "edge n%d -> n%d any t : 1 .. 2 when %s do %s;\n"
              .formatted(
                  move.from(),
                  move.to(),
                  move.guard().text(),
                  move.writes().stream()
                      .map(w -> w.text() + " := " + w.value().text())
                      .collect(Collectors.joining(", "))));
    }
    String verb = modality == Modality.LEADS_TO ? "~>" : modality.name().toLowerCase(Locale.ROOT);
    return "%s}\ntheorem claim : at n0 && c = red && x <= 3 && w = 0%s %s %s proof { auto; }"
        .formatted(text, maps ? " && m = filled(0)" : "", verb, right.text());
  }

  boolean holds(Modality modality) {
    Predicate<List<Integer>> goesOn =
        modality == Modality.ALWAYS ? s -> true : right.holds().negate();
    Set<List<Integer>> reached = new HashSet<>();
    Deque<List<Integer>> open =
        new ArrayDeque<>(List.of(List.of(0, 0, 2, 0, 0, 0, 0, 0), List.of(0, 0, 3, 0, 0, 0, 0, 0)));
    while (!open.isEmpty()) {
      List<Integer> state = open.remove();
      if (goesOn.test(state) && reached.add(state)) {
        open.addAll(next(state));
      }
    }
    if (modality == Modality.ALWAYS) {
      return reached.stream().allMatch(right.holds());
    } else if (reached.stream().anyMatch(state -> next(state).isEmpty())) {
      return false;
    }
    for (boolean shrinks = modality == Modality.EVENTUALLY; shrinks; ) {
      shrinks =
          reached.removeAll(
              reached.stream()
                  .filter(s -> Collections.disjoint(next(s), reached))
                  .collect(Collectors.toSet()));
    }
    return modality == Modality.LEADS_TO || reached.isEmpty();
  }

  private List<List<Integer>> next(List<Integer> state) {
    List<List<Integer>> all = new ArrayList<>();
    for (Move move : moves) {
      for (int choice = 1; choice <= 2; choice++) {
        List<Integer> before = new ArrayList<>(state);
        before.set(T, choice);
        if (move.from() == state.get(NODE) && move.guard().holds().test(before)) {
          List<Integer> after = new ArrayList<>(state);
          after.set(NODE, move.to());
          move.writes()
              .forEach(
                  w ->
                      after.set(
                          w.place().applyAsInt(before), w.value().value().applyAsInt(before)));
          all.add(after);
        }
      }
    }
    return all;
  }

  private List<Write> writes() {
    int colour = random.nextInt(3);
    Term x = modulo(term(true), 3);
    Term w = term(true);
    List<Write> writes = new ArrayList<>();
    writes.add(new Write("c", s -> C, new Term(COLOURS.get(colour), s -> colour)));
    writes.add(
        new Write("x", s -> X, new Term("2 + " + x.text(), s -> 2 + x.value().applyAsInt(s))));
    writes.add(new Write("w", s -> W, new Term(w.text(), modulo(w, 4).value())));
    if (maps) {
      writes.add(new Write("m[t]", s -> M + s.get(T), modulo(term(true), 3)));
      writes.add(new Write("m[x - 2]", s -> M + s.get(X) - 2, modulo(term(true), 3)));
    }
    return writes;
  }

  private static Term modulo(Term term, int modulus) {
    return new Term(
        "(" + term.text() + ") % " + modulus,
        s -> Math.floorMod(term.value().applyAsInt(s), modulus));
  }

  private Term term(boolean chooses) {
    List<Term> terms =
        new ArrayList<>(List.of(new Term("x", s -> s.get(X)), new Term("w", s -> s.get(W))));
    if (chooses) {
      terms.add(new Term("w + t", s -> s.get(W) + s.get(T)));
    }
    if (maps) {
      terms.add(new Term("m[1]", s -> s.get(M + 1)));
      terms.add(new Term("m[x - 2]", s -> s.get(M + s.get(X) - 2)));
    }
    Term term = terms.get(random.nextInt(terms.size()));
    int shift = random.nextInt(-1, 3);
    return new Term(term.text() + " + " + shift, s -> term.value().applyAsInt(s) + shift);
  }

  private Condition condition(boolean chooses) {
    int colour = random.nextInt(3);
    Term a = term(chooses);
    Term b = term(false);
    return switch (random.nextInt(4)) {
      case 0 -> new Condition("c = " + COLOURS.get(colour), s -> s.get(C) == colour);
      case 1 ->
          new Condition(
              a.text() + " = " + b.text(), s -> a.value().applyAsInt(s) == b.value().applyAsInt(s));
      case 2 -> new Condition(a.text() + " > 3", s -> a.value().applyAsInt(s) > 3);
      default ->
          new Condition(
              a.text() + " < " + b.text(), s -> a.value().applyAsInt(s) < b.value().applyAsInt(s));
    };
  }

  private Condition quantified() {
    return random.nextBoolean()
        ? new Condition(
            "forall k : nat . k < 3 ==> m[k] <= 1", s -> !s.subList(M, M + 3).contains(2))
        : new Condition("exists k : 0 .. 2 . m[k] = 1", s -> s.subList(M, M + 3).contains(1));
  }
}
