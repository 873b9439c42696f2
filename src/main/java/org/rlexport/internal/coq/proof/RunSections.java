package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.coq.checker.Bytes;
import org.rlexport.internal.coq.checker.CoqTerm;
import org.rlexport.internal.coq.checker.CoqTerms;
import org.rlexport.internal.coq.checker.PlanWriter;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Trap;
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
    context.needEquations(unit, claim);
    setting.define("right", claim.right());
    setting.define("left", claim.left());
    setting.limits("limits", claim.parameters());
    setting.add(Fragment.SETTING.of("bytes", unit.name("strides"), strides().rows()));
    setting.add(
        Fragment.REFUTATION.of(
            "run",
            unit,
            setting.terms(valuesOf(claim.parameters(), run.parameters())),
            run.start().node().index(),
            setting.terms(valuesOf(context.machine().variables(), run.start().values()))));
    Trap trap = refutation.trap();
    String instance =
        CoqEnvironment.arguments(claim.parameters())
            + IntStream.range(0, Exprs.limited(claim.parameters()).size())
                .mapToObj(i -> " " + Setting.ownLimit(i))
                .collect(Collectors.joining());
    String text =
        Fragment.SETTING.of("bytes", unit.name("plans"), plans.rows())
            + Fragment.REFUTATION.of(
                "refuted",
                unit,
                context.statement().denial(claim),
                claim.modality().name(),
                Statement.isDecidable(claim),
                trap == null ? "" : trapped(trap),
                instance);
    return setting.endingWith(subject(), text);
  }

  private static List<Expr> valuesOf(List<Var> variables, Map<Var, Expr> values) {
    return variables.stream().map(v -> values.containsKey(v) ? values.get(v) : v.zero()).toList();
  }

  private Escape escape() {
    if (escape == null) {
      escape = context.obligations().escape(refutation);
    }
    return escape;
  }

  private int place(Edge edge) {
    return context.machine().whole().leaving(edge.from()).indexOf(edge) + 1;
  }

  /** Has the sequents of a trap checked. */
  private String trapped(Trap trap) {
    Map<String, List<String>> ways = new LinkedHashMap<>();
    List<Obligation> obligations = new ArrayList<>();
    for (Node node : trap.region().rows().keySet()) {
      Stream.of(escape().shuns(), escape().stays(), escape().fits())
          .forEach(ofRows -> obligations.add(ofRows.get(ways.size())));
      ways.put(
          String.valueOf(node.index()),
          trap.from(node).stream()
              .map(
                  move ->
                      Fragment.REFUTATION.of(
                          "way",
                          place(move.edge()),
                          setting.terms(valuesOf(move.edge().choices(), move.choices()))))
              .toList());
    }
    setting.add(
        Fragment.REFUTATION.of("trap", setting.unit(), setting.region(trap.region()), ways));
    return setting.check(
        Fragment.REFUTATION.of("trapSequents", setting.unit()), obligations, refutation.origin());
  }

  /** The moves. On the way, the plans for the checks, in the order of Runs.v. */
  private Bytes strides() {
    Bytes strides = new Bytes();
    CoqTerms.View view = setting.view();
    settle(
        Exprs.bounds(
            Stream.concat(claim.parameters().stream(), context.machine().variables().stream())
                .toList()),
        Escape::typed);
    settle(List.of(claim.left()), Escape::starts);
    List<Expr> avoided = claim.modality() == Modality.ALWAYS ? List.of() : List.of(claim.right());
    for (int i = 0; i < run.moves().size(); i++) {
      int index = i;
      Run.Move move = run.moves().get(i);
      Edge edge = move.edge();
      settle(avoided, all -> all.avoids().get(index));
      List<Expr> parts = new ArrayList<>(List.of(edge.matrix()));
      edge.updates().forEach((variable, value) -> parts.add(Exprs.same(variable, value)));
      boolean evaluated = settle(parts, all -> all.moves().get(index));
      strides.atom(place(edge));
      group(strides, view.of(valuesOf(edge.choices(), move.choices())));
      group(
          strides,
          view.of(
              valuesOf(
                  evaluated ? List.of() : context.statement().assigned(edge),
                  move.target().values())));
      strides.end();
    }
    settle(avoided, all -> all.avoids().get(run.moves().size()));
    settleEnding();
    return strides;
  }

  private void settleEnding() {
    Node last = run.end().node();
    Trap trap = refutation.trap();
    if (claim.modality() == Modality.ALWAYS) {
      settle(List.of(claim.right()), all -> all.avoids().get(0));
      return;
    }
    List<Expr> checks =
        trap != null
            ? List.of(trap.region().at(last))
            : context.machine().whole().leaving(last).stream().map(Edge::enabled).toList();
    for (int i = 0; i < checks.size(); i++) {
      int index = i;
      settle(List.of(checks.get(i)), all -> all.stuck().get(index));
    }
  }

  private static void group(Bytes bytes, List<CoqTerm> literals) {
    bytes.open();
    literals.forEach(literal -> literal.write(bytes));
    bytes.close();
  }

  /** Adds the plan for a check, unless its parts can be evaluated, and says whether they can. */
  private boolean settle(List<Expr> parts, Function<Escape, Obligation> obligation) {
    if (parts.stream().mapToLong(this::cost).sum() < AFFORDABLE) {
      plans.atom(PlanWriter.EMPTY).end();
      return true;
    }
    plans.append(setting.plan(obligation.apply(escape())));
    return false;
  }

  /** Coq evaluates both branches of an {@code if}, so a power in one could be of any size. */
  private long cost(Expr expr) {
    if (expr instanceof Expr.Quant
        || expr.is(Op.SAME)
        || (expr instanceof Expr.Call recursive && recursive.definition().isRecursive())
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
