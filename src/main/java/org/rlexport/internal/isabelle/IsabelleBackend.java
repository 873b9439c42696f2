package org.rlexport.internal.isabelle;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.certificate.Backend;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.host.Digests;

/**
 * Certificates for Isabelle/HOL: a folder with a ROOT, the library, and theories for each input.
 */
public final class IsabelleBackend implements Backend {
  private final @Nullable Path executable;

  /** With no executable, {@code isabelle} is looked for on the PATH when it is needed. */
  public IsabelleBackend(@Nullable Path executable) {
    this.executable = executable;
  }

  @Override
  public Bundle render(List<Certificate> certificates) {
    List<String> stems =
        HolIdentifiers.stems(certificates.stream().map(Certificate::sourceName).toList());
    List<TheoryFiles> inputs = new ArrayList<>();
    for (Certificate certificate : certificates) {
      inputs.add(TheoryFiles.of(certificate, stems.get(inputs.size())));
    }
    HolLibrary library =
        HolLibrary.with(inputs.stream().flatMap(input -> input.theories().stream()).toList());
    SortedMap<String, String> files = new TreeMap<>(library.files());
    inputs.forEach(input -> files.putAll(input.files()));
    files.put(
        "ROOT",
        library.root()
            + Templates.render(
                "isabelle/ROOT.ftl",
                Map.of(
                    "session",
                    "RL_Certificates_" + Digests.of(stems).substring(0, 12),
                    "library",
                    HolLibrary.SESSION,
                    "theories",
                    inputs.stream().map(TheoryFiles::audit).toList())));
    return new Folder(Collections.unmodifiableSortedMap(files), inputs, library, executable);
  }

  @Override
  public Optional<String> version() {
    try {
      return Installation.find(executable).map(Installation::version);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private record Folder(
      SortedMap<String, String> files,
      List<TheoryFiles> inputs,
      HolLibrary library,
      @Nullable Path executable)
      implements Bundle {
    @Override
    public List<Replay> replay(Path folder, Duration limit) throws IOException {
      Optional<Installation> isabelle = Installation.find(executable);
      if (isabelle.isEmpty()) {
        String cause =
            executable == null
                ? "Isabelle is not installed: there is no `isabelle` on the PATH"
                : "Isabelle is not installed at " + executable;
        return inputs.stream()
            .map(input -> Verdicts.undecided(input, "Isabelle", cause, ""))
            .toList();
      }
      return new Batch(isabelle.get(), library.forHeap(), folder, limit).replay(inputs);
    }
  }
}
