package org.rlexport.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import org.rlexport.internal.cli.Command;
import org.rlexport.internal.cli.Terminal;

/** One call of the command line, in this JVM. */
public record Call(int exitCode, String out, String err) {
  public static Call of(Object... args) {
    return on(Map.of(), false, args);
  }

  /** With an environment, and perhaps as if a person were watching. */
  public static Call on(Map<String, String> environment, boolean interactive, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out), new PrintWriter(err), environment, interactive);
    int exitCode =
        Command.run(Arrays.stream(args).map(Object::toString).toArray(String[]::new), terminal);
    return new Call(exitCode, out.toString(), err.toString());
  }

  /** Asserts the exit code, and that each piece is in the output. */
  public Call expect(int code, String... pieces) {
    assertEquals(code, exitCode, this::toString);
    for (String piece : pieces) {
      assertTrue((out + err).contains(piece), () -> "no '" + piece + "' in " + this);
    }
    assertFalse(
        (out + err).matches("(?s).*(internal error|\\sat org\\.rlexport).*"), this::toString);
    return this;
  }
}
