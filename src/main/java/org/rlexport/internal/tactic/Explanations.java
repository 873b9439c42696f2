package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Var;

/** The lines of detail that show a goal or a run to the user. */
public final class Explanations {
  private static final int MAX_LINE = 600;
  private static final int MAX_MOVES = 200;

  private Explanations() {}

  /** The goal, its component and tag, and its hypotheses or marks. */
  public static List<String> of(Goal goal) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                clipped(
                    "goal: "
                        + goal.left()
                        + " "
                        + goal.modality()
                        + " "
                        + (goal.modality() == Modality.ALWAYS ? goal.kept() : goal.right()))));
    if (goal.scope().isComponent()) {
      lines.add("on component: " + goal.scope().name());
    }
    boolean inductive = goal.system() == ProofSystem.INDUCTIVE;
    lines.add(
        inductive
            ? "tag: " + (goal.stepped() ? "T" : "F")
            : "tag: none in the " + goal.system() + " system");
    if (goal.assumptions().isEmpty()) {
      lines.add("hypotheses: none");
    }
    for (Goal.Assumption assumed : goal.assumptions()) {
      lines.add(
          clipped(
              (inductive ? "hypothesis " : "loop ") + assumed.name() + ": " + assumed.formula()));
    }
    return lines;
  }

  /** A line for each state, with the middle of a long run left out. */
  public static List<String> of(Run run, @Nullable Trap trap) {
    List<String> lines = new ArrayList<>();
    if (!run.parameters().isEmpty()) {
      lines.add("with " + State.show(run.parameters()));
    }
    lines.add("start " + run.start());
    int count = run.moves().size();
    for (int i = 0; i < count; i++) {
      Run.Move move = run.moves().get(i);
      if (i < MAX_MOVES / 2 || i >= count - MAX_MOVES / 2) {
        lines.add(of(move));
      } else if (i == MAX_MOVES / 2) {
        lines.add("... " + (count - MAX_MOVES) + " more moves ...");
      }
    }
    if (trap != null) {
      lines.add(clipped("from there a run can stay for ever in: " + trap.region()));
    }
    return lines;
  }

  /** How a refuting run breaks a claim. */
  public static String escape(Modality modality, @Nullable Trap trap) {
    if (modality == Modality.ALWAYS) {
      return "this run reaches a state outside its right side";
    }
    return "this run "
        + (trap == null ? "ends" : "goes on for ever")
        + " without meeting its right side";
  }

  /** The edge, its choices and the state that it leads to. */
  public static String of(Run.Move move) {
    Map<Var, Expr> chosen = new LinkedHashMap<>(move.choices());
    chosen.keySet().removeIf(choice -> choice.role() == Var.Role.HAVOC);
    String choices = chosen.isEmpty() ? "" : " (" + State.show(chosen) + ")";
    return "edge "
        + move.edge()
        + choices
        + " leads "
        + move.target().toString().replaceFirst("at", "to");
  }

  /** The line, cut short if it is too long to read. */
  public static String clipped(String line) {
    return line.codePointCount(0, line.length()) <= MAX_LINE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_LINE)) + " ...";
  }

  static Failure rejection(Goal goal, Origin origin, String cause, List<String> details) {
    List<String> lines = new ArrayList<>(details);
    lines.addAll(of(goal));
    return new Failure(new Finding(Finding.Kind.REJECTED, origin.span(), cause, lines));
  }
}
