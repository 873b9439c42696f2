package org.rlexport.internal.cli;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Verdict;

/** Prints findings and verdicts for people. */
final class TextOutput {
  /** Of a long source line, this many characters are shown on each side of the caret. */
  private static final int CONTEXT = 100;

  private final Terminal terminal;
  private final IdentityHashMap<Source, List<String>> lines = new IdentityHashMap<>();

  TextOutput(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Findings go to standard error; verdicts go to standard output unless that is taken. */
  void print(Outcome outcome, boolean outputTaken) {
    Consumer<String> results = outputTaken ? terminal::err : terminal::out;
    for (FileResult file : outcome.files()) {
      file.findings().forEach(this::print);
      file.claims().forEach(claim -> results.accept(verdict(file, claim)));
      if (file.analysis().isPresent() && file.claims().isEmpty()) {
        results.accept(Terminal.plain(file.name()) + ": no theorem");
      }
    }
    outcome.findings().forEach(this::print);
    outcome.written().forEach(path -> results.accept("wrote " + Terminal.plain(path.toString())));
  }

  void print(Finding finding) {
    Span span = finding.span();
    String place = span.source().name().isEmpty() ? "rl-export" : Terminal.plain(span.toString());
    terminal.err(
        terminal.styled(Terminal.Style.STRONG, place + ":")
            + " "
            + label(finding.kind())
            + " "
            + Terminal.plain(finding.message()));
    excerpt(span);
    finding.details().forEach(detail -> terminal.err("  " + Terminal.plain(detail)));
  }

  private String label(Finding.Kind kind) {
    return switch (kind) {
      case WARNING -> terminal.styled(Terminal.Style.DOUBTFUL, "warning:");
      case UNDECIDED -> terminal.styled(Terminal.Style.DOUBTFUL, "undecided:");
      case REJECTED, INVALID -> terminal.styled(Terminal.Style.BAD, "error:");
    };
  }

  private void excerpt(Span span) {
    List<String> text =
        lines.computeIfAbsent(span.source(), source -> List.of(source.text().split("\n", -1)));
    if (span.line() < 1 || span.line() > text.size() || span.source().text().isEmpty()) {
      return;
    }
    int[] line = Terminal.plain(text.get(span.line() - 1)).codePoints().toArray();
    int caret = Math.min(Math.max(span.column() - 1, 0), line.length);
    int from = Math.max(0, caret - CONTEXT);
    int to = Math.min(line.length, caret + CONTEXT);
    String lead = from > 0 ? "... " : "";
    String before = lead + new String(line, from, caret - from);
    String marks = "^" + "~".repeat(Math.max(0, Math.min(span.length(), to - caret) - 1));
    terminal.err(
        "  " + before + new String(line, caret, to - caret) + (to < line.length ? " ..." : ""));
    terminal.err("  " + blank(before) + terminal.styled(Terminal.Style.GOOD, marks));
  }

  /** White space as wide as the text: marks take no column, and ideographs take two. */
  private static String blank(String text) {
    return text.replaceAll("\\p{M}", "")
        .replaceAll("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]", "  ")
        .replaceAll("[^ ]", " ");
  }

  private String verdict(FileResult file, Claim claim) {
    Verdict verdict = file.verdict(claim);
    Terminal.Style style =
        switch (verdict) {
          case CERTIFIED, ACCEPTED -> Terminal.Style.GOOD;
          case OPEN, UNDECIDED -> Terminal.Style.DOUBTFUL;
          case REFUTED, REJECTED -> Terminal.Style.BAD;
        };
    String provers =
        file.replays().values().stream()
            .filter(replay -> replay.certified().contains(claim.name()))
            .map(Replay::prover)
            .collect(Collectors.joining(" and "));
    String rest = "";
    if (verdict == Verdict.CERTIFIED) {
      rest = " by " + provers;
    } else if (!provers.isEmpty()) {
      rest =
          verdict == Verdict.REFUTED
              ? "; the refutation is certified by " + provers
              : "; it passed only " + provers;
    } else if (verdict == Verdict.OPEN) {
      rest = "; some side conditions are left to the provers";
    }
    return Terminal.plain(claim.span() + ": " + claim.name())
        + ": "
        + terminal.styled(style, verdict.toString())
        + rest;
  }
}
