package org.rlexport.internal.syntax;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.StarLoopEntryState;
import org.antlr.v4.runtime.atn.StarLoopbackState;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.AnnotatedContext;
import org.rlexport.internal.syntax.grammar.RlParser.BlockContext;
import org.rlexport.internal.syntax.grammar.RlParser.FileContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.MutualContext;
import org.rlexport.internal.syntax.grammar.RlParser.PartyContext;
import org.rlexport.internal.syntax.grammar.RlParser.ProcessContext;

/** Panic-mode recovery: records a syntax error, and skips the rest of the statement that has it. */
final class Recovery extends DefaultErrorStrategy {
  private static final Set<Integer> STATEMENTS =
      Set.of(
          RlParser.RULE_declaration,
          RlParser.RULE_typeDeclaration,
          RlParser.RULE_variables,
          RlParser.RULE_nodes,
          RlParser.RULE_edge,
          RlParser.RULE_process,
          RlParser.RULE_party,
          RlParser.RULE_theorem,
          RlParser.RULE_step,
          RlParser.RULE_annotation);

  private final SyntaxErrors words;
  private final Errors errors;

  /** The first token that has not been skipped. An error there follows from the one before. */
  private int resumed = -1;

  Recovery(SyntaxErrors words, Errors errors) {
    this.words = words;
    this.errors = errors;
  }

  @Override
  public void reportError(Parser parser, RecognitionException error) {
    report(error.getOffendingToken(), () -> words.explain(error));
  }

  private void report(Token found, Supplier<Failure> failure) {
    if (found.getTokenIndex() > resumed) {
      resumed = found.getTokenIndex();
      errors.add(failure.get());
    }
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void recover(Parser parser, RecognitionException error) {
    ParserRuleContext phrase = parser.getContext();
    if (STATEMENTS.contains(phrase.getRuleIndex())) {
      skip(parser, phrase.getStart());
    } else if (phrase.getParent() != null) {
      throw error;
    }
  }

  /** In a list of statements, skips what does not begin one. */
  @Override
  public void sync(Parser parser) {
    ParserRuleContext list = parser.getContext();
    ATNState state = parser.getATN().states.get(parser.getState());
    boolean inList =
        (state instanceof StarLoopEntryState || state instanceof StarLoopbackState)
            && (list instanceof FileContext
                || list instanceof MachineContext
                || list instanceof ProcessContext
                || list instanceof PartyContext
                || list instanceof MutualContext
                || list instanceof BlockContext
                || list instanceof AnnotatedContext);
    while (inList && !parser.getATN().nextTokens(state).contains(parser.getInputStream().LA(1))) {
      Token found = parser.getCurrentToken();
      report(found, () -> words.inList(list, found));
      if (found.getType() == Token.EOF || SyntaxErrors.DECLARATIONS.contains(found.getText())) {
        return;
      }
      skip(parser, found);
    }
  }

  /**
   * Moves past the statement that begins at a token, or up to one that evidently begins another.
   */
  private void skip(Parser parser, Token start) {
    TokenStream tokens = parser.getInputStream();
    int depth = 0;
    for (int i = start.getTokenIndex(); true; i++) {
      boolean read = i < tokens.index();
      Token token = read ? tokens.get(i) : tokens.LT(1);
      String text = token.getText();
      boolean ends =
          i > start.getTokenIndex()
              && ((depth == 0 && text.equals("}") && !isOutermost(parser))
                  || begins(token, tokens.get(i - 1), start, depth));
      if (token.getType() == Token.EOF || (!read && ends)) {
        break;
      }
      errors.markBroken(text);
      depth = Math.max(0, depth + (text.equals("{") ? 1 : text.equals("}") ? -1 : 0));
      if (!read) {
        tokens.consume();
        if (depth == 0
            && (text.equals(";")
                || (text.equals("}") && !List.of(";", "using").contains(tokens.LT(1).getText())))) {
          break;
        }
      }
    }
    resumed = Math.max(resumed, tokens.LA(1) == Token.EOF ? tokens.index() : tokens.index() - 1);
  }

  private static boolean isOutermost(Parser parser) {
    return parser.getContext().depth() <= 2;
  }

  /** Whether a keyword stands first on its line, and no further right than the faulty statement. */
  private static boolean begins(Token token, Token previous, Token start, int depth) {
    String text = token.getText();
    return previous.getLine() < token.getLine()
        && token.getCharPositionInLine() <= start.getCharPositionInLine()
        && (SyntaxErrors.DECLARATIONS.contains(text)
            || (depth == 0
                && (SyntaxErrors.MEMBERS.contains(text) || SyntaxErrors.STEPS.contains(text))));
  }
}
