package org.rlexport.conformance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.rlexport.internal.model.ProofSystem;

/**
 * A seeded machine over three nodes and two values below 4, with a claim that is decided here by
 * enumeration. Nothing of the product takes part in that decision.
 */
final class RandomMachine {
  private static final int NODES = 3;
  private static final int SIZE = 4;

  private record Point(int node, int x, int y) {}

  /** {@code a * x + b * y + c}. */
  private record Form(int a, int b, int c) {
    int at(Point p) {
      return a * p.x() + b * p.y() + c;
    }

    @Override
    public String toString() {
      return "(%d * x + %d * y + %d)".formatted(a, b, c);
    }
  }

  /** Enabled where the guard is not negative; x may also grow by a choice of 0 or 1. */
  private record Move(int from, int to, Form guard, Form x, Form y, boolean chooses) {}

  private final Random random;
  private final List<Move> moves = new ArrayList<>();
  private final Form goal;
  private final Set<Point> reached = new LinkedHashSet<>();
  private boolean valid = true;

  RandomMachine(int seed) {
    random = new Random(seed * 7919L);
    for (int from = 0; from < NODES - 1; from++) {
      Form guard = form();
      Form opposite = new Form(-guard.a(), -guard.b(), -guard.c() - 1 - random.nextInt(8) / 7);
      for (Form g : List.of(guard, opposite)) {
        moves.add(
            new Move(from, random.nextInt(from, NODES), g, form(), form(), random.nextBoolean()));
      }
    }
    goal = form();
    explore(new Point(0, 0, 0));
    explore(new Point(0, 1, 0));
  }

  boolean isValid() {
    return valid;
  }

  /** The proof by the exact set of reached states: right just when the claim is valid. */
  String exact(ProofSystem system) {
    String states =
        reached.stream()
            .map(p -> "at n%d && x = %d && y = %d".formatted(p.node(), p.x(), p.y()))
            .collect(Collectors.joining(" || "));
    return text("proof " + system + " { invariant " + states + "; }");
  }

  /** A proof by a guess, which is often wrong though the claim is valid. */
  String guessed() {
    return text("proof { invariant { n0: x < 4 && y < 4; n1: x < 4 && y < 4; } }");
  }

  String searched() {
    return text("proof { auto; }");
  }

  private String text(String proof) {
    StringBuilder text = new StringBuilder("machine Random { var x, y : nat; node n0, n1, n2;\n");
    for (Move move : moves) {
      text.append(
          "edge n%d -> n%d any t : nat when %s >= 0 && t <= %d do x := (%s + t) %% 4, y := %s %% 4;\n"
              .formatted(
                  move.from(),
                  move.to(),
                  move.guard(),
                  move.chooses() ? 1 : 0,
                  move.x(),
                  move.y()));
    }
    return text
        + "}\ntheorem claim : at n0 && x <= 1 && y = 0 ~> at n2 && "
        + goal
        + " >= 0\n"
        + proof;
  }

  private void explore(Point p) {
    if (!reached.add(p) || (p.node() == NODES - 1 && goal.at(p) >= 0)) {
      return;
    }
    List<Move> enabled =
        moves.stream().filter(m -> m.from() == p.node() && m.guard().at(p) >= 0).toList();
    valid &= !enabled.isEmpty();
    for (Move move : enabled) {
      for (int t = 0; t <= (move.chooses() ? 1 : 0); t++) {
        explore(
            new Point(
                move.to(),
                Math.floorMod(move.x().at(p) + t, SIZE),
                Math.floorMod(move.y().at(p), SIZE)));
      }
    }
  }

  private Form form() {
    return new Form(random.nextInt(-2, 3), random.nextInt(-2, 3), random.nextInt(-2, 4));
  }
}
