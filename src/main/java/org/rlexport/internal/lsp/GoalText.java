package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Step;

/** Shows the goal of a step and those that it leaves, in Markdown. */
final class GoalText {
  private static final int LONGEST = 4000;

  private GoalText() {}

  static String of(Step step, Map<Step, Goal> goals) {
    StringBuilder text = new StringBuilder(of(Objects.requireNonNull(goals.get(step))));
    step.proofs().stream()
        .map(goals::get)
        .filter(Objects::nonNull)
        .forEach(left -> text.append("\n\nleaves\n\n").append(of(left)));
    return text.toString();
  }

  private static String of(Goal goal) {
    Region right = goal.modality() == Modality.ALWAYS ? goal.kept() : goal.right();
    List<String> lines =
        new ArrayList<>(List.of("goal: " + goal.left(), "  " + goal.modality() + " " + right));
    if (goal.scope().isComponent()) {
      lines.add("on component: " + goal.scope().name());
    }
    boolean inductive = goal.system() == ProofSystem.INDUCTIVE;
    if (inductive && goal.modality() == Modality.LEADS_TO) {
      lines.add("tag: " + (goal.stepped() ? "T" : "F"));
    }
    for (Goal.Assumption assumed : goal.assumptions()) {
      lines.add(
          (inductive ? "hypothesis " : "loop ")
              + assumed.name()
              + (inductive || assumed.guarded() ? "" : " (no 'stp' yet)")
              + ": "
              + assumed.formula());
    }
    return code(lines);
  }

  /** A block of code, with each line cut short if it is too long to read. */
  static String code(List<String> lines) {
    return lines.stream()
        .map(
            line ->
                line.codePointCount(0, line.length()) <= LONGEST
                    ? line
                    : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + " ...")
        .collect(Collectors.joining("\n", "```rl\n", "\n```"));
  }
}
