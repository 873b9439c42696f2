package org.rlexport.internal.z3;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * One context of Z3 in a {@link Worker}. Each method is that of {@link Context} with its name, or
 * else that function of Z3's C interface. Every {@code long} that is passed is a handle, or 0.
 *
 * <p>Only a call whose result is needed waits for the worker. It throws {@code Z3Exception} if it
 * or an earlier call failed, and {@link GaveUp} if the deadline passes.
 */
interface Api {
  /**
   * The result depends on the arguments alone, so its handle is a promise that waits for nothing. A
   * promise is negative, and differs from the handle that Z3 would give for the same term.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Pure {}

  String open();

  void close();

  long[] check(long solver, long[] assumptions);

  long[] core(long solver, long[] assumptions);

  String values(long model, long[] terms);

  String folded(long term);

  long[] shape(long term);

  @Pure
  long mkStringSymbol(String name);

  @Pure
  long mkTrue();

  @Pure
  long mkFalse();

  @Pure
  long mkNumeral(String digits, long sort);

  @Pure
  long mkConst(long name, long sort);

  @Pure
  long mkApp(long function, int count, long[] arguments);

  @Pure
  long mkEq(long a, long b);

  @Pure
  long mkNot(long a);

  @Pure
  long mkIte(long condition, long then, long otherwise);

  @Pure
  long mkImplies(long a, long b);

  @Pure
  long mkAnd(int count, long[] terms);

  @Pure
  long mkOr(int count, long[] terms);

  @Pure
  long mkAdd(int count, long[] terms);

  @Pure
  long mkSub(int count, long[] terms);

  @Pure
  long mkMul(int count, long[] terms);

  @Pure
  long mkUnaryMinus(long a);

  @Pure
  long mkDiv(long a, long b);

  @Pure
  long mkMod(long a, long b);

  @Pure
  long mkLt(long a, long b);

  @Pure
  long mkLe(long a, long b);

  @Pure
  long mkGt(long a, long b);

  @Pure
  long mkGe(long a, long b);

  @Pure
  long mkForallConst(
      int weight, int count, long[] bound, int patternCount, long[] patterns, long body);

  @Pure
  long mkQuantifierConst(
      boolean universal,
      int weight,
      int count,
      long[] bound,
      int patternCount,
      long[] patterns,
      long body);

  @Pure
  long substituteVars(long term, int count, long[] values);

  long mkBoolSort();

  long mkIntSort();

  long mkFreshConst(String prefix, long sort);

  long mkFuncDecl(long name, int count, long[] domain, long range);

  long mkFreshFuncDecl(String prefix, int count, long[] domain, long range);

  long getAppDecl(long term);

  long getDeclName(long declaration);

  String getSymbolString(long symbol);

  long getSort(long term);

  String getNumeralString(long term);

  int getIndexValue(long term);

  boolean isQuantifierForall(long term);

  int getQuantifierNumBound(long term);

  long getQuantifierBoundSort(long term, int index);

  long getQuantifierBody(long term);

  String astToString(long term);

  String sortToString(long sort);

  String evalSmtlib2String(String commands);

  void updateParamValue(String name, String value);

  long mkParams();

  void paramsIncRef(long parameters);

  void paramsDecRef(long parameters);

  void paramsSetBool(long parameters, long key, boolean value);

  void paramsSetUint(long parameters, long key, int value);

  void paramsSetSymbol(long parameters, long key, long value);

  long mkSimpleSolver();

  void solverIncRef(long solver);

  void solverDecRef(long solver);

  void solverSetParams(long solver, long parameters);

  void solverAssert(long solver, long formula);

  void solverPush(long solver);

  void solverPop(long solver, int levels);

  void modelDecRef(long model);

  long modelExtrapolate(long model, long formula);

  long qeModelProjectWithWitness(
      long model, int count, long[] variables, long formula, long witnesses);

  long qeLite(long variables, long formula);

  long mkFixedpoint();

  void fixedpointIncRef(long engine);

  void fixedpointDecRef(long engine);

  void fixedpointSetParams(long engine, long parameters);

  void fixedpointRegisterRelation(long engine, long relation);

  void fixedpointAddRule(long engine, long rule, long name);

  long fixedpointFromString(long engine, String rules);

  int fixedpointQuery(long engine, long query);

  long fixedpointGetAnswer(long engine);

  String fixedpointGetReasonUnknown(long engine);

  long fixedpointGetRuleNamesAlongTrace(long engine);

  long mkAstVector();

  void astVectorIncRef(long vector);

  void astVectorDecRef(long vector);

  void astVectorPush(long vector, long term);

  long astVectorGet(long vector, int index);

  long mkAstMap();

  void astMapIncRef(long map);

  void astMapDecRef(long map);
}
