package org.rlexport.internal.smt.theory.maps;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.quantifier.Interpretation;

/**
 * The values of a branch's reads and recursive calls, each an unknown of linear arithmetic, and the
 * lemmas that they break (Brummayer and Biere, "Lemmas on demand for the extensional theory of
 * arrays", 2009).
 */
final class Valuation implements Interpretation {
  private final Branch branch;
  private final Rewriter rewriter;
  private final Map<Expr, Expr> values = new HashMap<>();

  /** Each read and recursive call of the branch, with the writes looked through. */
  private final Map<Expr, Expr> applications = new LinkedHashMap<>();

  /** The first of them of each {@link Rewriter#name}. */
  private final Map<Expr, Expr> cells = new LinkedHashMap<>();

  /** The integer applications that must equal another term, which they do or do not. */
  private final List<Expr> agreeing = new ArrayList<>();

  private final List<Expr> clashing = new ArrayList<>();
  private final List<Lemma> identities = new ArrayList<>();

  /** Whether the branch has been read. Later terms have no unknown of their own. */
  private boolean complete;

  private @Nullable Literals literals;

  Valuation(Branch branch) {
    this.branch = branch;
    this.rewriter = new Rewriter(this::value, this::called, branch.budget());
    List<Literal> atoms = branch.literals().stream().filter(l -> l.formula().is(Op.SAME)).toList();
    atoms.stream()
        .filter(Literal::positive)
        .map(atom -> atom.formula().children())
        .sorted(Comparator.comparing(sides -> sides.stream().noneMatch(Var.class::isInstance)))
        .forEach(sides -> identify(sides.get(0), sides.get(1)));
    branch.literals().forEach(literal -> value(literal.formula()));
    for (Literal atom : atoms) {
      List<Expr> sides = atom.formula().children();
      if (!atom.positive() && value(atom.formula()).equals(Expr.TRUE)) {
        Expr start = sides.get(1);
        identities.addAll(Rewrite.identity(start, rewriter.conversion(start, sides.get(0))));
      } else if (atom.positive() && !value(atom.formula()).equals(Expr.TRUE)) {
        List<Rewrite> step = List.of(Rewrite.of(sides.get(0), sides.get(1), null));
        sides.forEach(side -> paths(side).forEach(path -> compare(step, path)));
      }
    }
    complete = true;
  }

  private void identify(Expr left, Expr right) {
    List<Rewrite> steps = List.of(Rewrite.of(left, right, null));
    if (rewriter.alias(left, steps, right)
        || rewriter.alias(right, Rewrite.reversed(steps), left)) {
      values.clear();
      applications.clear();
      cells.clear();
      agreeing.clear();
      clashing.clear();
    }
  }

  /** The paths of keys at which something is known of data: what it writes, or what was read. */
  private List<List<Expr>> paths(Expr data) {
    Expr head = head(data);
    List<Expr> parts = head.children();
    List<List<Expr>> paths = new ArrayList<>();
    if (head.is(Op.BOX)) {
      paths.add(List.of());
    } else if (Rewriter.isConstructor(head)) {
      Expr key = head.is(Op.UPDATE) ? parts.get(1) : ELSEWHERE;
      paths(parts.get(parts.size() - 1))
          .forEach(rest -> paths.add(Stream.concat(Stream.of(key), rest.stream()).toList()));
      paths.addAll(head.is(Op.UPDATE) ? paths(parts.get(0)) : List.of());
    } else {
      for (Expr read : List.copyOf(applications.values())) {
        Deque<Expr> keys = new ArrayDeque<>();
        Expr rest = read.is(Op.UNBOX) ? read.children().get(0) : read;
        while (rest.is(Op.PART) && !value(rest).equals(value(head))) {
          keys.push(rest.children().get(1));
          rest = rest.children().get(0);
        }
        if (value(rest).equals(value(head))) {
          paths.add(List.copyOf(keys));
        }
      }
    }
    return paths;
  }

  /** Holds the sides of an identity that defines neither to the same number at a path. */
  private void compare(List<Rewrite> identity, List<Expr> path) {
    List<Rewrite> steps = identity;
    for (Expr key : path) {
      steps = Rewrite.inside(steps, Exprs.app(Op.PART, steps.get(0).from(), key), 0);
    }
    Rewrite step = Rewrite.inside(steps, Exprs.app(Op.UNBOX, steps.get(0).from()), 0).get(0);
    if (!value(step.from()).equals(value(step.to()))) {
      identities.addAll(step.lemmas());
    }
  }

  private void called(Expr.Call call) {
    if (!complete) {
      applications.putIfAbsent(call, call);
    }
  }

  @Override
  public Map<Expr, Expr> applications() {
    return applications;
  }

  @Override
  public Expr head(Expr data) {
    return rewriter.head(data);
  }

  @Override
  public Expr literal(Var variable) {
    if (literals == null) {
      Map<Expr, Expr> known = new LinkedHashMap<>();
      cells.forEach((name, first) -> known.put(name, value(first)));
      literals = new Literals(this, known);
    }
    return literals.of(variable);
  }

