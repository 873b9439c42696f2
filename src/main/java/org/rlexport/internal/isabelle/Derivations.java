package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Formula;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;

/** Writes each group of theorems: its side conditions, its derivations and its claims' links. */
final class Derivations {
  private final Development development;
  private final Names names;
  private final TermTable terms;
  private final Plans plans;
  private final Obligations obligations;
  private final Map<Map<Node, Expr>, Integer> regions = new LinkedHashMap<>();
  private final IdentityHashMap<Region, Integer> byIdentity = new IdentityHashMap<>();
  private final List<String> regionEntries = new ArrayList<>();

  Derivations(Development development, Names names, TermTable terms, Plans plans) {
    this.development = development;
    this.names = names;
    this.terms = terms;
    this.plans = plans;
    this.obligations = new Obligations(development.machine());
  }

  /** The regions that the groups so far have mentioned. */
  String regions() {
    return Data.lines(regionEntries);
  }

  private int region(Region region) {
    return byIdentity.computeIfAbsent(region, key -> region(region.rows()));
  }

  private int region(SortedMap<Node, Expr> rows) {
    return regions.computeIfAbsent(
        rows,
        key -> {
          regionEntries.add(
              Data.list(
                  rows.entrySet().stream()
                      .map(row -> Data.list(row.getKey().index(), terms.number(row.getValue())))));
          return regionEntries.size() - 1;
        });
  }

  String group(List<Checked> group) {
    Goal goal = group.get(0).derivation().goal();
    List<String> conditions = new ArrayList<>();
    List<String> members = group.stream().map(theorem -> member(theorem, conditions)).toList();
    String system =
        switch (goal.system()) {
          case COINDUCTIVE -> "coi";
          case MIXED -> "mix";
          case INDUCTIVE -> "ind";
        };
    return Data.lines(system, parameters(goal.parameters()), Data.lines(conditions), members);
  }

  private String parameters(List<Var> parameters) {
    return Data.list(parameters.stream().map(p -> Data.list(p.type(), terms.number(p))));
  }

  private String member(Checked theorem, List<String> conditions) {
    Claim claim = theorem.claim();
    Formula formula = theorem.formula();
    String derivation = derivation(theorem.derivation(), conditions);
    Obligations.Links links = obligations.links(theorem);
    List<Integer> sides =
        terms.numbers(List.of(claim.left(), claim.right(), formula.right().asFormula()));
    return Data.list(
        names.of(claim),
        parameters(claim.parameters()),
        region(formula.left()),
        region(formula.right()),
        Data.list(sides, plans.of(links.left()), plans.of(links.right())),
        safety(theorem),
        derivation);
  }

  private String safety(Checked theorem) {
    List<Node> avoided = theorem.claim().avoided(development.machine());
    if (avoided.isEmpty()) {
      return Data.list();
    }
    Node goal = (Node) theorem.claim().right().children().get(1);
    return Data.list(names.safety(theorem), goal.index(), avoided.stream().map(Node::index));
  }

  private String derivation(Derivation root, List<String> conditions) {
    StringBuilder out = new StringBuilder();
    write(root, conditions, out);
    return out.toString();
  }

  private void write(Derivation step, List<String> conditions, StringBuilder out) {
    int first = conditions.size();
    if (step.rule() instanceof Rule.Use use) {
      conditions.addAll(use(step, use));
    } else {
      step.conditions().forEach(condition -> conditions.add(condition(step, condition)));
    }
    Rule rule = step.rule();
    String name =
        rule instanceof Rule.StpVia
            ? "stp"
            : rule.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    out.append("\n(").append(name).append(' ').append(arguments(step));
    out.append(Data.list(IntStream.range(first, conditions.size()).boxed()));
    step.premises().forEach(premise -> write(premise, conditions, out));
    out.append(')');
  }

  /** What a rule needs beyond its goal and its side conditions. */
  private String arguments(Derivation step) {
    Rule rule = step.rule();
    if (rule instanceof Rule.Tra tra) {
      return Data.list(region(tra.middle()));
    } else if (rule instanceof Rule.Cut cut) {
      return Data.list(region(cut.formula().left()), region(cut.formula().right()));
    } else if (rule instanceof Rule.Back back) {
      return Data.list(step.goal().indexOf(back.name()));
    } else if (rule instanceof Rule.Clr clr) {
      return Data.list(step.goal().indexOf(clr.name()));
    } else if (rule instanceof Rule.Hyp hyp) {
      return Data.list(step.goal().indexOf(hyp.name()));
    } else if (rule instanceof Rule.Use use) {
      return Data.list(names.of(use.theorem().claim()), terms.numbers(use.arguments()));
    }
    return Data.list();
  }

  private String condition(Derivation step, Condition condition) {
    if (condition instanceof Condition.Covers covers) {
      return Data.lines(
          "covers", region(covers.left()), targets(covers.targets()), proofs(step, covers));
    }
    Condition.Advances advances = (Condition.Advances) condition;
    Scope scope = advances.scope();
    return Data.lines(
        "advances",
        scope.isComponent() ? development.document().components().indexOf(scope) : "whole",
        region(advances.left()),
        targets(advances.targets()),
        obligations.advances(step, advances).stream()
            .map(
                row ->
                    Data.lines(
                        plans.of(row.progress()), row.successors().stream().map(plans::of))));
  }

  private String targets(List<Region> targets) {
    return Data.list(targets.stream().map(this::region));
  }

  private List<String> proofs(Derivation step, Condition condition) {
    return obligations.covers(step, (Condition.Covers) condition).stream().map(plans::of).toList();
  }

  /**
   * The conditions of {@code use} in the library's order. The used theorem's regions keep a row
   * that the arguments make false, which has no obligation.
   */
  private List<String> use(Derivation step, Rule.Use use) {
    List<Var> parameters = use.theorem().claim().parameters();
    Substitution arguments = Substitution.of(parameters, use.arguments());
    SortedMap<Node, Expr> left = new TreeMap<>(use.theorem().formula().left().rows());
    SortedMap<Node, Expr> right = new TreeMap<>(use.theorem().formula().right().rows());
    Stream.of(left, right).forEach(rows -> rows.replaceAll((node, row) -> arguments.apply(row)));
    Condition.Covers typed = (Condition.Covers) step.conditions().get(2);
    int bounds = terms.number(arguments.apply(Exprs.all(Exprs.bounds(parameters))));
    Iterator<String> proofs = proofs(step, step.conditions().get(1)).iterator();
    return List.of(
        Data.list("constantly", region(typed.targets().get(0)), bounds, condition(step, typed)),
        Data.lines(
            "covers",
            region(step.goal().left()),
            Data.list(region(left)),
            proofs(step, step.conditions().get(0))),
        Data.lines(
            "covers",
            region(right),
            Data.list(region(step.goal().right())),
            right.values().stream().map(row -> row.equals(Expr.FALSE) ? "absurd" : proofs.next())));
  }
}
