package org.rlexport.internal.coq.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.coq.statement.CoqSort;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;

/**
 * Turns expressions into terms.
 *
 * <p>A quantifier numbers its variables upwards from the highest number bound in its matrix. That
 * depends on no name and is kept by substitution, so the checker, which substitutes in terms,
 * arrives at the terms of the expressions that the tool gets by substituting in expressions.
 */
public final class CoqTerms {
  private record Key(String head, List<CoqTerm> args) {}

  private static final int BEFORE_OPERATORS = 10;

  private final Map<Key, CoqTerm> made = new HashMap<>();
  private final Map<String, CoqTerm.Head> operators = new HashMap<>();
  private final Map<Expr, Integer> heights = new HashMap<>();
  private final Map<Var, Integer> stored;
  private final ToIntFunction<Expr> labels;

  /** {@code labels} numbers the definition, or the theory's operator, that a call applies. */
  public CoqTerms(Map<Var, Integer> stored, ToIntFunction<Expr> labels) {
    this.stored = stored;
    this.labels = labels;
  }

  /** A view in which these variables are the parameters. */
  public View with(List<Var> parameters) {
    return with(parameters, List.of());
  }

  /** The same, inside a step that has ghosts. */
  public View with(List<Var> parameters, List<Var> ghosts) {
    View view = new View(null);
    for (int i = 0; i < parameters.size(); i++) {
      view.names.put(parameters.get(i), variable(parameters.get(i), "Param", 3, i + 1));
    }
    for (int i = 0; i < ghosts.size(); i++) {
      view.names.put(ghosts.get(i), variable(ghosts.get(i), "Ghost", 10, i + 1));
    }
    return view;
  }

