package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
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
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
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

  private static final Map<String, Op> SHIFTS = Map.of("<<", Op.MUL, ">>", Op.DIV);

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
    while (next < items.size() && level() >= least) {
      left = infix(left, first.getStart(), environment);
    }
    depth--;
    return left;
  }

  private Operand prefixed(PrefixContext prefix, Environment environment) {
    Token start = prefix.getStart();
    if (start.getType() == RlLexer.NOT) {
      Operand operand = read(Form.COMPARISON, environment);
      return term(() -> Exprs.app(Op.NOT, operand.formula()), start, operand.quantified());
    } else if (start.getType() == RlLexer.MINUS) {
      boolean literal = items.get(next).getStart().getType() == RlLexer.NUMBER;
      Operand operand = read(Form.POWER, environment);
      return term(
          () ->
              literal && operand.integer() instanceof Expr.Num num
                  ? new Expr.Num(num.value().negate())
                  : Exprs.app(Op.NEG, operand.integer()),
          start,
          false);
    } else if (start.getType() == RlLexer.IF) {
      return conditional(prefix, environment);
    }
    List<Var> bound = declared.locals(prefix.groups(), Var.Role.BOUND);
    Operand body = read(environment.with(bound));
    return term(
        () -> new Expr.Quant(start.getType() == RlLexer.FORALL, bound, body.formula()),
        start,
        true);
  }

  private Operand conditional(PrefixContext prefix, Environment environment) {
    Operand condition = atoms.term(prefix.expr(0), environment);
    Operand yes = atoms.term(prefix.expr(1), environment);
    Operand no = read(environment);
    Expr test =
        declared.errors.attempt(
            () ->
                yes.typed().expr().isBool()
                    ? condition.formula()
                    : condition.value(
                        Type.BOOL,
                        yes.typed().type().isInteger()
                            ? "the condition of an integer 'if'"
                            : "the condition of this 'if'"),
            Expr.TRUE);
    return atoms.made(
        () -> no.map(other -> yes.typed().orElse(test, other)),
        span(prefix.getStart()),
        condition.quantified() || yes.quantified() || no.quantified());
  }

  private Operand infix(Operand left, Token start, Environment environment) {
    Op op = peek();
    if (op.isJunction()) {
      return junction(op, left, start, environment);
    } else if (op.isComparison()) {
      return chain(left, start, environment);
    }
    ParserRuleContext sign = items.get(next++);
    boolean shift = SHIFTS.containsKey(sign.getText());
    Operand right = read(shift ? Form.SHIFT + 1 : op.rl().holes().get(1), environment);
    Supplier<Expr> result =
        () -> {
          if (op.isConnective()) {
            return Exprs.app(op, left.formula(), right.formula());
          } else if ((op == Op.BIT_AND || op == Op.BIT_OR) && left.typed().expr().isBool()) {
            String text = sign.getText();
            throw declared.places.error(
                sign,
                "'" + text + "' takes integers, not Booleans",
                "did you mean '" + text + text + "'?");
          }
          Expr first = left.integer();
          return shift
              ? right.map(n -> Typed.shift(op, first, n.as(Type.INT)))
              : Exprs.app(op, first, right.integer());
        };
    return term(result, start, left.quantified() || right.quantified());
  }

  private Operand junction(Op op, Operand left, Token start, Environment environment) {
    List<Expr> parts = new ArrayList<>(List.of(part(op, left, start)));
    boolean quantified = left.quantified();
    while (next < items.size() && peek() == op) {
      Token first = items.get(++next).getStart();
      Operand operand = read(op.rl().level() + 1, environment);
      parts.add(part(op, operand, first));
      quantified |= operand.quantified();
    }
    return term(() -> new Expr.App(op, parts), start, quantified);
  }

  private Expr part(Op op, Operand operand, Token first) {
    return op == Op.AND
        ? atoms.conjunct(operand, first, items.get(next - 1).getStop())
        : atoms.formula(operand);
  }

  private Operand chain(Operand first, Token start, Environment environment) {
    List<Expr> links = new ArrayList<>();
    Operand last = first;
    boolean quantified = first.quantified();
    while (next < items.size() && peek().isComparison()) {
      Op op = peek();
      next++;
      Operand left = last;
      Operand right = read(Form.COMPARISON + 1, environment);
      Expr link = declared.errors.attempt(() -> compare(op, left, right), Expr.TRUE);
      links.add(link);
      quantified |=
          right.quantified()
              || (left.content().expr().sort() == Sort.DATA && Exprs.hasQuantifier(link));
      last = right;
    }
    return term(() -> Exprs.all(links), start, quantified);
  }

  private static Expr compare(Op op, Operand left, Operand right) {
    if (op == Op.EQ || op == Op.NE) {
      return right.map(op == Op.EQ ? left.typed()::equalTo : left.typed()::differentFrom);
    }
    return Exprs.app(op, left.integer(), right.integer());
  }

  private Operand term(Supplier<Expr> expr, Token start, boolean quantified) {
    return atoms.made(() -> Typed.of(expr.get()), span(start), quantified);
  }

  /** From the given token to the last item read. */
  private Span span(Token start) {
    return declared.places.between(start, items.get(next - 1).getStop());
  }

  private int level() {
    return SHIFTS.containsKey(items.get(next).getText()) ? Form.SHIFT : peek().rl().level();
  }

  private Op peek() {
    String sign = items.get(next).getText();
    return Objects.requireNonNull(
        SHIFTS.getOrDefault(sign, INFIX.get(ALSO_WRITTEN.getOrDefault(sign, sign))));
  }
}
