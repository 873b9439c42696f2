package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Printer;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/**
 * Prints expressions in HOL's syntax. Isabelle must read back the very term that the library builds
 * from the {@link TermTable}.
 */
final class HolPrinter extends Printer {

  /**
   * Isabelle parses a chain that nests to the right in quadratic time unless brackets cut it up.
   */
  static final int LONGEST_CHAIN = 12;

  /** After so many uses of variables, types are written out. See {@link #variable}. */
  private static final int UNTYPED_USES = 30;

  private final Names names;
  private final Function<Var, String> variables;
  private final Set<String> typed = new HashSet<>();
  private final @Nullable Definition recursing;
  private Map<Var, String> locations = Map.of();
  private String store = "";
  private int uses;

  /**
   * The type of a chain of numerals is inferred in quadratic time, unless some of them state it.
   */
  private int cases;

  /** The text of a variable is an identifier or a function applied to arguments. */
  HolPrinter(Names names, Function<Var, String> variables) {
    this(names, variables, null);
  }

  /** In the body of a recursive definition, its own calls take their arguments as one tuple. */
  HolPrinter(Names names, Function<Var, String> variables, @Nullable Definition recursing) {
    super(LONGEST_CHAIN);
    this.recursing = recursing;
    this.names = names;
    this.variables = variables;
  }

  /** Makes this say where processes are in a store, given the name for each counter. */
  HolPrinter locating(String inStore, Map<Var, String> processes) {
    store = inStore;
    locations = processes;
    return this;
  }

  /** The quantifier and its variables, or nothing if there is none. */
  String quantifier(boolean universal, List<Var> bound) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < bound.size(); i++) {
      if (i % LONGEST_CHAIN == 0) {
        out.append(i == 0 ? "" : ". ").append(universal ? "ALL" : "EX");
      }
      String name = variables.apply(bound.get(i));
      out.append(" (").append(name).append("::").append(type(bound.get(i).sort())).append(')');
      typed.remove(name);
    }
    return bound.isEmpty() ? "" : out + ". ";
  }

  static String type(Sort sort) {
    return sort.name().toLowerCase(Locale.ROOT);
  }

  /** Items joined by an operator that nests to the right. */
  static String chain(List<String> items, String separator) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : separator + (i % LONGEST_CHAIN == 0 ? "(" : ""))
          .append(items.get(i));
    }
    return out + ")".repeat((items.size() - 1) / LONGEST_CHAIN);
  }

  /**
   * Isabelle learns a bound variable's type only after the body, and infers it in time quadratic in
   * the number of uses. So a long formula gives the type at one use of each, the store included.
   */
  @Override
  public Phrase variable(Var variable) {
    String text = variables.apply(variable);
    boolean annotate =
        ++uses > UNTYPED_USES && !variable.isBool() && typed.add(text.split(" ", 2)[0]);
    return leaf(
        text.contains(" ") ? Form.APPLICATION : Form.ATOM,
        annotate ? "(" + text + "::" + type(variable.sort()) + ")" : text);
  }

  @Override
  public Phrase number(Expr.Num num) {
    return leaf(num.value().signum() < 0 ? Form.POWER : Form.ATOM, num.toString());
  }

  @Override
  public Phrase truth(Expr.Bool bool) {
    return leaf(Form.ATOM, bool.value() ? "True" : "False");
  }

  @Override
  public Phrase node(Node node) {
    return leaf(Form.ATOM, names.of(node));
  }

  @Override
  public Phrase label(Expr.Label label) {
    return leaf(Form.ATOM, names.of(label));
  }

  @Override
  public Phrase operation(Expr.App app) {
    ProcessFamily.Location at = ProcessFamily.Location.of(app).orElse(null);
    if (at != null && locations.containsKey(at.counter())) {
      String name = locations.get(at.counter());
      String process =
          at.key().isEmpty() ? name : "(" + name + " " + print(at.key().get(0), Form.ATOM) + ")";
      return leaf(Form.APPLICATION, String.join(" ", "is_at", store, process, names.of(at.node())));
    }
    Form form = form(app);
    if (app.op().isComparison() && app.args().stream().noneMatch(HolPrinter::fixesType)) {
      form =
          new Form(form.level(), List.of("(", "::int)" + form.pieces().get(1), ""), form.holes());
    } else if (app.is(Op.ITE) && app.arg(1) instanceof Expr.Num && ++cases % LONGEST_CHAIN == 0) {
      List<String> pieces = new ArrayList<>(form.pieces());
      pieces.set(1, pieces.get(1) + "(");
      pieces.set(2, "::int)" + pieces.get(2));
      form = new Form(form.level(), pieces, form.holes());
    }
    return phrase(form, app.args());
  }

  private static Form form(Expr.App app) {
    if (isIndexing(app)) {
      int table = isIndexing(app.arg(0)) ? Form.APPLICATION : Form.ATOM;
      return app.is(Op.PART)
          ? Form.of(Form.APPLICATION, "_.[_]", table, Form.BINDER)
          : Form.of(Form.APPLICATION, "_.[_ := _]", table, Form.BINDER + 1, Form.BINDER);
    }
    return app.op()
        .symbol()
        .map(symbol -> Form.applied(StatementNeeds.shortName(symbol), app.args().size()))
        .orElse(app.op().isabelle());
  }

  private static boolean isIndexing(Expr expr) {
    return expr.is(Op.PART) || expr.is(Op.UPDATE);
  }

  @Override
  public Phrase call(Expr.Call call) {
    String name = names.of(call.definition());
    int arity = call.args().size();
    if (!call.definition().equals(recursing)) {
      return phrase(Form.applied(name, arity), call.args());
    }
    return arity == 0
        ? leaf(Form.APPLICATION, name + " ()")
        : phrase(
            Form.listed(Form.APPLICATION, name + " (", ", ", ")", arity, Form.BINDER), call.args());
  }

  @Override
  public Phrase quantifier(Expr.Quant quant) {
    String opening = quantifier(quant.universal(), quant.variables());
    return phrase(Form.prefix(Form.BINDER, opening, Form.BINDER), List.of(quant.matrix()));
  }

  /** Whether Isabelle can tell that the term is an integer. A bare numeral has any type. */
  private static boolean fixesType(Expr term) {
    if (!(term instanceof Expr.App app)) {
      return !(term instanceof Expr.Num);
    }
    return switch (app.op()) {
      case POW -> fixesType(app.arg(0));
      case ITE -> fixesType(app.arg(1)) || fixesType(app.arg(2));
      default -> app.args().stream().anyMatch(HolPrinter::fixesType);
    };
  }
}
