package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.OperandContext;
import org.rlexport.internal.syntax.grammar.RlParser.PrefixContext;

/** Gives one flat list of operands and operators its precedence, and checks the operands' types. */
final class OperatorReader {

  private static final Map<String, Op> INFIX =
      Stream.of(Op.values())
          .filter(op -> op.rl().isInfix())
          .collect(Collectors.toMap(op -> op.rl().sign(), op -> op));
  private static final Map<String, String> ALSO_WRITTEN =
      Stream.of("⇔ <==>,⟺ <==>,⇒ ==>,⟹ ==>,∨ ||,∧ &&,== =,≠ !=,≤ <=,≥ >=,− -,× *".split(",", -1))
          .map(pair -> pair.split(" ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private final ExpressionReader atoms;
  private final Declarations declared;

  /** The prefixes, atoms and infix operators, in order. */
  private final List<ParserRuleContext> items = new ArrayList<>();

  private int next;
  private int depth;

  OperatorReader(ExpressionReader atoms, Declarations declared, ExprContext expr) {
    this.atoms = atoms;
    this.declared = declared;
    for (int i = 0; i < expr.getChildCount(); i++) {
      ParserRuleContext part = (ParserRuleContext) expr.getChild(i);
      if (part instanceof OperandContext) {
        part.children.forEach(child -> items.add((ParserRuleContext) child));
      } else {
        items.add(part);
      }
    }
  }

  Operand read(Environment environment) {
    return read(Form.EQUIVALENCE, environment);
  }

  /** Reads as far as the operators bind at least as tightly as the given level. */
  private Operand read(int least, Environment environment) {
    ParserRuleContext first = items.get(next++);
    if (++depth > Limits.NESTING) {
      throw Bounds.tooDeep(declared.places.of(first));
    }
    Operand left =
        first instanceof PrefixContext prefix
            ? prefixed(prefix, environment)
            : atoms.atom((AtomContext) first, environment);
    while (next < items.size() && peek().rl().level() >= least) {
      left = infix(left, first.getStart(), environment);
    }
    depth--;
    return left;
  }

  private Operand prefixed(PrefixContext prefix, Environment environment) {
    Token start = prefix.getStart();
    if (start.getType() == RlLexer.NOT) {
      Operand operand = read(Form.COMPARISON, environment);
      return term(Exprs.app(Op.NOT, operand.formula()), start, operand.quantified());
    } else if (start.getType() == RlLexer.MINUS) {
      boolean literal = items.get(next).getStart().getType() == RlLexer.NUMBER;
      Expr operand = read(Form.POWER, environment).integer();
      return term(
          literal && operand instanceof Expr.Num num
              ? new Expr.Num(num.value().negate())
              : Exprs.app(Op.NEG, operand),
          start,
          false);
    } else if (start.getType() == RlLexer.IF) {
      return conditional(prefix, environment);
    }
    List<Var> bound = declared.locals(prefix.groups(), Var.Role.BOUND);
    Expr body = read(environment.with(bound)).formula();
    return term(new Expr.Quant(start.getType() == RlLexer.FORALL, bound, body), start, true);
  }

  private Operand conditional(PrefixContext prefix, Environment environment) {
    Operand condition = atoms.term(prefix.expr(0), environment);
    Operand yes = atoms.term(prefix.expr(1), environment);
    Operand no = read(environment);
    boolean bool = yes.expr().isBool();
    Expr test =
        bool ? condition.formula() : condition.value(Sort.BOOL, "the condition of an integer 'if'");
    boolean quantified = condition.quantified() || yes.quantified() || no.quantified();
    return term(
        Exprs.app(Op.ITE, test, yes.expr(), no.ofSort(yes.expr().sort())),
        prefix.getStart(),
        quantified);
  }

  private Operand infix(Operand left, Token start, Environment environment) {
    Op op = peek();
    if (op.isJunction()) {
      return junction(op, left, start, environment);
    } else if (op.isComparison()) {
      return chain(left, start, environment);
    }
    next++;
    Expr first = left.ofSort(op.signature().operands().get(0));
    Operand right = read(op.rl().holes().get(1), environment);
    return term(
        Exprs.app(op, first, right.ofSort(first.sort())),
        start,
        left.quantified() || right.quantified());
  }

  private Operand junction(Op op, Operand left, Token start, Environment environment) {
    List<Expr> parts = new ArrayList<>(List.of(left.formula()));
    boolean quantified = left.quantified();
    while (next < items.size() && peek() == op) {
      next++;
      Operand part = read(op.rl().level() + 1, environment);
      parts.add(part.formula());
      quantified |= part.quantified();
    }
    return term(new Expr.App(op, parts), start, quantified);
  }

  private Operand chain(Operand first, Token start, Environment environment) {
    List<Expr> links = new ArrayList<>();
    Operand left = first;
    boolean quantified = first.quantified();
    while (next < items.size() && peek().isComparison()) {
      Op op = peek();
      next++;
      Operand right = read(Form.COMPARISON + 1, environment);
      links.add(compare(op, left, right));
      quantified |= right.quantified();
      left = right;
    }
    return term(Exprs.all(links), start, quantified);
  }

  private static Expr compare(Op op, Operand left, Operand right) {
    if (left.expr().isBool() && (op == Op.EQ || op == Op.NE)) {
      Expr same = Exprs.app(Op.IFF, left.expr(), right.formula());
      return op == Op.EQ ? same : Exprs.app(Op.NOT, same);
    }
    return Exprs.app(op, left.integer(), right.integer());
  }

  /** The term that reaches from the given token to the last item read. */
  private Operand term(Expr expr, Token start, boolean quantified) {
    Span span = declared.places.between(start, items.get(next - 1).getStop());
    return new Operand(declared.meter.check(expr, span), span, quantified);
  }

  private Op peek() {
    String sign = items.get(next).getText();
    return Objects.requireNonNull(INFIX.get(ALSO_WRITTEN.getOrDefault(sign, sign)));
  }
}
