package org.rlexport.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A proof as the user writes it: a step, with the proofs of the goals that it leaves. Expressions
 * are well typed. Whether a step fits its system, and the names of hypotheses and marks, are
 * checked when the proof is.
 */
public sealed interface Step {
  /** The label is the step's keyword. */
  Origin origin();

  /** The proofs of the goals that this step leaves, in order. */
  default List<Step> proofs() {
    return List.of();
  }

  /** The expressions that this step holds itself. */
  default List<Expr> expressions() {
    return List.of();
  }

  /** What follows the keyword, for a step that is no {@code use} and has no braces there. */
  default String argument(UnaryOperator<String> labels, Function<Expr, String> print) {
    String formulas = expressions().stream().map(print).collect(Collectors.joining(" ~> "));
    return this instanceof Labelled step
        ? labels.apply(step.name()) + (formulas.isEmpty() ? "" : " : " + formulas)
        : formulas;
  }

  /** This step and all below it, each before its own proofs. */
  default List<Step> flattened() {
    List<Step> all = new ArrayList<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Step step = pending.pop();
      all.add(step);
      for (int i = step.proofs().size() - 1; i >= 0; i--) {
        pending.push(step.proofs().get(i));
      }
    }
    return all;
  }

  /** This step over other proofs of its goals. */
  default Step withProofs(List<Step> proofs) {
    return this;
  }

  /** A step that makes or mentions a hypothesis or a mark. */
  sealed interface Labelled extends Step {
    String name();
  }

  /** Stands where a branch ends with its goal still open. */
  record Missing(Origin origin) implements Step {}

  record Trv(Origin origin) implements Step {}

  /** {@code via} is the predicate of the coinductive system's {@code stp P}. */
  record Stp(Origin origin, @Nullable Expr via, Step next) implements Step {
    @Override
    public List<Expr> expressions() {
      return Stream.ofNullable(via).toList();
    }

    @Override
    public List<Step> proofs() {
      return List.of(next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Stp(origin, via, proofs.get(0));
    }
  }

  record Str(Origin origin, Expr weaker, Step next) implements Step {
    @Override
    public List<Expr> expressions() {
      return List.of(weaker);
    }

    @Override
    public List<Step> proofs() {
      return List.of(next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Str(origin, weaker, proofs.get(0));
    }
  }

  record Spl(Origin origin, List<Case> cases) implements Step {
    @Override
    public List<Expr> expressions() {
      return cases.stream().map(Case::condition).toList();
    }

    @Override
    public List<Step> proofs() {
      return cases.stream().map(Case::proof).toList();
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Spl(
          origin,
          IntStream.range(0, cases.size())
              .mapToObj(i -> new Case(cases.get(i).condition(), proofs.get(i)))
              .toList());
    }
  }

  /** One branch of a {@link Spl}. */
  record Case(Expr condition, Step proof) {}

  record Tra(Origin origin, Expr middle, Step first, Step next) implements Step {
    @Override
    public List<Expr> expressions() {
      return List.of(middle);
    }

    @Override
    public List<Step> proofs() {
      return List.of(first, next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Tra(origin, middle, proofs.get(0), proofs.get(1));
    }
  }

  record Loop(Origin origin, String name, Step next) implements Labelled {
    @Override
    public List<Step> proofs() {
      return List.of(next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Loop(origin, name, proofs.get(0));
    }
  }

  record Back(Origin origin, String name) implements Labelled {}

  record Cof(Origin origin, String name, Step next) implements Labelled {
    @Override
    public List<Step> proofs() {
      return List.of(next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Cof(origin, name, proofs.get(0));
    }
  }

  record Cut(Origin origin, String name, Expr left, Expr right, Step proof, Step next)
      implements Labelled {
    @Override
    public List<Expr> expressions() {
      return List.of(left, right);
    }

    @Override
    public List<Step> proofs() {
      return List.of(proof, next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Cut(origin, name, left, right, proofs.get(0), proofs.get(1));
    }
  }

  record Clr(Origin origin, String name, Step next) implements Labelled {
    @Override
    public List<Step> proofs() {
      return List.of(next);
    }

    @Override
    public Step withProofs(List<Step> proofs) {
      return new Clr(origin, name, proofs.get(0));
    }
  }

  record Hyp(Origin origin, String name) implements Labelled {}

  /** The claim is an earlier theorem's; the arguments mention only this theorem's parameters. */
  record Use(Origin origin, Claim claim, List<Expr> arguments) implements Step {
    @Override
    public List<Expr> expressions() {
      return arguments;
    }
  }

  /** The measure is empty where none is given. */
  record Invariant(Origin origin, Expr predicate, List<Expr> measure) implements Step {
    @Override
    public List<Expr> expressions() {
      return Stream.concat(Stream.of(predicate), measure.stream()).toList();
    }

    @Override
    public String argument(UnaryOperator<String> labels, Function<Expr, String> print) {
      return print.apply(predicate) + Measures.clause(measure, print);
    }
  }

  /** An invariant given node by node, in the order written, with the measures that are given. */
  record Annotated(Origin origin, Map<Node, Expr> lines, Map<Node, List<Expr>> measures)
      implements Step {
    @Override
    public List<Expr> expressions() {
      return Stream.concat(
              lines.values().stream(), measures.values().stream().flatMap(List::stream))
          .toList();
    }
  }

  /** An assume-guarantee proof. A process that is not listed guarantees nothing. */
  record Compose(Origin origin, List<Party> parties) implements Step {
    public Party party(ProcessFamily process) {
      return parties.stream()
          .filter(party -> party.process().equals(process))
          .findFirst()
          .orElse(new Party(process, process.index(), Expr.TRUE, Map.of(), origin.span()));
    }

    @Override
    public List<Expr> expressions() {
      return parties.stream()
          .flatMap(
              party -> Stream.concat(Stream.of(party.guarantee()), party.lines().values().stream()))
          .toList();
    }
  }

  /**
   * One process's share of a {@link Compose}.
   *
   * @param index a bound variable that names the member of a family
   * @param guarantee speaks of the state before a move by variables of role {@code OLD}
   * @param lines a predicate for some of the process's nodes
   */
  record Party(
      ProcessFamily process,
      @Nullable Var index,
      Expr guarantee,
      Map<Node, Expr> lines,
      Span span) {
    public @Nullable Typed member() {
      return index == null ? null : Typed.of(index);
    }

    public Expr line(Node node) {
      return lines.getOrDefault(node, Expr.TRUE);
    }

    /** A formula of this party, about the member that moves. */
    public Expr ofMover(Expr formula) {
      return Substitution.of(
              Stream.ofNullable(index).toList(), Stream.ofNullable(process.index()).toList())
          .apply(formula);
    }

    /** The guarantee as a condition on the state before a move. */
    public Expr guaranteed(Machine machine, Map<Var, Expr> updates) {
      Map<Var, Expr> values = new HashMap<>(updates);
      machine.variables().forEach(variable -> values.put(variable.as(Var.Role.OLD, 0), variable));
      return new Substitution(values).apply(ofMover(guarantee));
    }

    public Expr forEachMember(Expr formula) {
      return index == null ? formula : new Expr.Quant(true, List.of(index), formula);
    }

    /** That the member satisfies the predicate of its node. */
    public Expr inside() {
      Map<Expr, List<Expr>> places = new LinkedHashMap<>();
      lines.forEach(
          (node, line) ->
              places
                  .computeIfAbsent(line, key -> new ArrayList<>())
                  .add(process.at(node, member())));
      List<Expr> parts = new ArrayList<>();
      places.forEach(
          (line, at) ->
              parts.add(
                  at.size() == process.nodes().size()
                      ? line
                      : Exprs.app(Op.IMPLIES, Exprs.any(at), line)));
      return Exprs.all(parts);
    }
  }

  record Auto(Origin origin) implements Step {}
}
