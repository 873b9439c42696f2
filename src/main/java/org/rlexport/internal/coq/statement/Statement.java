package org.rlexport.internal.coq.statement;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** The statement file of one input, and the names in it. */
public final class Statement implements Gallina.Vocabulary {
  /** Edges in one list; a longer list would take Coq too deep. */
  public static final int GROUP = 100;

  private final Development development;
  private final Machine machine;
  private final Inventory inventory = new Inventory();
  private final boolean plain;
  private final NameSupply names = new NameSupply(Syntax::identifier, this::isReserved);
  private final Map<Var, Integer> variables = new HashMap<>();
  private final Map<Var, String> places = new HashMap<>();
  private final List<Fact> equations;
  private final Optional<ClauseModule> clauses;

  public Statement(Development development) {
    this.development = development;
    this.machine = development.machine();
    this.plain = machine.isPlain();
    List<Fact> facts = development.document().facts();
    this.equations = facts.subList(0, facts.size() - development.document().statedFacts().size());
    machine.variables().forEach(v -> variables.put(v, variables.size() + 1));
    inventory.add(machine.variables());
    for (Edge edge : machine.edges()) {
      inventory.add(edge.choices());
      inventory.add(edge.guard(), true);
      edge.updates().values().forEach(value -> inventory.add(value, false));
    }
    for (Claim claim : claims()) {
      inventory.add(claim.parameters());
      inventory.add(claim.left(), true);
      inventory.add(claim.right(), true);
    }
    for (Fact fact : facts) {
      if (fact.coqScript() != null || equations.contains(fact)) {
        inventory.add(fact.parameters());
        inventory.add(fact.statement(), true);
      }
    }
    stuck().ifPresent(call -> inventory.add(call, true));
    Optional<HornProof> horn = Optional.ofNullable(development.document().horn());
    horn.ifPresent(inventory::add);
    nameEverything();
    this.clauses = horn.map(this::module);
  }

  private ClauseModule module(HornProof proof) {
    Set<String> labels =
        inventory.labels().values().stream()
            .flatMap(List::stream)
            .map(this::constant)
            .collect(Collectors.toSet());
    return new ClauseModule(
        proof,
        this,
        forScripts(),
        labels,
        names.fresh(proof.evidence() instanceof HornProof.Solution ? "has_model" : "has_no_model"));
  }

  /** The clauses of an imported problem. */
  public Optional<ClauseModule> clauses() {
    return clauses;
  }

  /** The user's names come before those made from them. */
  private void nameEverything() {
    claims().forEach(this::claim);
    machine.variables().forEach(this::variable);
    machine.nodes().forEach(this::constant);
    inventory.labels().values().forEach(labels -> labels.forEach(this::constant));
    inventory
        .readings()
        .forEach(reading -> definition(reading.definition(), reading.proposition()));
    machine();
    machine.processes().forEach(p -> places.put(p.counter(), names.of(p, machine.title(p))));
    machine.processes().forEach(this::process);
    machine.edges().forEach(this::edge);
    development.theorems().forEach(theorem -> safety(theorem.claim()));
    development.refutations().forEach(refutation -> denial(refutation.claim()));
    equations.forEach(this::equation);
    finality();
  }

  private List<Claim> claims() {
    return Stream.concat(
            development.theorems().stream().map(Checked::claim),
            development.refutations().stream().map(Development.Refutation::claim))
        .toList();
  }

  /** The formula for {@code final}, if a claim mentions it. */
  private Optional<Expr> stuck() {
    return inventory.readings().stream()
        .map(Inventory.Reading::definition)
        .filter(machine::isStuck)
        .findFirst()
        .map(d -> d.call(List.of()));
  }

  /** Whether the statement imports Data.v. */
  public boolean hasData() {
    return !plain || inventory.hasData();
  }

  private boolean isReserved(String name) {
    return Syntax.isReserved(name)
        || (hasData() && Syntax.isForData(name))
        || (!machine.processes().isEmpty() && Syntax.isForProcesses(name));
  }

  public String machine() {
    return names.of(machine, machine.name());
  }

  public String claim(Claim claim) {
    return names.of(List.of("claim", claim.name()), claim.name());
  }

  /** The name of the claim's safety corollary, if it has one. */
  public Optional<String> safety(Claim claim) {
    boolean safe = claim.right() instanceof Expr.App app && app.arg(0).equals(Var.NODE);
    return safe && !claim.avoided(machine).isEmpty()
        ? Optional.of(names.of(List.of("safety", claim.name()), claim.name() + "_safety"))
        : Optional.empty();
  }

  public String denial(Claim claim) {
    return names.of(List.of("denial", claim.name()), claim.name() + "_refuted");
  }

  /** The name under which a fact is stated, if it is the equation of a recursive definition. */
  public Optional<String> equation(Fact fact) {
    return equations.contains(fact) ? Optional.of(names.of(fact, fact.name())) : Optional.empty();
  }

  /** The name of the claim that the formula for {@code final} is right, if there is one. */
  public Optional<String> finality() {
    return stuck().map(call -> names.of(call, "final_is_final"));
  }

