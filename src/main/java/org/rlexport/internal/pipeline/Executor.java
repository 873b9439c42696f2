package org.rlexport.internal.pipeline;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.StateText;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Takes a machine's moves, one at a time. Where there are several, a seed decides. */
public final class Executor {
  private static final int GUESSES = 20;
  private static final int GUESS_RANGE = 10;

  private final Machine machine;
  private final Random random;
  private final Deadline deadline;

  public Executor(Machine machine, long seed, Deadline deadline) {
    this.machine = machine;
    this.random = new Random(seed);
    this.deadline = deadline;
  }

  /** A move from the state, or none if it is final. */
  public Optional<Run.Move> next(State state) {
    if (deadline.hasPassed()) {
      throw Failure.undecided(Span.NONE, "the time limit has passed");
    }
    List<Edge> edges = new ArrayList<>(machine.whole().leaving(state.node()));
    Collections.shuffle(edges, random);
    for (Edge edge : edges) {
      try {
        Optional<Map<Var, Expr>> choices = choices(edge, state);
        if (choices.isPresent()) {
          return Optional.of(new Run.Move(edge, choices.get(), target(edge, state, choices.get())));
        }
      } catch (Evaluator.NoValue e) {
        throw Failure.undecided(
            edge.span(), "edge '" + edge + "' is past a limit: " + e.getMessage());
      }
    }
    return Optional.empty();
  }

  /** Small random values if some satisfy the guard, and otherwise whatever solving it gives. */
  private Optional<Map<Var, Expr>> choices(Edge edge, State state) {
    boolean computable = !Exprs.hasQuantifier(edge.guard());
    for (int i = 0; computable && i < GUESSES; i++) {
      Map<Var, Expr> guess = guess(edge);
      if (evaluator(state, guess).holds(edge.guard())) {
        return Optional.of(guess);
      } else if (guess.isEmpty()) {
        return Optional.empty();
      }
    }
    Expr guard = new Substitution(state.values()).apply(edge.guard());
    Sequent disabled = new Sequent(Exprs.bounds(edge.choices()), Exprs.not(guard), List.of());
    Judgement judgement = new Judge(true).judge(disabled, deadline);
    if (judgement instanceof Judgement.False witness) {
      Map<Var, Expr> choices = guess(edge);
      choices.replaceAll(witness.values()::getOrDefault);
      return Optional.of(choices);
    } else if (judgement instanceof Judgement.Open open && !open.knownTrue()) {
      throw Failure.undecided(
          edge.span(),
          "cannot tell whether edge '" + edge + "' can be taken",
          "state: " + new StateText(machine).of(state));
    }
    return Optional.empty();
  }

  private Map<Var, Expr> guess(Edge edge) {
    Map<Var, Expr> guess = new LinkedHashMap<>();
    for (Var choice : edge.choices()) {
      guess.put(choice, Values.build(choice.type(), this::guess));
    }
    return guess;
  }

  private Expr guess(Type type) {
    if (type instanceof Type.Finite range) {
      BigInteger count = range.high().subtract(range.low()).add(BigInteger.ONE);
      return new Expr.Num(
          range.low().add(new BigInteger(count.bitLength() + Byte.SIZE, random).mod(count)));
    }
    return type.equals(Type.BOOL)
        ? Expr.bool(random.nextBoolean())
        : Exprs.num(random.nextInt(type.equals(Type.NAT) ? 0 : -GUESS_RANGE, GUESS_RANGE + 1));
  }

  private State target(Edge edge, State state, Map<Var, Expr> choices) {
    Evaluator evaluator = evaluator(state, choices);
    Map<Var, Expr> values = new LinkedHashMap<>(state.values());
    values.replaceAll(
        (variable, old) -> Values.normal(evaluator.value(edge.after(variable)), variable.type()));
    State target = new State(edge.to(), values);
    edge.updates().keySet().stream()
        .filter(v -> !Values.fits(values.getOrDefault(v, v.zero()), v.type()))
        .findFirst()
        .ifPresent(
            v -> {
              throw Failure.rejected(
                  edge.span(),
                  "edge '" + edge + "' takes '" + v + "' outside its type, " + v.type(),
                  "state: " + new StateText(machine).of(state),
                  "after it: " + new StateText(machine).of(target));
            });
    return target;
  }

  private static Evaluator evaluator(State state, Map<Var, Expr> choices) {
    Map<Var, Expr> values = state.bindings();
    values.putAll(choices);
    return new Evaluator(values);
  }
}
