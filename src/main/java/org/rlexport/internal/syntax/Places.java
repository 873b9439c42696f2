package org.rlexport.internal.syntax;

import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.TypeError;

/** Gives the tokens and phrases of one source their spans. */
record Places(Source source) {
  Span of(Token token) {
    return between(token, token);
  }

  Span of(ParserRuleContext phrase) {
    return between(phrase.getStart(), phrase.getStop());
  }

  /** From one token to another; only the first token if the other is on a later line. */
  Span between(Token first, Token last) {
    Token end = last.getLine() == first.getLine() ? last : first;
    int length = Math.max(1, end.getStopIndex() - first.getStartIndex() + 1);
    return new Span(source, first.getLine(), first.getCharPositionInLine() + 1, length);
  }

  /** The place just past a token. */
  Span after(Token token) {
    Span span = of(token);
    return token.getText().contains("\n")
        ? span
        : new Span(source, span.line(), span.column() + span.length(), 1);
  }

  Failure error(ParserRuleContext phrase, String cause, String... details) {
    return Failure.invalid(of(phrase), cause, details);
  }

  /** The result of a typing rule, whose error stands at the phrase. */
  <T> T at(ParserRuleContext phrase, Supplier<T> rule) {
    return at(of(phrase), rule);
  }

  static <T> T at(Span span, Supplier<T> rule) {
    try {
      return rule.get();
    } catch (TypeError error) {
      throw Failure.invalid(span, error.reason());
    } catch (Evaluator.NoValue tooLarge) {
      throw Bounds.tooLarge(span);
    }
  }
}
