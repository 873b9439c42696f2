package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.quantifier.Interpretation;
import org.rlexport.internal.smt.quantifier.ParameterNames;

/** Finds arguments for the facts that a step offers without any: by name, then by matching. */
final class Instances {
  private static final int MAX_INSTANCES = 32;

  private final Case here;
  private final Findings findings;

  Instances(Case here, Findings findings) {
    this.here = here;
    this.findings = findings;
  }

  /** Takes each parameter for the sequent's variable of the same name. */
  void byName() {
    for (Fact fact : offered()) {
      Map<Var, Expr> named = named(fact);
      if (named.size() == fact.parameters().size()) {
        add(fact, named);
      }
    }
  }

  /** Matches the fact's nonlinear terms with those of the case. */
  void byMatching() {
    for (Fact fact : offered()) {
      List<Expr> targets = targets();
      Set<Map<Var, Expr>> matches = new LinkedHashSet<>(List.of(Map.of()));
      for (Expr pattern : patterns(fact)) {
        for (Map<Var, Expr> partial : List.copyOf(matches)) {
          for (Expr target : targets) {
            here.budget().spend(1);
            Map<Var, Expr> binding = new HashMap<>(partial);
            if (matches.size() < MAX_INSTANCES * MAX_INSTANCES
                && matchHead(pattern, target, binding)) {
              matches.add(binding);
            }
          }
        }
      }
      Map<Var, Expr> named = named(fact);
      matches.stream()
          .sorted(Comparator.comparingInt(binding -> -binding.size()))
          .flatMap(binding -> completions(fact, binding, named))
          .distinct()
          .limit(MAX_INSTANCES)
          .forEach(binding -> add(fact, binding));
    }
  }

  private List<Fact> offered() {
    return here.branch().sequent().using().stream()
        .filter(using -> !using.isComplete())
        .map(Using::fact)
        .filter(fact -> !Interpretation.isNeeded(List.of(fact.matrix())))
        .distinct()
        .toList();
  }

  private void add(Fact fact, Map<Var, Expr> binding) {
    Lemma lemma = new Lemma.User(fact, new Substitution(binding).apply(fact.parameters()));
    findings.date(lemma.formula(), 1);
    findings.add(lemma);
  }

  private Map<Var, Expr> named(Fact fact) {
    Map<Var, Expr> binding = new HashMap<>();
    ParameterNames.of(here.branch().sequent(), new Identifiers())
        .forEach(
            (variable, name) ->
                fact.parameters().stream()
                    .filter(
                        parameter ->
                            parameter.name().equals(name) && parameter.sort() == variable.sort())
                    .forEach(parameter -> binding.put(parameter, variable)));
    return binding;
  }

  /** Fills in what matching left open: by name, or else with each variable of the sequent. */
  private Stream<Map<Var, Expr>> completions(
      Fact fact, Map<Var, Expr> binding, Map<Var, Expr> named) {
    Map<Var, Expr> filled = new HashMap<>(named);
    filled.putAll(binding);
    List<Var> open =
        fact.parameters().stream().filter(parameter -> !filled.containsKey(parameter)).toList();
    if (open.size() != 1 || binding.isEmpty()) {
      return open.isEmpty() ? Stream.of(filled) : Stream.empty();
    }
    return here.branch().sequent().variables().stream()
        .filter(variable -> variable.sort() == open.get(0).sort())
        .map(
            variable -> {
              Map<Var, Expr> whole = new HashMap<>(filled);
              whole.put(open.get(0), variable);
              return whole;
            });
  }

  /** The fact's nonlinear terms and calls over its parameters, outer ones first. */
  private static List<Expr> patterns(Fact fact) {
    List<Expr> patterns = new ArrayList<>(Unfolding.parts(List.of(fact.statement())));
    patterns.removeIf(
        part -> !isTrigger(part) || !fact.parameters().containsAll(Exprs.freeVariables(part)));
    Collections.reverse(patterns);
    return patterns;
  }

  /** The terms of the sequent, and its monomials in each way that a fact may write them. */
  private List<Expr> targets() {
    Set<Expr> targets = new LinkedHashSet<>(Unfolding.parts(here.branch().sequent().formulas()));
    targets.addAll(here.terms());
    for (PowerProduct word : here.products()) {
      for (PowerProduct unknown : word.unknowns()) {
        Expr factor = here.expr(Poly.of(unknown));
        targets.add(Shorthand.mul(here.expr(Poly.of(word.without(unknown))), factor));
        if (word.unknowns().size() == 1) {
          targets.add(Shorthand.pow(factor, Exprs.num(word.degree())));
        }
      }
    }
    targets.removeIf(target -> !isTrigger(target) || isYoung(target));
    return List.copyOf(targets);
  }

  private boolean isYoung(Expr term) {
    return Exprs.subexpressions(List.of(term)).stream()
        .anyMatch(part -> findings.generation(part) > 0);
  }

  private static boolean isTrigger(Expr expr) {
    return Case.isProduct(expr)
        || expr instanceof Expr.Call
        || (expr instanceof Expr.App app && (app.op() == Op.POW || Case.isOpaque(app)));
  }

  private boolean matchHead(Expr pattern, Expr target, Map<Var, Expr> binding) {
    boolean same =
        pattern instanceof Expr.Call call
            ? target instanceof Expr.Call callee && call.definition().equals(callee.definition())
            : pattern instanceof Expr.App app
                && target instanceof Expr.App other
                && app.op() == other.op();
    List<Expr> parts = pattern.children();
    return same
        && parts.size() == target.children().size()
        && IntStream.range(0, parts.size())
            .allMatch(i -> match(parts.get(i), target.children().get(i), binding));
  }

  /** Matches by shape, by the case's equations, or by solving for the one open parameter. */
  private boolean match(Expr pattern, Expr target, Map<Var, Expr> binding) {
    List<Var> open =
        Exprs.freeVariables(pattern).stream().filter(v -> !binding.containsKey(v)).toList();
    if (open.isEmpty()) {
      Expr known = new Substitution(binding).apply(pattern);
      return known.equals(target) || (!known.isBool() && here.equal(known, target));
    } else if (pattern instanceof Var parameter) {
      binding.put(parameter, target);
      return true;
    }
    Map<Var, Expr> byShape = new HashMap<>(binding);
    if (matchHead(pattern, target, byShape)) {
      binding.putAll(byShape);
      return true;
    }
    return open.size() == 1 && !pattern.isBool() && solve(pattern, open.get(0), target, binding);
  }

  private boolean solve(Expr pattern, Var parameter, Expr target, Map<Var, Expr> binding) {
    if (parameter.isBool()) {
      return false;
    }
    Map<Var, Expr> trial = new HashMap<>(binding);
    trial.put(parameter, Exprs.ZERO);
    Expr offset = new Substitution(trial).apply(pattern);
    trial.put(parameter, Exprs.ONE);
    Expr slope = Shorthand.sub(new Substitution(trial).apply(pattern), offset);
    Expr value = here.quotient(Shorthand.sub(target, offset), slope).orElse(null);
    if (value == null) {
      return false;
    }
    binding.put(parameter, value);
    return match(pattern, target, binding);
  }
}
