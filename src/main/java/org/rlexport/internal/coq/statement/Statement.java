package org.rlexport.internal.coq.statement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** The statement file of one input, and the names in it. */
public final class Statement implements Gallina.Vocabulary {
  /** Edges in one list; a longer list would take Coq too deep. */
  public static final int GROUP = 100;

  private record Reading(Definition definition, boolean proposition) {}

  private final Development development;
  private final Machine machine;
  private final NameSupply names = new NameSupply(Syntax::identifier, Syntax::isReserved);
  private final Set<String> taken = new HashSet<>();
  private final Set<Reading> readings = new LinkedHashSet<>();
  private final Set<Reading> visiting = new HashSet<>();
  private final Map<Var, Integer> variables = new HashMap<>();

  public Statement(Development development) {
    this.development = development;
    this.machine = development.machine();
    machine.variables().forEach(v -> variables.put(v, variables.size() + 1));
    for (Edge edge : machine.edges()) {
      collect(edge.guard(), true);
      edge.updates().values().forEach(value -> collect(value, false));
    }
    for (Claim claim : claims()) {
      collect(claim.left(), true);
      collect(claim.right(), true);
    }
    development.document().facts().stream()
        .filter(fact -> fact.coqScript() != null)
        .forEach(fact -> collect(fact.statement(), true));
    nameEverything();
  }

  /** The user's names come before those made from them. */
  private void nameEverything() {
    claims().forEach(this::claim);
    machine.variables().forEach(this::variable);
    machine.nodes().forEach(this::node);
    readings.forEach(reading -> definition(reading.definition(), reading.proposition()));
    machine();
    machine.edges().forEach(this::edge);
    development.theorems().forEach(theorem -> safety(theorem.claim()));
    development.refutations().forEach(refutation -> denial(refutation.claim()));
  }

  private List<Claim> claims() {
    return Stream.concat(
            development.theorems().stream().map(Checked::claim),
            development.refutations().stream().map(Development.Refutation::claim))
        .toList();
  }

  private void collect(Expr expr, boolean proposition) {
    if (expr instanceof Expr.Call call) {
      Reading reading = new Reading(call.definition(), proposition);
      if (visiting.add(reading)) {
        collect(call.definition().body(), proposition);
        readings.add(reading);
      }
    }
    boolean logical =
        expr instanceof Expr.Quant || (expr instanceof Expr.App app && !app.op().isComparison());
    expr.children().forEach(child -> collect(child, proposition && logical));
  }

  private String global(Object thing, String wish) {
    String name = names.of(thing, wish);
    taken.add(name);
    return name;
  }

  public String machine() {
    return global(machine, machine.name());
  }

  public String claim(Claim claim) {
    return global(List.of("claim", claim.name()), claim.name());
  }

  /** The name of the claim's safety corollary, if it has one. */
  public Optional<String> safety(Claim claim) {
    boolean safe = claim.right() instanceof Expr.App app && app.arg(0).equals(Var.NODE);
    return safe && !claim.avoided(machine).isEmpty()
        ? Optional.of(global(List.of("safety", claim.name()), claim.name() + "_safety"))
        : Optional.empty();
  }

  public String denial(Claim claim) {
    return global(List.of("denial", claim.name()), claim.name() + "_refuted");
  }

  private String variable(Var variable) {
    return global(variable, variable.name());
  }

  private String edge(Edge edge) {
    return global(List.of("edge", edge.name()), edge.name());
  }

  @Override
  public String node(Node node) {
    return global(node, node.name());
  }

  public boolean defines(Definition definition, boolean proposition) {
    return readings.contains(new Reading(definition, proposition));
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    boolean second = !proposition && defines(definition, true);
    return global(
        new Reading(definition, proposition), definition.name() + (second ? "_test" : ""));
  }

  @Override
  public boolean isTaken(String name) {
    return Syntax.isReserved(name) || taken.contains(name);
  }

  /** The same names for a script, whose variables hide only the functions that they must not. */
  public Gallina.Vocabulary forScripts() {
    Set<String> functions = new HashSet<>();
    readings.forEach(
        reading -> functions.add(definition(reading.definition(), reading.proposition())));
    return new Gallina.Vocabulary() {
      @Override
      public String node(Node node) {
        return String.valueOf(node.index());
      }

      @Override
      public String definition(Definition definition, boolean proposition) {
        return Statement.this.definition(definition, proposition);
      }

      @Override
      public boolean isTaken(String name) {
        return Syntax.isReserved(name) || functions.contains(name);
      }
    };
  }

