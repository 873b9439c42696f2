package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.StateText;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Var;

/** The lines that show a run to the user. */
public record RunText(Machine machine) {
  private static final int MOST_LINES = 200;

  /** A run of at most this many moves is shown in full. */
  private static final int SHORT = 20;

  /** The longest sequence of edges whose repeats are folded. */
  private static final int LONGEST_ROUND = 12;

  /**
   * A line for each state. Where edges repeat in a long run, only the first and last rounds stand.
   */
  public List<String> of(Run run) {
    List<String> lines = new ArrayList<>();
    if (!run.parameters().isEmpty()) {
      lines.add("with " + State.show(run.parameters()));
    }
    lines.add(start(run.start()));
    List<Run.Move> moves = run.moves();
    int next = 0;
    while (next < moves.size()) {
      int round = moves.size() > SHORT ? round(moves, next) : 0;
      int shown = Math.max(round, 1);
      moves.subList(next, next + shown).forEach(move -> lines.add(of(move)));
      int skipped = round == 0 ? 0 : repeats(moves, next, round) - 2;
      if (skipped > 0) {
        String edges =
            moves.subList(next, next + round).stream()
                .map(move -> "'" + move.edge() + "'")
                .collect(Collectors.joining(", "));
        lines.add(
            "... " + (round == 1 ? "edge " : "edges ") + edges + " " + skipped + " more times ...");
      }
      next += shown * (1 + skipped);
    }
    if (lines.size() > MOST_LINES) {
      int hidden = lines.size() - MOST_LINES;
      lines.subList(MOST_LINES / 2, MOST_LINES / 2 + hidden).clear();
      lines.add(MOST_LINES / 2, "... " + hidden + " more lines ...");
    }
    return lines;
  }

  /**
   * The same, then why a run against {@code ~>} or {@code eventually} does not go on to the right
   * side.
   */
  public List<String> of(Run run, Modality modality, @Nullable Trap trap) {
    List<String> lines = of(run);
    if (trap != null) {
      lines.add(Explanations.clipped("from there a run can stay for ever in: " + trap.region()));
    } else if (modality != Modality.ALWAYS) {
      lines.add(Explanations.DEADLOCK);
    }
    return lines;
  }

  /** The length of the shortest sequence of edges that stands here four times or more, or 0. */
  private static int round(List<Run.Move> moves, int from) {
    return IntStream.rangeClosed(1, LONGEST_ROUND)
        .filter(length -> repeats(moves, from, length) >= 4)
        .findFirst()
        .orElse(0);
  }

  private static int repeats(List<Run.Move> moves, int from, int length) {
    int end = from + length;
    while (end < moves.size()
        && moves.get(end).edge().name().equals(moves.get(end - length).edge().name())) {
      end++;
    }
    return (end - from) / length;
  }

  public String start(State state) {
    return "start " + new StateText(machine).of(state);
  }

  /** The edge with its process, its choices and the state that it leads to. */
  public String of(Run.Move move) {
    Map<Var, Expr> chosen = new LinkedHashMap<>(move.choices());
    chosen.keySet().removeIf(choice -> choice.role() == Var.Role.HAVOC);
    List<Expr> members = new ArrayList<>();
    machine
        .mover(move.edge())
        .map(mover -> mover.process().index())
        .map(chosen::remove)
        .ifPresent(members::add);
    String choices = chosen.isEmpty() ? "" : " (" + State.show(chosen) + ")";
    String target = new StateText(machine).of(move.target(), members);
    return "edge "
        + name(move.edge(), move.choices())
        + choices
        + " leads to "
        + (machine.processes().isEmpty() ? target.substring("at ".length()) : target);
  }

  /** The name of an edge, after that of the member that takes it. */
  public String name(Edge edge, Map<Var, Expr> choices) {
    return machine
        .mover(edge)
        .map(mover -> mover.process().member(choices) + "." + mover.written().name())
        .orElse(edge.name());
  }
}