  private String variable(Var variable) {
    return names.of(variable, variable.name().replace(ProcessFamily.EACH, ""));
  }

  private String process(ProcessFamily process) {
    return names.of(List.of("process", process), "process_" + process);
  }

  private String edge(Edge edge) {
    return names.of(List.of("edge", edge.name()), edge.name());
  }

  @Override
  public String constant(Expr.Named constant) {
    return names.of(constant, machine.distinctName(constant));
  }

  public boolean defines(Definition definition, boolean proposition) {
    return inventory.readings().contains(new Inventory.Reading(definition, proposition));
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    boolean second = !proposition && defines(definition, true);
    return names.of(
        new Inventory.Reading(definition, proposition),
        definition.name() + (second ? "_test" : ""));
  }

  @Override
  public boolean isTaken(String name) {
    return names.isTaken(name);
  }

  /** The same names for a script, whose variables hide only the functions that they must not. */
  public Gallina.Vocabulary forScripts() {
    Set<String> functions = new HashSet<>();
    inventory
        .readings()
        .forEach(reading -> functions.add(definition(reading.definition(), reading.proposition())));
    return new Gallina.Vocabulary() {
      @Override
      public String constant(Expr.Named constant) {
        return String.valueOf(constant.index());
      }

      @Override
      public String definition(Definition definition, boolean proposition) {
        return Statement.this.definition(definition, proposition);
      }

      @Override
      public boolean isTaken(String name) {
        return isReserved(name) || functions.contains(name);
      }
    };
  }

  /** Whether the claim is stated with no double negation. */
  public static boolean isDecidable(Claim claim) {
    return claim.modality() != Modality.EVENTUALLY && !Exprs.hasQuantifier(claim.right());
  }

  /** A variable of the machine as Machines.v or DataMachines.v writes it. */
  private String declared(Var variable) {
    int n = variables.getOrDefault(variable, 0);
    return switch (variable.sort()) {
      case INT -> (variable.type().equals(Type.NAT) ? "Nat " : "Int ") + n;
      case BOOL -> "Bool " + n;
      case DATA -> n + "%positive";
    };
  }

  /** The same as a {@code slot} of Expressions.v. */
  public String slot(Var variable) {
    return variable.sort() == Sort.DATA
        ? "Held " + variables.get(variable)
        : "Scalar (" + declared(variable) + ")";
  }

  /** The variables whose limits the statement lists. That of a {@code nat} goes without saying. */
  public List<Var> limited() {
    return Exprs.limited(machine.variables()).stream()
        .filter(v -> !v.type().equals(Type.NAT))
        .toList();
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
    values.put("plain", plain);
    values.put("data", hasData());
    values.put(
        "recursion", inventory.readings().stream().anyMatch(r -> r.definition().isRecursive()));
    values.put("machine", machine());
    values.put("variables", table(machine.variables(), this::variable, this::declared));
    values.put("scalars", ofData(machine.variables(), false).map(this::variable).toList());
    values.put("tables", ofData(machine.variables(), true).map(this::variable).toList());
    values.put(
        "limits", Exprs.bounds(limited()).stream().map(limit -> inState().operand(limit)).toList());
    boolean hasNodes = machine.processes().isEmpty() || stuck().isPresent();
    values.put(
        "nodes", machine.nodes().stream().filter(n -> hasNodes).map(this::constant).toList());
    values.put(
        "types",
        inventory.labels().entrySet().stream()
            .map(type -> typeView(type.getKey(), type.getValue()))
            .toList());
    values.put("definitions", inventory.readings().stream().map(this::definitionText).toList());
    values.put(
        "equations", table(equations, fact -> equation(fact).orElseThrow(), this::equationText));
    values.put(
        "finality",
        table(stuck().stream().toList(), call -> finality().orElseThrow(), inState()::proposition));
    values.put("processes", machine.processes().stream().map(this::processView).toList());
    if (machine.processes().isEmpty()) {
      values.put("edges", machine.edges().stream().map(e -> edgeView(e, inState())).toList());
      values.put("groups", Syntax.pieces(machine.edges().stream().map(this::edge).toList(), GROUP));
    } else {
      values.put(
          "processGroups",
          Syntax.pieces(machine.processes().stream().map(this::process).toList(), GROUP));
    }
    values.put(
        "theorems", development.theorems().stream().map(t -> view(t.claim(), true)).toList());
    values.put(
        "refutations",
        development.refutations().stream().map(r -> view(r.claim(), false)).toList());
    clauses.ifPresent(module -> values.put("horn", module.view()));
    return Templates.render("coq/Statement.v.ftl", values);
  }

  private static <T> Map<String, String> table(
      List<T> items, Function<T, String> key, Function<T, String> value) {
    Map<String, String> table = new LinkedHashMap<>();
    items.forEach(item -> table.put(key.apply(item), value.apply(item)));
    return table;
  }

  private static Stream<Var> ofData(List<Var> some, boolean data) {
    return some.stream().filter(v -> (v.sort() == Sort.DATA) == data);
  }

