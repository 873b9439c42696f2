package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Var;

/**
 * Linear clauses over numbers and Booleans as a machine with one theorem, {@code safe : at start ~>
 * at done}, which is valid exactly when the clauses have a solution.
 */
public final class ProblemMachine {
  /** What a predicate means: a formula over some variables, one for each argument. */
  public record Meaning(List<Var> parameters, Expr formula) {}

  private final HornProblem problem;
  private final TermLowering lowering;
  private final MachineBuilder builder;
  private final Machine machine;

  private ProblemMachine(HornProblem problem, TermLowering lowering, MachineBuilder builder) {
    this.problem = problem;
    this.lowering = lowering;
    this.builder = builder;
    this.machine = builder.build(ProblemReader.stem(problem.source()), Span.of(problem.source()));
  }

  /**
   * The machine, if all values are integers, Booleans or bit-vectors, and no clause has two
   * predicates in its body.
   */
  public static Optional<ProblemMachine> of(HornProblem problem) {
    Predicate<SmtSort> held =
        sort -> sort instanceof SmtSort.Core || sort instanceof SmtSort.BitVec;
    if (!problem.hasOnly(held)) {
      return Optional.empty();
    }
    TermLowering lowering = new TermLowering(problem.signature(), true, name -> false);
    MachineBuilder builder = new MachineBuilder(lowering);
    problem.relations().stream()
        .filter(r -> r.parameters().stream().map(Term::sort).allMatch(held))
        .forEach(builder::declare);
    for (Asserted clause : problem.clauses()) {
      List<HornClause> parts =
          new ClauseSplitter(lowering.terms, clause.name(), clause.span())
              .split(
                  lowering.matrix(true, clause.variables(), clause.formula()),
                  Set.copyOf(lowering.variables(clause.primed())));
      if (parts.stream().anyMatch(part -> part.bodies().size() > 1)) {
        return Optional.empty();
      }
      builder.add(parts);
    }
    return Optional.of(new ProblemMachine(problem, lowering, builder));
  }

  /** Whether the machine's variables have the sorts of the problem, so that it may stand for it. */
  public boolean isFaithful() {
    return problem.hasOnly(SmtSort.Core.class::isInstance);
  }

  /** Whether the machine, or a definition that it calls, has given a name to something. */
  public boolean hasName(String name) {
    return lowering.names.isTaken(name)
        || name.equals(HornProof.CLAIM)
        || name.equals(machine.name())
        || Stream.concat(
                machine.nodes().stream().map(Node::name), machine.edges().stream().map(Edge::name))
            .anyMatch(name::equals);
  }

  /** The proof is {@code auto}, or with a model the invariant that the model gives. */
  public Document document(@Nullable HornModel model) {
    Span whole = machine.span();
    Node start = machine.nodes().get(0);
    Node done = machine.nodes().get(machine.nodes().size() - 1);
    List<Expr> roots = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      roots.add(edge.guard());
      roots.addAll(edge.updates().values());
    }
    Step proof = new Step.Auto(new Origin(whole, "auto"));
    if (model != null) {
      lowering.turnTo(model.signature());
      Map<Node, Expr> lines = new LinkedHashMap<>(Map.of(start, Expr.TRUE));
      builder
          .locations()
          .forEach(
              location ->
                  lines.put(
                      location.node(), line(location, model.meanings().get(location.relation()))));
      roots.addAll(lines.values());
      proof =
          new Step.Annotated(
              new Origin(Span.of(model.source()), "invariant"),
              Collections.unmodifiableMap(lines),
              Map.of());
    }
    Claim claim = new Claim(HornProof.CLAIM, List.of(), Exprs.at(start), Exprs.at(done), whole);
    Theorem theorem = new Theorem(claim, machine.whole(), ProofSystem.INDUCTIVE, proof);
    return new Document(
        machine,
        List.copyOf(Exprs.definitions(roots)),
        List.of(),
        List.of(),
        List.of(List.of(theorem)));
  }

  private Expr line(MachineBuilder.Location location, Term.@Nullable Macro meaning) {
    if (meaning == null) {
      return Expr.FALSE;
    }
    Map<Var, Var> state = new HashMap<>();
    List<Var> parameters = lowering.variables(meaning.parameters());
    for (int i = 0; i < parameters.size(); i++) {
      state.put(parameters.get(i), location.arguments().get(i));
    }
    Expr body = lowering.lower(meaning.body());
    lowering.terms.at(meaning.span());
    return lowering
        .sharing
        .finish(List.of(body), state, new Identifiers(lowering.names::isTaken))
        .get(0);
  }

  /** What an invariant of the machine says of each predicate that a clause mentions. */
  public Map<Term.Relation, Meaning> meanings(Function<Node, Expr> invariant) {
    Map<Term.Relation, Meaning> meanings = new LinkedHashMap<>();
    Set<Term.Relation> used = new HashSet<>(problem.used());
    for (MachineBuilder.Location location : builder.locations()) {
      if (used.contains(location.relation())) {
        Expr row =
            new Substitution(Map.of(Var.NODE, Exprs.num(location.node().index())))
                .apply(invariant.apply(location.node()));
        List<Var> others =
            Exprs.freeVariables(row).stream()
                .filter(v -> !location.arguments().contains(v))
                .toList();
        List<Var> hidden = others.stream().map(v -> v.as(Var.Role.BOUND, -1)).toList();
        List<Var> parameters =
            location.arguments().stream().map(v -> v.as(Var.Role.PARAMETER, 0)).toList();
        Expr closed = Exprs.exists(hidden, Substitution.of(others, hidden).apply(row));
        meanings.put(
            location.relation(),
            new Meaning(
                parameters, Substitution.of(location.arguments(), parameters).apply(closed)));
      }
    }
    return meanings;
  }

  /** The ground atoms that a run passes through, in SMT-LIB. */
  public List<String> atoms(Run run) {
    Map<Node, MachineBuilder.Location> locations = new HashMap<>();
    builder.locations().forEach(location -> locations.put(location.node(), location));
    List<String> atoms = new ArrayList<>();
    for (State state : run.states()) {
      MachineBuilder.Location location = locations.get(state.node());
      if (location != null) {
        StringBuilder atom = new StringBuilder("(" + SmtPrinter.symbol(location.relation().name()));
        for (int i = 0; i < location.arguments().size(); i++) {
          Var variable = location.arguments().get(i);
          Expr value = state.values().getOrDefault(variable, variable.zero());
          atom.append(' ')
              .append(
                  location.relation().parameters().get(i).sort() instanceof SmtSort.BitVec bits
                      ? "(_ bv" + value + " " + bits.width() + ")"
                      : value);
        }
        atoms.add(atom + ")");
      }
    }
    return atoms;
  }
}
