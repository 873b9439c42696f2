package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;

/** The code actions. An edit is offered only if the file reads as well after it. */
record Actions(Workspace workspace, View view) {
  static final String CERTIFY = "rl-export.certify";

  /** The line of a finding that suggests a fact. */
  private static final Pattern FACT = Pattern.compile("(?m)^fact (needed)_[0-9]+(.*;)$");

  List<CodeAction> at(Range range) {
    Buffer buffer = view.buffer();
    int from = buffer.lineStart(buffer.offset(range.getStart()));
    int lastLine = buffer.line(buffer.offset(range.getEnd()));
    List<CodeAction> actions = new ArrayList<>();
    for (Index.StepSite step : view.reading().index().steps()) {
      if (step.extent().end() > from && buffer.line(step.extent().start()) <= lastLine) {
        view.noted(step, SliceResult::proofs)
            .flatMap(proof -> replacing(step, proof))
            .ifPresent(actions::add);
        view.sliceAround(step.extent())
            .ifPresent(
                slice ->
                    view.results().apply(slice).stream()
                        .flatMap(result -> result.notes().stream())
                        .filter(note -> slice.own().start() + note.start() == step.extent().start())
                        .flatMap(note -> FACT.matcher(note.text()).results())
                        .forEach(
                            fact ->
                                inserting(slice.own(), step, fact.group(1), fact.group(2))
                                    .ifPresent(actions::add)));
      }
    }
    if (view.reading().draft().errors().isEmpty()) {
      CodeAction certify = new CodeAction("Certify this file");
      certify.setKind(CodeActionKind.Source);
      certify.setCommand(new Command(certify.getTitle(), CERTIFY, List.of(buffer.uri)));
      actions.add(certify);
    }
    return actions;
  }

  private Optional<CodeAction> replacing(Index.StepSite step, String proof) {
    Buffer buffer = view.buffer();
    int start = step.extent().start();
    String indent = buffer.text(buffer.lineStart(start), start).replaceFirst("\\S.*", "");
    String keyword = buffer.text(step.extent()).replaceFirst("(?s)[^a-z].*", "");
    return action(
        "Replace '" + keyword + "' by the proof that it found",
        CodeActionKind.RefactorRewrite,
        List.of(buffer.edit(step.extent(), proof.replace("\n", "\n" + indent))));
  }

  /** Declares a fact above a theorem and its comment, and offers it to a step. */
  private Optional<CodeAction> inserting(
      Extent theorem, Index.StepSite step, String stem, String statement) {
    Buffer buffer = view.buffer();
    Set<String> taken =
        view.reading().index().bindings().stream()
            .map(binding -> binding.symbol().name())
            .collect(Collectors.toSet());
    String name =
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(i -> stem + "_" + i)
            .filter(free -> !taken.contains(free))
            .findFirst()
            .orElseThrow();
    int at = theorem.start();
    while (at > 0
        && at == buffer.lineStart(at)
        && buffer.text(buffer.lineStart(at - 1), at).startsWith("//")) {
      at = buffer.lineStart(at - 1);
    }
    return action(
        "Insert fact '" + name + "' and use it here",
        CodeActionKind.QuickFix,
        List.of(
            buffer.edit(buffer.extent(at, at), "fact " + name + statement + "\n\n"),
            buffer.edit(
                buffer.extent(step.offer(), step.offer()),
                (step.offers() ? ", " : " using ") + name)));
  }

  private Optional<CodeAction> action(String title, String kind, List<TextEdit> edits) {
    Buffer buffer = view.buffer();
    Reading after = workspace.read(buffer.path, Map.of(buffer.path, buffer.after(edits)));
    if (after.draft().errors().size() > view.reading().draft().errors().size()) {
      return Optional.empty();
    }
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(new WorkspaceEdit(Map.of(buffer.uri, edits)));
    return Optional.of(action);
  }
}
