package org.rlexport.internal.coq.layout;

import java.util.List;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.obligation.Obligation;

/**
 * A stretch of a proof file, and what it means if Coq refuses it.
 *
 * @param weight what it costs Coq, in characters that it could read in that time
 */
public record Section(Unit unit, Place place, String title, String text, Blame blame, int weight) {
  public Section(Unit unit, Place place, String title, String text, Blame blame) {
    this(unit, place, title, text, blame, text.length());
  }

  /** What a section depends on, which decides the file that it goes in. */
  public enum Place {
    /** The machine as data. */
    MODEL,
    /** Ties the model to the statement. */
    LINK,
    /** A unit's formulas as data. */
    DATA,
    /** Runs the checker on data. */
    CHECK,
    /** A whole file that holds a user's script. */
    SCRIPT,
    /** Anything else. */
    MAIN
  }

  /**
   * Where a refusal is reported.
   *
   * @param subject what Coq refused, as the object of a sentence
   * @param obligations those that the section proves, by the number that the checker reports
   */
  public record Blame(Span span, String subject, List<Obligation> obligations) {
    public Blame(Span span, String subject) {
      this(span, subject, List.of());
    }
  }
}