  /** Whether the claim is stated as {@code valid} rather than {@code valid_classically}. */
  public static boolean isDecidable(Claim claim) {
    return !Exprs.hasQuantifier(claim.right());
  }

  /** The machine's variable number {@code n}, counting from 1, as Machines.v writes it. */
  public static String declared(Var variable, int n) {
    return (variable.isBool() ? "Bool " : variable.type().equals(Type.NAT) ? "Nat " : "Int ") + n;
  }

  public String declared(Var variable) {
    return declared(variable, variables.getOrDefault(variable, 0));
  }

  /** The number of each variable of the machine. */
  public Map<Var, Integer> variables() {
    return variables;
  }

  /** The variables that the edge assigns, in the machine's order. */
  public List<Var> assigned(Edge edge) {
    return edge.updates().keySet().stream()
        .sorted(Comparator.comparing(v -> variables.getOrDefault(v, 0)))
        .toList();
  }

  public String text(String source) {
    Map<String, Object> values = new HashMap<>();
    values.put("source", Syntax.comment(source));
    values.put("machine", machine());
    values.put(
        "variables",
        machine.variables().stream()
            .map(v -> Map.of("name", variable(v), "value", declared(v)))
            .toList());
    values.put("nodes", machine.nodes().stream().map(this::node).toList());
    values.put("definitions", readings.stream().map(this::definitionText).toList());
    values.put("edges", machine.edges().stream().map(this::edgeText).toList());
    values.put("groups", Syntax.pieces(machine.edges().stream().map(this::edge).toList(), GROUP));
    values.put(
        "theorems", development.theorems().stream().map(t -> view(t.claim(), true)).toList());
    values.put(
        "refutations",
        development.refutations().stream().map(r -> view(r.claim(), false)).toList());
    return Templates.render("coq/Statement.v.ftl", values);
  }

  private String definitionText(Reading reading) {
    return new Gallina(this, v -> variables.containsKey(v) ? variable(v) : null)
        .definition(reading.definition(), reading.proposition());
  }

  private @Nullable String inState(Var variable) {
    if (variable.equals(Var.NODE)) {
      return "node st";
    }
    String read = variable.isBool() ? "flag st " : "st ";
    return variables.containsKey(variable) ? read + variable(variable) : null;
  }

  private Map<String, String> edgeText(Edge edge) {
    Gallina coq = new Gallina(this, this::inState);
    StringBuilder action = new StringBuilder();
    for (Var choice : edge.choices()) {
      action.append(choice.isBool() ? "any_bool" : "any_int");
      action.append(" (fun ").append(coq.name(choice)).append(" => ");
    }
    List<String> updates = new ArrayList<>();
    for (Var v : assigned(edge)) {
      String set = v.isBool() ? "set_flag " : "set ";
      updates.add(set + variable(v) + " " + coq.argument(edge.after(v), false));
    }
    Expr guard = new Expr.Quant(false, edge.choices(), edge.guard()).matrix();
    action.append("when ").append(coq.argument(guard, true)).append(' ');
    action.append(Syntax.list(updates)).append(")".repeat(edge.choices().size()));
    return Map.of(
        "name",
        edge(edge),
        "from",
        node(edge.from()),
        "to",
        node(edge.to()),
        "action",
        action.toString());
  }

  private Map<String, Object> view(Claim claim, boolean proved) {
    Gallina coq = new Gallina(this, this::inState);
    StringBuilder prefix = new StringBuilder();
    if (!claim.parameters().isEmpty()) {
      prefix.append(" forall").append(coq.binders(claim.parameters())).append(',');
    }
    Exprs.bounds(claim.parameters())
        .forEach(bound -> prefix.append(' ').append(coq.proposition(bound)).append(" ->"));
    Map<String, Object> view = new HashMap<>();
    view.put("name", claim(claim));
    view.put("prefix", prefix.toString());
    view.put("valid", isDecidable(claim) ? "valid" : "valid_classically");
    view.put("left", coq.conjunct(claim.left()));
    view.put("right", coq.proposition(claim.right()));
    if (!proved) {
      view.put("denial", denial(claim));
    } else if (safety(claim).isPresent()) {
      view.put("safety", safety(claim).get());
      view.put("avoided", claim.avoided(machine).stream().map(this::node).toList());
    }
    return view;
  }
}
