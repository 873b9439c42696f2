package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotatedContext;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotationContext;
import org.rlexport.internal.syntax.grammar.RlParser.AutoContext;
import org.rlexport.internal.syntax.grammar.RlParser.BackContext;
import org.rlexport.internal.syntax.grammar.RlParser.BlockContext;
import org.rlexport.internal.syntax.grammar.RlParser.BranchContext;
import org.rlexport.internal.syntax.grammar.RlParser.ClrContext;
import org.rlexport.internal.syntax.grammar.RlParser.CofContext;
import org.rlexport.internal.syntax.grammar.RlParser.CutContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.HypContext;
import org.rlexport.internal.syntax.grammar.RlParser.InvariantContext;
import org.rlexport.internal.syntax.grammar.RlParser.LoopContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ReferenceContext;
import org.rlexport.internal.syntax.grammar.RlParser.SplContext;
import org.rlexport.internal.syntax.grammar.RlParser.StepContext;
import org.rlexport.internal.syntax.grammar.RlParser.StpContext;
import org.rlexport.internal.syntax.grammar.RlParser.StrContext;
import org.rlexport.internal.syntax.grammar.RlParser.TraContext;
import org.rlexport.internal.syntax.grammar.RlParser.UseContext;
import org.rlexport.internal.syntax.grammar.RlParser.UsingContext;

/** Reads the steps of one theorem's proof. */
final class ProofReader {
  private final Declarations declared;
  private final ExpressionReader expressions;
  private final Environment environment;
  private final Set<String> unfinished;
  private int depth;

  /** {@code unfinished} names this theorem and the other members of its group. */
  ProofReader(Declarations declared, Environment environment, Set<String> unfinished) {
    this.declared = declared;
    this.expressions = new ExpressionReader(declared);
    this.environment = environment;
    this.unfinished = unfinished;
  }

  Step block(BlockContext block) {
    return steps(block.step().iterator(), block.getStop());
  }

  /** The proof made of the remaining steps of a list that ends at the given token. */
  private Step steps(Iterator<StepContext> rest, Token end) {
    if (!rest.hasNext()) {
      return new Step.Missing(new Origin(declared.places.of(end), end.getText()));
    }
    StepContext step = rest.next();
    if (++depth > Limits.NESTING) {
      throw Bounds.tooDeep(declared.places.of(step.getStart()));
    }
    Step proof = step(step, origin(step), () -> steps(rest, end));
    if (rest.hasNext()) {
      throw Failure.invalid(
          declared.places.of(rest.next().getStart()),
          "this step has no goal: '"
              + step.getStart().getText()
              + "' on line "
              + step.getStart().getLine()
              + " ends the branch");
    }
    depth--;
    return proof;
  }

  private Origin origin(StepContext step) {
    ParserRuleContext last = (ParserRuleContext) step.getChild(step.getChildCount() - 1);
    List<Using> using = expressions.using(last.getRuleContext(UsingContext.class, 0), environment);
    return new Origin(declared.places.of(step.getStart()), step.getStart().getText(), using);
  }

  private Step step(StepContext step, Origin origin, Supplier<Step> next) {
    if (step instanceof StpContext stp) {
      return new Step.Stp(origin, stp.expr() == null ? null : formula(stp.expr()), next.get());
    } else if (step instanceof StrContext str) {
      return new Step.Str(origin, formula(str.expr()), next.get());
    } else if (step instanceof TraContext tra) {
      return new Step.Tra(origin, formula(tra.expr()), block(tra.block()), next.get());
    } else if (step instanceof LoopContext loop) {
      return new Step.Loop(origin, loop.name().getText(), next.get());
    } else if (step instanceof CofContext cof) {
      return new Step.Cof(origin, cof.name().getText(), next.get());
    } else if (step instanceof ClrContext clr) {
      return new Step.Clr(origin, clr.name().getText(), next.get());
    } else if (step instanceof CutContext cut) {
      return new Step.Cut(
          origin,
          cut.name().getText(),
          formula(cut.formula().left),
          formula(cut.formula().right),
          block(cut.block()),
          next.get());
    }
    return closing(step, origin);
  }

  private Step closing(StepContext step, Origin origin) {
    if (step instanceof SplContext spl) {
      return split(spl, origin);
    } else if (step instanceof BackContext back) {
      return new Step.Back(origin, back.name().getText());
    } else if (step instanceof HypContext hyp) {
      return new Step.Hyp(origin, hyp.name().getText());
    } else if (step instanceof UseContext use) {
      return use(use.reference(), origin);
    } else if (step instanceof InvariantContext invariant) {
      return new Step.Invariant(origin, formula(invariant.expr()));
    } else if (step instanceof AnnotatedContext annotated) {
      return annotated(annotated, origin);
    }
    return step instanceof AutoContext ? new Step.Auto(origin) : new Step.Trv(origin);
  }

  private Step split(SplContext spl, Origin origin) {
    List<BranchContext> branches = spl.branch();
    Token brace = (Token) spl.getChild(spl.getChildCount() - 2).getPayload();
    List<Step.Case> cases = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      BranchContext branch = branches.get(i);
      Token end = i + 1 < branches.size() ? branches.get(i + 1).getStart() : brace;
      cases.add(new Step.Case(formula(branch.expr()), steps(branch.step().iterator(), end)));
    }
    return new Step.Spl(origin, List.copyOf(cases));
  }

  private Step use(ReferenceContext call, Origin origin) {
    String name = call.name().getText();
    if (unfinished.contains(name)) {
      throw declared.places.error(
          call.name(),
          "'use' needs an earlier theorem, and '" + name + "' is still being proved",
          unfinished.size() > 1
              ? "another member of a 'mutual' is a hypothesis: close the branch with 'hyp'"
              : "to assume the goal, name it with 'cof' or 'loop'");
    }
    Claim claim = declared.theorems.resolve(call.name());
    Environment fixed =
        environment.withoutState("the arguments of 'use' mention only this theorem's parameters");
    return new Step.Use(origin, claim, expressions.arguments(call, claim.parameters(), fixed));
  }

  private Step annotated(AnnotatedContext step, Origin origin) {
    Map<Node, Expr> lines = new LinkedHashMap<>();
    for (AnnotationContext line : step.annotation()) {
      Expr predicate = formula(line.expr());
      for (NameContext name : line.names().name()) {
        if (lines.put(declared.nodes.resolve(name), predicate) != null) {
          throw declared.places.error(
              name, "this invariant has two lines for node '" + name.getText() + "'");
        }
      }
    }
    return new Step.Annotated(origin, Collections.unmodifiableMap(lines));
  }

  private Expr formula(ExprContext expr) {
    return expressions.formula(expr, environment);
  }
}
