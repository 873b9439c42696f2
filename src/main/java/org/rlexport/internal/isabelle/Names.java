package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Var;

/** What the things of one input are called in Isabelle: their own names, where those are free. */
final class Names {
  private final Machine machine;
  private final NameSupply supply;
  private final Predicate<String> reserved;
  private final Map<Fact, String> facts = new HashMap<>();
  private final Map<Expr.Label, String> labels = new HashMap<>();
  private final Object finality = new Object();
  private final IdentityHashMap<Object, String> given = new IdentityHashMap<>();
  private final Set<String> all = new HashSet<>();
  private final Set<String> inFormulas = new HashSet<>();
  private final Map<Var, String> variables = new HashMap<>();
  private final List<String> nodes = new ArrayList<>();

  /** Scripts mention definitions and facts, so those choose first. */
  Names(Development development, StatementNeeds needs) {
    reserved = name -> HolIdentifiers.isReserved(name) || needs.words().contains(name);
    supply = new NameSupply(HolIdentifiers::clean, reserved);
    machine = development.machine();
    needs.definitions().forEach(definition -> inFormulas.add(of(definition)));
    development.document().facts().forEach(this::of);
    machine
        .variables()
        .forEach(
            variable ->
                variables.put(variable, fresh(variable.name().replace(ProcessFamily.EACH, ""))));
    machine.nodes().forEach(node -> nodes.add(fresh(node.name())));
    inFormulas.addAll(nodes);
    development.theorems().forEach(theorem -> of(theorem.claim()));
    development.refutations().forEach(refutation -> of(refutation.claim()));
    needs.labels().forEach(label -> inFormulas.add(of(label)));
    machine.processes().forEach(this::of);
  }

  /** Names predicates that formulas bind. They may hide a node, but none of these constants. */
  void bind(List<Definition> predicates, List<String> constants) {
    NameSupply local =
        new NameSupply(
            HolIdentifiers::clean,
            name ->
                reserved.test(name)
                    || constants.contains(name)
                    || (inFormulas.contains(name) && !nodes.contains(name)));
    predicates.forEach(
        predicate -> given.put(predicate, local.fresh(Identifiers.legal(predicate.name()))));
    predicates.forEach(predicate -> inFormulas.add(of(predicate)));
  }

  /** A name that no constant has, and that nothing else will be given. */
  String fresh(String wish) {
    String name = supply.fresh(wish);
    all.add(name);
    return name;
  }

  private String of(Object thing, String wish) {
    return given.computeIfAbsent(thing, key -> fresh(wish));
  }

  String of(Machine machine) {
    return of(machine, machine.name());
  }

  /** The function that reads the node of a process from a store. */
  String of(ProcessFamily process) {
    return of(process, machine.title(process));
  }

  String of(Definition definition) {
    return of(definition, definition.name());
  }

  String of(Fact fact) {
    return facts.computeIfAbsent(fact, key -> fresh(fact.name()));
  }

  String of(Expr.Label label) {
    return labels.computeIfAbsent(label, key -> fresh(machine.distinctName(label)));
  }

  String of(Claim claim) {
    return of(claim, claim.name());
  }

  String of(Node node) {
    return nodes.get(node.index());
  }

  /** The number that stands for a variable of the machine. */
  String of(Var variable) {
    return Objects.requireNonNull(variables.get(variable));
  }

  /** The claim that a theorem's runs avoid some nodes. */
  String safety(Checked theorem) {
    return of(theorem, theorem.claim().name() + "_safe");
  }

  /** The claim that the definition of {@code final} is true of the final states. */
  String finality() {
    return of(finality, "final_is_final");
  }

  /** The claim that another one is false. */
  String negation(Development.Refutation refutation) {
    return of(refutation, "not_" + refutation.claim().name());
  }

  /** Names for the bound variables of a formula that reads the store. They hide no constant. */
  Function<Var, String> binders() {
    return local(all);
  }

  /** Names for the variables of a definition or a fact. They may hide what those never mention. */
  Function<Var, String> parameters() {
    return local(inFormulas);
  }

  private Function<Var, String> local(Set<String> visible) {
    NameSupply local =
        new NameSupply(
            HolIdentifiers::clean, name -> reserved.test(name) || visible.contains(name));
    return variable ->
        local.of(variable, variable.name() + (variable.role() == Var.Role.HAVOC ? "'" : ""));
  }
}
