package org.rlexport.internal.z3;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** An incremental satisfiability query, each check of which has a resource limit. */
public final class Query implements AutoCloseable {
  private static final int MAX_REFINEMENTS = 24;

  /** The result of a check. */
  public enum Status {
    SAT,
    UNSAT,
    UNKNOWN
  }

  private final Session session;
  private final Api z3;
  private final Encoder encoder;
  private final long solver;
  private final Deque<Integer> scopes = new ArrayDeque<>();
  private int lemmas;
  private long model;

  /**
   * The limit is in units of Z3's resource counter. Z3's complete procedure for polynomials is off,
   * since it can work for minutes without counting.
   */
  public Query(Session session, int limit) {
    this(session, Map.of("rlimit", limit, "ctrl_c", false, "arith.nl.nra", false));
  }

  /**
   * A query for linear arithmetic only, on Z3's older simplex. That is faster on formulas with much
   * Boolean structure, and counts about ten times as many units in the same time.
   */
  public static Query linear(Session session, int limit) {
    return new Query(
        session, Map.of("rlimit", limit, "ctrl_c", false, "arith.solver", 2, "relevancy", 0));
  }

  private Query(Session session, Map<String, ?> settings) {
    this.session = session;
    z3 = session.z3;
    encoder = session.encoder;
    solver = z3.mkSimpleSolver();
    z3.solverIncRef(solver);
    long parameters = session.parameters(settings);
    z3.solverSetParams(solver, parameters);
    z3.paramsDecRef(parameters);
  }

  /** The formula that no integer among the variables is further from zero than the size. */
  public static Expr within(Collection<Var> variables, int size) {
    List<Expr> bounds = new ArrayList<>();
    for (Var variable : variables) {
      if (!variable.isBool()) {
        bounds.add(Exprs.app(Op.LE, Exprs.num(-size), variable));
        bounds.add(Exprs.app(Op.LE, variable, Exprs.num(size)));
      }
    }
    return Exprs.all(bounds);
  }

  public void add(Expr formula) {
    add(encoder.term(formula));
  }

  void add(long formula) {
    z3.solverAssert(solver, formula);
  }

  public void push() {
    z3.solverPush(solver);
    scopes.push(lemmas);
  }

  public void pop() {
    z3.solverPop(solver, 1);
    lemmas = scopes.pop();
  }

  /** Checks with one more formula, for this check only. A model stays readable. */
  public Status checkWith(Expr formula) {
    push();
    add(formula);
    Status status = check(List.of());
    pop();
    return status;
  }

  /**
   * Checks under assumptions. A model gives {@code gcd}, {@code &} and {@code ^} their true values,
   * outside quantifiers.
   *
   * @throws GaveUp if the deadline has passed
   */
  public Status check(List<? extends Expr> assumptions) {
    long[] literals = encoder.terms(assumptions);
    for (int round = 0; round < MAX_REFINEMENTS; round++) {
      Status status = checkOnce(literals);
      try {
        if (status != Status.SAT || !refine()) {
          return status;
        }
      } catch (Evaluator.NoValue tooLarge) {
        break;
      }
    }
    return Status.UNKNOWN;
  }

  private Status checkOnce(long[] literals) {
    GaveUp.ifPassed(session.deadline());
    while (lemmas < encoder.lemmas().size()) {
      add(encoder.lemmas().get(lemmas++));
    }
    long[] reply = z3.check(solver, literals);
    long result = reply[0];
    session.account(reply[1]);
    if (result == 0) {
      GaveUp.ifPassed(session.deadline());
      return Status.UNKNOWN;
    } else if (result < 0) {
      return Status.UNSAT;
    }
    dropModel();
    model = reply[2];
    return Status.SAT;
  }

  /** Tells Z3 the true value wherever the model has a wrong one; returns whether it had any. */
  private boolean refine() {
    boolean wrong = false;
    List<Encoder.Opaque> uses = encoder.opaque();
    Iterator<BigInteger> numbers =
        numbers(
                uses.stream()
                    .flatMapToLong(u -> LongStream.of(u.left(), u.right(), u.result()))
                    .toArray())
            .iterator();
    for (Encoder.Opaque use : uses) {
      BigInteger left = numbers.next();
      BigInteger right = numbers.next();
      BigInteger result = numbers.next();
      BigInteger value = Evaluator.binary(use.op(), left, right);
      if (!value.equals(result)) {
        encoder.pin(use.op(), left, right, value);
        if (use.op() == Op.BIT_AND) {
          encoder.blast(use, value.xor(result).getLowestSetBit());
        }
        wrong = true;
      }
    }
    return wrong;
  }

  /** The positions of assumptions that were enough for the last check's {@code UNSAT}. */
  public BitSet core(List<? extends Expr> assumptions) {
    long[] marks = z3.core(solver, encoder.terms(assumptions));
    BitSet core = new BitSet();
    for (int i = 0; i < assumptions.size(); i++) {
      core.set(i, marks[i] != 0);
    }
    return core;
  }

  /** The literal that a quantifier-free expression comes to in the last model. */
  public Expr value(Expr expr) {
    return literals(List.of(expr)).get(0);
  }

  /** The same for several, which is much quicker than one by one. */
  public List<Expr> literals(List<? extends Expr> exprs) {
    List<Expr> literals = new ArrayList<>();
    for (BigInteger number : numbers(encoder.terms(exprs))) {
      literals.add(
          exprs.get(literals.size()).isBool()
              ? Expr.bool(number.signum() != 0)
              : new Expr.Num(number));
    }
    return literals;
  }

  /** The variables' literals in the last model. */
  public Map<Var, Expr> values(Collection<Var> variables) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    Iterator<Expr> literals = literals(List.copyOf(variables)).iterator();
    variables.forEach(variable -> values.put(variable, literals.next()));
    return values;
  }

  /** Whether a quantifier-free formula holds in the last model. */
  public boolean holds(Expr formula) {
    return value(formula).equals(Expr.TRUE);
  }

  /** A formula without the variables that holds in the last model and implies their existence. */
  long project(long[] variables, long formula) {
    // Reading a variable gives it a value if the model has none.
    z3.values(model, variables);
    long implicant = z3.modelExtrapolate(model, formula);
    // The variant without witnesses is an older procedure that fails on div and mod.
    long witnesses = z3.mkAstMap();
    z3.astMapIncRef(witnesses);
    long projected =
        z3.qeModelProjectWithWitness(model, variables.length, variables, implicant, witnesses);
    z3.astMapDecRef(witnesses);
    return projected;
  }

  private List<BigInteger> numbers(long[] terms) {
    return terms.length == 0
        ? List.of()
        : Arrays.stream(z3.values(model, terms).split(" ", -1)).map(BigInteger::new).toList();
  }

  private void dropModel() {
    if (model != 0) {
      z3.modelDecRef(model);
      model = 0;
    }
  }

  @Override
  public void close() {
    dropModel();
    z3.solverDecRef(solver);
  }
}
