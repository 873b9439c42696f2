package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.OperandContext;
import org.rlexport.internal.syntax.grammar.RlParser.PrefixContext;

/** Gives one flat list of operands and operators its precedence, and checks the operands' types. */
final class OperatorReader {
  /** How tightly an operator binds, loosest first. */
  private enum Level {
    IFF,
    IMPLIES,
    OR,
    AND,
    COMPARISON,
    SUM,
    PRODUCT,
    POWER
  }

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

  Term read(Environment environment) {
    return read(Level.IFF, environment);
  }

  /** Reads as far as the operators bind at least as tightly as the given level. */
  private Term read(Level least, Environment environment) {
    ParserRuleContext first = items.get(next++);
    if (++depth > Limits.NESTING) {
      throw Bounds.tooDeep(declared.places.of(first));
    }
    Term left =
        first instanceof PrefixContext prefix
            ? prefixed(prefix, environment)
            : atoms.atom((AtomContext) first, environment);
    while (next < items.size() && level(peek()).compareTo(least) >= 0) {
      left = infix(left, first.getStart(), environment);
    }
    depth--;
    return left;
  }

  private Term prefixed(PrefixContext prefix, Environment environment) {
    Token start = prefix.getStart();
    if (start.getType() == RlLexer.NOT) {
      Term operand = read(Level.COMPARISON, environment);
      return term(Exprs.app(Op.NOT, operand.formula()), start, operand.quantified());
    } else if (start.getType() == RlLexer.MINUS) {
      boolean literal = items.get(next).getStart().getType() == RlLexer.NUMBER;
      Expr operand = read(Level.POWER, environment).integer();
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

  private Term conditional(PrefixContext prefix, Environment environment) {
    Term condition = atoms.term(prefix.expr(0), environment);
    Term yes = atoms.term(prefix.expr(1), environment);
    Term no = read(environment);
    boolean bool = yes.expr().isBool();
    Expr test =
        bool ? condition.formula() : condition.value(true, "the condition of an integer 'if'");
    boolean quantified = condition.quantified() || yes.quantified() || no.quantified();
    return term(
        Exprs.app(Op.ITE, test, yes.expr(), no.ofSort(bool)), prefix.getStart(), quantified);
  }

  private Term infix(Term left, Token start, Environment environment) {
    Op op = peek();
    Level level = level(op);
    if (level == Level.AND || level == Level.OR) {
      return junction(op, left, start, environment);
    } else if (level == Level.COMPARISON) {
      return chain(left, start, environment);
    }
    next++;
    Expr first = left.ofSort(op.isConnective());
    Term right = read(op == Op.IMPLIES || op == Op.POW ? level : above(level), environment);
    return term(
        Exprs.app(op, first, right.ofSort(op.isConnective())),
        start,
        left.quantified() || right.quantified());
  }

  private Term junction(Op op, Term left, Token start, Environment environment) {
    List<Expr> parts = new ArrayList<>(List.of(left.formula()));
    boolean quantified = left.quantified();
    while (next < items.size() && peek() == op) {
      next++;
      Term part = read(above(level(op)), environment);
      parts.add(part.formula());
      quantified |= part.quantified();
    }
    return term(new Expr.App(op, parts), start, quantified);
  }

  private Term chain(Term first, Token start, Environment environment) {
    List<Expr> links = new ArrayList<>();
    Term left = first;
    boolean quantified = first.quantified();
    while (next < items.size() && peek().isComparison()) {
      Op op = peek();
      next++;
      Term right = read(Level.SUM, environment);
      links.add(compare(op, left, right));
      quantified |= right.quantified();
      left = right;
    }
    return term(Exprs.all(links), start, quantified);
  }

  private static Expr compare(Op op, Term left, Term right) {
    if (left.expr().isBool() && (op == Op.EQ || op == Op.NE)) {
      Expr same = Exprs.app(Op.IFF, left.expr(), right.formula());
      return op == Op.EQ ? same : Exprs.app(Op.NOT, same);
    }
    return Exprs.app(op, left.integer(), right.integer());
  }

  /** The term that reaches from the given token to the last item read. */
  private Term term(Expr expr, Token start, boolean quantified) {
    Span span = declared.places.between(start, items.get(next - 1).getStop());
    return new Term(declared.meter.check(expr, span), span, quantified);
  }

  private Op peek() {
    return switch (items.get(next).getStart().getType()) {
      case RlLexer.IFF -> Op.IFF;
      case RlLexer.IMPLIES -> Op.IMPLIES;
      case RlLexer.OR -> Op.OR;
      case RlLexer.AND -> Op.AND;
      case RlLexer.EQ -> Op.EQ;
      case RlLexer.NE -> Op.NE;
      case RlLexer.LT -> Op.LT;
      case RlLexer.LE -> Op.LE;
      case RlLexer.GT -> Op.GT;
      case RlLexer.GE -> Op.GE;
      case RlLexer.PLUS -> Op.ADD;
      case RlLexer.MINUS -> Op.SUB;
      case RlLexer.TIMES -> Op.MUL;
      case RlLexer.DIVIDE -> Op.DIV;
      case RlLexer.MODULO -> Op.MOD;
      default -> Op.POW;
    };
  }

  private static Level level(Op op) {
    return switch (op) {
      case IFF -> Level.IFF;
      case IMPLIES -> Level.IMPLIES;
      case OR -> Level.OR;
      case AND -> Level.AND;
      case ADD, SUB -> Level.SUM;
      case MUL, DIV, MOD -> Level.PRODUCT;
      case POW -> Level.POWER;
      default -> Level.COMPARISON;
    };
  }

  private static Level above(Level level) {
    return Level.values()[level.ordinal() + 1];
  }
}
