package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.obligation.Obligation;

/**
 * The files of one input, and the way back from what Isabelle says about them to the source.
 *
 * @param proving the theories before the audit, in the order in which they import each other
 * @param claims by the user's name of a claim, the names that the audit must pass for it
 * @param audited all the names that the audit checks
 * @param theories those that the proofs need beyond the library's core
 * @param obligations by their numbers in the proof file
 * @param places by the library's name for a theorem, a fact or a component, where it stands
 * @param scripts each scripted fact by the line at which its lemma starts
 */
record TheoryFiles(
    String stem,
    Development development,
    SortedMap<String, String> files,
    List<String> proving,
    Map<String, List<String>> claims,
    List<String> audited,
    Set<String> theories,
    List<Obligation> obligations,
    Map<String, Origin> places,
    NavigableMap<Integer, Fact> scripts) {
  private static final String STATEMENT = "_Statement";
  private static final String SCRIPTS = "_Scripts";
  private static final String PROOF = "_Proof";
  private static final String AUDIT = "_Audit";

  static TheoryFiles of(Certificate certificate, String stem) {
    Development development = certificate.development();
    StatementNeeds needs = StatementNeeds.of(development);
    Names names = new Names(development, needs);
    StoreLayout layout = new StoreLayout(certificate.machine());
    Map<Definition, String> meanings = meanings(development, needs, names);
    Map<String, List<String>> claims = claims(development, names, meanings);
    Optional<ClauseTheory> horn =
        Optional.ofNullable(development.document().horn())
            .map(proof -> new ClauseTheory(proof, names));
    horn.ifPresent(
        clauses ->
            claims.merge(
                HornProof.CLAIM,
                List.of(clauses.theorem()),
                (own, more) -> Stream.concat(own.stream(), more.stream()).toList()));
    List<String> audited =
        Stream.concat(meanings.values().stream(), claims.values().stream().flatMap(List::stream))
            .distinct()
            .toList();
    Map<String, String> header =
        Map.of(
            "stem",
            stem,
            "library",
            HolLibrary.SESSION,
            "source",
            HolIdentifiers.inComment(certificate.sourceName()));
    SortedMap<String, String> files = new TreeMap<>();
    List<String> proving = new ArrayList<>(List.of(stem + STATEMENT));
    files.put(
        stem + STATEMENT + ".thy",
        new StatementTheory(development, names, layout).render(header, needs, horn));
    Scripts scripts = Scripts.of(development, names, header);
    if (!scripts.byLine().isEmpty()) {
      proving.add(stem + SCRIPTS);
      files.put(stem + SCRIPTS + ".thy", scripts.text());
    }
    Map<String, Object> values = new HashMap<>(header);
    values.put("previous", proving.get(proving.size() - 1));
    values.put("claims", audited);
    proving.add(stem + PROOF);
    ProofFile proofs = new ProofFile(certificate, names, layout, needs.definitions());
    files.put(stem + ".proofs", proofs.render(stem + STATEMENT, stem + SCRIPTS, horn));
    values.put("theories", proofs.theories());
    files.put(stem + PROOF + ".thy", Templates.render("isabelle/Proof.thy.ftl", values));
    files.put(stem + AUDIT + ".thy", Templates.render("isabelle/Audit.thy.ftl", values));

    return new TheoryFiles(
        stem,
        development,
        files,
        proving,
        claims,
        audited,
        proofs.theories(),
        proofs.obligations(),
        places(development, names),
        scripts.byLine());
  }

  /** The claim that says what a definition means, for the recursive ones and {@code final}. */
  private static Map<Definition, String> meanings(
      Development development, StatementNeeds needs, Names names) {
    Map<Definition, String> meanings = new LinkedHashMap<>();
    for (Definition definition : needs.definitions()) {
      if (definition.isRecursive()) {
        meanings.put(definition, names.of(definition.equation()));
      } else if (development.machine().isStuck(definition)) {
        meanings.put(definition, names.finality());
      }
    }
    return meanings;
  }

  private static Map<String, List<String>> claims(
      Development development, Names names, Map<Definition, String> meanings) {
    Map<Claim, List<String>> proved = new LinkedHashMap<>();
    for (Checked theorem : development.theorems()) {
      Claim claim = theorem.claim();
      boolean plain = claim.avoided(development.machine()).isEmpty();
      proved.put(
          claim,
          plain ? List.of(names.of(claim)) : List.of(names.of(claim), names.safety(theorem)));
    }
    development.refutations().forEach(r -> proved.put(r.claim(), List.of(names.negation(r))));
    Set<Definition> inMachine = Exprs.definitions(StatementNeeds.formulas(development.machine()));
    Map<String, List<String>> claims = new LinkedHashMap<>();
    proved.forEach(
        (claim, own) -> {
          Set<Definition> inClaim = Exprs.definitions(List.of(claim.left(), claim.right()));
          Stream<String> needed =
              meanings.keySet().stream()
                  .filter(d -> inMachine.contains(d) || inClaim.contains(d))
                  .map(meanings::get);
          claims.put(claim.name(), Stream.concat(own.stream(), needed).toList());
        });
    return claims;
  }

  private static Map<String, Origin> places(Development development, Names names) {
    Map<String, Origin> places = new HashMap<>();
    for (Checked theorem : development.theorems()) {
      Origin origin = new Origin(theorem.claim().span(), "theorem " + theorem.claim().name());
      places.put("theorem " + names.of(theorem.claim()), origin);
      places.put("theorem " + names.safety(theorem), origin);
    }
    for (Development.Refutation refutation : development.refutations()) {
      Claim claim = refutation.claim();
      places.put(
          "theorem " + names.negation(refutation),
          new Origin(claim.span(), "the refutation of " + claim.name()));
    }
    for (Fact fact : development.facts()) {
      places.put("fact " + names.of(fact), new Origin(fact.span(), "fact " + fact.name()));
    }
    List<Scope> components = development.document().components();
    for (int i = 0; i < components.size(); i++) {
      places.put(
          "component " + i,
          new Origin(components.get(i).span(), "component " + components.get(i).name()));
    }
    Machine machine = development.machine();
    places.put("machine", new Origin(machine.span(), "machine " + machine.name()));
    return places;
  }

  Source source() {
    return development.machine().span().source();
  }

  String statement() {
    return stem + STATEMENT;
  }

  String scriptTheory() {
    return stem + SCRIPTS;
  }

  String audit() {
    return stem + AUDIT;
  }
}
