package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final long z3;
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
    z3 = session.context;
    encoder = session.encoder;
    solver = Native.mkSimpleSolver(z3);
    Native.solverIncRef(z3, solver);
    long parameters = session.parameters(settings);
    Native.solverSetParams(z3, solver, parameters);
    Native.paramsDecRef(z3, parameters);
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
    Native.solverAssert(z3, solver, formula);
  }

  public void push() {
    Native.solverPush(z3, solver);
    scopes.push(lemmas);
  }

  public void pop() {
    Native.solverPop(z3, solver, 1);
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
    int result = Native.solverCheckAssumptions(z3, solver, literals.length, literals);
    session.account(Native.solverGetStatistics(z3, solver));
    if (result == 0) {
      GaveUp.ifPassed(session.deadline());
      return Status.UNKNOWN;
    } else if (result < 0) {
      return Status.UNSAT;
    }
    dropModel();
    model = Native.solverGetModel(z3, solver);
    Native.modelIncRef(z3, model);
    return Status.SAT;
  }

  /** Tells Z3 the true value wherever the model has a wrong one; returns whether it had any. */
  private boolean refine() {
    boolean wrong = false;
    for (Encoder.Opaque use : encoder.opaque()) {
      BigInteger left = integer(use.left());
      BigInteger right = integer(use.right());
      BigInteger value = Evaluator.binary(use.op(), left, right);
      if (!value.equals(integer(use.result()))) {
        encoder.pin(use.op(), left, right, value);
        if (use.op() == Op.BIT_AND) {
          encoder.blast(use, value.xor(integer(use.result())).getLowestSetBit());
        }
        wrong = true;
      }
    }
    return wrong;
  }

  /** The positions of assumptions that were enough for the last check's {@code UNSAT}. */
  public BitSet core(List<? extends Expr> assumptions) {
    long vector = Native.solverGetUnsatCore(z3, solver);
    Native.astVectorIncRef(z3, vector);
    Set<Long> members = new HashSet<>();
    for (int i = Native.astVectorSize(z3, vector) - 1; i >= 0; i--) {
      members.add(Native.astVectorGet(z3, vector, i));
    }
    Native.astVectorDecRef(z3, vector);
    BitSet core = new BitSet();
    for (int i = 0; i < assumptions.size(); i++) {
      core.set(i, members.contains(encoder.term(assumptions.get(i))));
    }
    return core;
  }

  /** The literal that a quantifier-free expression comes to in the last model. */
  public Expr value(Expr expr) {
    return expr.isBool() ? Expr.bool(holds(expr)) : new Expr.Num(integer(encoder.term(expr)));
  }

  /** The variables' literals in the last model. */
  public Map<Var, Expr> values(Collection<Var> variables) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, value(variable)));
    return values;
  }

  /** Whether a quantifier-free formula holds in the last model. */
  public boolean holds(Expr formula) {
    return Native.getBoolValue(z3, evaluate(encoder.term(formula))) > 0;
  }

  /** A formula without the variables that holds in the last model and implies their existence. */
  long project(long[] variables, long formula) {
    Arrays.stream(variables).forEach(this::evaluate);
    long implicant = Native.modelExtrapolate(z3, model, formula);
    // The variant without witnesses is an older procedure that fails on div and mod.
    long witnesses = Native.mkAstMap(z3);
    Native.astMapIncRef(z3, witnesses);
    long projected =
        Native.qeModelProjectWithWitness(
            z3, model, variables.length, variables, implicant, witnesses);
    Native.astMapDecRef(z3, witnesses);
    return projected;
  }

  private BigInteger integer(long term) {
    return new BigInteger(Native.getNumeralString(z3, evaluate(term)));
  }

  private long evaluate(long term) {
    Native.LongPtr result = new Native.LongPtr();
    if (!Native.modelEval(z3, model, term, true, result)) {
      throw new GaveUp("the solver's model is incomplete");
    }
    return result.value;
  }

  private void dropModel() {
    if (model != 0) {
      Native.modelDecRef(z3, model);
      model = 0;
    }
  }

  @Override
  public void close() {
    dropModel();
    Native.solverDecRef(z3, solver);
  }
}
