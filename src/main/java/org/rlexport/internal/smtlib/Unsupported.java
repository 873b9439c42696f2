package org.rlexport.internal.smtlib;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.syntax.SourceFiles;

/** Names the parts of SMT-LIB that a machine cannot express. */
final class Unsupported {
  private record Theory(String name, Pattern symbols) {
    Theory(String name, String symbols) {
      this(name, Pattern.compile(symbols));
    }
  }

  private static final List<Theory> THEORIES =
      List.of(
          new Theory("arrays", "Array|select|store|const|as-array"),
          new Theory("reals", "Real|/|to_real|to_int|is_int|-?[0-9]+\\.[0-9]*"),
          new Theory(
              "bit-vectors", "BitVec|bv[a-z0-9]+|#[xb].+|concat|extract|(zero|sign)_extend|int2bv"),
          new Theory(
              "floating-point numbers", "FloatingPoint|Float[0-9]+|RoundingMode|fp(\\..+)?|to_fp"),
          new Theory("strings and sequences", "String|RegLan|Seq|(str|re|seq)\\..+"),
          new Theory("datatypes", "declare-datatypes?|match"),
          new Theory("sorts other than Int and Bool", "(declare|define)-sort"),
          new Theory("recursive functions", "define-funs?-rec"),
          new Theory("incremental scripts", "push|pop|reset|reset-assertions|check-sat-assuming"));

  private Unsupported() {}

  /** The error for a sort, function, literal or command that is not among the known ones. */
  static Failure unknown(String kind, Sexp what, Collection<String> known) {
    Sexp name = what;
    while (!name.items().isEmpty()) {
      boolean qualified = name.items().size() > 1 && List.of("_", "as").contains(name.head());
      name = name.item(qualified ? 1 : 0);
    }
    String symbol = name.kind() == Sexp.Kind.STRING ? "String" : name.text();
    if (symbol.indexOf(SourceFiles.UNDECODED) >= 0) {
      return SourceFiles.strayCharacter(name.span(), SourceFiles.UNDECODED);
    }
    for (Theory theory : THEORIES) {
      if (theory.symbols().matcher(symbol).matches()) {
        return name.error(theory.name() + " are not supported ('" + symbol + "')");
      }
    }
    return symbol.isEmpty()
        ? what.error("expected a " + kind)
        : name.error(
            "unknown " + kind + " '" + symbol.replace('\n', ' ') + "'",
            Spelling.hint(symbol, known));
  }
}
