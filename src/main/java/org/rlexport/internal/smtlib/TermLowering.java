package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Says what each term of SMT-LIB means, as an expression. The store decides whether that is
 * simplified.
 */
final class TermLowering {
  /** Where expressions are simplified, a function of at most this size is written out. */
  private static final int SMALL = 16;

  private record Lowered(List<Var> parameters, Expr body, boolean closed) {}

  final TermStore terms;

  /** The names of the machine's variables and of definitions. */
  final Identifiers names;

  final LetSharing sharing;
  final ValueLayout layout;

  final KeyNumbers keys;
  private final TermPool pool;
  private final BitVectors words;
  private final Map<Term, Expr> done = new HashMap<>();
  private final Map<Term, Expr> meanings = new HashMap<>();
  private final Map<Term.Macro, Lowered> functions = new HashMap<>();
  private final Map<Term.Head, Definition> definitions = new HashMap<>();
  private final Map<String, Var> byZero = new TreeMap<>();
  private Signature signature;
  private boolean total;

  TermLowering(Signature signature, boolean simplifying, Predicate<String> taken) {
    this.names = new Identifiers(taken);
    this.signature = signature;
    this.pool = signature.pool;
    this.terms = new TermStore(simplifying);
    this.sharing = new LetSharing(terms, names);
    this.layout = new ValueLayout(terms, sharing);
    this.keys = new KeyNumbers(terms, sharing, layout);
    this.words = new BitVectors(terms);
    this.total = simplifying;
  }

  /** From now on terms are those of a model, in which a division by zero may be given any value. */
  void turnTo(Signature model) {
    signature = model;
    if (!total && !byZero.isEmpty()) {
      done.keySet().removeIf(term -> !(term.head() instanceof Term.Variable));
      functions.values().removeIf(function -> !function.closed());
    }
    total = true;
  }

  /** The tables that give the result of dividing each number by zero, if a term may do so. */
  List<Var> unspecified() {
    return List.copyOf(byZero.values());
  }

  /** The stand-in for a predicate. */
  Definition predicate(Term.Relation relation) {
    return definitions.computeIfAbsent(
        relation,
        key ->
            Placeholders.predicate(
                relation.name(),
                Stream.concat(variables(relation.parameters()).stream(), keys.lists().stream())
                    .toList()));
  }

  List<Var> variables(List<Term> variables) {
    return variables.stream().map(v -> (Var) lower(v)).toList();
  }

  /**
   * The body of a quantifier. A machine's variables are plain integers, so there it says their
   * ranges.
   */
  Expr matrix(boolean universal, List<Term> variables, Term body) {
    List<Expr> ranges = new ArrayList<>();
    for (Term variable : variables) {
      if (terms.isSimplifying() && layout.type(variable.sort()) instanceof Type.Finite range) {
        ranges.add(terms.app(Op.LE, new Expr.Num(range.low()), lower(variable)));
        ranges.add(terms.app(Op.LE, lower(variable), new Expr.Num(range.high())));
      }
    }
    return ranges.isEmpty()
        ? lower(body)
        : terms.app(universal ? Op.IMPLIES : Op.AND, terms.app(Op.AND, ranges), lower(body));
  }

  Expr lower(Term term) {
    Expr result = done.get(term);
    if (result == null) {
      Expr made = translate(term);
      pool.label(term).ifPresent(label -> terms.label(made, label));
      done.put(term, made);
      return made;
    }
    return result;
  }

  /** What a model says of a predicate, with the numbers of its keys bound in each atom. */
  Expr meaning(Term formula) {
    Expr result = formula.isKeyed() ? meanings.get(formula) : lower(formula);
    if (result == null) {
      if (formula.head() instanceof Term.Binder binder) {
        result =
            terms.quantify(
                binder.universal(), variables(binder.variables()), meaning(formula.arg(0)));
      } else if (formula.head() instanceof Term.Builtin connective
          && formula.args().stream().allMatch(arg -> arg.sort().equals(SmtSort.BOOL))) {
        result = builtin(formula, connective, formula.args().stream().map(this::meaning).toList());
      } else {
        result = keys.closed(lower(formula));
      }
      meanings.put(formula, result);
    }
    return result;
  }

  private Expr translate(Term term) {
    Term.Head head = term.head();
    if (head instanceof Term.Variable variable) {
      Type type = layout.type(term.sort());
      return terms.variable(variable.name(), terms.isSimplifying() ? Type.of(type.sort()) : type);
    } else if (head instanceof Term.Numeral numeral) {
      return new Expr.Num(numeral.value());
    } else if (head instanceof Term.Binder binder) {
      return terms.quantify(
          binder.universal(),
          variables(binder.variables()),
          matrix(binder.universal(), binder.variables(), term.arg(0)));
    }
    List<Expr> args = new ArrayList<>();
    for (Term arg : term.args()) {
      args.add(lower(arg));
    }
    Lowered function = head instanceof Term.Macro macro ? function(macro) : null;
    terms.at(term.span());
    if (function != null) {
      return call((Term.Macro) head, function, args);
    } else if (head instanceof Term.Relation relation) {
      return terms.call(
          predicate(relation), Stream.concat(args.stream(), keys.lists().stream()).toList());
    } else if (head instanceof Term.Constructor made) {
      return layout.construct(made, args);
    } else if (head instanceof Term.Selector selector) {
      return layout.field(selector, args.get(0));
    } else if (head instanceof Term.Tester tester) {
      return layout.test(tester, args.get(0));
    }
    return builtin(term, (Term.Builtin) head, args);
  }

