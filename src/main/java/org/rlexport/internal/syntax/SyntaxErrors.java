package org.rlexport.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.RuleContext;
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
import org.rlexport.internal.syntax.grammar.RlParser.BoundContext;
import org.rlexport.internal.syntax.grammar.RlParser.ComposeContext;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.FileContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.MutualContext;
import org.rlexport.internal.syntax.grammar.RlParser.PartyContext;
import org.rlexport.internal.syntax.grammar.RlParser.ProcessContext;
import org.rlexport.internal.syntax.grammar.RlParser.SplContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeDeclarationContext;

/** Says in plain words why the parser stopped. */
record SyntaxErrors(Places places, TokenStream tokens) {
  static final List<String> DECLARATIONS =
      List.of("import", "type", "machine", "def", "component", "fact", "theorem", "mutual");
  static final List<String> MEMBERS = List.of("var", "node", "edge", "process");
  static final List<String> STEPS =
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
          "compose",
          "case");
  static final List<String> CONNECTING =
      List.of(
          "when",
          "do",
          "any",
          "then",
          "else",
          "proof",
          "using",
          "on",
          "case",
          "coq",
          "isabelle",
          "decreases",
          "always",
          "eventually",
          "guarantees");
  private static final Map<String, String> MEANT =
      Map.ofEntries(
          Map.entry("=>", "==>"),
          Map.entry("<=>", "<==>"),
          Map.entry("<>", "!="),
          Map.entry("=<", "<="),
          Map.entry("/\\", "&&"),
          Map.entry("and", "&&"),
          Map.entry("\\/", "||"),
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
    return explain(error.getOffendingToken(), () -> expected(error));
  }

  /** The error for a token that begins no statement of a list. */
  Failure inList(RuleContext list, Token found) {
    return explain(found, () -> statement(list));
  }

  private Failure explain(Token found, Supplier<Expected> expected) {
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
      case RlLexer.STRING ->
          Failure.invalid(
              span, "unexpected " + describe(found), "a script stands between '\"\"\"'");
      default -> unexpected(found, expected.get());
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
    if (error.getCtx() instanceof TypeContext
        || error.getCtx() instanceof TypeDeclarationContext
        || error.getCtx() instanceof BoundContext) {
      return new Expected(
          next.contains(RlLexer.NUMBER) ? "a type" : String.join(" or ", words), List.of());
    } else if (next.contains(RlLexer.NUMBER)) {
      return new Expected("an expression", List.of());
    } else if (next.contains(RlLexer.NAME)) {
      return new Expected("a name", List.of());
    } else if (error.getCtx() instanceof EdgeContext edge && edge.name().size() == 1) {
      return new Expected("':' or '->'", List.of());
    } else if (next.contains(RlLexer.LEADS_TO)) {
      return new Expected("'~>', 'always' or 'eventually'", CONNECTING);
    } else if (words.equals(List.of("'}'"))) {
      return statement(error.getCtx());
    }
    return new Expected(String.join(" or ", words), CONNECTING);
  }

  private static Expected statement(RuleContext list) {
    if (list instanceof FileContext) {
      return new Expected(
          "'machine', 'type', 'def', 'component', 'fact', 'theorem', 'mutual' or 'import'",
          DECLARATIONS);
    } else if (list instanceof MachineContext || list instanceof ProcessContext) {
      return new Expected("'var', 'node', 'edge' or '}'", MEMBERS);
    } else if (list instanceof MutualContext) {
      return new Expected("'theorem' or '}'", List.of("theorem"));
    } else if (list instanceof AnnotatedContext || list instanceof PartyContext) {
      return new Expected("a node or '}'", List.of());
    } else if (list instanceof ComposeContext) {
      return new Expected("a process or '}'", List.of());
    } else if (list instanceof TypeDeclarationContext) {
      return new Expected("',' or '}'", List.of());
    }
    return new Expected(
        list instanceof SplContext ? "a step, 'case' or '}'" : "a step or '}'", STEPS);
  }

  private static String describe(int type) {
    return switch (type) {
      case RlLexer.ARROW -> "'->'";
      case RlLexer.LEADS_TO -> "'~>'";
      case RlLexer.EQ -> "'='";
      case RlLexer.SCRIPT -> "a script between '\"\"\"'";
      case RlLexer.STRING -> "a path in quotes";
      default -> RlLexer.VOCABULARY.getDisplayName(type);
    };
  }
}
