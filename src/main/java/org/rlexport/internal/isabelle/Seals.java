package org.rlexport.internal.isabelle;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Cache;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.OutputFiles;

/**
 * What Isabelle has certified of one input in an exported folder. A seal is a hash of a
 * fingerprint, of the installation and the library, and of a secret in the cache, so no other file
 * has one.
 */
final class Seals {
  private final TheoryFiles input;
  private final Path file;
  private final List<String> salt;
  private final Fingerprints fingerprints;
  private final boolean intact;
  private final Set<String> earlier;

  Seals(TheoryFiles input, Path folder, Path heap) throws IOException {
    this.input = input;
    this.file = folder.resolve(".replay-" + input.stem());
    this.salt = List.of(Cache.standard().secret(), heap.toString());
    this.fingerprints = new Fingerprints(input);
    this.intact = isIntact(input, folder);
    this.earlier =
        intact && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            ? Set.copyOf(Files.readAllLines(file, StandardCharsets.ISO_8859_1))
            : Set.of();
  }

  /** Fingerprints are of what was exported, and say nothing of a folder that has been changed. */
  private static boolean isIntact(TheoryFiles input, Path folder) throws IOException {
    for (Map.Entry<String, String> text : input.files().entrySet()) {
      if (!OutputFiles.holds(folder.resolve(text.getKey()), text.getValue())) {
        return false;
      }
    }
    return true;
  }

  private String seal(String fingerprint) {
    return Digests.of(List.of(Digests.of(salt), fingerprint));
  }

  private String whole() {
    return seal(Digests.of(List.copyOf(input.files().values())));
  }

  /** Whether these very files have passed with no refusal. */
  boolean coverAll() {
    return earlier.contains(whole());
  }

  /** The user's names of the theorems that need no replay. */
  Set<String> spared() {
    return fingerprints.spared(hash -> earlier.contains(seal(hash)));
  }

  void record(Replay replay) throws IOException {
    List<String> seals = new ArrayList<>();
    fingerprints.hashes().entrySet().stream()
        .filter(theorem -> replay.certified().contains(theorem.getKey()))
        .forEach(theorem -> seals.add(seal(theorem.getValue())));
    if (replay.findings().isEmpty()) {
      seals.add(whole());
    }
    Folders.delete(file);
    if (intact) {
      Files.write(file, seals, StandardOpenOption.CREATE_NEW);
    }
  }
}
