package org.rlexport.internal.syntax;

import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotatedContext;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.MutualContext;
import org.rlexport.internal.syntax.grammar.RlParser.SplContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;

/** Says in plain words why the parser stopped. */
record SyntaxErrors(Places places, TokenStream tokens) {
  private static final List<String> DECLARATIONS =
      List.of("machine", "def", "component", "fact", "theorem", "mutual");
  private static final List<String> MEMBERS = List.of("var", "node", "edge");
  private static final List<String> STEPS =
      List.of(
          "trv",
          "stp",
          "str",
          "spl",
          "tra",
          "loop",
          "back",
          "cof",
          "cut",
          "clr",
          "hyp",
          "use",
          "invariant",
          "auto",
          "case");
  private static final List<String> CONNECTING =
      List.of(
          "when", "do", "any", "then", "else", "proof", "using", "on", "case", "coq", "isabelle");
  private static final Map<String, String> MEANT =
      Map.ofEntries(
          Map.entry("=>", "==>"),
          Map.entry("<=>", "<==>"),
          Map.entry("<>", "!="),
          Map.entry("=<", "<="),
          Map.entry("/\\", "&&"),
          Map.entry("&", "&&"),
          Map.entry("and", "&&"),
          Map.entry("\\/", "||"),
          Map.entry("|", "||"),
          Map.entry("or", "||"),
          Map.entry("~", "!"),
          Map.entry("**", "^"),
          Map.entry("mod", "%"),
          Map.entry("div", "/"),
          Map.entry("#", "//"),
          Map.entry("–", "-"),
          Map.entry("—", "-"),
          Map.entry("’", "'"),
          Map.entry("\"", "\"\"\""),
          Map.entry("“", "\"\"\""));

  /** What could have come next, and the keywords among it. */
  private record Expected(String words, List<String> keywords) {}

  Failure explain(RecognitionException error) {
    Token found = error.getOffendingToken();
    Span span = places.of(found);
    String text = found.getText();
    String meant = MEANT.get(text);
    if (meant != null) {
      return Failure.invalid(span, "unexpected '" + text + "'", "did you mean '" + meant + "'?");
    }
    return switch (found.getType()) {
      case RlLexer.STRAY -> SourceFiles.strayCharacter(span, text.codePointAt(0));
      case RlLexer.OPEN_COMMENT -> Failure.invalid(span, "this comment is never closed by '*/'");
      case RlLexer.OPEN_SCRIPT -> Failure.invalid(span, "this script is never closed by '\"\"\"'");
      case RlLexer.FRACTION ->
          Failure.invalid(span, "numbers are integers, and " + text + " is not one");
      default -> unexpected(found, expected(error));
    };
  }

  private Failure unexpected(Token found, Expected expected) {
    String text = found.getText();
    String cause = "expected " + expected.words() + " but found " + describe(found);
    String[] hint =
        found.getType() == RlLexer.NAME ? Spelling.hint(text, expected.keywords()) : new String[0];
    if (expected.words().equals("a name") && Identifiers.isReserved(text)) {
      hint = new String[] {"'" + text + "' is a reserved word"};
    }
    Token previous = tokens.get(Math.max(0, found.getTokenIndex() - 1));
    boolean belongsBefore =
        found.getType() == Token.EOF
            || (expected.words().equals("';'")
                && previous.getLine() < found.getLine()
                && hint.length == 0);
    boolean moved = belongsBefore && found.getTokenIndex() > 0;
    return Failure.invalid(moved ? places.after(previous) : places.of(found), cause, hint);
  }

  private static String describe(Token token) {
    if (token.getType() == Token.EOF) {
      return "the end of the file";
    } else if (token.getType() == RlLexer.SCRIPT) {
      return "a script";
    }
    String text = token.getText();
    return "'"
        + (text.length() > 40 ? text.substring(0, text.offsetByCodePoints(0, 20)) + "..." : text)
        + "'";
  }

  private static Expected expected(RecognitionException error) {
    int rule = error.getCtx().getRuleIndex();
    if (error instanceof NoViableAltException choice && rule == RlParser.RULE_step) {
      boolean begun =
          choice.getStartToken().getTokenIndex() < error.getOffendingToken().getTokenIndex();
      boolean bare = choice.getStartToken().getText().equals("invariant");
      return new Expected(
          bare && begun ? "an expression or '{'" : "an expression or ';'", List.of());
    }
    IntervalSet next = error.getExpectedTokens();
    List<String> words = next.toList().stream().map(SyntaxErrors::describe).toList();
    if (next.contains(RlLexer.NUMBER)) {
      return new Expected("an expression", List.of());
    } else if (next.contains(RlLexer.NAME)) {
      boolean type = error.getCtx().getParent() instanceof TypeContext;
      return new Expected(type ? "a type (int, nat or bool)" : "a name", List.of());
    } else if (rule == RlParser.RULE_file) {
      return new Expected(
          "'machine', 'def', 'component', 'fact', 'theorem' or 'mutual'", DECLARATIONS);
    } else if (error.getCtx() instanceof EdgeContext edge && edge.name().size() == 1) {
      return new Expected("':' or '->'", List.of());
    } else if (words.equals(List.of("'}'"))) {
      return beforeBrace(error);
    }
    return new Expected(String.join(" or ", words), CONNECTING);
  }

  private static Expected beforeBrace(RecognitionException error) {
    if (error.getCtx() instanceof MachineContext) {
      return new Expected("'var', 'node', 'edge' or '}'", MEMBERS);
    } else if (error.getCtx() instanceof MutualContext) {
      return new Expected("'theorem' or '}'", List.of("theorem"));
    } else if (error.getCtx() instanceof AnnotatedContext) {
      return new Expected("a node or '}'", List.of());
    }
    return new Expected(
        error.getCtx() instanceof SplContext ? "a step, 'case' or '}'" : "a step or '}'", STEPS);
  }

  private static String describe(int type) {
    return switch (type) {
      case RlLexer.ARROW -> "'->'";
      case RlLexer.LEADS_TO -> "'~>'";
      case RlLexer.EQ -> "'='";
      case RlLexer.SCRIPT -> "a script between '\"\"\"'";
      default -> RlLexer.VOCABULARY.getDisplayName(type);
    };
  }
}
