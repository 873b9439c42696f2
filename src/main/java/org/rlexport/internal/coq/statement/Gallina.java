package org.rlexport.internal.coq.statement;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Printer;
import org.rlexport.internal.model.Var;

/** Prints expressions in Coq's own arithmetic, exactly as Expressions.v gives their meaning. */
public final class Gallina {

  /** What the things outside an expression are called. */
  public interface Vocabulary {
    String node(Node node);

    /** The definition read as a proposition, or else as a value. */
    String definition(Definition definition, boolean proposition);

    boolean isTaken(String name);
  }

  private final Vocabulary vocabulary;
  private final NameSupply locals;
  private final Function<Var, @Nullable String> outer;
  private final Reading propositions = new Reading(true);
  private final Reading values = new Reading(false);

  /** A printer for one declaration. Variables for which {@code outer} has no text are its own. */
  public Gallina(Vocabulary vocabulary, Function<Var, @Nullable String> outer) {
    this.vocabulary = vocabulary;
    this.outer = outer;
    this.locals = new NameSupply(Syntax::identifier, vocabulary::isTaken);
  }

  public String name(Var variable) {
    String text = outer.apply(variable);
    if (text != null) {
      return text;
    }
    String wish = variable.equals(Var.NODE) ? "here" : variable.name();
    return locals.of(variable, variable.role() == Var.Role.HAVOC ? wish + "'" : wish);
  }

  /** Whether the quantifier's body is doubly negated, for it may not be decidable. */
  public static boolean isClassical(Expr.Quant quant) {
    return quant.universal() && Exprs.hasQuantifier(quant.body());
  }

  public static String type(Var variable) {
    return variable.isBool() ? "bool" : "Z";
  }

  /** Such as {@code " (x y : Z) (b : bool)"}. */
  public String binders(List<Var> variables) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      boolean first = i == 0 || variables.get(i - 1).isBool() != variable.isBool();
      boolean last =
          i + 1 == variables.size() || variables.get(i + 1).isBool() != variable.isBool();
      text.append(first ? " (" : " ").append(name(variable));
      text.append(last ? " : " + type(variable) + ")" : "");
    }
    return text.toString();
  }

  public String proposition(Expr formula) {
    return text(formula, true, Form.BINDER);
  }

  /** The proposition, fit to follow {@code /\}. */
  String conjunct(Expr formula) {
    return text(formula, true, Form.CONJUNCTION);
  }

  /** An integer or a Boolean, fit to be an argument. */
  public String argument(Expr expr, boolean proposition) {
    return text(expr, proposition, Form.ATOM);
  }

  /** The function of a definition, from its name on. */
  public String definition(Definition definition, boolean proposition) {
    String type = proposition ? "Prop" : definition.isBool() ? "bool" : "Z";
    return "Definition %s%s : %s :=\n  %s.\n"
        .formatted(
            vocabulary.definition(definition, proposition),
            binders(definition.parameters()),
            type,
            text(definition.body(), proposition, Form.BINDER));
  }

  private String text(Expr expr, boolean proposition, int level) {
    return (proposition ? propositions : values).print(expr, level);
  }

  /** Prints a formula as a proposition, or anything as a value. */
  private final class Reading extends Printer {
    private final boolean proposition;

    Reading(boolean proposition) {
      super(Integer.MAX_VALUE);
      this.proposition = proposition;
    }

    @Override
    public Phrase number(Expr.Num num) {
      return leaf(Form.ATOM, Syntax.numeral(num.value()));
    }

    @Override
    public Phrase truth(Expr.Bool bool) {
      return leaf(Form.ATOM, proposition ? (bool.value() ? "True" : "False") : bool.toString());
    }

    @Override
    public Phrase label(Expr.Label label) {
      return number(Exprs.num(label.index()));
    }

    @Override
    public Phrase node(Node node) {
      return leaf(Form.ATOM, vocabulary.node(node));
    }

    @Override
    public Phrase variable(Var variable) {
      String text = name(variable);
      return proposition
          ? leaf(Form.COMPARISON, text + " = true")
          : leaf(text.contains(" ") ? Form.APPLICATION : Form.ATOM, text);
    }

    /** Coq's own power is ours where the exponent is not negative. */
    @Override
    public Phrase operation(Expr.App app) {
      if (app.is(Op.POW)
          && app.arg(1) instanceof Expr.Num exponent
          && exponent.value().signum() >= 0) {
        return phrase(Form.of(Form.POWER, "_ ^ _", Form.APPLICATION, Form.ATOM), app.args());
      }
      return new Phrase(app.op().coq(proposition), app.args(), app.arg(0).isBool() ? this : values);
    }

    @Override
    public Phrase call(Expr.Call call) {
      String name = vocabulary.definition(call.definition(), proposition);
      return new Phrase(Form.applied(name, call.args().size()), call.args(), values);
    }

    @Override
    public Phrase quantifier(Expr.Quant quant) {
      boolean classical = isClassical(quant);
      String opening =
          (quant.universal() ? "forall" : "exists")
              + binders(quant.variables())
              + (classical ? ", ~ ~ " : ", ");
      return phrase(
          Form.prefix(Form.BINDER, opening, classical ? Form.NEGATION : Form.BINDER),
          List.of(quant.matrix()));
    }
  }
}
