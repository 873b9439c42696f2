package org.rlexport.internal.syntax;

import java.util.function.Function;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser;

/** The generated parser, made to stop at the limits. */
final class BoundedParser extends RlParser {
  private final Places places;
  private int depth;

  private BoundedParser(TokenStream tokens, Places places) {
    super(tokens);
    this.places = places;
  }

  static <T> T parse(Places places, Errors errors, Function<RlParser, T> rule) {
    RlLexer lexer = new RlLexer(CharStreams.fromString(places.source().text()));
    lexer.removeErrorListeners();
    if (places.source().text().length() > Limits.TOKENS) {
      checkLength(lexer, places);
    }
    BoundedParser parser = new BoundedParser(new CommonTokenStream(lexer), places);
    parser.removeErrorListeners();
    parser.setErrorHandler(new Recovery(new SyntaxErrors(places, parser.getTokenStream()), errors));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return rule.apply(parser);
  }

  /** Counts the tokens without keeping them, so that refusing a file takes no memory. */
  private static void checkLength(RlLexer lexer, Places places) {
    int count = 0;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      if (++count > Limits.TOKENS) {
        throw Bounds.tooLong(places.of(token));
      }
    }
    lexer.reset();
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    depth += nests(rule) ? 1 : 0;
    int prefixes = rule == RULE_prefix ? context.getParent().getChildCount() : 0;
    if (depth + prefixes > Limits.NESTING) {
      throw Bounds.tooDeep(places.of(getCurrentToken()));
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
