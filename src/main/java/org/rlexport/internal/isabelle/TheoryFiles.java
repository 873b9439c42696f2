package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Fact;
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
 * @param obligations by their numbers in the proof file
 * @param places by the library's name for a theorem, a fact or a component, where it stands
 * @param scripts each scripted fact by the line at which its lemma starts
 */
record TheoryFiles(
    String stem,
    Source source,
    SortedMap<String, String> files,
    List<String> proving,
    Map<String, List<String>> claims,
    List<Obligation> obligations,
    Map<String, Origin> places,
    NavigableMap<Integer, Fact> scripts) {
  private static final String STATEMENT = "_Statement";
  private static final String SCRIPTS = "_Scripts";
  private static final String PROOF = "_Proof";
  private static final String AUDIT = "_Audit";

  static TheoryFiles of(Certificate certificate, String stem, HolLibrary library) {
    Development development = certificate.development();
    Set<Definition> stated = StatementTheory.definitions(development);
    Names names = new Names(development, stated);
    StoreLayout layout = new StoreLayout(certificate.machine());
    Map<String, List<String>> claims = claims(development, names);
    Map<String, String> header =
        Map.of(
            "stem",
            stem,
            "library",
            library.session(),
            "source",
            HolIdentifiers.inComment(certificate.sourceName()));
    SortedMap<String, String> files = new TreeMap<>();
    List<String> proving = new ArrayList<>(List.of(stem + STATEMENT));
    files.put(
        stem + STATEMENT + ".thy",
        new StatementTheory(development, names, layout).render(header, stated));
    Scripts scripts = Scripts.of(development, names, header);
    if (!scripts.byLine().isEmpty()) {
      proving.add(stem + SCRIPTS);
      files.put(stem + SCRIPTS + ".thy", scripts.text());
    }
    Map<String, Object> values = new HashMap<>(header);
    values.put("previous", proving.get(proving.size() - 1));
    values.put("claims", claims.values().stream().flatMap(List::stream).toList());
    proving.add(stem + PROOF);
    ProofFile proofs = new ProofFile(certificate, names, layout, stated);
    files.put(stem + ".proofs", proofs.render(stem + STATEMENT, stem + SCRIPTS));
    files.put(stem + PROOF + ".thy", Templates.render("isabelle/Proof.thy.ftl", values));
    files.put(stem + AUDIT + ".thy", Templates.render("isabelle/Audit.thy.ftl", values));
    Source source = certificate.machine().span().source();
    return new TheoryFiles(
        stem,
        source,
        files,
        proving,
        claims,
        proofs.obligations(),
        places(development, names),
        scripts.byLine());
  }

  private static Map<String, List<String>> claims(Development development, Names names) {
    Map<String, List<String>> claims = new LinkedHashMap<>();
    for (Checked theorem : development.theorems()) {
      Claim claim = theorem.claim();
      boolean plain = claim.avoided(development.machine()).isEmpty();
      claims.put(
          claim.name(),
          plain ? List.of(names.of(claim)) : List.of(names.of(claim), names.safety(theorem)));
    }
    development
        .refutations()
        .forEach(r -> claims.put(r.claim().name(), List.of(names.negation(r))));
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
    for (Fact fact : development.document().facts()) {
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