  private Map<String, Object> typeView(Type type, List<Expr.Label> labels) {
    return Map.of(
        "name",
        Syntax.comment(type.toString()),
        "parts",
        type.sort() == Sort.DATA ? "fields" : Type.isNodes(type) ? "nodes" : "values",
        "labels",
        labels.stream().map(this::constant).toList());
  }

  private String definitionText(Inventory.Reading reading) {
    return new Gallina(this, v -> variables.containsKey(v) ? variable(v) : null)
        .definition(reading.definition(), reading.proposition());
  }

  /** Equality of data is not decidable, so such an equation is doubly negated. */
  private String equationText(Fact fact) {
    Gallina coq = new Gallina(this, v -> null);
    return forAll(coq, fact.parameters())
        + "\n  "
        + (fact.statement().is(Op.SAME)
            ? "~ ~ " + coq.argument(fact.matrix(), true)
            : coq.proposition(fact.matrix()));
  }

  private static String forAll(Gallina coq, List<Var> parameters) {
    return parameters.isEmpty() ? "" : " forall" + coq.binders(parameters) + ",";
  }

  /** A printer for what is said of the state {@code st}. */
  private Gallina inState() {
    return new Gallina(this, this::read).locating(places);
  }

  private @Nullable String read(Var variable) {
    if (!variables.containsKey(variable)) {
      return variable.equals(Var.NODE) ? "node st" : null;
    }
    return switch (variable.sort()) {
          case INT -> "st ";
          case BOOL -> "flag st ";
          case DATA -> "held st ";
        }
        + variable(variable);
  }

  private Map<String, Object> processView(ProcessFamily process) {
    Gallina coq = inState();
    String place = places.get(process.counter());
    String counter = variable(process.counter());
    List<Edge> edges = machine.edgesOf(process);
    Map<String, Object> view = new HashMap<>();
    Var index = process.index();
    if (index == null) {
      view.put("place", place + " := Single " + counter);
      view.put("kind", "single " + place);
    } else {
      String members = coq.proposition(process.indexLimit().orElse(Expr.TRUE));
      view.put("place", place + " := Member " + counter);
      view.put(
          "kind",
          (index.isBool() ? "couple " : "family (fun " + coq.name(index) + " => " + members + ") ")
              + place);
    }
    view.put("name", process(process));
    view.put("title", Syntax.comment("Process " + process));
    view.put("binder", coq.binders(Stream.ofNullable(index).toList()));
    view.put("edges", edges.stream().map(edge -> edgeView(edge, coq)).toList());
    view.put("groups", Syntax.pieces(edges.stream().map(this::edge).toList(), GROUP));
    return view;
  }

  /** An edge of a process is shown as it was written. */
  private Map<String, Object> edgeView(Edge whole, Gallina coq) {
    Optional<Machine.Mover> mover = machine.mover(whole);
    Edge edge = mover.map(Machine.Mover::written).orElse(whole);
    Function<Node, String> node =
        n -> constant(mover.<Expr.Named>map(m -> m.process().label(n)).orElse(n));
    Function<Var, String> assignment =
        v ->
            switch (v.sort()) {
                  case INT -> "set ";
                  case BOOL -> "set_flag ";
                  case DATA -> "set_data ";
                }
                + variable(v)
                + " "
                + coq.argument(edge.after(v), false);
    return Map.of(
        "name",
        edge(whole),
        "from",
        node.apply(edge.from()),
        "to",
        node.apply(edge.to()),
        "choices",
        table(edge.choices(), coq::name, v -> CoqSort.of(v).word),
        "scalars",
        ofData(assigned(edge), false).map(assignment).toList(),
        "tables",
        ofData(assigned(edge), true).map(assignment).toList(),
        "guard",
        coq.argument(edge.matrix(), true));
  }

  private Map<String, Object> view(Claim claim, boolean proved) {
    Gallina coq = inState();
    StringBuilder prefix = new StringBuilder(forAll(coq, claim.parameters()));
    Exprs.bounds(claim.parameters())
        .forEach(bound -> prefix.append(' ').append(coq.operand(bound)).append(" ->"));
    Map<String, Object> view = new HashMap<>();
    view.put("name", claim(claim));
    view.put("prefix", prefix.toString());
    view.put(
        "modality",
        switch (claim.modality()) {
          case LEADS_TO -> isDecidable(claim) ? "valid" : "valid_classically";
          case ALWAYS -> "Temporal.always";
          case EVENTUALLY -> "Temporal.eventually";
        });
    view.put("left", coq.conjunct(claim.left()));
    boolean hedged = claim.modality() == Modality.ALWAYS && !isDecidable(claim);
    view.put(
        "right", hedged ? "~ ~ " + coq.operand(claim.right()) : coq.proposition(claim.right()));
    if (!proved) {
      view.put("denial", denial(claim));
    } else if (safety(claim).isPresent()) {
      view.put("safety", safety(claim).get());
      view.put("avoided", claim.avoided(machine).stream().map(this::constant).toList());
    }
    return view;
  }
}
