package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;

/**
 * Prints a document as an {@code .rl} file that reads back to the same machine and theorems. The
 * definitions, components and facts that it uses are printed whether it lists them or not, and a
 * name that is illegal or taken is changed to one near it.
 */
public final class RlPrinter {
  private final Machine machine;
  private final Lowering lowering;
  private final Naming naming;
  private final Lines lines = new Lines();
  private final Set<Fact> facts = new LinkedHashSet<>();

  private RlPrinter(Machine machine) {
    this.machine = machine;
    this.naming = new Naming(machine);
    this.lowering =
        new Lowering(
            machine, definition -> machine.isStuck(definition) && naming.reserves(definition));
  }

  public static String print(Document document) {
    return new RlPrinter(document.machine()).file(document);
  }

  private String file(Document document) {
    document.definitions().forEach(lowering::keep);
    document.statedFacts().forEach(this::collect);
    document.groups().forEach(group -> expressions(group).forEach(lowering::lower));
    Set<Definition> early =
        Exprs.definitions(
            machine.edges().stream()
                .flatMap(edge -> MachinePrinter.expressions(edge).stream())
                .map(this::inEdge)
                .toList());
    Set<Scope> components = new LinkedHashSet<>(document.components());
    document.theorems().stream()
        .map(Theorem::scope)
        .filter(Scope::isComponent)
        .forEach(components::add);

    Stream.of(
            machine.variables().stream(),
            machine.edges().stream().flatMap(edge -> edge.choices().stream()),
            facts.stream().flatMap(fact -> fact.parameters().stream()),
            document.theorems().stream().flatMap(theorem -> theorem.claim().parameters().stream()))
        .flatMap(variables -> variables)
        .forEach(variable -> lowering.note(variable.type()));
    lowering.types().forEach(this::type);
    lines.gap();
    lowering.definitions().stream().filter(early::contains).forEach(this::definition);
    lines.gap();
    lines.nest(
        "machine " + Identifiers.legal(machine.name()) + " {",
        new MachinePrinter(machine, lines, naming, this::inEdge)::print);
    lines.add("}");
    lines.gap();
    components.forEach(this::component);
    lines.gap();
    lowering.definitions().stream().filter(d -> !early.contains(d)).forEach(this::definition);
    lines.gap();
    facts.forEach(this::fact);
    document.groups().forEach(this::group);
    return lines.toString().stripTrailing() + "\n";
  }

  private Expr inEdge(Expr expr) {
    return lowering.lower(expr, true);
  }

  private void collect(Fact fact) {
    if (!facts.contains(fact)) {
      fact.using().forEach(use -> collect(use.fact()));
      expressions(fact).forEach(lowering::lower);
      facts.add(fact);
    }
  }

  private static List<Expr> expressions(Fact fact) {
    return Stream.concat(
            Stream.concat(Stream.of(fact.statement()), fact.measure().stream()),
            fact.using().stream().flatMap(use -> use.arguments().stream()))
        .toList();
  }

  /** Also collects the facts that the proofs use. */
  private List<Expr> expressions(List<Theorem> group) {
    List<Expr> found = new ArrayList<>();
    for (Theorem theorem : group) {
      found.addAll(List.of(theorem.claim().left(), theorem.claim().right()));
      for (Step step : theorem.proof().flattened()) {
        for (Using use : step.origin().using()) {
          collect(use.fact());
          found.addAll(use.arguments());
        }
        step.origin().theorems().forEach(known -> found.addAll(known.arguments()));
        found.addAll(step.expressions());
      }
    }
    return found;
  }

  private void type(Type type) {
    if (type instanceof Type.Enumeration enumeration && !enumeration.nodes()) {
      naming.declare(enumeration);
      lines.add(
          "type "
              + type
              + " = enum { "
              + enumeration.labels().stream().map(naming::of).collect(Collectors.joining(", "))
              + " };");
    } else if (type instanceof Type.Struct record) {
      lines.add(
          "type "
              + type
              + " = record { "
              + record.labels().stream()
                  .map(field -> field + " : " + record.types().get(field.index()))
                  .collect(Collectors.joining(", "))
              + " };");
    }
  }

  private void definition(Definition definition) {
    Phrases phrases = Phrases.of(naming, definition.expressions(), UnaryOperator.identity());
    Type type = definition.type();
    boolean typed = definition.isRecursive() || (type.sort() == Sort.DATA && !type.isOpen());
    lines.add(
        "def "
            + naming.of(definition)
            + phrases.parameters(definition.explicitParameters())
            + (typed ? " : " + type : "")
            + " = "
            + phrases.print(definition.body(), type)
            + phrases.measure(definition.measure())
            + ";");
  }

  private void component(Scope component) {
    String edges =
        component.edges().stream()
            .map(edge -> machine.processes().isEmpty() ? naming.of(edge, edge.name()) : edge.name())
            .collect(Collectors.joining(", "));
    lines.add("component " + naming.of(component, component.name()) + " = " + edges + ";");
  }

  private void fact(Fact fact) {
    Phrases phrases = Phrases.of(naming, expressions(fact), lowering::lower);
    String header =
        "fact "
            + naming.of(fact, fact.name())
            + phrases.parameters(fact.parameters())
            + " : "
            + phrases.print(fact.statement())
            + phrases.measure(fact.measure())
            + phrases.using(fact.using(), List.of());
    if (fact.hasScript()) {
      String scripts =
          script("coq", fact.coqScript(), fact) + script("isabelle", fact.isabelleScript(), fact);
      lines.nest(header, () -> lines.verbatim(scripts.strip() + ";"));
    } else {
      lines.add(header + ";");
    }
  }

  private static String script(String prover, @Nullable String text, Fact fact) {
    if (text == null) {
      return "";
    } else if (text.contains("\"\"\"")) {
      throw Failure.invalid(
          fact.span(),
          "a script of '"
              + fact.name()
              + "' holds three quotes in a row, which cannot be written in .rl");
    }
    return "\n  " + prover + " \"\"\"" + text + (text.endsWith("\"") ? " " : "") + "\"\"\"";
  }

  private void group(List<Theorem> group) {
    Map<String, String> members = new HashMap<>();
    for (Theorem member : group) {
      members.put(member.claim().name(), naming.of(member.claim(), member.claim().name()));
    }
    Naming.Space own = new Naming.Space(members::containsValue);
    Phrases phrases = Phrases.of(naming, expressions(group), lowering::lower);
    ProofPrinter proofs =
        new ProofPrinter(
            lines,
            phrases,
            label -> members.containsKey(label) ? members.get(label) : own.of(label, label));
    lines.gap();
    if (group.size() == 1) {
      theorem(group.get(0), proofs);
    } else {
      lines.nest("mutual {", () -> group.forEach(member -> theorem(member, proofs)));
      lines.add("}");
    }
  }

  private void theorem(Theorem theorem, ProofPrinter proofs) {
    Claim claim = theorem.claim();
    Phrases phrases = proofs.phrases();
    Scope scope = theorem.scope();
    lines.gap();
    lines.add(
        "theorem "
            + naming.of(claim, claim.name())
            + phrases.parameters(claim.parameters())
            + (scope.isComponent() ? " on " + naming.of(scope, scope.name()) : "")
            + " : "
            + phrases.print(claim.left())
            + " "
            + claim.modality()
            + " "
            + phrases.print(claim.right()));
    String system = theorem.system() == ProofSystem.INDUCTIVE ? "" : theorem.system() + " ";
    lines.nest("proof " + system + "{", () -> proofs.print(theorem.proof()));
    lines.add("}");
  }
}
