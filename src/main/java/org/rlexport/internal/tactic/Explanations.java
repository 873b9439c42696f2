package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Trap;

/** The lines of detail that show a goal to the user. */
public final class Explanations {
  /** Follows a run that ends. */
  public static final String DEADLOCK = "no edge can be taken from there";

  private static final int MAX_LINE = 600;

  private Explanations() {}

  /** The goal of a step, with its tag and its hypotheses or marks if the step can use them. */
  public static List<String> of(Goal goal, Origin step) {
    Region right = goal.modality() == Modality.ALWAYS ? goal.kept() : goal.right();
    List<String> lines =
        new ArrayList<>(
            List.of(clipped("goal: " + goal.left() + " " + goal.modality() + " " + right)));
    if (goal.scope().isComponent()) {
      lines.add("on component: " + goal.scope().name());
    }
    boolean inductive = goal.system() == ProofSystem.INDUCTIVE;
    boolean open =
        List.of("}", "case", "proof").contains(step.label()) && !goal.assumptions().isEmpty();
    if (inductive && (open || step.label().equals("hyp"))) {
      lines.add("tag: " + (goal.stepped() ? "T" : "F"));
    }
    if (open || List.of("hyp", "back", "clr").contains(step.label())) {
      goal.assumptions()
          .forEach(
              assumed ->
                  lines.add(
                      clipped(
                          (inductive ? "hypothesis " : "loop ")
                              + assumed.name()
                              + ": "
                              + assumed.formula())));
      if (goal.assumptions().isEmpty()) {
        lines.add("hypotheses: none");
      }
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

  /** The line, cut short if it is too long to read. */
  public static String clipped(String line) {
    return line.codePointCount(0, line.length()) <= MAX_LINE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_LINE)) + " ...";
  }

  static Failure rejection(Goal goal, Origin origin, String cause, List<String> details) {
    List<String> lines = new ArrayList<>(details);
    lines.addAll(of(goal, origin));
    return new Failure(new Finding(Finding.Kind.REJECTED, origin.span(), cause, lines));
  }
}
