package org.rlexport.internal.coq.statement;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Coq's identifiers, comments, numerals and lists. */
public final class Syntax {
  private static final int LONGEST_NAME = 200;

  /** Coq's keywords, then every unqualified name that a statement uses. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          _ Admitted Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set
          Theorem Type Variable as at by cofix discriminated else end exists exists2 fix for forall
          fun if in is lazymatch let match mod multimatch of return struct then using where with
          Bool Edge False In Int Machine Nat True Z andb any_bool any_int bool concat edge false
          flag if_then_else implb is_state list machine negb next node orb power reaches set
          set_flag st step true valid valid_classically when edges node_count variables
          """
              .strip()
              .split("\\s+"));

  /** What a statement with maps, records or limits uses too. Others leave these to the user. */
  private static final Set<String> FOR_DATA =
      Set.of(
          "Number",
          "any_data",
          "data",
          "data_variables",
          "filled",
          "held",
          "limits",
          "number",
          "set_data");

  /** The same for a statement with processes. */
  private static final Set<String> FOR_PROCESSES =
      Set.of("Member", "Single", "couple", "family", "interleaving", "is_at", "single");

  /** Beside ASCII, the letters that every version of Coq takes for letters. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "[A-Za-z0-9_'\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u017f\\u0391-\\u03a1\\u03a3-\\u03a9"
              + "\\u03b1-\\u03c9\\u0410-\\u044f\\u3041-\\u3093\\u30a1-\\u30f6\\u4e00-\\u9fa5]");

  private Syntax() {}

  public static boolean isReserved(String name) {
    return RESERVED.contains(name);
  }

  public static boolean isForData(String name) {
    return FOR_DATA.contains(name);
  }

  static boolean isForProcesses(String name) {
    return FOR_PROCESSES.contains(name);
  }

  /** An identifier for any text; a character that Coq may refuse is spelled by its code. */
  public static String identifier(String text) {
    String name =
        text.codePoints()
            .limit(LONGEST_NAME)
            .mapToObj(Syntax::spelled)
            .collect(Collectors.joining());
    return name.isEmpty() || name.matches("[0-9'].*") ? "x" + name : name;
  }

  private static String spelled(int character) {
    String text = Character.toString(character);
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    return character < 128 ? "_" : "u" + Integer.toHexString(character);
  }

  /** The text on one line, with nothing that opens or closes a comment or a string. */
  public static String comment(String text) {
    return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ")
        .replace('"', '\'')
        .replace("(*", "( *")
        .replace("*)", "* )");
  }

  /** An integer that can stand as an argument. */
  public static String numeral(BigInteger value) {
    return value.signum() < 0 ? "(" + value + ")" : value.toString();
  }

  public static String list(List<String> items) {
    return "[" + String.join("; ", items) + "]";
  }

  /** Consecutive pieces of the list, of which only the last may be shorter. */
  public static <T> List<List<T>> pieces(List<T> items, int length) {
    List<List<T>> pieces = new ArrayList<>();
    for (int start = 0; start < items.size(); start += length) {
      pieces.add(items.subList(start, Math.min(items.size(), start + length)));
    }
    return pieces;
  }
}
