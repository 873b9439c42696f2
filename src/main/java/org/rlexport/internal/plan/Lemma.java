package org.rlexport.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** A formula that a plan may assume, and why. Only these look inside opaque terms. */
public sealed interface Lemma {
  /** Exactly the formula that is assumed. */
  Expr formula();

  /** An instance of a fact of both libraries. */
  record Library(LibraryFact fact, List<Expr> arguments) implements Lemma {
    @Override
    public Expr formula() {
      return Substitution.of(fact.parameters(), arguments).apply(fact.statement());
    }
  }

  /** An instance of a user's fact. */
  record User(Fact fact, List<Expr> arguments) implements Lemma {
    @Override
    public Expr formula() {
      return fact.instance(arguments);
    }
  }

  /**
   * Equal values may replace each other: {@code Exprs.all} of {@code Exprs.same(left, right)} for
   * each hole implies {@code Exprs.same} of the context at the left values and at the right ones.
   * There is at least one hole, of any sort. The context, which may mention other variables, and
   * what fills its holes are values.
   */
  record Congruence(List<Var> holes, Expr context, List<Expr> left, List<Expr> right)
      implements Lemma {
    /** The instance that gives a term other children, at least one of which differs. */
    public static Congruence of(Expr term, List<Expr> children) {
      List<Var> holes = new ArrayList<>();
      List<Expr> left = new ArrayList<>();
      List<Expr> right = new ArrayList<>();
      List<Expr> context = new ArrayList<>(children);
      for (int i = 0; i < children.size(); i++) {
        Expr old = term.children().get(i);
        if (!old.equals(children.get(i))) {
          Var hole = new Var("hole", Type.of(old.sort()), Var.Role.BOUND, -1 - i);
          holes.add(hole);
          context.set(i, hole);
          left.add(old);
          right.add(children.get(i));
        }
      }
      return new Congruence(holes, Exprs.withChildren(term, context), left, right);
    }

    @Override
    public Expr formula() {
      List<Expr> equal =
          IntStream.range(0, holes.size())
              .mapToObj(i -> Exprs.same(left.get(i), right.get(i)))
              .toList();
      return Exprs.app(
          Op.IMPLIES,
          Exprs.all(equal),
          Exprs.same(
              Substitution.of(holes, left).apply(context),
              Substitution.of(holes, right).apply(context)));
    }
  }

  /** A call equals its definition's {@link Definition#unfolding}. */
  record Unfold(Expr.Call call) implements Lemma {
    @Override
    public Expr formula() {
      return Exprs.same(call, call.unfold());
    }
  }

  /**
   * An integer operator of no theory, other than {@code ITE}, applied to literals, equals its
   * value.
   */
  record Evaluate(Expr.App term) implements Lemma {
    @Override
    public Expr formula() {
      return Exprs.same(term, Evaluator.ground(term));
    }
  }

  /** A universal implies its instance; an instance implies its existential. */
  record Instantiate(Expr.Quant quant, List<Expr> values) implements Lemma {
    @Override
    public Expr formula() {
      Expr instance = quant.instance(values);
      return quant.universal()
          ? Exprs.app(Op.IMPLIES, quant, instance)
          : Exprs.app(Op.IMPLIES, instance, quant);
    }
  }

  /**
   * Names a witness of an existential or a counterexample to a universal, if there is one: the
   * implication opposite to {@link Instantiate}'s, at variables that nothing earlier mentions.
   */
  record Skolemise(Expr.Quant quant, List<Var> fresh) implements Lemma {
    @Override
    public Expr formula() {
      Expr instance = quant.instance(fresh);
      return quant.universal()
          ? Exprs.app(Op.IMPLIES, instance, quant)
          : Exprs.app(Op.IMPLIES, quant, instance);
    }
  }
}
