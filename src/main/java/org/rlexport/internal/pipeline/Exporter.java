package org.rlexport.internal.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.coq.CoqBackend;
import org.rlexport.internal.host.OutputFiles;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.obligation.Sequent;

/** Writes the certificates of some checked inputs, and has the provers replay them. */
final class Exporter {
  private record Rendering(Map<Target, Bundle> bundles, Map<String, String> standalone) {}

  private final Settings settings;
  private final Consumer<String> progress;
  private final List<FileResult> results;
  private final List<Integer> chosen = new ArrayList<>();
  private final List<Path> written = new ArrayList<>();

  Exporter(Settings settings, Consumer<String> progress, List<FileResult> checked) {
    this.settings = settings;
    this.progress = progress;
    this.results = new ArrayList<>(checked);
  }

  List<FileResult> results() {
    return List.copyOf(results);
  }

  List<Path> written() {
    return List.copyOf(written);
  }

  /** Everything is rendered and every place is found free before anything is written. */
  void run() throws IOException {
    if (!settings.exports()) {
      return;
    }
    List<Certificate> certificates = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      Optional<Analysis> analysis = results.get(i).analysis().filter(Analysis::exportable);
      if (analysis.isPresent()) {
        chosen.add(i);
        certificates.add(analysis.get().certificate());
      }
    }
    if (certificates.isEmpty()) {
      return;
    }
    progress.accept("exporting");
    Optional<Rendering> rendering = rendered(certificates);
    if (rendering.isEmpty()) {
      return;
    }
    Map<Target, Bundle> bundles = rendering.get().bundles();
    for (Map.Entry<Target, Bundle> bundle : bundles.entrySet()) {
      output(bundle.getKey()).checkFree(bundle.getValue().files());
    }
    if (settings.standalone()) {
      Map<String, String> files = rendering.get().standalone();
      new OutputFiles(settings.folder(), "standalone").replaceAlone(files);
      files.keySet().forEach(name -> written.add(settings.folder().resolve(name)));
    }
    for (Map.Entry<Target, Bundle> bundle : bundles.entrySet()) {
      publish(bundle.getKey(), bundle.getValue());
    }
    chosen.forEach(i -> results.set(i, results.get(i).asExported()));
  }

  private OutputFiles output(Target target) {
    return new OutputFiles(settings.folder().resolve(target.key()), "files");
  }

  /** All the text of the certificates. Those that pass a limit even alone are left out. */
  private Optional<Rendering> rendered(List<Certificate> certificates) {
    return Watch.allowing(
        settings.otherLimit(),
        () -> Optional.of(render(certificates)),
        reason -> {
          List<Certificate> rest = new ArrayList<>(certificates);
          for (int i = rest.size() - 1; i >= 0; i--) {
            Optional<String> obstacle =
                certificates.size() == 1 ? Optional.of(reason) : obstacle(rest.get(i));
            if (obstacle.isPresent()) {
              rest.remove(i);
              int position = chosen.remove(i);
              results.set(position, results.get(position).unexported(obstacle.get()));
            }
          }
          return rest.isEmpty() ? Optional.empty() : Optional.of(render(rest));
        });
  }

  private Optional<String> obstacle(Certificate certificate) {
    return Watch.allowing(
        settings.otherLimit(),
        () -> {
          render(List.of(certificate));
          return Optional.empty();
        },
        Optional::of);
  }

  private Rendering render(List<Certificate> certificates) {
    Map<Target, Bundle> bundles = new TreeMap<>();
    settings
        .targets()
        .forEach(target -> bundles.put(target, settings.backend(target).render(certificates)));
    NameSupply names = new NameSupply(CoqBackend::stem, name -> false);
    Map<String, String> files = new LinkedHashMap<>();
    for (Certificate certificate : settings.standalone() ? certificates : List.<Certificate>of()) {
      files.put(
          names.fresh(certificate.sourceName()) + ".v", new CoqBackend().standalone(certificate));
    }
    return new Rendering(bundles, files);
  }

  private void publish(Target target, Bundle bundle) throws IOException {
    OutputFiles output = output(target);
    List<Replay> replays =
        output.exclusively(
            () -> {
              output.replace(bundle.files());
              written.add(output.folder());
              if (!settings.replay()) {
                return List.of();
              }
              progress.accept("replaying in " + target);
              return bundle.replay(output.folder().toAbsolutePath(), settings.replayLimit());
            });
    for (int i = 0; i < replays.size(); i++) {
      FileResult result = results.get(chosen.get(i));
      results.set(chosen.get(i), result.with(target, weighed(target, replays.get(i), result)));
    }
  }

  /**
   * A prover that only fails at what the solver knows to be true has found nothing wrong. And a
   * claim that a prover did not confirm never passes in silence.
   */
  private static Replay weighed(Target target, Replay replay, FileResult result) {
    Map<Sequent, Judgement> judgements = result.analysis().orElseThrow().judgements();
    boolean onlyTrue =
        !replay.failed().isEmpty()
            && replay.failed().stream()
                .allMatch(
                    o ->
                        judgements.get(o.sequent()) instanceof Judgement.Open open
                            && open.knownTrue());
    List<Finding> findings = new ArrayList<>();
    for (Finding f : replay.findings()) {
      boolean soften = onlyTrue && f.kind() == Finding.Kind.REJECTED;
      findings.add(
          soften ? new Finding(Finding.Kind.UNDECIDED, f.span(), f.message(), f.details()) : f);
    }
    if (findings.stream().allMatch(f -> f.kind() == Finding.Kind.WARNING)) {
      result.claims().stream()
          .filter(claim -> !replay.certified().contains(claim.name()))
          .forEach(
              claim ->
                  findings.add(
                      Finding.of(
                          Finding.Kind.UNDECIDED,
                          claim.span(),
                          target + " did not confirm '" + claim.name() + "'")));
    }
    return new Replay(
        replay.certified(), findings, replay.failed(), replay.prover(), replay.time());
  }
}
