package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Step;

/**
 * A hash for each theorem of an input, which changes with its claim, its proof, the theorems that
 * it uses, and all else in the statement theory but the other claims.
 */
final class Fingerprints {
  private static final Pattern CLAIM =
      Pattern.compile("(?m)^definition \"([^\"]+)\" :: bool where$");

  private final TheoryFiles input;
  private final Map<String, String> hashes = new LinkedHashMap<>();

  Fingerprints(TheoryFiles input) {
    this.input = input;
    Document document = input.development().document();
    if (document.horn() != null) {
      return;
    }
    Set<String> audited = Set.copyOf(input.audited());
    Map<String, String> stated = new HashMap<>();
    List<String> rest = new ArrayList<>();
    for (String paragraph : text(input.statement()).split("\n\n", -1)) {
      Matcher claim = CLAIM.matcher(paragraph);
      if (claim.find() && audited.contains(claim.group(1))) {
        stated.put(claim.group(1), paragraph);
      } else {
        rest.add(paragraph);
      }
    }
    rest.add(text(input.scriptTheory()));
    rest.addAll(printed(document.facts().stream().map(Fact::matrix).toList()));
    String shared = Digests.of(rest);
    Map<Claim, Step> proofs = new HashMap<>();
    document.theorems().forEach(theorem -> proofs.put(theorem.claim(), theorem.proof()));
    for (List<Checked> group : input.development().groups()) {
      List<String> parts = new ArrayList<>(List.of(shared));
      for (Checked theorem : group) {
        names(theorem).forEach(name -> parts.add(Objects.requireNonNull(stated.get(name))));
        parts.add(theorem.derivation().goal().system().name());
        for (Step step : Objects.requireNonNull(proofs.get(theorem.claim())).flattened()) {
          parts.add(step.origin().label());
          step.origin().using().forEach(using -> parts.add(using.fact().name()));
          parts.addAll(printed(step.expressions()));
        }
        used(theorem).forEach(other -> parts.add(hashes.getOrDefault(other, "")));
      }
      String hash = Digests.of(parts);
      group.stream()
          .map(theorem -> theorem.claim().name())
          .forEach(name -> hashes.put(name, Digests.of(List.of(hash, name))));
    }
  }

  private String text(String theory) {
    return input.files().getOrDefault(theory + ".thy", "");
  }

  private List<String> names(Checked theorem) {
    return input.claims().getOrDefault(theorem.claim().name(), List.of());
  }

  private static List<String> printed(List<Expr> exprs) {
    return Stream.concat(exprs.stream(), Exprs.definitions(exprs).stream().map(Definition::body))
        .map(Expr::toString)
        .toList();
  }

  private static List<String> used(Checked theorem) {
    List<String> used = new ArrayList<>();
    for (Derivation step : theorem.derivation().flattened()) {
      if (step.rule() instanceof Rule.Use use) {
        used.add(use.theorem().claim().name());
      } else if (step.rule() instanceof Rule.Given given) {
        used.add(given.theorem().claim().name());
      }
    }
    return used;
  }

  /** By the user's name of each theorem. */
  Map<String, String> hashes() {
    return hashes;
  }

  /** The theorems whose hashes are known, but for those that another theorem's proof needs. */
  Set<String> spared(Predicate<String> known) {
    Set<String> spared = new HashSet<>();
    Set<String> needed = new HashSet<>();
    List<List<Checked>> groups = new ArrayList<>(input.development().groups());
    Collections.reverse(groups);
    for (List<Checked> group : groups) {
      List<String> members = group.stream().map(theorem -> theorem.claim().name()).toList();
      if (members.stream()
              .allMatch(name -> hashes.containsKey(name) && known.test(hashes.get(name)))
          && Collections.disjoint(needed, members)) {
        spared.addAll(members);
      } else {
        group.forEach(theorem -> needed.addAll(used(theorem)));
      }
    }
    return spared;
  }
}
