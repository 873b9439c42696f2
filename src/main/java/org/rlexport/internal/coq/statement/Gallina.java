package org.rlexport.internal.coq.statement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Printer;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Prints expressions in Coq's own arithmetic, exactly as Expressions.v gives their meaning. */
public final class Gallina {

  /** What the things outside an expression are called. */
  public interface Vocabulary {
    String constant(Expr.Named constant);

    /** The definition read as a proposition, or else as a value. */
    String definition(Definition definition, boolean proposition);

    boolean isTaken(String name);
  }

  /** The notations of Data.v, and the names that importing it gives. */
  private static final Map<String, Form> SHORT_FORMS =
      Map.of(
          "Data.part", Form.of(Form.ATOM, "_.[_]", Form.ATOM, Form.SUM),
          "Data.update", Form.of(Form.ATOM, "_.[_ := _]", Form.ATOM, Form.SUM, Form.SUM),
          "Data.filled", Form.applied("filled", 1),
          "Data.Number", Form.applied("Number", 1),
          "Data.number", Form.applied("number", 1));

  private final Vocabulary vocabulary;
  private final NameSupply locals;
  private final Function<Var, @Nullable String> outer;
  private @Nullable Definition recursing;
  private Map<Var, String> processes = Map.of();
  private final Mode propositions = new Mode(true);
  private final Mode values = new Mode(false);

  /** A printer for one declaration. Variables for which {@code outer} has no text are its own. */
  public Gallina(Vocabulary vocabulary, Function<Var, @Nullable String> outer) {
    this.vocabulary = vocabulary;
    this.outer = outer;
    this.locals = new NameSupply(Syntax::identifier, vocabulary::isTaken);
  }

  /**
   * Makes this say where processes are in the state {@code st}, given the name for each counter.
   */
  Gallina locating(Map<Var, String> names) {
    processes = names;
    return this;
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
    return quant.universal() && Exprs.hasQuantifier(quant.matrix());
  }

  /** Such as {@code " (x y : Z) (b : bool)"}. */
  public String binders(List<Var> variables) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      boolean first = i == 0 || variables.get(i - 1).sort() != variable.sort();
      boolean last = i + 1 == variables.size() || variables.get(i + 1).sort() != variable.sort();
      text.append(first ? " (" : " ").append(name(variable));
      text.append(last ? " : " + CoqSort.of(variable).type + ")" : "");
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

  /** The proposition, fit to stand on either side of {@code /\} or before {@code ->}. */
  String operand(Expr formula) {
    return text(formula, true, Form.NEGATION);
  }

  /** A formula or a value, fit to be an argument. */
  public String argument(Expr expr, boolean proposition) {
    return text(expr, proposition, Form.ATOM);
  }

  /** The function of a definition, from its name on. */
  public String definition(Definition definition, boolean proposition) {
    String name = vocabulary.definition(definition, proposition);
    String binders = binders(definition.parameters());
    return "Definition %s%s : %s :=\n  %s.\n"
        .formatted(
            name,
            binders,
            proposition ? "Prop" : CoqSort.of(definition.sort()).type,
            definition.isRecursive()
                ? recursion(definition, name)
                : text(definition.body(), proposition, Form.BINDER));
  }

  /** In a pattern a constructor's name would be no variable, and none ends in a prime. */
  private String recursion(Definition definition, String name) {
    List<Var> parameters = definition.parameters();
    Map<Var, String> primed = new HashMap<>();
    parameters.forEach(v -> primed.put(v, locals.fresh(name(v) + "'")));
    Gallina inner = new Gallina(vocabulary, primed::get);
    inner.recursing = definition;
    String pattern = (parameters.size() == 1 ? "" : "'") + inner.tuple(parameters);
    return Templates.render(
        "coq/Recursive.v.ftl",
        Map.of(
            "name", name,
            "types", parameters.stream().map(v -> CoqSort.of(v).type).toList(),
            "zero", argument(Type.of(definition.sort()).zero(), false),
            "pattern", pattern,
            "measure", definition.measure().stream().map(inner.values::print).toList(),
            "body", inner.values.print(definition.body()),
            "arguments", tuple(parameters)));
  }

  private String tuple(List<? extends Expr> parts) {
    return parts.size() == 1
        ? argument(parts.get(0), false)
        : parts.isEmpty()
            ? "Datatypes.tt"
            : parts.stream().map(values::print).collect(Collectors.joining(", ", "(", ")"));
  }

  private String text(Expr expr, boolean proposition, int level) {
    return (proposition ? propositions : values).print(expr, level);
  }

  /** Prints a formula as a proposition, or anything as a value. */
  private final class Mode extends Printer {
    private final boolean proposition;

    Mode(boolean proposition) {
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
    public Phrase node(Node node) {
      return leaf(Form.ATOM, vocabulary.constant(node));
    }

    @Override
    public Phrase label(Expr.Label label) {
      return leaf(Form.ATOM, vocabulary.constant(label));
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
      ProcessFamily.Location at = ProcessFamily.Location.of(app).orElse(null);
      if (proposition && at != null && processes.containsKey(at.counter())) {
        String process = processes.get(at.counter());
        return leaf(
            Form.APPLICATION,
            "is_at st "
                + (at.key().isEmpty()
                    ? process
                    : "(" + process + " " + argument(at.key().get(0), false) + ")")
                + " "
                + vocabulary.constant(at.node()));
      }
      if (proposition && app.op().symbol().isPresent()) {
        return leaf(Form.COMPARISON, values.print(app) + " = true");
      }
      String symbol = app.op().symbol().map(Op.Symbol::coq).orElse("");
      return new Phrase(
          SHORT_FORMS.getOrDefault(symbol, app.op().coq(proposition)),
          app.args(),
          app.arg(0).isBool() ? this : values);
    }

    @Override
    public Phrase call(Expr.Call call) {
      String name = vocabulary.definition(call.definition(), proposition);
      if (call.definition().equals(recursing)) {
        return leaf(Form.APPLICATION, name + " " + tuple(call.args()));
      }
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
