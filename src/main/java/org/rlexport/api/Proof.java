package org.rlexport.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Using;

/**
 * A proof tree for a goal {@code l ~> r}: a step, with the proofs of the goals that it leaves. The
 * steps are those of the {@code .rl} language, and are checked against the theorem's system when
 * the theory is. A diagnostic about a step points at the line of Java that made it.
 */
public final class Proof {
  /** One branch of {@link Proof#spl}. */
  public static final class Case {
    private final Step.Case branch;

    private Case(Step.Case branch) {
      this.branch = branch;
    }
  }

  final Step step;
  private final Function<Origin, Step> maker;

  private Proof(Origin origin, Function<Origin, Step> maker) {
    this.step = maker.apply(origin);
    this.maker = maker;
  }

  private static Proof of(String keyword, Function<Origin, Step> maker) {
    return new Proof(new Origin(Calls.site(), keyword), maker);
  }

  /** {@return the proof that l implies r} All systems. */
  public static Proof trv() {
    return of("trv", Step.Trv::new);
  }

  /**
   * {@return a step from l, which has no final state} Mixed and inductive systems.
   *
   * @param next goes on from l's successors
   */
  public static Proof stp(Proof next) {
    return of("stp", origin -> new Step.Stp(origin, null, next.step));
  }

  /**
   * {@return a step of the coinductive system}
   *
   * @param via has no final state, and l implies it or r
   * @param next goes on from its successors
   */
  public static Proof stp(Term via, Proof next) {
    return of("stp", origin -> new Step.Stp(origin, via.predicate(), next.step));
  }

  /**
   * {@return a proof from a weaker left side} All systems.
   *
   * @param weaker implied by l
   * @param next proves {@code weaker ~> r}
   */
  public static Proof str(Term weaker, Proof next) {
    return of("str", origin -> new Step.Str(origin, weaker.predicate(), next.step));
  }

  /**
   * {@return a proof by cases} Mixed and inductive systems.
   *
   * @param cases one or more, whose conditions together cover l
   */
  public static Proof spl(Case... cases) {
    Calls.require(cases.length > 0, "spl needs a case");
    List<Step.Case> branches = Arrays.stream(cases).map(c -> c.branch).toList();
    return of("spl", origin -> new Step.Spl(origin, branches));
  }

  /**
   * {@return a branch of {@link #spl}}
   *
   * @param condition a predicate
   * @param proof proves {@code l && condition ~> r}
   */
  public static Case when(Term condition, Proof proof) {
    return new Case(new Step.Case(condition.predicate(), proof.step));
  }

  /**
   * {@return a proof in two legs} Mixed and inductive systems.
   *
   * @param middle a predicate
   * @param first proves {@code l ~> middle}; in the mixed system it sees no outer loop
   * @param next proves {@code middle ~> r}
   */
  public static Proof tra(Term middle, Proof first, Proof next) {
    return of("tra", origin -> new Step.Tra(origin, middle.predicate(), first.step, next.step));
  }

  /**
   * {@return a proof that marks its goal for {@link #back}} Coinductive and mixed systems.
   *
   * @param name the mark's
   * @param next proves the goal
   */
  public static Proof loop(String name, Proof next) {
    return of("loop", origin -> new Step.Loop(origin, Calls.name(name), next.step));
  }

  /**
   * {@return the end of a cycle: l implies the marked left side, and a step lies between}
   *
   * @param name the mark's
   */
  public static Proof back(String name) {
    return of("back", origin -> new Step.Back(origin, Calls.name(name)));
  }

  /**
   * {@return a proof that assumes its own goal} Inductive system.
   *
   * @param name the hypothesis's
   * @param next proves the goal at tag F
   */
  public static Proof cof(String name, Proof next) {
    return of("cof", origin -> new Step.Cof(origin, Calls.name(name), next.step));
  }

  /**
   * {@return a proof by a lemma} Inductive system.
   *
   * @param name the lemma's, as a hypothesis
   * @param left its left side
   * @param right its right side
   * @param proof proves it
   * @param next proves the goal with it
   */
  public static Proof cut(String name, Term left, Term right, Proof proof, Proof next) {
    return of(
        "cut",
        origin ->
            new Step.Cut(
                origin,
                Calls.name(name),
                left.predicate(),
                right.predicate(),
                proof.step,
                next.step));
  }

  /**
   * {@return a proof that drops a hypothesis} Inductive system.
   *
   * @param name the hypothesis's
   * @param next proves the goal without it
   */
  public static Proof clr(String name, Proof next) {
    return of("clr", origin -> new Step.Clr(origin, Calls.name(name), next.step));
  }

  /**
   * {@return the proof by a hypothesis, after a step} Inductive system.
   *
   * @param name the hypothesis's, or that of another theorem of a {@link Theory.Builder#mutual}
   */
  public static Proof hyp(String name) {
    return of("hyp", origin -> new Step.Hyp(origin, Calls.name(name)));
  }

