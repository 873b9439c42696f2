package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Formula;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.Search;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.tactic.Elaborator;
import org.rlexport.internal.tactic.Tools;

/**
 * Says where a claim or an edge is empty. Each warning rests on a plan, found with little effort.
 */
final class Warnings {
  private static final long EFFORT = 2_000_000;

  /** The moves of a trial run, whose end spares a search. */
  private static final int TRIAL = 500;

  private static final int MOST_EDGES_TO_SEARCH = 100;
  private static final Duration SEARCH = Duration.ofSeconds(3);

  private final Machine machine;
  private final List<Expr> limits;
  private final Deadline deadline;
  private final Set<String> dead = new HashSet<>();
  private final Map<Node, Boolean> live = new HashMap<>();

  Warnings(Machine machine, Deadline deadline) {
    this.machine = machine;
    this.limits = Exprs.bounds(machine.variables());
    this.deadline = deadline;
  }

  /** To be asked first. */
  List<Finding> ofEdges() {
    List<Finding> found = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      Expr guard = machine.mover(edge).map(mover -> mover.written().guard()).orElse(edge.guard());
      if (!holdsOfSample(guard) && follows(List.of(edge.matrix()), Expr.FALSE, List.of())) {
        dead.add(edge.name());
        found.add(
            warning(
                edge.span(),
                "edge '" + edge + "' can never be taken: no state satisfies its guard"));
      }
    }
    return found;
  }

  /** Whether a formula holds with all its variables near 0, or with one of them large. */
  private static boolean holdsOfSample(Expr formula) {
    Map<Var, Expr> values = new HashMap<>();
    Set<Var> free = Exprs.freeVariables(formula);
    free.forEach(variable -> values.put(variable, variable.zero()));
    try {
      boolean holds = new Evaluator(values).holds(formula);
      for (Var variable : free) {
        if (!holds && (variable.type().equals(Type.INT) || variable.type().equals(Type.NAT))) {
          values.put(variable, Exprs.num(1 << 20));
          holds = new Evaluator(values).holds(formula);
          values.put(variable, variable.zero());
        }
      }
      return holds;
    } catch (Evaluator.NoValue quantified) {
      return false;
    }
  }

  /** What makes a proved theorem say less than it seems to. */
  Optional<Finding> of(Checked theorem) {
    Claim claim = theorem.claim();
    Formula formula = theorem.formula();
    String name = "'" + claim.name() + "'";
    if (covers(formula.left(), node -> Expr.FALSE, claim)) {
      return Optional.of(
          warning(
              claim.span(),
              "no state satisfies the left side of " + name + ", so it says nothing",
              "that is so with '~>', 'always' and 'eventually' alike"));
    } else if (claim.modality() != Modality.ALWAYS
        && covers(formula.left(), formula.right()::at, claim)) {
      return Optional.of(
          warning(
              claim.span(),
              "the left side of "
                  + name
                  + " already implies its right side, so it holds before any move",
              "to say that the right side holds in every state that is reached, write 'always'"));
    } else if (claim.modality() == Modality.LEADS_TO && neverEnds(theorem)) {
      return Optional.of(
          warning(
              claim.span(),
              "no run from the left side of " + name + " ends, so '~>' says nothing",
              "to say that every run meets the right side, write 'eventually'",
              "to say that it holds in every state that is reached, write 'always'"));
    }
    return Optional.empty();
  }

  private boolean neverEnds(Checked theorem) {
    Set<Node> reached = new LinkedHashSet<>(theorem.formula().left().rows().keySet());
    Deque<Node> pending = new ArrayDeque<>(reached);
    while (!pending.isEmpty()) {
      leaving(pending.remove()).map(Edge::to).filter(reached::add).forEach(pending::add);
    }
    boolean sink = reached.stream().anyMatch(node -> leaving(node).findAny().isEmpty());
    return (!sink && reached.stream().allMatch(this::isLive))
        || staysInInvariant(theorem)
        || (!sink
            && machine.edges().size() <= MOST_EDGES_TO_SEARCH
            && !trialEnds(theorem)
            && searchShowsNoEnd(theorem.claim()));
  }

  private Stream<Edge> leaving(Node node) {
    return machine.whole().leaving(node).stream().filter(edge -> !dead.contains(edge.name()));
  }

  /** Whether no state at a node is final. */
  private boolean isLive(Node node) {
    return live.computeIfAbsent(
        node,
        key -> follows(List.of(), Exprs.any(leaving(node).map(Edge::enabled).toList()), List.of()));
  }

  /** Whether the proof is one invariant, which has no final state, that no run leaves. */
  private boolean staysInInvariant(Checked theorem) {
    Derivation root = theorem.derivation();
    if (!(root.rule() instanceof Rule.Invariant rule) || root.goal().scope().isComponent()) {
      return false;
    }
    Region q = rule.q();
    return machine.edges().stream()
            .sorted(Comparator.comparing(edge -> !q.at(edge.to()).equals(Expr.FALSE)))
            .filter(edge -> !q.at(edge.from()).equals(Expr.FALSE))
            .allMatch(
                edge ->
                    follows(
                        List.of(q.at(edge.from()), edge.matrix()),
                        new Substitution(edge.updates()).apply(q.at(edge.to())),
                        theorem.claim().parameters()))
        && covers(theorem.formula().left(), q::at, theorem.claim());
  }

  private boolean trialEnds(Checked theorem) {
    Node node = theorem.formula().left().rows().firstKey();
    List<Expr> given = new ArrayList<>(limits);
    given.addAll(Exprs.bounds(theorem.claim().parameters()));
    given.add(theorem.formula().left().at(node));
    if (!(SmtSolver.plan(new Sequent(given, Expr.FALSE, List.of()), deadline, EFFORT)
        instanceof Attempt.Refuted sample)) {
      return false;
    }
    Map<Var, Expr> values = new LinkedHashMap<>();
    machine
        .variables()
        .forEach(
            variable ->
                values.put(variable, sample.values().getOrDefault(variable, variable.zero())));
    Executor executor = new Executor(machine, 0, Deadline.after(SEARCH.dividedBy(3)));
    Optional<State> state = Optional.of(new State(node, values));
    try {
      for (int i = 0; i < TRIAL && state.isPresent(); i++) {
        state = executor.next(state.get()).map(Run.Move::target);
      }
    } catch (Failure | Evaluator.NoValue tooHard) {
      return true;
    }
    return state.isEmpty();
  }

  private boolean searchShowsNoEnd(Claim claim) {
    Claim absurd =
        new Claim(claim.name(), claim.parameters(), claim.left(), Expr.FALSE, claim.span());
    Theorem theorem =
        new Theorem(
            absurd,
            machine.whole(),
            ProofSystem.INDUCTIVE,
            new Step.Auto(new Origin(claim.span(), "auto")));
    Deadline limit = deadline.orWithin(SEARCH);
    List<Checked> proved =
        Elaborator.elaborate(
                new Document(machine, List.of(), List.of(), List.of(), List.of(List.of(theorem))),
                new Tools(new Search(), formula -> false, () -> limit))
            .development()
            .theorems();
    return !proved.isEmpty()
        && new Obligations(machine)
            .of(proved.get(0).derivation()).stream()
                .allMatch(
                    obligation ->
                        SmtSolver.plan(obligation.sequent(), limit) instanceof Attempt.Proved);
  }

  private boolean covers(Region region, Function<Node, Expr> target, Claim claim) {
    return region.rows().entrySet().stream()
        .map(row -> List.of(row.getValue(), target.apply(row.getKey())))
        .distinct()
        .allMatch(pair -> follows(pair.subList(0, 1), pair.get(1), claim.parameters()));
  }

  private boolean follows(List<Expr> formulas, Expr goal, List<Var> parameters) {
    List<Expr> given = new ArrayList<>(Exprs.bounds(parameters));
    Set<Var> free = Exprs.freeVariables(Exprs.app(Op.IMPLIES, Exprs.all(formulas), goal));
    given.addAll(
        Exprs.bounds(free.stream().filter(variable -> variable.role() == Var.Role.STATE).toList()));
    given.addAll(formulas);
    return SmtSolver.plan(new Sequent(given, goal, List.of()), deadline, EFFORT)
        instanceof Attempt.Proved;
  }

  private static Finding warning(Span span, String message, String... details) {
    return Finding.of(Finding.Kind.WARNING, span, message, details);
  }
}
