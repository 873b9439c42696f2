package org.rlexport.internal.coq.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.coq.checker.Bytes;
import org.rlexport.internal.coq.checker.PlanWriter;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Escape;
import org.rlexport.internal.obligation.Obligation;

/** The refutation of a claim by a run. */
final class RunSections {
  /** The most operations that Coq is asked to evaluate for one formula; it shares no work. */
  private static final long AFFORDABLE = 1_000_000;

  private final Context context;
  private final Development.Refutation refutation;
  private final Claim claim;
  private final Run run;
  private final Setting setting;
  private final Map<Expr, Long> costs = new HashMap<>();
  private final Bytes plans = new Bytes();
  private @Nullable Escape escape;

  RunSections(Context context, Development.Refutation refutation) {
    this.context = context;
    this.refutation = refutation;
    this.claim = refutation.claim();
    this.run = refutation.run();
    this.setting = context.open(claim, claim.parameters(), refutation.origin().span(), subject());
    context.use(Library.RUNS);
  }

  private String subject() {
    return "the refutation of " + claim.name();
  }

  Audited audited() {
    Section.Blame blame = new Section.Blame(refutation.origin().span(), subject());
    Unit unit = setting.unit();
    return new Audited(
        unit, context.statement().denial(claim), unit.name("refuted"), claim.name(), blame);
  }

  List<Section> sections() {
    Unit unit = setting.unit();
    setting.define("right", claim.right());
    setting.define("left", claim.left());
    List<Expr> arguments =
        claim.parameters().stream().map(p -> valueIn(run.parameters(), p)).toList();
    List<Expr> start =
        context.machine().variables().stream().map(v -> valueIn(run.start().values(), v)).toList();
    String text =
        Fragment.SETTING.of("bytes", unit.name("run"), strides().rows())
            + Fragment.SETTING.of("bytes", unit.name("plans"), plans.rows())
            + Fragment.REFUTATION.of(
                "refuted",
                unit,
                context.statement().denial(claim),
                values(arguments),
                run.start().node().index(),
                values(start),
                Statement.isDecidable(claim),
                instance(arguments));
    return setting.endingWith(subject(), text);
  }

  private static Expr valueIn(Map<Var, Expr> values, Var variable) {
    return values.getOrDefault(variable, variable.zero());
  }

  private static BigInteger integer(Expr literal) {
    if (literal instanceof Expr.Bool bool) {
      return bool.value() ? BigInteger.ONE : BigInteger.ZERO;
    }
    return ((Expr.Num) literal).value();
  }

  private static String literal(Expr literal) {
    return literal.isBool() ? literal.toString() : Syntax.numeral(integer(literal));
  }

  private static List<String> values(List<Expr> literals) {
    return literals.stream().map(l -> (l.isBool() ? "boolean " : "integer ") + literal(l)).toList();
  }

  /** The arguments of the claim, then the proofs that the nats among them are not negative. */
  private String instance(List<Expr> arguments) {
    StringBuilder text = new StringBuilder();
    arguments.forEach(argument -> text.append(' ').append(literal(argument)));
    for (int i = 0; i < arguments.size(); i++) {
      if (claim.parameters().get(i).type() == Type.NAT) {
        text.append(" (Z.abs_nonneg ").append(literal(arguments.get(i))).append(')');
      }
    }
    return text.toString();
  }

  /** The moves. On the way, the plans for the checks, in the order of Runs.v. */
  private Bytes strides() {
    Bytes strides = new Bytes();
    settle(List.of(claim.left()), Escape::starts);
    for (int i = 0; i < run.moves().size(); i++) {
      int index = i;
      Run.Move move = run.moves().get(i);
      Edge edge = move.edge();
      settle(List.of(claim.right()), all -> all.avoids().get(index));
      plans.atom(PlanWriter.EMPTY).end();
      List<Expr> parts = new ArrayList<>(edge.updates().values());
      parts.add(edge.guard());
      boolean evaluated = settle(parts, all -> all.moves().get(index));
      strides.atom(context.machine().whole().leaving(edge.from()).indexOf(edge) + 1L);
      group(strides, edge.choices(), move.choices());
      List<Var> assigned = context.statement().assigned(edge);
      group(strides, evaluated ? List.of() : assigned, move.target().values());
      strides.end();
    }
    settle(List.of(claim.right()), all -> all.avoids().get(run.moves().size()));
    List<Edge> leaving = context.machine().whole().leaving(run.end().node());
    for (int i = 0; i < leaving.size(); i++) {
      int index = i;
      settle(List.of(leaving.get(i).enabled()), all -> all.stuck().get(index));
    }
    return strides;
  }

  private static void group(Bytes bytes, List<Var> variables, Map<Var, Expr> values) {
    bytes.open();
    variables.forEach(variable -> bytes.atom(Bytes.signed(integer(valueIn(values, variable)))));
    bytes.close();
  }

  /** Adds the plan for a check, unless its parts can be evaluated, and says whether they can. */
  private boolean settle(List<Expr> parts, Function<Escape, Obligation> obligation) {
    if (parts.stream().mapToLong(this::cost).sum() < AFFORDABLE) {
      plans.atom(PlanWriter.EMPTY).end();
      return true;
    }
    if (escape == null) {
      escape = context.obligations().escape(refutation);
    }
    plans.append(setting.plan(obligation.apply(escape)));
    return false;
  }

  /** Coq evaluates both branches of an {@code if}, so a power in one could be of any size. */
  private long cost(Expr expr) {
    if (expr instanceof Expr.Quant
        || (expr instanceof Expr.App app && app.op() == Op.POW && !Polynomial.isExpanded(app))) {
      return AFFORDABLE;
    }
    Long known = costs.get(expr);
    if (known == null) {
      long sum = expr instanceof Expr.Call call ? cost(call.definition().body()) : 1;
      for (Expr child : expr.children()) {
        sum += cost(child);
      }
      known = Math.min(sum, AFFORDABLE);
      costs.put(expr, known);
    }
    return known;
  }
}
