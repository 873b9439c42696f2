package org.rlexport.bench;

import java.util.List;
import java.util.Map;

/**
 * A baseline: a family's side conditions alone, each proved by stock tactics.
 *
 * @param conditions over the integer variables, with {@code &}, {@code |} and {@code ==>}
 */
record Bare(String variables, List<String> conditions, Dialect coq, Dialect isabelle) {
  /** What stands before the lemmas, and the proof of each. */
  record Dialect(String prelude, String proof) {}

  /** Linear arithmetic. */
  Bare(String variables, List<String> conditions) {
    this(variables, conditions, new Dialect("", "lia"), new Dialect("", "auto"));
  }

  Map<String, String> files() {
    String coqLemmas =
        Family.each(
            conditions.size(),
            "",
            n ->
                "Lemma side%d (%s : Z) : %s. Proof. %s. Qed.\n"
                    .formatted(n, variables, gallina(conditions.get(n)), coq.proof()));
    String holLemmas =
        Family.each(
            conditions.size(),
            "",
            n ->
                "lemma side%d: fixes %s :: int shows \"%s\" by %s\n"
                    .formatted(n, variables, conditions.get(n), isabelle.proof()));
    return Map.of(
        "Bare.v",
        "From Coq Require Import ZArith Lia.\nUnset Lia Cache.\nOpen Scope Z_scope.\n"
            + coq.prelude()
            + coqLemmas,
        "Bare.thy",
        "theory Bare imports Main begin\n" + isabelle.prelude() + holLemmas + "end\n",
        "ROOT",
        "session Bare = HOL + theories Bare\n");
  }

  private static String gallina(String condition) {
    return condition
        .replace("&", "/\\")
        .replace("|", "\\/")
        .replaceAll("==>|-->", "->")
        .replaceAll("ALL (\\w+)\\.", "forall $1,");
  }
}
