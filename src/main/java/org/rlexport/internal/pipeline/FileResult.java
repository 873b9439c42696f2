package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/**
 * All that became of one input.
 *
 * @param analysis absent if the input could not be read
 * @param findings the front end's, then the provers'
 * @param exported whether its certificates were written
 * @param checkTime the time spent on reading, searching and planning
 */
public record FileResult(
    String name,
    Optional<Analysis> analysis,
    List<Finding> findings,
    boolean exported,
    Map<Target, Replay> replays,
    Duration checkTime) {

  /** The claims, in the document's order. */
  public List<Claim> claims() {
    return analysis.map(a -> List.copyOf(a.verdicts().keySet())).orElse(List.of());
  }

  /** The provers that checked the claim's proof, or its refutation. */
  public List<Target> certifiers(Claim claim) {
    return replays.entrySet().stream()
        .filter(replay -> replay.getValue().certified().contains(claim.name()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The front end's verdict, as the provers confirm or overturn it. */
  public Verdict verdict(Claim claim) {
    Verdict verdict = analysis.map(a -> a.verdicts().get(claim)).orElse(Verdict.UNDECIDED);
    if (replays.isEmpty() || verdict == Verdict.REFUTED) {
      return verdict;
    }
    verdict = Verdict.CERTIFIED;
    for (Replay replay : replays.values()) {
      if (!replay.certified().contains(claim.name())) {
        verdict =
            replay.findings().stream()
                .map(f -> Verdict.of(f.kind()))
                .reduce(Verdict.UNDECIDED, Verdict::worse)
                .worse(verdict);
      }
    }
    return verdict;
  }

  FileResult asExported() {
    return new FileResult(name, analysis, findings, true, replays, checkTime);
  }

  /** This, with the reason why its certificate could not be printed. */
  FileResult unexported(String reason) {
    Finding finding =
        Finding.of(
            Finding.Kind.UNDECIDED,
            Span.of(new Source(name, "")),
            "no certificate is written: " + reason);
    return new FileResult(
        name,
        analysis,
        Stream.concat(findings.stream(), Stream.of(finding)).toList(),
        false,
        replays,
        checkTime);
  }

  FileResult with(Target target, Replay replay) {
    Map<Target, Replay> more = new TreeMap<>(replays);
    more.put(target, replay);
    List<Finding> all = Stream.concat(findings.stream(), replay.findings().stream()).toList();
    return new FileResult(name, analysis, all, exported, more, checkTime);
  }
}
