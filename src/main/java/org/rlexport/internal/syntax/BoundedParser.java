package org.rlexport.internal.syntax;

import java.util.Objects;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.FileContext;

/** The generated parser, made to stop at the first error and at the limits. */
final class BoundedParser extends RlParser {
  private final Places places;
  private int depth;

  private BoundedParser(TokenStream tokens, Places places) {
    super(tokens);
    this.places = places;
  }

  static FileContext parse(Places places) {
    RlLexer lexer = new RlLexer(CharStreams.fromString(places.source().text()));
    lexer.removeErrorListeners();
    BoundedParser parser = new BoundedParser(new CommonTokenStream(lexer), places);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return parser.file();
    } catch (ParseCancellationException e) {
      RecognitionException cause = (RecognitionException) Objects.requireNonNull(e.getCause());
      throw new SyntaxErrors(places, parser.getTokenStream()).explain(cause);
    }
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    if (nests(rule) && ++depth > Limits.NESTING) {
      throw Bounds.tooDeep(places.of(getCurrentToken()));
    } else if (getCurrentToken().getTokenIndex() > Limits.TOKENS) {
      throw Bounds.tooLong(places.of(getCurrentToken()));
    }
  }

  @Override
  public void exitRule() {
    depth -= nests(getContext().getRuleIndex()) ? 1 : 0;
    super.exitRule();
  }

  private static boolean nests(int rule) {
    return rule == RULE_expr || rule == RULE_step;
  }
}
