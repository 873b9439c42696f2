package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;

/**
 * The functions of SMT-LIB's theories of Booleans, integers, arrays and bit-vectors, with their
 * sorts.
 */
record Builtins(TermPool pool) {
  /** The ways in which a function takes its arguments. */
  private enum Rank {
    JUNCTION("and or"),
    NOT("not"),
    CONNECTIVE("=> xor"),
    EQUALITY("= distinct"),
    ITE("ite"),
    ORDER("< <= > >="),
    SUM("+ - *"),
    DIV("div"),
    MOD("mod"),
    ABS("abs"),
    SELECT("select"),
    STORE("store"),
    BITS_UNARY("bvnot bvneg"),
    BITS_CHAIN("bvadd bvsub bvmul bvand bvor bvxor"),
    BITS_BINARY("bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr"),
    BITS_ORDER("bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge"),
    BITS_EQUAL("bvcomp"),
    CONCAT("concat"),
    TO_INT("bv2nat");

    private final String names;

    Rank(String names) {
      this.names = names;
    }
  }

  private static final Map<String, Rank> RANKS =
      Stream.of(Rank.values())
          .flatMap(rank -> Stream.of(rank.names.split(" ", -1)).map(name -> Map.entry(name, rank)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  /** Other names that solvers have for a function. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "implies",
          "=>",
          "iff",
          "=",
          "bv2int",
          "bv2nat",
          "ubv_to_int",
          "bv2nat",
          "bvudiv_i",
          "bvudiv",
          "bvurem_i",
          "bvurem",
          "bvsdiv_i",
          "bvsdiv",
          "bvsrem_i",
          "bvsrem",
          "bvsmod_i",
          "bvsmod");

  private static final Set<String> INDEXED =
      Set.of(
          "divisible",
          "extract",
          "zero_extend",
          "sign_extend",
          "repeat",
          "rotate_left",
          "rotate_right",
          "int2bv",
          "int_to_bv",
          "bit2bool");

  static boolean has(String name) {
    return RANKS.containsKey(SYNONYMS.getOrDefault(name, name));
  }

  static boolean hasIndexed(String name) {
    return INDEXED.contains(name);
  }

  /** Applies the function that heads the list. */
  Term apply(Sexp call, List<Term> args) {
    String name = SYNONYMS.getOrDefault(call.head(), call.head());
    SmtSort sort = sort(Objects.requireNonNull(RANKS.get(name)), call, args);
    Span span = call.span();
    if (name.equals("-") && args.size() == 1 && args.get(0).head() instanceof Term.Numeral n) {
      return pool.numeral(n.value().negate(), sort, span);
    } else if (name.equals("=>")) {
      Term result = args.get(args.size() - 1);
      for (int i = args.size() - 2; i >= 0; i--) {
        result = pool.formula(name, span, args.get(i), result);
      }
      return result;
    } else if (Set.of("and", "or", "xor").contains(name) && args.size() < 2) {
      return args.isEmpty() ? pool.formula(String.valueOf(name.equals("and")), span) : args.get(0);
    } else if (name.equals("ite")) {
      return conditional(args.get(0), args.get(1), args.get(2), span);
    }
    return pool.make(new Term.Builtin(name, List.of()), args, sort, span);
  }

  /** A choice between predicates is said by connectives. */
  Term conditional(Term test, Term yes, Term no, Span span) {
    return yes.sort().equals(SmtSort.BOOL) && (yes.hasPredicate() || no.hasPredicate())
        ? pool.formula(
            "and", span, pool.formula("=>", span, test, yes), pool.formula("or", span, test, no))
        : pool.builtin("ite", yes.sort(), span, test, yes, no);
  }

  private static SmtSort sort(Rank rank, Sexp call, List<Term> args) {
    int many = Integer.MAX_VALUE;
    return switch (rank) {
      case JUNCTION -> all(call, counted(call, args, 0, many), SmtSort.BOOL);
      case NOT -> all(call, counted(call, args, 1, 1), SmtSort.BOOL);
      case CONNECTIVE -> all(call, counted(call, args, 1, many), SmtSort.BOOL);
      case EQUALITY -> {
        all(call, args, counted(call, args, 2, many).get(0).sort());
        yield SmtSort.BOOL;
      }
      case ITE -> branches(call, counted(call, args, 3, 3));
      case ORDER -> {
        all(call, counted(call, args, 2, many), SmtSort.INT);
        yield SmtSort.BOOL;
      }
      case SUM -> all(call, counted(call, args, 1, many), SmtSort.INT);
      case DIV -> all(call, counted(call, args, 2, many), SmtSort.INT);
      case MOD -> all(call, counted(call, args, 2, 2), SmtSort.INT);
      case ABS -> all(call, counted(call, args, 1, 1), SmtSort.INT);
      case SELECT -> access(call, counted(call, args, 2, 2)).value();
      case STORE -> access(call, counted(call, args, 3, 3));
      case BITS_UNARY -> words(call, counted(call, args, 1, 1));
      case BITS_CHAIN -> words(call, counted(call, args, 2, many));
      case BITS_BINARY -> words(call, counted(call, args, 2, 2));
      case BITS_ORDER, BITS_EQUAL -> {
        words(call, counted(call, args, 2, 2));
        yield rank == Rank.BITS_ORDER ? SmtSort.BOOL : new SmtSort.BitVec(1);
      }
      case CONCAT ->
          SortReader.bits(
              call,
              IntStream.range(0, counted(call, args, 2, many).size())
                  .mapToLong(i -> width(call.item(i + 1), args.get(i)))
                  .sum());
      case TO_INT -> {
        words(call, counted(call, args, 1, 1));
        yield SmtSort.INT;
      }
    };
  }

  /** Applies a function such as {@code (_ extract 7 0)} to its one argument. */
  Term applyIndexed(Sexp call, Term arg) {
    Sexp function = call.item(0);
    String name = function.item(1).text().replace("int_to_bv", "int2bv");
    int length = name.equals("extract") ? 4 : 3;
    function.shaped(length, length, "(_ " + name + " NUMERAL".repeat(length - 2) + ")");
    Span span = call.span();
    if (name.equals("divisible")) {
      Term divisor = pool.numeral(function.item(2).numeral(), SmtSort.INT, span);
      Term rest =
          pool.builtin("mod", SmtSort.INT, span, ofSort(call.item(1), arg, SmtSort.INT), divisor);
      return pool.formula("=", span, rest, pool.numeral(BigInteger.ZERO, SmtSort.INT, span));
    }
    List<Integer> indices = function.items().stream().skip(2).map(Sexp::index).toList();
    long first = indices.get(0);
    if (name.equals("int2bv")) {
      return pool.make(
          new Term.Builtin(name, indices),
          List.of(ofSort(call.item(1), arg, SmtSort.INT)),
          SortReader.bits(call, first),
          span);
    }
    int width = width(call.item(1), arg);
    if ((name.equals("extract") || name.equals("bit2bool")) && first >= width) {
      throw function.item(2).error("a bit-vector of " + width + " bits has no bit " + first);
    }
    SmtSort sort =
        switch (name) {
          case "extract" -> SortReader.bits(call, first - indices.get(1) + 1);
          case "zero_extend", "sign_extend" -> SortReader.bits(call, width + first);
          case "repeat" -> SortReader.bits(call, width * first);
          case "bit2bool" -> SmtSort.BOOL;
          default -> arg.sort();
        };
    return pool.make(new Term.Builtin(name, indices), List.of(arg), sort, span);
  }

  static Term ofSort(Sexp written, Term term, SmtSort sort) {
    if (!term.sort().equals(sort)) {
      throw written.error("expected " + sort.phrase() + " but this is " + term.sort().phrase());
    }
    return term;
  }

  /** A term that the provers can compute with. */
  static Term value(Sexp written, Term term, SmtSort sort) {
    if (ofSort(written, term, sort).isQuantified() || term.hasPredicate()) {
      throw written.error(
          "a quantifier, a predicate or an equation of arrays inside an argument is not supported");
    }
    return term;
  }

  static Failure arity(Sexp call, String name, String wanted, int given) {
    return call.error(
        "'"
            + name
            + "' takes "
            + wanted
            + (wanted.matches("(.* )?1") ? " argument" : " arguments")
            + ", not "
            + given);
  }

  private static List<Term> counted(Sexp call, List<Term> args, int least, int most) {
    if (args.size() < least || args.size() > most) {
      throw arity(call, call.head(), (least == most ? "" : "at least ") + least, args.size());
    }
    return args;
  }

  private static SmtSort all(Sexp call, List<Term> args, SmtSort sort) {
    for (int i = 0; i < args.size(); i++) {
      ofSort(call.item(i + 1), args.get(i), sort);
    }
    return sort;
  }

  private static int width(Sexp written, Term term) {
    if (!(term.sort() instanceof SmtSort.BitVec bits)) {
      throw written.error("expected a bit-vector but this is " + term.sort().phrase());
    }
    return bits.width();
  }

  private static SmtSort words(Sexp call, List<Term> args) {
    return all(call, args, new SmtSort.BitVec(width(call.item(1), args.get(0))));
  }

  private static SmtSort branches(Sexp call, List<Term> args) {
    ofSort(call.item(1), args.get(0), SmtSort.BOOL);
    SmtSort sort = ofSort(call.item(3), args.get(2), args.get(1).sort()).sort();
    if (!sort.equals(SmtSort.BOOL) && args.get(0).isQuantified()) {
      throw call.item(1)
          .error(
              "a quantifier or an equation of arrays in the condition of an 'ite' is not supported, unless its branches are Boolean");
    }
    return sort;
  }

  private static SmtSort.ArraySort access(Sexp call, List<Term> args) {
    if (!(args.get(0).sort() instanceof SmtSort.ArraySort array)) {
      throw call.item(1).error("expected an array but this is " + args.get(0).sort().phrase());
    }
    for (int i = 1; i < args.size(); i++) {
      value(call.item(i + 1), args.get(i), array.parts().get(i - 1));
    }
    return array;
  }
}
