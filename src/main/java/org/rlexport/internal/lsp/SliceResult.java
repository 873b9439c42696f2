package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.ErrorBoundary;
import org.rlexport.internal.pipeline.Focus;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.syntax.StepPrinter;

/**
 * What the check of a slice found. Places are offsets into its declaration, so that they hold when
 * that moves.
 *
 * @param verdict of the declaration itself, if what it rests on holds
 * @param goals for each step, its goal and those that it leaves
 * @param proofs for each step that searched, the text of what it found
 * @param lines where the slice's parts began, which the notes' words refer to
 */
record SliceResult(
    Verdict verdict,
    List<Note> notes,
    Map<Integer, String> goals,
    Map<Integer, String> proofs,
    List<Integer> lines) {
  private static final Pattern LINE = Pattern.compile("(?<=on line )[0-9]{1,9}");

  /** A finding, as one text. */
  record Note(Finding.Kind kind, int start, int length, String text) {}

  /** Checks a slice. The settings export nothing, so no script is run. */
  static SliceResult of(Slice slice, Settings settings) {
    IdentityHashMap<Step, Goal> reached = new IdentityHashMap<>();
    Map<Integer, String> goals = new HashMap<>();
    Map<Integer, String> proofs = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    List<Verdict> verdicts =
        new ArrayList<>(List.of(slice.cut().isEmpty() ? Verdict.ACCEPTED : Verdict.REJECTED));
    List<Finding> mishap =
        ErrorBoundary.of(
            Span.NONE,
            settings.otherLimit(),
            () -> {
              Document document = slice.document();
              Analysis analysis =
                  new Focus(span -> slice.cut().isEmpty() && slice.holds(span), reached::put)
                      .check(document, settings);
              findings.addAll(analysis.findings());
              for (int i = 0; i < document.theorems().size(); i++) {
                Theorem theorem = document.theorems().get(i);
                if (slice.holds(theorem.claim().span())) {
                  verdicts.add(
                      analysis.verdicts().getOrDefault(theorem.claim(), Verdict.UNDECIDED));
                  List<Step> written = theorem.proof().flattened();
                  List<Step> found = analysis.unsearched().theorems().get(i).proof().flattened();
                  for (int k = 0; k < written.size(); k++) {
                    Step step = written.get(k);
                    int at = slice.relative(step.origin().span());
                    if (reached.containsKey(step)
                        && slice.own().start() + at <= slice.cut().orElse(Integer.MAX_VALUE)) {
                      goals.put(at, GoalText.of(step, reached));
                    }
                    if (step.proofs().isEmpty() && !found.get(k).equals(step)) {
                      StepPrinter.print(found.get(k), theorem.claim(), document)
                          .ifPresent(text -> proofs.put(at, text));
                    }
                  }
                }
              }
            });
    findings.addAll(mishap);
    List<Note> notes =
        findings.stream()
            .filter(finding -> slice.cut().isEmpty())
            .map(finding -> note(slice, finding))
            .toList();
    if (verdicts.size() == 1 || !mishap.isEmpty()) {
      notes.forEach(
          note ->
              verdicts.add(
                  switch (note.kind()) {
                    case WARNING -> Verdict.ACCEPTED;
                    case UNDECIDED -> Verdict.UNDECIDED;
                    case REJECTED, INVALID -> Verdict.REJECTED;
                  }));
    }
    return new SliceResult(Collections.max(verdicts), notes, goals, proofs, slice.lines());
  }

  private static Note note(Slice slice, Finding finding) {
    boolean inside = slice.holds(finding.span());
    return new Note(
        finding.kind(),
        inside ? slice.relative(finding.span()) : 0,
        inside ? finding.span().length() : 1,
        Diagnostics.text(finding));
  }

  /** The words of a note, with the lines that it names as they now are. */
  String text(Note note, Slice slice) {
    return LINE.matcher(note.text())
        .replaceAll(
            number -> {
              int line = Integer.parseInt(number.group());
              int part =
                  IntStream.range(0, lines.size())
                      .boxed()
                      .filter(
                          i ->
                              lines.get(i) <= line
                                  && slice.parts().get(i).source().equals(slice.own().source()))
                      .max(Comparator.comparing(lines::get))
                      .orElse(0);
              return String.valueOf(line + slice.lines().get(part) - lines.get(part));
            });
  }
}
