package org.rlexport.internal.coq.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.obligation.Obligation;

/** What Coq said when it did not compile a file, before which some other lines were put. */
record Refusal(Processes.Result result, int linesBefore) {
  private static final int MOST_LINES = 12;
  private static final int LONGEST_LINE = 200;
  private static final Pattern PLACE =
      Pattern.compile("(?m)^File \"[^\"\\n]*\", line (\\d{1,9}),.*\\nError:");
  private static final Pattern REFUSED = Pattern.compile("refused:\\s*\\(?Some\\s+(\\d{1,9})");
  private static final Pattern EXHAUSTED =
      Pattern.compile("(?i)Error:\\s+(stack overflow|out of memory)");

  /** The start of a prover's output, fit to show. */
  static List<String> lines(String output) {
    return output
        .strip()
        .lines()
        .filter(line -> !line.isBlank())
        .limit(MOST_LINES)
        .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + " ..." : line)
        .toList();
  }

  /** Whether Coq gave no verdict: it was killed, or ran out of memory or stack. */
  boolean isExhaustion() {
    return result.exitCode() != 1 || EXHAUSTED.matcher(result.output()).find();
  }

  /** The line of the error; without one, the error is at the end of the file. */
  int line() {
    Matcher place = PLACE.matcher(result.output());
    return place.find() ? Integer.parseInt(place.group(1)) - linesBefore : Integer.MAX_VALUE;
  }

  /** The obligation at fault, if that is known. */
  Optional<Obligation> among(List<Obligation> obligations) {
    Matcher refused = REFUSED.matcher(result.output());
    int index =
        refused.find() ? Integer.parseInt(refused.group(1)) : obligations.size() == 1 ? 0 : -1;
    return index >= 0 && index < obligations.size()
        ? Optional.of(obligations.get(index))
        : Optional.empty();
  }

  /** Where in the exported folder the error is, and Coq's words. */
  List<String> details(String path) {
    List<String> details = new ArrayList<>();
    details.add("in " + path + (line() == Integer.MAX_VALUE ? "" : ", line " + line()) + ":");
    details.addAll(
        lines(result.output().substring(Math.max(0, result.output().indexOf("Error:")))));
    return details;
  }
}
