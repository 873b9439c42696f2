package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;

/** What the units of one input share. */
final class Context {
  /**
   * Where a theorem was proved, the lemma that later proofs use, and the limits of its parameters.
   */
  record Proved(Setting setting, String lemma, String limits) {}

  private final Certificate certificate;
  private final Statement statement;
  private final CoqEnvironment environment;
  private final Obligations obligations;
  private final Set<Definition> onEdges;
  private final Map<Object, Unit> owners = new HashMap<>();
  private final Map<Checked, Proved> proofs = new HashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final Set<Fact> made;

  Context(Certificate certificate) {
    Development development = certificate.development();
    Document document = development.document();
    this.certificate = certificate;
    this.made = Set.copyOf(development.lemmas());
    this.statement = new Statement(development);
    int most =
        1
            + document.components().size()
            + development.facts().size()
            + development.groups().size()
            + development.refutations().size();
    this.environment = new CoqEnvironment(development, statement, most);
    this.onEdges =
        Exprs.definitions(
            document.machine().edges().stream()
                .flatMap(
                    edge ->
                        Stream.concat(Stream.of(edge.guard()), edge.updates().values().stream()))
                .toList());
    this.obligations = new Obligations(certificate.machine());
  }

  Certificate certificate() {
    return certificate;
  }

  Machine machine() {
    return certificate.machine();
  }

  /** Whether a step made the fact. Such a one is large, and is written only once. */
  boolean isMade(Fact fact) {
    return made.contains(fact);
  }

  Statement statement() {
    return statement;
  }

  CoqEnvironment environment() {
    return environment;
  }

  Obligations obligations() {
    return obligations;
  }

  /** The setting of a new unit. The first is the machine's, which all others need. */
  Setting open(Object owner, List<Var> parameters, Span span, String subject) {
    Unit unit = new Unit(units.size());
    units.stream().limit(1).forEach(unit::need);
    units.add(unit);
    owners.put(owner, unit);
    return new Setting(
        this,
        unit,
        parameters,
        owner instanceof Checked ? "theorem" : owner instanceof Fact ? "fact" : "",
        new Section.Blame(span, subject));
  }

  /** A claim means what its source says only if its recursive definitions meet their equations. */
  void needEquations(Unit unit, Claim claim) {
    Stream.concat(
            onEdges.stream(), Exprs.definitions(List.of(claim.left(), claim.right())).stream())
        .filter(Definition::isRecursive)
        .map(Definition::equation)
        .filter(owners::containsKey)
        .forEach(equation -> unit.need(unitOf(equation)));
  }

  /** The units, each after those that it needs. */
  List<Unit> units() {
    return units;
  }

  Unit unitOf(Object owner) {
    return Objects.requireNonNull(owners.get(owner));
  }

  void proved(Checked theorem, Proved proof) {
    proofs.put(theorem, proof);
  }

  Proved proofOf(Checked theorem) {
    return Objects.requireNonNull(proofs.get(theorem));
  }
}
