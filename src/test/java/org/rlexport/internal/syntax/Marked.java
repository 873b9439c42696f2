package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Source;

/** Checks the place and the words of an error against a text in which {@code $} marks the place. */
public final class Marked {
  private Marked() {}

  /** The message is the cause and its details, joined by slashes. */
  public static void assertRefused(String marked, String message, Consumer<Source> reader) {
    Source source = new Source("t", marked.replace("$", ""));
    Finding finding = assertThrows(Failure.class, () -> reader.accept(source)).finding();
    String before = marked.substring(0, marked.indexOf('$'));
    long line = before.chars().filter(c -> c == '\n').count() + 1;
    int column = before.codePointCount(before.lastIndexOf('\n') + 1, before.length()) + 1;
    String details =
        finding.details().stream().map(detail -> " / " + detail).collect(Collectors.joining());
    assertEquals(
        "t:" + line + ":" + column + " " + message,
        finding.span() + " " + finding.message() + details);
    assertEquals(Finding.Kind.INVALID, finding.kind());
  }
}