  /**
   * {@return the proof by an earlier theorem of the theory} Mixed and inductive systems.
   *
   * @param theorem l implies its left side, and its right side implies r
   * @param arguments one for each of its parameters, over the present theorem's parameters
   */
  public static Proof use(Theorem theorem, Term... arguments) {
    List<Expr> values = Calls.arguments(theorem.claim.parameters(), arguments);
    return of("use", origin -> new Step.Use(origin, theorem.claim, values));
  }

  /**
   * {@return the proof by the invariant lemma} All systems.
   *
   * @param invariant holds until r does
   */
  public static Proof invariant(Term invariant) {
    return of("invariant", origin -> new Step.Invariant(origin, invariant.predicate(), List.of()));
  }

  /**
   * {@return the proof by an invariant that is given node by node} All systems.
   *
   * @param lines a predicate at some node of every cycle that is reached; the rest is computed
   */
  public static Proof invariant(Map<Node, Term> lines) {
    Map<org.rlexport.internal.model.Node, Expr> rows = new TreeMap<>();
    Calls.require(
        lines.keySet().stream().allMatch(node -> node.owner == null),
        "the nodes of processes are listed in compose");
    lines.forEach((node, line) -> rows.put(node.node, line.predicate()));
    return of("invariant", origin -> new Step.Annotated(origin, rows, Map.of()));
  }

  /** {@return the proof by an invariant that rl-export searches for} All systems. */
  public static Proof auto() {
    return of("auto", Step.Auto::new);
  }

  /**
   * {@return this proof, with a fact offered to the side conditions of its first step}
   *
   * @param fact the fact
   * @param arguments one for each of its parameters, or none to have them found
   */
  public Proof using(Fact fact, Term... arguments) {
    List<Using> using = new ArrayList<>(step.origin().using());
    using.add(
        new Using(
            fact.fact,
            arguments.length == 0
                ? List.of()
                : Calls.arguments(fact.fact.parameters(), arguments)));
    return new Proof(
        new Origin(step.origin().span(), step.origin().label(), using, step.origin().theorems()),
        maker);
  }

  /**
   * {@return this {@code invariant}, {@code compose} or {@code auto}, with an earlier {@code
   * always} theorem's predicate known in every state}
   *
   * @param theorem its left side must follow from this theorem's
   * @param arguments one for each of its parameters, over this theorem's parameters
   */
  public Proof using(Theorem theorem, Term... arguments) {
    Calls.require(
        theorem.claim.modality() == Modality.ALWAYS,
        "only an 'always' theorem can be offered to a step");
    Calls.require(
        List.of("invariant", "compose", "auto").contains(step.origin().label()),
        "only invariant, compose and auto take a theorem");
    Origin origin = step.origin();
    List<Origin.Known> known = new ArrayList<>(origin.theorems());
    known.add(
        new Origin.Known(theorem.claim, Calls.arguments(theorem.claim.parameters(), arguments)));
    return new Proof(new Origin(origin.span(), origin.label(), origin.using(), known), maker);
  }

  /**
   * {@return this {@code invariant} with a measure, for {@code eventually}} Given node by node, it
   * has this measure at each.
   *
   * @param measure one or more integers, compared lexicographically
   */
  public Proof decreases(Term... measure) {
    List<Expr> parts = Calls.measure(measure);
    if (step instanceof Step.Invariant whole) {
      return new Proof(
          step.origin(), origin -> new Step.Invariant(origin, whole.predicate(), parts));
    }
    return measured(node -> true, parts);
  }

  /**
   * {@return this {@code invariant}, given node by node, with a measure at one node}
   *
   * @param node one that it lists
   * @param measure as many integers as at the other nodes
   */
  public Proof decreases(Node node, Term... measure) {
    return measured(node.node::equals, Calls.measure(measure));
  }

  private Proof measured(Predicate<org.rlexport.internal.model.Node> chosen, List<Expr> parts) {
    Calls.require(
        step instanceof Step.Annotated lines && lines.lines().keySet().stream().anyMatch(chosen),
        "a measure goes with a line of an invariant");
    Step.Annotated lines = (Step.Annotated) step;
    var measures = new TreeMap<>(lines.measures());
    lines.lines().keySet().stream().filter(chosen).forEach(node -> measures.put(node, parts));
    Calls.require(
        measures.values().stream().allMatch(other -> other.size() == parts.size()),
        "all measures of one step have the same length");
    return new Proof(step.origin(), origin -> new Step.Annotated(origin, lines.lines(), measures));
  }

  /**
   * {@return the assume-guarantee proof of an {@code always} or a {@code ~>}}
   *
   * @param parties made by {@link ProcessFamily#guarantees}, one for each process
   */
  public static Proof compose(ProcessFamily.Party... parties) {
    List<Step.Party> all = Arrays.stream(parties).map(party -> party.party).toList();
    Calls.requireDistinct("parties", all.stream().map(party -> party.process().name()));
    return of("compose", origin -> new Step.Compose(origin, all));
  }
}
