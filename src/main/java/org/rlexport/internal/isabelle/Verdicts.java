package org.rlexport.internal.isabelle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.obligation.Obligation;

/** Reads what Isabelle made of an input, and maps each refusal back to the source. */
final class Verdicts {
  private static final int DETAIL_LINES = 12;
  private static final int DETAIL_WIDTH = 200;
  private static final Pattern REFUSAL =
      Pattern.compile("(refused|timeout) (\\w+) ?([^:]*): (.*)", Pattern.DOTALL);

  private final TheoryFiles input;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Obligation> failed = new ArrayList<>();

  private Verdicts(TheoryFiles input) {
    this.input = input;
  }

  /** No verdict, with the end of what Isabelle printed. */
  static Replay undecided(TheoryFiles input, String prover, String cause, String output) {
    List<String> lines = output.lines().toList();
    List<String> last =
        details(lines.subList(Math.max(0, lines.size() - DETAIL_LINES), lines.size()));
    Finding finding = new Finding(Finding.Kind.UNDECIDED, Span.of(input.source()), cause, last);
    return new Replay(Set.of(), List.of(finding), List.of(), prover, Duration.ZERO);
  }

  /**
   * The outcome that a verdict file of the library's {@code RL_Batch} reports, beside the spared
   * claims.
   */
  static Replay read(TheoryFiles input, String prover, String verdict, List<String> spared) {
    Verdicts reader = new Verdicts(input);
    Set<String> passed = new HashSet<>(spared);
    Duration time = Duration.ZERO;
    for (String line : verdict.lines().toList()) {
      String last = line.substring(line.lastIndexOf(' ') + 1);
      Matcher refusal = REFUSAL.matcher(line);
      if (refusal.matches()) {
        List<String> message = details(List.of(refusal.group(4).split("\t", -1)));
        reader.add(refusal.group(1).equals("timeout"), refusal.group(2), refusal.group(3), message);
      } else if (line.startsWith("certified ")) {
        passed.add(last);
      } else if (line.startsWith("time ")) {
        time = Duration.ofMillis(Long.parseLong(last));
      }
    }
    Set<String> certified = new LinkedHashSet<>();
    input.claims().entrySet().stream()
        .filter(claim -> passed.containsAll(claim.getValue()))
        .forEach(claim -> certified.add(claim.getKey()));
    return new Replay(certified, reader.findings, reader.failed, prover, time);
  }

  private static List<String> details(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .limit(DETAIL_LINES)
        .map(line -> line.length() > DETAIL_WIDTH ? line.substring(0, DETAIL_WIDTH) + " ..." : line)
        .toList();
  }

  private void add(boolean timeout, String kind, String which, List<String> details) {
    Finding.Kind outcome = timeout ? Finding.Kind.UNDECIDED : Finding.Kind.REJECTED;
    Origin whole = new Origin(Span.of(input.source()), "the certificate");
    if (kind.equals("limit")) {
      findings.add(
          Finding.of(outcome, whole.span(), "Isabelle did not finish within the time limit"));
    } else if (kind.equals("condition")) {
      Obligation obligation = input.obligations().get(Integer.parseInt(which));
      failed.add(obligation);
      findings.add(
          new Finding(
              outcome,
              obligation.origin().span(),
              "Isabelle cannot show that " + obligation.demand(),
              details));
    } else {
      Origin origin =
          kind.equals("line")
              ? script(which).orElse(whole)
              : input.places().getOrDefault((kind + " " + which).strip(), whole);
      findings.add(
          new Finding(outcome, origin.span(), "Isabelle refuses " + origin.label(), details));
    }
  }

  /** The script at a place such as {@code 12 Sum_Scripts}. */
  private Optional<Origin> script(String place) {
    String[] parts = place.split(" ", 2);
    return Optional.ofNullable(input.scripts().floorEntry(Integer.parseInt(parts[0])))
        .filter(entry -> parts[1].equals(input.scriptTheory()))
        .map(
            entry ->
                new Origin(
                    entry.getValue().span(), "the script of fact " + entry.getValue().name()));
  }
}
