package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;

/** Writes each group of theorems: its side conditions, its derivations and its claims' links. */
final class Derivations {
  private final Development development;
  private final Names names;
  private final TermTable terms;
  private final Plans plans;
  private final Obligations obligations;
  private final RegionTable regions;

  Derivations(
      Development development, Names names, TermTable terms, RegionTable regions, Plans plans) {
    this.development = development;
    this.names = names;
    this.terms = terms;
    this.regions = regions;
    this.plans = plans;
    this.obligations = new Obligations(development.machine());
  }

  String group(List<Checked> group) {
    Goal goal = group.get(0).derivation().goal();
    List<String> conditions = new ArrayList<>();
    List<String> members = group.stream().map(theorem -> member(theorem, conditions)).toList();
    return Sexps.lines(
        system(goal), parameters(goal.parameters()), Sexps.lines(conditions), members);
  }

  /** The prefix of the library's rules. */
  private static String system(Goal goal) {
    return switch (goal.modality()) {
      case ALWAYS -> "alw";
      case EVENTUALLY -> "evt";
      case LEADS_TO ->
          switch (goal.system()) {
            case COINDUCTIVE -> "coi";
            case MIXED -> "mix";
            case INDUCTIVE -> "ind";
          };
    };
  }

  /** Each parameter and, if it has a limit, that and a value within it. */
  private String parameters(List<Var> parameters) {
    return Sexps.list(
        parameters.stream()
            .map(
                p ->
                    Sexps.list(
                        terms.numbers(
                            p.limit()
                                .map(limit -> List.of(p, limit, p.zero()))
                                .orElse(List.of(p))))));
  }

  private String member(Checked theorem, List<String> conditions) {
    Claim claim = theorem.claim();
    Goal goal = theorem.derivation().goal();
    Region right = claim.modality() == Modality.ALWAYS ? goal.kept() : goal.right();
    String derivation = derivation(theorem.derivation(), conditions);
    Obligations.Links links = obligations.links(theorem);
    List<Integer> sides = terms.numbers(List.of(claim.left(), claim.right(), right.asFormula()));
    Obligation bad = links.bad();
    List<Object> avoided =
        bad == null
            ? List.of()
            : List.of(
                regions.number(theorem.bad()),
                terms.number(bad.sequent().goal()),
                terms.number(theorem.bad().asFormula()),
                plans.of(bad));
    return Sexps.list(
        names.of(claim),
        parameters(claim.parameters()),
        regions.number(goal.left()),
        regions.number(right),
        Sexps.list(sides, plans.of(links.left()), plans.of(links.right()), avoided),
        safety(theorem),
        derivation);
  }