  /** A view that calls each parameter by its {@link #shortName}, which Coq reads much faster. */
  public View abbreviating(List<Var> parameters) {
    View view = new View(null);
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      view.names.put(parameter, leaf(shortName(parameter, i), 3, sortCode(parameter), i + 1));
    }
    return view;
  }

  /** A name for the parameter at a position, which the model is to define. */
  public static String shortName(Var parameter, int position) {
    return "p" + sort(parameter).charAt(0) + (position + 1);
  }

  /** The number of the first variable of a quantifier with this matrix. */
  int firstBound(Expr matrix) {
    return height(matrix) + 1;
  }

  private int height(Expr expr) {
    if (expr.children().isEmpty()) {
      return 0;
    }
    Integer known = heights.get(expr);
    if (known == null) {
      known = 0;
      if (expr instanceof Expr.Quant quant) {
        known = height(quant.matrix()) + quant.variables().size();
      } else {
        for (Expr child : expr.children()) {
          known = Math.max(known, height(child));
        }
      }
      heights.put(expr, known);
    }
    return known;
  }

  /** The variables of a quantifier with this matrix. */
  public List<String> binders(List<Var> variables, Expr matrix) {
    int first = firstBound(matrix);
    return IntStream.range(0, variables.size())
        .mapToObj(i -> "Binder " + sort(variables.get(i)) + " " + (first + i))
        .toList();
  }

  private CoqTerm make(CoqTerm.Head head, List<CoqTerm> args) {
    return made.computeIfAbsent(new Key(head.text(), args), key -> new CoqTerm(head, args));
  }

  private CoqTerm leaf(String text, long... code) {
    return make(new CoqTerm.Head(text, atoms(code), CoqTerm.Shape.CURRIED, null), List.of());
  }

  private static List<BigInteger> atoms(long... code) {
    return Arrays.stream(code).mapToObj(BigInteger::valueOf).toList();
  }

  private static String sort(Expr expr) {
    return CoqSort.of(expr).sort;
  }

  private static int sortCode(Expr expr) {
    return CoqSort.of(expr).code;
  }

  /** The variable's {@code slot_key} in Expressions.v. */
  private static long key(Var variable, long n) {
    return switch (variable.sort()) {
      case INT -> variable.type().equals(Type.NAT) ? 8 * n + 2 : 4 * n;
      case BOOL -> 8 * n + 6;
      case DATA -> 2 * n + 1;
    };
  }

  private CoqTerm variable(Var variable, String space, int tag, int n) {
    return leaf("Var " + sort(variable) + " (" + space + " " + n + ")", tag, sortCode(variable), n);
  }

  private CoqTerm number(BigInteger value) {
    List<BigInteger> code = List.of(BigInteger.ZERO, Bytes.signed(value));
    return make(
        new CoqTerm.Head("num " + Syntax.numeral(value), code, CoqTerm.Shape.CURRIED, null),
        List.of());
  }

  CoqTerm operation(CoqOperator operator, List<CoqTerm> args) {
    boolean listed = args.size() > 3;
    String text =
        args.isEmpty()
            ? operator.text.toLowerCase(Locale.ROOT)
            : listed ? "App (Op " + operator.text + ")" : "op" + args.size() + " " + operator.text;
    CoqTerm.Shape shape = listed ? CoqTerm.Shape.LISTED : CoqTerm.Shape.CURRIED;
    return make(
        operators.computeIfAbsent(
            text,
            t -> new CoqTerm.Head(t, atoms(BEFORE_OPERATORS + operator.code), shape, operator)),
        args);
  }

  /** A way to name variables. The machine's variables and its node need no telling. */
  public final class View {
    private final @Nullable View outer;
    private final Map<Var, CoqTerm> names = new HashMap<>();
    private final Map<Expr, CoqTerm> done = new HashMap<>();
    private int chosen;

    private View(@Nullable View outer) {
      this.outer = outer;
    }

    /** The view under a quantifier with this matrix, or in an edge with this matrix. */
    public View binding(List<Var> variables, Expr matrix) {
      View inner = new View(this);
      int n = firstBound(matrix);
      for (Var v : variables) {
        inner.names.put(v, leaf("Bound " + sort(v) + " " + n, 6, sortCode(v), n));
        n++;
      }
      return inner;
    }

    /** Names the edge's choices as the checker does once they are made. */
    public void take(Edge edge) {
      chosen = height(edge.matrix());
      edge.choices().forEach(choice -> names.put(choice, variable(choice, "Chosen", 4, ++chosen)));
    }

    /** Names the witnesses of a plan's Skolemisation. */
    void witness(Lemma.Skolemise skolemise, int round) {
      int n = firstBound(skolemise.quant().matrix());
      for (Var v : skolemise.fresh()) {
        String text = "Var " + sort(v) + " (Fresh " + round + " " + n + ")";
        names.put(v, leaf(text, 5, sortCode(v), round, n));
        n++;
      }
    }

    /** A variable that nothing declares is arbitrary, as a choice that no edge makes is. */
    private CoqTerm named(Var v) {
      CoqTerm own = names.get(v);
      if (own != null) {
        return own;
      } else if (outer != null) {
        return outer.named(v);
      } else if (v.equals(Var.NODE)) {
        return leaf("Var Integer Here", 1);
      }
      Integer n = stored.get(v);
      CoqTerm term = n != null ? leaf("v" + n, 2, key(v, n)) : variable(v, "Chosen", 4, ++chosen);
      names.put(v, term);
      return term;
    }

    public CoqTerm of(Expr expr) {
      if (expr instanceof Var variable) {
        return named(variable);
      }
      CoqTerm term = done.get(expr);
      if (term == null) {
        term = translate(expr);
        done.put(expr, term);
      }
      return term;
    }

    public List<CoqTerm> of(List<? extends Expr> exprs) {
      List<CoqTerm> terms = new ArrayList<>(exprs.size());
      for (Expr expr : exprs) {
        terms.add(of(expr));
      }
      return terms;
    }

    private CoqTerm translate(Expr expr) {
      if (expr instanceof Expr.Num num) {
        return number(num.value());
      } else if (expr instanceof Expr.Named node) {
        return number(BigInteger.valueOf(node.index()));
      } else if (expr instanceof Expr.Bool bool) {
        return operation(bool.value() ? CoqOperator.TOP : CoqOperator.BOTTOM, List.of());
      } else if (expr instanceof Expr.App app) {
        return app.op().symbol().isPresent()
            ? call("Symbol", 9, app)
            : operation(CoqOperator.of(app), of(app.args()));
      } else if (expr instanceof Expr.Call call) {
        return call("Call", 7, call);
      }
      Expr.Quant quant = (Expr.Quant) expr;
      return quantifier(
          Gallina.isClassical(quant) ? 3 : quant.universal() ? 2 : 1,
          quant.variables(),
          quant.matrix());
    }

    private CoqTerm call(String head, int tag, Expr call) {
      int label = labels.applyAsInt(call);
      String text = "App (" + head + " " + sort(call) + " " + label + ")";
      return make(
          new CoqTerm.Head(text, atoms(tag, sortCode(call), label), CoqTerm.Shape.LISTED, null),
          of(call.children()));
    }

    /** The context of a congruence, under a quantifier that binds its holes. */
    CoqTerm context(Lemma.Congruence congruence) {
      return quantifier(1, congruence.holes(), congruence.context());
    }

    private CoqTerm quantifier(int kind, List<Var> variables, Expr matrix) {
      String name = List.of("ForSome", "ForAll", "ForAllClassically").get(kind - 1);
      List<BigInteger> code = new ArrayList<>(atoms(8, kind));
      int n = firstBound(matrix);
      for (Var variable : variables) {
        code.addAll(atoms(sortCode(variable), n++));
      }
      String text = "Quant " + name + " " + Syntax.list(binders(variables, matrix));
      return make(
          new CoqTerm.Head(text, code, CoqTerm.Shape.QUANTIFIER, null),
          List.of(binding(variables, matrix).of(matrix)));
    }
  }
}
