package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_ast_kind;
import com.microsoft.z3.enumerations.Z3_sort_kind;
import java.util.HashSet;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The methods of {@link Api} that are several calls of Z3, so that they cost one exchange. They run
 * in the worker, and take the context first as Z3's own do.
 */
final class Context {
  private Context() {}

  static long create() {
    long configuration = Native.mkConfig();
    long z3 = Native.mkContext(configuration);
    Native.delConfig(configuration);
    Native.setInternalErrorHandler(z3);
    return z3;
  }

  /** Z3's version. An answer shows that the context is there. */
  public static String open(long z3) {
    Native.IntPtr major = new Native.IntPtr();
    Native.IntPtr minor = new Native.IntPtr();
    Native.IntPtr patch = new Native.IntPtr();
    Native.getVersion(major, minor, patch, new Native.IntPtr());
    return new StringJoiner(".")
        .add(Integer.toString(major.value))
        .add(Integer.toString(minor.value))
        .add(Integer.toString(patch.value))
        .toString();
  }

  public static void close(long z3) {
    Native.delContext(z3);
  }

  /** The sign of the answer, the context's resource count, and a model to release or 0. */
  public static long[] check(long z3, long solver, long[] assumptions) {
    int result = Native.solverCheckAssumptions(z3, solver, assumptions.length, assumptions);
    long spent = spent(z3, Native.solverGetStatistics(z3, solver));
    long model = 0;
    if (result > 0) {
      model = Native.solverGetModel(z3, solver);
      Native.modelIncRef(z3, model);
    }
    return new long[] {result, spent, model};
  }

  private static long spent(long z3, long statistics) {
    long spent = 0;
    Native.statsIncRef(z3, statistics);
    for (int i = Native.statsSize(z3, statistics) - 1; i >= 0; i--) {
      if (Native.statsGetKey(z3, statistics, i).equals("rlimit count")) {
        spent =
            Native.statsIsUint(z3, statistics, i)
                ? Integer.toUnsignedLong(Native.statsGetUintValue(z3, statistics, i))
                : (long) Native.statsGetDoubleValue(z3, statistics, i);
        break;
      }
    }
    Native.statsDecRef(z3, statistics);
    return spent;
  }

  /** For each assumption, 1 if it is in the core of the last check and otherwise 0. */
  public static long[] core(long z3, long solver, long[] assumptions) {
    long vector = Native.solverGetUnsatCore(z3, solver);
    Native.astVectorIncRef(z3, vector);
    Set<Long> members = new HashSet<>();
    for (int i = Native.astVectorSize(z3, vector) - 1; i >= 0; i--) {
      members.add(Native.astVectorGet(z3, vector, i));
    }
    Native.astVectorDecRef(z3, vector);
    long[] marks = new long[assumptions.length];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = members.contains(assumptions[i]) ? 1 : 0;
    }
    return marks;
  }

  /** The numbers that terms come to in a model, with spaces between. A formula gives 1 or 0. */
  public static String values(long z3, long model, long[] terms) {
    StringJoiner values = new StringJoiner(" ");
    Native.LongPtr result = new Native.LongPtr();
    for (long term : terms) {
      if (!Native.modelEval(z3, model, term, true, result)) {
        throw new Z3Exception("its model is incomplete");
      } else if (Native.getSortKind(z3, Native.getSort(z3, term))
          == Z3_sort_kind.Z3_BOOL_SORT.toInt()) {
        values.add(Native.getBoolValue(z3, result.value) > 0 ? "1" : "0");
      } else {
        values.add(Native.getNumeralString(z3, result.value));
      }
    }
    return values.toString();
  }

  /** The number that Z3 simplifies a term to, or no text. */
  public static String folded(long z3, long term) {
    long folded = Native.simplify(z3, term);
    return Native.isNumeralAst(z3, folded) ? Native.getNumeralString(z3, folded) : "";
  }

  /** The kind of a term, the kind of its function or 0, and then its arguments. */
  public static long[] shape(long z3, long term) {
    int kind = Native.getAstKind(z3, term);
    if (kind != Z3_ast_kind.Z3_APP_AST.toInt()) {
      return new long[] {kind, 0};
    }
    long[] shape = new long[2 + Native.getAppNumArgs(z3, term)];
    shape[0] = kind;
    shape[1] = Native.getDeclKind(z3, Native.getAppDecl(z3, term));
    for (int i = 2; i < shape.length; i++) {
      shape[i] = Native.getAppArg(z3, term, i - 2);
    }
    return shape;
  }
}