  private Lowered function(Term.Macro macro) {
    Lowered function = functions.get(macro);
    if (function == null) {
      List<Var> parameters = variables(macro.parameters());
      Expr body = lower(macro.body());
      function =
          new Lowered(
              parameters,
              body,
              byZero.isEmpty() || Collections.disjoint(Exprs.freeVariables(body), byZero.values()));
      functions.put(macro, function);
    }
    return function;
  }

  /** A call of a definition, or the body written out if that is small or needed only here. */
  private Expr call(Term.Macro macro, Lowered function, List<Expr> args) {
    boolean once = signature.isCalledOnce(macro) && terms.hasWorkToSpare();
    if (function.closed()
        && !(terms.isSimplifying() && (once || terms.size(function.body()) <= SMALL))) {
      return terms.call(
          definitions.computeIfAbsent(
              macro, key -> sharing.define(macro.name(), function.parameters(), function.body())),
          args);
    }
    Map<Var, Expr> values = new HashMap<>();
    for (int i = 0; i < args.size(); i++) {
      values.put(function.parameters().get(i), args.get(i));
    }
    return args.isEmpty() ? function.body() : terms.substitution(values).apply(function.body());
  }

  private Expr builtin(Term term, Term.Builtin function, List<Expr> args) {
    String name = function.name();
    return switch (name) {
      case "true", "false" -> Expr.bool(name.equals("true"));
      case "and", "or", "not", "ite", "abs", "+" -> terms.app(named(name), args);
      case "=>" -> terms.app(Op.IMPLIES, args);
      case "xor" -> fold(args, (a, b) -> terms.app(Op.NOT, terms.app(Op.IFF, a, b)));
      case "=" -> chain(args, (a, b) -> layout.equal(a, b, term.arg(0).sort()));
      case "distinct" -> distinct(args, term.arg(0).sort());
      case "<", "<=", ">", ">=" -> chain(args, (a, b) -> terms.app(named(name), a, b));
      case "-" -> terms.app(args.size() == 1 ? Op.NEG : Op.SUB, args);
      case "*" -> fold(args, (a, b) -> terms.app(Op.MUL, a, b));
      case "div", "mod" -> fold(args, (a, b) -> divide(name, a, b));
      case "const" -> terms.app(Op.FILLED, layout.stored(args.get(0)));
      case "select" -> layout.read(terms.app(Op.PART, args.get(0), key(term, args)), term.sort());
      case "store" ->
          terms.app(Op.UPDATE, args.get(0), key(term, args), layout.stored(args.get(2)));
      default -> words.apply(term, function, args);
    };
  }

  private static Op named(String name) {
    return Stream.of(Op.values()).filter(op -> op.smtlib().equals(name)).findFirst().orElseThrow();
  }

  private Expr key(Term access, List<Expr> args) {
    return access.hasTableKey()
        ? keys.number(access.arg(1), args.get(1))
        : layout.numbered(args.get(1));
  }

  /**
   * SMT-LIB's remainder is never negative, while our operators round down. It leaves division by
   * zero open.
   */
  private Expr divide(String name, Expr dividend, Expr divisor) {
    Op op = name.equals("div") ? Op.DIV : Op.MOD;
    if (divisor instanceof Expr.Num num && num.value().signum() != 0) {
      Expr result = terms.app(op, dividend, new Expr.Num(num.value().abs()));
      return op == Op.DIV && num.value().signum() < 0 ? terms.app(Op.NEG, result) : result;
    }
    Expr bySize = terms.app(op, dividend, terms.app(Op.ABS, divisor));
    Expr result =
        op == Op.MOD
            ? bySize
            : terms.app(
                Op.ITE, terms.app(Op.LT, divisor, Exprs.ZERO), terms.app(Op.NEG, bySize), bySize);
    if (total) {
      return result;
    }
    Var table =
        byZero.computeIfAbsent(
            name, key -> new Var(names.fresh(name + "_by_zero"), Type.DATA, Var.Role.PARAMETER));
    return terms.app(
        Op.ITE,
        terms.app(Op.EQ, divisor, Exprs.ZERO),
        layout.read(terms.app(Op.PART, table, dividend), SmtSort.INT),
        result);
  }

  private Expr distinct(List<Expr> args, SmtSort sort) {
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      for (Expr later : args.subList(i + 1, args.size())) {
        pairs.add(terms.app(Op.NOT, layout.equal(args.get(i), later, sort)));
      }
    }
    return terms.app(Op.AND, pairs);
  }

  private Expr chain(List<Expr> args, BinaryOperator<Expr> link) {
    return terms.app(
        Op.AND,
        IntStream.range(1, args.size())
            .mapToObj(i -> link.apply(args.get(i - 1), args.get(i)))
            .toList());
  }

  static Expr fold(List<Expr> args, BinaryOperator<Expr> step) {
    return args.stream().reduce(step).orElseThrow();
  }
}
