package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotatedContext;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotationContext;
import org.rlexport.internal.syntax.grammar.RlParser.AutoContext;
import org.rlexport.internal.syntax.grammar.RlParser.BackContext;
import org.rlexport.internal.syntax.grammar.RlParser.BlockContext;
import org.rlexport.internal.syntax.grammar.RlParser.BranchContext;
import org.rlexport.internal.syntax.grammar.RlParser.ClrContext;
import org.rlexport.internal.syntax.grammar.RlParser.CofContext;
import org.rlexport.internal.syntax.grammar.RlParser.ComposeContext;
import org.rlexport.internal.syntax.grammar.RlParser.CutContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.HypContext;
import org.rlexport.internal.syntax.grammar.RlParser.InvariantContext;
import org.rlexport.internal.syntax.grammar.RlParser.LoopContext;
import org.rlexport.internal.syntax.grammar.RlParser.MeasureContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.PartyContext;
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
  private final Claim claim;
  private int depth;

  /** {@code unfinished} names this theorem and the other members of its group. */
  ProofReader(Declarations declared, Claim claim, Set<String> unfinished) {
    this.claim = claim;
    this.declared = declared;
    this.expressions = new ExpressionReader(declared);
    this.environment = Environment.STATE.with(claim.parameters());
    this.unfinished = unfinished;
  }

  Step block(BlockContext block) {
    return steps(block.step(), block.getStop());
  }

  private Step steps(List<StepContext> steps, Token end) {
    return steps(steps.stream().filter(step -> step.exception == null).iterator(), end);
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
    Origin origin = origin(step);
    Step proof =
        declared.errors.attempt(
            () -> step(step, origin, () -> steps(rest, end)), new Step.Missing(origin));
    if (rest.hasNext()) {
      String cause =
          "this step has no goal: '"
              + origin.label()
              + "' on line "
              + origin.span().line()
              + " ends the branch";
      declared.errors.add(Failure.invalid(declared.places.of(rest.next().getStart()), cause));
      rest.forEachRemaining(later -> {});
    }
    depth--;
    return proof;
  }

  private Origin origin(StepContext step) {
    ParserRuleContext last = (ParserRuleContext) step.getChild(step.getChildCount() - 1);
    UsingContext clause = last.getRuleContext(UsingContext.class, 0);
    List<Using> facts = new ArrayList<>();
    List<Origin.Known> theorems = new ArrayList<>();
    for (ReferenceContext call :
        clause == null ? List.<ReferenceContext>of() : clause.reference()) {
      String name = call.name().getText();
      boolean theorem = declared.facts.find(name) == null && declared.theorems.find(name) != null;
      declared.errors.declaring(
          List.of(),
          theorem
              ? () -> theorems.add(known(step, call))
              : () -> facts.add(expressions.using(call, environment)));
    }
    return new Origin(
        declared.places.of(step.getStart()), step.getStart().getText(), facts, theorems);
  }

  /** Without arguments, each parameter is this theorem's of the same name. */
  private Origin.Known known(StepContext step, ReferenceContext call) {
    Claim known = earlier(call, "using");
    if (known.modality() != Modality.ALWAYS) {
      throw declared.places.error(
          call,
          "'using' takes a fact or an 'always' theorem, and '"
              + known.name()
              + "' says '"
              + known.modality()
              + "'",
          "close a goal by it with 'use'");
    } else if (!(step instanceof InvariantContext
        || step instanceof AnnotatedContext
        || step instanceof ComposeContext
        || step instanceof AutoContext)) {
      throw declared.places.error(
          call, "only 'invariant', 'compose' and 'auto' take a theorem after 'using'");
    }
    List<Expr> namesakes = new ArrayList<>();
    known
        .parameters()
        .forEach(
            wanted ->
                claim.parameters().stream()
                    .filter(
                        own -> own.name().equals(wanted.name()) && own.type().isLike(wanted.type()))
                    .forEach(namesakes::add));
    return new Origin.Known(
        known,
        call.expr().isEmpty() && namesakes.size() == known.parameters().size()
            ? namesakes
            : arguments(call, known, "using"));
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
      if (cut.formula().modality.getType() != RlLexer.LEADS_TO) {
        declared.errors.add(
            Failure.invalid(
                declared.places.of(cut.formula().modality), "'cut' takes a formula with '~>'"));
      }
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
      Claim used = earlier(use.reference(), "use");
      return new Step.Use(origin, used, arguments(use.reference(), used, "use"));
    } else if (step instanceof InvariantContext invariant) {
      return new Step.Invariant(origin, formula(invariant.expr()), measure(invariant.measure()));
    } else if (step instanceof AnnotatedContext annotated) {
      return annotated(annotated, origin);
    } else if (step instanceof ComposeContext compose) {
      return compose(compose, origin);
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
      cases.add(new Step.Case(formula(branch.expr()), steps(branch.step(), end)));
    }
    return new Step.Spl(origin, List.copyOf(cases));
  }

  private Claim earlier(ReferenceContext call, String keyword) {
    String name = call.name().getText();
    if (unfinished.contains(name)) {
      throw declared.places.error(
          call.name(),
          "'" + keyword + "' needs an earlier theorem, and '" + name + "' is still being proved",
          unfinished.size() > 1
              ? "another member of a 'mutual' is a hypothesis: close the branch with 'hyp'"
              : "to assume the goal, name it with 'cof' or 'loop'");
    }
    return declared.theorems.resolve(call.name());
  }

  private List<Expr> arguments(ReferenceContext call, Claim used, String keyword) {
    return expressions.arguments(
        call,
        used.parameters(),
        environment.withoutState(
            "the arguments of '" + keyword + "' mention only this theorem's parameters"));
  }

  private List<Expr> measure(@Nullable MeasureContext clause) {
    if (clause != null && claim.modality() != Modality.EVENTUALLY) {
      declared.errors.add(
          declared.places.error(
              clause,
              "a measure belongs to a proof of 'eventually', and this claim says '"
                  + claim.modality()
                  + "'"));
    }
    return expressions.measure(clause, environment);
  }

  /**
   * On a machine with processes, a line is for a node of the machine's own, and the rest say
   * nothing.
   */
  private Step annotated(AnnotatedContext step, Origin origin) {
    if (declared.processes.names().isEmpty()) {
      return lines(step.annotation(), origin, environment, declared.nodes::resolve);
    }
    NameResolver names = new NameResolver(declared);
    ProcessFamily own = names.ownProcess();
    if (own == null) {
      throw Failure.invalid(
          origin.span(),
          "this machine has no node of its own to list",
          "write 'invariant P;', or list each process's nodes in 'compose'");
    }
    Step.Annotated lines =
        lines(step.annotation(), origin, environment, name -> names.node(own, name));
    List<Expr> measure = new ArrayList<>();
    lines
        .measures()
        .forEach(
            (node, parts) -> {
              for (int i = 0; i < parts.size(); i++) {
                Expr others = i < measure.size() ? measure.remove(i) : Exprs.ZERO;
                measure.add(i, Exprs.app(Op.ITE, own.at(node, null), parts.get(i), others));
              }
            });
    return new Step.Invariant(
        origin,
        new Step.Party(own, null, Expr.TRUE, lines.lines(), origin.span()).inside(),
        measure);
  }

  private Step compose(ComposeContext step, Origin origin) {
    if (declared.processes.names().isEmpty() && declared.errors.isEmpty()) {
      throw Failure.invalid(origin.span(), "'compose' needs a machine with processes");
    }
    Table<Step.Party> parties =
        new Table<>("the share of process", declared.places, declared.errors);
    step.party().stream()
        .filter(party -> party.exception == null)
        .forEach(
            party ->
                declared.errors.declaring(
                    List.of(), () -> parties.declare(party.name(0), party(party, origin))));
    return new Step.Compose(origin, parties.all());
  }

  private Step.Party party(PartyContext party, Origin origin) {
    ProcessFamily process = declared.processes.resolve(party.name(0));
    Var own = process.index();
    if ((own == null) != (party.index == null)) {
      throw declared.places.error(
          party.name(0),
          own == null
              ? "'" + process + "' is one process and has no index"
              : "'" + process + "' is a family: write '" + process + "(" + own + ")'");
    }
    Var index = own == null ? null : new Var(party.index.getText(), own.type(), Var.Role.BOUND);
    Typed member = index == null ? null : Typed.of(index);
    Environment inside = environment.with(Stream.ofNullable(index).toList());
    Expr guarantee =
        expressions.formula(
            party.expr(), inside.at(new Environment.Site(null, null, process, member, true)));
    Step.Annotated lines =
        lines(
            party.annotation(),
            origin,
            inside.at(new Environment.Site(null, null, process, member, false)),
            name -> new NameResolver(declared).node(process, name));
    return new Step.Party(
        process, index, guarantee, lines.lines(), declared.places.of(party.name(0)));
  }

  private Step.Annotated lines(
      List<AnnotationContext> written,
      Origin origin,
      Environment inside,
      Function<NameContext, Node> nodes) {
    Map<Node, Expr> lines = new LinkedHashMap<>();
    Map<Node, List<Expr>> measures = new LinkedHashMap<>();
    for (AnnotationContext line : written.stream().filter(a -> a.exception == null).toList()) {
      Expr predicate = expressions.formula(line.expr(), inside);
      List<Expr> measure = measure(line.measure());
      if (!measure.isEmpty()
          && measures.values().stream()
              .limit(1)
              .anyMatch(first -> first.size() != measure.size())) {
        declared.errors.add(
            declared.places.error(line.measure(), "all measures of one step have the same length"));
      }
      for (NameContext name : line.names().name()) {
        declared.errors.declaring(
            List.of(),
            () -> {
              Node node = nodes.apply(name);
              if (lines.put(node, predicate) != null) {
                throw declared.places.error(
                    name, "this invariant has two lines for node '" + node + "'");
              } else if (!measure.isEmpty()) {
                measures.put(node, measure);
              }
            });
      }
    }
    return new Step.Annotated(
        origin, Collections.unmodifiableMap(lines), Collections.unmodifiableMap(measures));
  }

  private Expr formula(ExprContext expr) {
    return expressions.formula(expr, environment);
  }
}
