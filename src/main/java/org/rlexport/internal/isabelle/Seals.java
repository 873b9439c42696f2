package org.rlexport.internal.isabelle;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
  private final String salt;
  private final String whole;
  private final Fingerprints fingerprints;
  private final boolean intact;
  private final Set<String> earlier;
  private final List<String> spared;

  Seals(TheoryFiles input, Path folder, Path heap) throws IOException {
    this.input = input;
    this.file = folder.resolve(".replay-" + input.stem());
    this.salt = Digests.of(List.of(Cache.standard().secret(), heap.toString()));
    this.whole = seal(Digests.of(List.copyOf(input.files().values())));
    this.fingerprints = new Fingerprints(input);
    this.intact = isIntact(input, folder);
    this.earlier =
        intact && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            ? Set.copyOf(Files.readAllLines(file, StandardCharsets.ISO_8859_1))
            : Set.of();
    this.spared = claimsOfOnly(fingerprints.spared(hash -> earlier.contains(seal(hash))));
  }

  private List<String> claimsOfOnly(Set<String> theorems) {
    Set<String> names = new TreeSet<>();
    Set<String> needed = new HashSet<>();
    input.claims().forEach((name, own) -> (theorems.contains(name) ? names : needed).addAll(own));
    names.removeAll(needed);
    return List.copyOf(names);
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
    return Digests.of(List.of(salt, fingerprint));
  }

  /** Whether these very files have passed with no refusal. */
  boolean coverAll() {
    return earlier.contains(whole);
  }

  /** The names of the claims that an earlier replay has certified and that no other one needs. */
  List<String> spared() {
    return spared;
  }

  void record(Replay replay) throws IOException {
    List<String> seals = new ArrayList<>();
    fingerprints.hashes().entrySet().stream()
        .filter(theorem -> replay.certified().contains(theorem.getKey()))
        .forEach(theorem -> seals.add(seal(theorem.getValue())));
    if (replay.findings().isEmpty()) {
      seals.add(whole);
    }
    Folders.delete(file);
    if (intact) {
      Files.write(file, seals, StandardOpenOption.CREATE_NEW);
    }
  }
}
