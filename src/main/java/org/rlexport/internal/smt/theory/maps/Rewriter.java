package org.rlexport.internal.smt.theory.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.smt.engine.Budget;

/**
 * Rewrites data as one model dictates: a read looks through the writes at other keys, an {@code if}
 * takes its branch, and a term that a true {@code SAME} defines gives way to its definition.
 */
final class Rewriter {
  /** A term that rewrites no further by itself, and the steps to what it is identical with. */
  private record Synonym(Expr term, List<Rewrite> steps) {}

  private final UnaryOperator<Expr> value;
  private final Consumer<Expr.Call> called;
  private final Budget budget;
  private final Map<Expr, Synonym> aliases = new HashMap<>();

  /** Each recursive call that rewriting comes upon is reported to {@code called}. */
  Rewriter(UnaryOperator<Expr> value, Consumer<Expr.Call> called, Budget budget) {
    this.value = value;
    this.called = called;
    this.budget = budget;
  }

  /** Whether the term builds data from its operands. */
  static boolean isConstructor(Expr term) {
    return term.is(Op.UPDATE) || term.is(Op.FILLED) || term.is(Op.BOX);
  }

  /** The term over the values of its operands. Terms of one name are equal by congruence. */
  Expr name(Expr term) {
    return Exprs.withChildren(term, term.children().stream().map(value).toList());
  }

  /** Lets the start of the steps stand for their end, unless it is built or occurs there. */
  boolean alias(Expr start, List<Rewrite> steps, Expr end) {
    Expr head = head(start);
    Expr name = name(head);
    if (isConstructor(head) || Exprs.subexpressions(List.of(value.apply(end))).contains(name)) {
      return false;
    }
    List<Rewrite> way = Rewrite.reversed(reduction(start));
    way.addAll(steps);
    aliases.put(name, new Synonym(head, way));
    return true;
  }

  /** What data rewrites to at the top: a constructor, a variable, a call or a part of these two. */
  Expr head(Expr data) {
    return end(data, reduction(data));
  }

  static Expr end(Expr start, List<Rewrite> steps) {
    return steps.isEmpty() ? start : steps.get(steps.size() - 1).to();
  }

  /** The steps from data to its {@link #head}. */
  List<Rewrite> reduction(Expr data) {
    List<Rewrite> steps = new ArrayList<>();
    for (List<Rewrite> next = next(data); !next.isEmpty(); next = next(end(data, steps))) {
      budget.spend(40L * next.size());
      steps.addAll(next);
    }
    return steps;
  }

  private List<Rewrite> next(Expr data) {
    if (data instanceof Expr.Call call) {
      if (!call.definition().isRecursive()) {
        return List.of(Rewrite.of(call, call.unfold(), new Lemma.Unfold(call)));
      }
      called.accept(call);
    } else if (data instanceof Expr.App choice && choice.is(Op.ITE)) {
      if (value.apply(choice.arg(0)) instanceof Expr.Bool taken) {
        Lemma cases = MapFacts.IF_DATA.at(choice.arg(0), choice.arg(1), choice.arg(2));
        return List.of(Rewrite.of(choice, choice.arg(taken.value() ? 1 : 2), cases));
      }
    } else if (data instanceof Expr.App part && part.is(Op.PART)) {
      List<Rewrite> steps = lookUp(part);
      if (!steps.isEmpty()) {
        return steps;
      }
    }
    Synonym alias = aliases.isEmpty() || isConstructor(data) ? null : aliases.get(name(data));
    if (alias == null) {
      return List.of();
    }
    List<Rewrite> steps = congruence(data, alias.term);
    steps.addAll(alias.steps);
    return steps;
  }

  private List<Rewrite> lookUp(Expr.App part) {
    Expr table = part.arg(0);
    Expr key = part.arg(1);
    if (table instanceof Expr.App write && write.is(Op.UPDATE)) {
      Expr sought = value.apply(key);
      Expr written = value.apply(write.arg(1));
      boolean hit = sought.equals(written);
      if (!hit && !(sought instanceof Expr.Num && written instanceof Expr.Num)) {
        return List.of();
      }
      Lemma cases = MapFacts.PART_UPDATE.at(key, write.arg(1), write.arg(0), write.arg(2));
      return List.of(
          Rewrite.of(part, hit ? write.arg(2) : Exprs.app(Op.PART, write.arg(0), key), cases));
    } else if (table instanceof Expr.App filled && filled.is(Op.FILLED)) {
      return List.of(Rewrite.of(part, filled.arg(0), MapFacts.PART_FILLED.at(key, filled.arg(0))));
    }
    return Rewrite.inside(next(table), part, 0);
  }

  /** The steps from one term to another of the same value. */
  List<Rewrite> conversion(Expr from, Expr to) {
    if (from.equals(to)) {
      return List.of();
    } else if (from.sort() != Sort.DATA) {
      return List.of(Rewrite.of(from, to, null));
    }
    List<Rewrite> steps = reduction(from);
    List<Rewrite> back = reduction(to);
    steps.addAll(congruence(end(from, steps), end(to, back)));
    steps.addAll(Rewrite.reversed(back));
    return steps;
  }

  /** The steps from one term to another of the same {@link #name}, an operand at a time. */
  List<Rewrite> congruence(Expr from, Expr to) {
    List<Rewrite> steps = new ArrayList<>();
    Expr term = from;
    for (int i = 0; i < Math.min(from.children().size(), to.children().size()); i++) {
      Expr target = to.children().get(i);
      steps.addAll(Rewrite.inside(conversion(from.children().get(i), target), term, i));
      term = Rewrite.withOperand(term, i, target);
    }
    budget.spend(40L * steps.size());
    return steps;
  }
}
