package org.rlexport.internal.syntax;

import java.util.List;

/** Collects indented lines, and breaks a long one at its loosest operator. */
final class Lines {
  private static final int WIDTH = 100;
  private static final int SHORTEST = 12;
  private static final int DEEPEST_INDENT = 40;

  /** What a continuation line may begin with, best first. A comma stays on the line before. */
  private static final List<String> BREAKS =
      List.of(
          " do ", " when ", " ~> ", " using ", ", ", " else ", " then ", " <==> ", " ==> ", " || ",
          " && ", " + ", " - ", " ");

  private final StringBuilder out = new StringBuilder();
  private int indent;

  /** Ends a paragraph, unless nothing has been written since the last one or an opening brace. */
  void gap() {
    String end = out.substring(Math.max(0, out.length() - 2));
    if (!List.of("", "\n\n", "{\n").contains(end)) {
      out.append('\n');
    }
  }

  /** Writes a line, and indents what the action writes. */
  void nest(String header, Runnable body) {
    add(header);
    indent += 2;
    body.run();
    indent -= 2;
  }

  /** Writes text whose line ends are its own. */
  void verbatim(String text) {
    out.append(" ".repeat(Math.min(indent, DEEPEST_INDENT))).append(text).append('\n');
  }

  void add(String line) {
    int first = Math.min(indent, DEEPEST_INDENT);
    int margin = first;
    int start = 0;
    int depth = 0;
    while (margin + line.length() - start > WIDTH) {
      int end = bestBreak(line, start, WIDTH - margin);
      if (end < 0) {
        break;
      }
      out.append(" ".repeat(margin)).append(line, start, end).append('\n');
      for (; start <= end; start++) {
        depth += opens(line.charAt(start));
      }
      margin = first + 4 + Math.min(2 * depth, DEEPEST_INDENT / 2);
    }
    out.append(" ".repeat(margin)).append(line, start, line.length()).append('\n');
  }

  /** The last of the best spaces within the room, else the first one past it, else -1. */
  private static int bestBreak(String line, int start, int room) {
    int best = line.indexOf(' ', start + room);
    int bestCost = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = start; i <= start + room; i++) {
      depth += opens(line.charAt(i));
      if (line.charAt(i) == ' ' && i - start >= SHORTEST) {
        int rank = rank(line, i);
        int cost =
            rank == BREAKS.size() - 1
                ? WIDTH * BREAKS.size() + depth
                : depth * BREAKS.size() + rank;
        if (cost <= bestCost) {
          best = i;
          bestCost = cost;
        }
      }
    }
    return best;
  }

  private static int rank(String line, int space) {
    int rank = 0;
    while (!line.startsWith(BREAKS.get(rank), space - BREAKS.get(rank).indexOf(' '))) {
      rank++;
    }
    return rank;
  }

  private static int opens(char c) {
    return (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