  @Override
  public Expr value(Expr term) {
    if (term instanceof Expr.Num || term instanceof Expr.Bool || term instanceof Expr.Quant) {
      return term;
    }
    Expr value = values.get(term);
    if (value == null) {
      branch.budget().spend(12);
      values.put(term, term);
      value = compute(term);
      values.put(term, value);
    }
    return value;
  }

  private Expr compute(Expr term) {
    if (term.sort() == Sort.DATA) {
      return rewriter.name(head(term));
    } else if (term instanceof Expr.Named named) {
      return Exprs.num(named.index());
    } else if (term instanceof Var variable) {
      return variable.isBool() ? Expr.bool(branch.isTrue(variable)) : unknown(variable);
    } else if (term instanceof Expr.Call call && !call.definition().isRecursive()) {
      return value(call.unfold());
    } else if (term instanceof Expr.App app && !app.is(Op.UNBOX)) {
      return operation(app);
    }
    return application(term);
  }

  private Expr unknown(Expr term) {
    return new Expr.Num(branch.value(new Polynomial.Monomial(Map.of(term, 1))).floor().numerator());
  }

  private Expr application(Expr term) {
    Expr reduced = term.is(Op.UNBOX) ? Exprs.app(Op.UNBOX, head(term.children().get(0))) : term;
    Expr other = unboxed(reduced);
    if (other == null) {
      Expr name = rewriter.name(reduced);
      if (complete) {
        return cells.containsKey(name) ? value(cells.get(name)) : name;
      }
      applications.put(term, reduced);
      other = cells.computeIfAbsent(name, key -> term);
    }
    if (complete) {
      return value(other);
    }
    Expr own = unknown(term);
    if (!other.equals(term)) {
      (own.equals(value(other)) ? agreeing : clashing).add(term);
    }
    return own;
  }

  private static @Nullable Expr unboxed(Expr term) {
    return term.is(Op.UNBOX) && term.children().get(0) instanceof Expr.App box && box.is(Op.BOX)
        ? box.arg(0)
        : null;
  }

  /** Operands that cannot matter are left alone, so that they need no lemma. */
  private Expr operation(Expr.App app) {
    if (app.is(Op.ITE) && value(app.arg(0)) instanceof Expr.Bool taken) {
      return value(app.arg(taken.value() ? 1 : 2));
    }
    for (int i = 0; (app.op().isJunction() || app.is(Op.IMPLIES)) && i < app.args().size(); i++) {
      boolean decisive = app.is(Op.OR) || (app.is(Op.IMPLIES) && i == 1);
      if (value(app.arg(i)).equals(Expr.bool(decisive))) {
        return Expr.bool(!app.is(Op.AND));
      }
    }
    Expr name = rewriter.name(app);
    List<Expr> operands = name.children();
    if (app.is(Op.SAME) || app.is(Op.EQ)) {
      if (operands.get(0).equals(operands.get(1))) {
        return Expr.TRUE;
      }
    }
    try {
      boolean known =
          operands.stream().allMatch(o -> o instanceof Expr.Num || o instanceof Expr.Bool);
      return known ? Evaluator.ground(name) : name;
    } catch (Evaluator.NoValue tooLarge) {
      return name;
    }
  }

  @Override
  public List<Lemma> conflicts() {
    List<Lemma> lemmas = new ArrayList<>(identities);
    clashing.forEach(term -> explanation(term).forEach(step -> lemmas.addAll(step.lemmas())));
    return lemmas;
  }

  /** The lemmas for the equations that hold already, where the branch leaves no other choice. */
  List<Lemma> agreements() {
    List<Lemma> lemmas = new ArrayList<>();
    for (Expr term : agreeing) {
      List<Rewrite> steps = explanation(term);
      if (steps.stream().allMatch(this::isForced)) {
        steps.forEach(step -> lemmas.addAll(step.lemmas()));
      }
    }
    return lemmas;
  }

  private boolean isForced(Rewrite step) {
    return step.reason() != null
        || step.left().sort() != Sort.INT
        || branch.implies(Exprs.same(step.left(), step.right()));
  }

  /** The steps from an application to the term that it must equal. */
  private List<Rewrite> explanation(Expr term) {
    List<Rewrite> steps = reduction(term);
    Expr reduced = Rewriter.end(term, steps);
    Expr number = unboxed(reduced);
    if (number != null) {
      steps.add(Rewrite.of(reduced, number, MapFacts.UNBOX_BOX.at(number)));
      return steps;
    }
    Expr first = cells.getOrDefault(rewriter.name(reduced), term);
    List<Rewrite> back = reduction(first);
    steps.addAll(rewriter.congruence(reduced, Rewriter.end(first, back)));
    steps.addAll(Rewrite.reversed(back));
    return steps;
  }

  private List<Rewrite> reduction(Expr application) {
    return application.is(Op.UNBOX)
        ? Rewrite.inside(rewriter.reduction(application.children().get(0)), application, 0)
        : new ArrayList<>();
  }
}
