package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Talks to Z3 in the text of SMT-LIB, so with all of its sorts. */
public final class SmtlibBridge {
  /** What Spacer says. */
  public sealed interface Reply {}

  /** A {@code define-fun} for each relation. */
  public record Definitions(String text) implements Reply {}

  /** The steps that derive the query, each after those of its premises. */
  public record Resolutions(List<Resolution> steps) implements Reply {}

  /** A ground atom, and those from which one rule gives it. */
  public record Resolution(String conclusion, List<String> premises) {}

  /** No answer, for a reason that a higher limit removes or not. */
  public record NoReply(String reason, boolean pastLimit) implements Reply {}

  private final Session session;
  private final long z3;

  public SmtlibBridge(Session session) {
    this.session = session;
    this.z3 = session.context;
  }

  /** Runs commands after the earlier ones of this session, and returns what they print. */
  public String run(String commands) {
    String printed = Native.evalSmtlib2String(z3, commands).strip();
    GaveUp.ifPassed(session.deadline());
    return printed;
  }

  /**
   * Has Spacer answer the one query of some rules, with Z3's fixed-point parameters and a resource
   * limit.
   */
  Reply solve(String rules, Map<String, ?> settings, int limit) {
    long engine = Native.mkFixedpoint(z3);
    Native.fixedpointIncRef(z3, engine);
    try {
      Native.fixedpointSetParams(z3, engine, session.parameters(settings));
      long queries = Native.fixedpointFromString(z3, engine, rules);
      Native.astVectorIncRef(z3, queries);
      long query = Native.astVectorGet(z3, queries, 0);
      Native.updateParamValue(z3, "rlimit", Integer.toString(limit));
      int result = Native.fixedpointQuery(z3, engine, query);
      Native.updateParamValue(z3, "rlimit", "0");
      if (result == 0) {
        return noReply(Native.fixedpointGetReasonUnknown(z3, engine));
      }
      long answer = Native.fixedpointGetAnswer(z3, engine);
      return result > 0 ? resolutions(answer) : definitions(answer);
    } catch (Z3Exception e) {
      return noReply(String.valueOf(e.getMessage()));
    } finally {
      Native.fixedpointDecRef(z3, engine);
    }
  }

  private NoReply noReply(String reason) {
    GaveUp.ifPassed(session.deadline());
    return new NoReply(
        reason.lines().findFirst().orElse(""), reason.matches("(?s).*(limit|cancel).*"));
  }

  /** Z3 answers with a conjunction of {@code forall xs. relation(xs) = formula}. */
  private Reply definitions(long answer) {
    StringBuilder text = new StringBuilder("sat\n");
    for (long part : is(answer, Z3_decl_kind.Z3_OP_AND) ? arguments(answer) : List.of(answer)) {
      long body = Native.isApp(z3, part) ? part : Native.getQuantifierBody(z3, part);
      if (is(body, Z3_decl_kind.Z3_OP_EQ)) {
        text.append(definition(arguments(body).get(0), arguments(body).get(1)));
      }
    }
    return new Definitions(text.toString());
  }

  private String definition(long head, long formula) {
    List<Long> variables = arguments(head);
    long[] constants = new long[variables.size()];
    StringJoiner binders = new StringJoiner(" ", "(", ")");
    for (int i = 0; i < constants.length; i++) {
      long sort = Native.getSort(z3, variables.get(i));
      constants[Native.getIndexValue(z3, variables.get(i))] =
          Native.mkConst(z3, session.symbol("argument!" + i), sort);
      binders.add("(argument!" + i + " " + Native.sortToString(z3, sort) + ")");
    }
    String name = Native.getSymbolString(z3, Native.getDeclName(z3, Native.getAppDecl(z3, head)));
    return "(define-fun |%s| %s Bool %s)\n"
        .formatted(
            name,
            binders,
            Native.astToString(
                z3, Native.substituteVars(z3, formula, constants.length, constants)));
  }

  private Reply resolutions(long proof) {
    Map<Long, Resolution> steps = new LinkedHashMap<>();
    collect(is(proof, Z3_decl_kind.Z3_OP_PR_MODUS_PONENS) ? arguments(proof).get(0) : proof, steps);
    return new Resolutions(List.copyOf(steps.values()));
  }

  /** A hyper-resolution has the rule, the proofs of the premises, and the conclusion. */
  private String collect(long proof, Map<Long, Resolution> steps) {
    Resolution step = steps.get(proof);
    if (step == null) {
      List<Long> parts = arguments(proof);
      List<String> premises = new ArrayList<>();
      for (int i = 1; is(proof, Z3_decl_kind.Z3_OP_PR_HYPER_RESOLVE) && i + 1 < parts.size(); i++) {
        premises.add(collect(parts.get(i), steps));
      }
      step =
          new Resolution(
              Native.astToString(z3, parts.isEmpty() ? proof : parts.get(parts.size() - 1)),
              premises);
      steps.put(proof, step);
    }
    return step.conclusion();
  }

  private boolean is(long term, Z3_decl_kind kind) {
    return Native.isApp(z3, term)
        && Native.getDeclKind(z3, Native.getAppDecl(z3, term)) == kind.toInt();
  }

  private List<Long> arguments(long term) {
    return IntStream.range(0, Native.getAppNumArgs(z3, term))
        .mapToObj(i -> Native.getAppArg(z3, term, i))
        .toList();
  }
}