  private String safety(Checked theorem) {
    List<Node> avoided = theorem.claim().avoided(development.machine());
    if (avoided.isEmpty()) {
      return Sexps.list();
    }
    Node goal = (Node) theorem.claim().right().children().get(1);
    return Sexps.list(names.safety(theorem), goal.index(), avoided.stream().map(Node::index));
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
    } else if (step.rule() instanceof Rule.Given given) {
      conditions.addAll(given(step, given));
    } else {
      step.conditions().forEach(condition -> conditions.add(condition(step, condition)));
    }
    Rule rule = step.rule();
    String name =
        rule instanceof Rule.StpVia
            ? "stp"
            : rule.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    out.append("\n(").append(name).append(' ').append(arguments(step));
    out.append(Sexps.list(IntStream.range(first, conditions.size()).boxed()));
    step.premises().forEach(premise -> write(premise, conditions, out));
    out.append(')');
  }

  /** What a rule needs beyond its goal and its side conditions. */
  private String arguments(Derivation step) {
    Rule rule = step.rule();
    if (rule instanceof Rule.Tra tra) {
      return Sexps.list(regions.number(tra.middle()));
    } else if (rule instanceof Rule.Cut cut) {
      return Sexps.list(
          regions.number(cut.formula().left()), regions.number(cut.formula().right()));
    } else if (rule instanceof Rule.Back back) {
      return Sexps.list(step.goal().indexOf(back.name()));
    } else if (rule instanceof Rule.Clr clr) {
      return Sexps.list(step.goal().indexOf(clr.name()));
    } else if (rule instanceof Rule.Hyp hyp) {
      return Sexps.list(step.goal().indexOf(hyp.name()));
    } else if (rule instanceof Rule.Use use) {
      return Sexps.list(names.of(use.theorem().claim()), terms.numbers(use.arguments()));
    } else if (rule instanceof Rule.Given given) {
      return Sexps.list(names.of(given.theorem().claim()), terms.numbers(given.arguments()));
    } else if (rule instanceof Rule.Descend descend) {
      Substitution zeros =
          Substitution.of(
              descend.ghosts(), Collections.nCopies(descend.ghosts().size(), Exprs.ZERO));
      return Sexps.list(
          Sexps.list(terms.numbers(descend.ghosts())),
          regions.number(descend.region()),
          witnessed(descend.entered(), node -> zeros.apply(descend.at(node))),
          witnessed(descend.fallen(), descend::at));
    }
    return Sexps.list();
  }

  /** A region, and the values of the ghosts in each of its rows. */
  private String witnessed(Region region, Function<Node, List<Expr>> witnesses) {
    return Sexps.list(
        regions.number(region),
        region.rows().keySet().stream()
            .map(node -> Sexps.list(terms.numbers(witnesses.apply(node)))));
  }

  private String condition(Derivation step, Condition condition) {
    if (condition instanceof Condition.Covers covers) {
      return Sexps.lines(
          "covers", regions.number(covers.left()), targets(covers.targets()), proofs(step, covers));
    } else if (condition instanceof Condition.Keeps keeps) {
      Iterator<Obligation> each = obligations.keeps(step, keeps).iterator();
      return Sexps.lines(
          "keeps",
          regions.number(keeps.left()),
          targets(keeps.targets()),
          keeps.left().rows().keySet().stream()
              .map(
                  node ->
                      Sexps.lines(
                          keeps.scope().leaving(node).stream()
                              .map(edge -> plans.of(each.next())))));
    }
    Condition.Advances advances = (Condition.Advances) condition;
    Scope scope = advances.scope();
    return Sexps.lines(
        Sexps.list(
            "advances",
            scope.isComponent() ? development.document().components().indexOf(scope) : "whole"),
        regions.number(advances.left()),
        targets(advances.targets()),
        obligations.advances(step, advances).stream()
            .map(
                row ->
                    Sexps.lines(
                        plans.of(row.progress()), row.successors().stream().map(plans::of))));
  }

  private String targets(List<Region> targets) {
    return Sexps.list(targets.stream().map(regions::number));
  }

  private List<String> proofs(Derivation step, Condition condition) {
    return obligations.covers(step, (Condition.Covers) condition).stream().map(plans::of).toList();
  }

  /** The conditions of {@code use} in the library's order. A false row has no obligation. */
  private List<String> use(Derivation step, Rule.Use use) {
    SortedMap<Node, Expr> right =
        rows(use.theorem(), use.theorem().formula().right(), use.arguments());
    Iterator<String> proofs = proofs(step, step.conditions().get(1)).iterator();
    return applied(
        step,
        use.theorem(),
        use.arguments(),
        Sexps.lines(
            "covers",
            regions.number(right),
            Sexps.list(regions.number(step.goal().right())),
            right.values().stream().map(row -> row.equals(Expr.FALSE) ? "absurd" : proofs.next())));
  }

  private List<String> given(Derivation step, Rule.Given given) {
    SortedMap<Node, Expr> bad = rows(given.theorem(), given.theorem().bad(), given.arguments());
    return applied(
        step,
        given.theorem(),
        given.arguments(),
        Sexps.lines(
            "covers",
            regions.number(given.wider()),
            Sexps.list(regions.number(step.goal().right()), regions.number(bad)),
            proofs(step, step.conditions().get(1))));
  }

  /** The conditions that an earlier theorem applies at the arguments, and then one more. */
  private List<String> applied(
      Derivation step, Checked theorem, List<Expr> arguments, String more) {
    List<Var> parameters = theorem.claim().parameters();
    Condition.Covers typed = (Condition.Covers) step.conditions().get(2);
    int limits =
        terms.number(
            Substitution.of(parameters, arguments).apply(Exprs.all(Exprs.bounds(parameters))));
    return List.of(
        Sexps.list(
            "constantly", regions.number(typed.targets().get(0)), limits, condition(step, typed)),
        Sexps.lines(
            "covers",
            regions.number(step.goal().left()),
            Sexps.list(regions.number(rows(theorem, theorem.formula().left(), arguments))),
            proofs(step, step.conditions().get(0))),
        more);
  }

  /** An earlier theorem's region at the arguments. It keeps a row that those make false. */
  private static SortedMap<Node, Expr> rows(Checked theorem, Region region, List<Expr> arguments) {
    Substitution values = Substitution.of(theorem.claim().parameters(), arguments);
    SortedMap<Node, Expr> rows = new TreeMap<>(region.rows());
    rows.replaceAll((node, row) -> values.apply(row));
    return rows;
  }
}
