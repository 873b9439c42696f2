package org.rlexport.internal.lsp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.SourceFiles;

/**
 * A file as the editor has it and as the reader has it. The editor counts UTF-16 units in the text
 * as typed, and the reader code points after {@link SourceFiles#of}.
 */
final class Buffer {
  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  final String uri;
  final Path path;
  final Source source;
  private final String typed;
  private final int[] clean;

  /** For each offset of the source, the index in the typed text. */
  private final int[] indices;

  private final int[] typedLines;
  private final int[] cleanLines;

  /** Throws a {@link Failure} if the text is none. */
  Buffer(String uri, Path path, String name, String typed) {
    this.uri = uri;
    this.path = path;
    this.typed = typed;
    source = SourceFiles.of(typed, name);
    clean = source.text().codePoints().toArray();
    indices = indices(typed, clean.length);
    typedLines =
        starts(
            typed.length(),
            i ->
                typed.charAt(i) == '\n'
                    || (typed.charAt(i) == '\r' && !typed.startsWith("\n", i + 1)));
    cleanLines = starts(clean.length, i -> clean[i] == '\n');
  }

  private static int[] starts(int length, IntPredicate endsLine) {
    return IntStream.rangeClosed(0, length).filter(i -> i == 0 || endsLine.test(i - 1)).toArray();
  }

  private static int[] indices(String typed, int length) {
    int[] indices = new int[length + 1];
    Arrays.fill(indices, typed.length());
    Matcher grapheme = GRAPHEME.matcher(typed);
    int offset = 0;
    for (int i = 0; i < typed.length() && offset < length; ) {
      int end = i + 1;
      int count = 1;
      boolean plain =
          typed.charAt(i) < 0x80
              && typed.charAt(i) != '\r'
              && (end == typed.length() || typed.charAt(end) < 0x80);
      if (!plain && grapheme.find(i)) {
        end = grapheme.end();
        count = (int) SourceFiles.of(grapheme.group(), "").text().codePoints().count();
      }
      Arrays.fill(indices, offset, Math.min(length, offset + count), i);
      offset += count;
      i = end;
    }
    return indices;
  }

  /** The last place in a sorted array whose value is at most the given one, or else 0. */
  private static int floor(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  int offset(Position position) {
    int line = Math.max(0, position.getLine());
    if (line >= typedLines.length) {
      return clean.length;
    }
    int last = line + 1 < typedLines.length ? typedLines[line + 1] - 1 : typed.length();
    return floor(
        indices, typedLines[line] + Math.min(position.getCharacter(), last - typedLines[line]));
  }

  Position position(int offset) {
    int index = indices[Math.min(offset, clean.length)];
    int line = floor(typedLines, index);
    return new Position(line, index - typedLines[line]);
  }

  Range range(Extent extent) {
    return new Range(position(extent.start()), position(extent.end()));
  }

  Location location(Extent extent) {
    return new Location(uri, range(extent));
  }

  Extent extent(int start, int end) {
    return new Extent(source, Math.min(start, clean.length), Math.min(end, clean.length));
  }

  Extent extent(Span span) {
    int start =
        span.line() < 1
            ? 0
            : cleanLines[Math.min(span.line(), cleanLines.length) - 1] + span.column() - 1;
    return extent(start, start + span.length());
  }

  /** The line of an offset as messages count it. */
  int line(int offset) {
    return floor(cleanLines, offset) + 1;
  }

  int lineStart(int offset) {
    return cleanLines[floor(cleanLines, offset)];
  }

  String text(Extent extent) {
    return text(extent.start(), extent.end());
  }

  String text(int start, int end) {
    return new String(clean, start, end - start);
  }

  /** The edit that puts a text, with this file's line ends, in the place of an extent. */
  TextEdit edit(Extent extent, String text) {
    return new TextEdit(range(extent), typed.contains("\r\n") ? text.replace("\n", "\r\n") : text);
  }

  /** The typed text after edits, which are in order and do not overlap. */
  String after(List<TextEdit> edits) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (TextEdit edit : edits) {
      text.append(typed, done, indices[offset(edit.getRange().getStart())])
          .append(edit.getNewText());
      done = indices[offset(edit.getRange().getEnd())];
    }
    return text.append(typed, done, typed.length()).toString();
  }
}
