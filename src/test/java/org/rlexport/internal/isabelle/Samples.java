package org.rlexport.internal.isabelle;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.testing.Checks;

/** Small certificates, honest and dishonest, for the tests that start Isabelle. */
final class Samples {
  static final int STEP_LINE = 8;
  static final int FACT_LINE = 2;

  static final String COUNTER =
      """
      machine Counter {
        var i, n : nat;
        node run, end;
        edge up : run -> run when i < n do i := i + 1;
        edge out : run -> end when i >= n;
      }
      theorem counts : at run && i <= n ~> at end && i = n
      proof { invariant { run: i <= n; } }
      theorem stays : at end ~> at end proof { trv; }
      """;

  static final String DIAL =
      """
      type Mode = enum { idle, busy };
      machine Dial {
        var level : 0 .. 9, mode : Mode;
        node turn;
        edge down : turn -> turn when level > 0 do level := level - 1, mode := busy;
      }
      theorem calm : level < 5 always level < 5 proof { invariant true; }
      theorem rests : true eventually final proof { invariant true decreases level; }
      """;

  private Samples() {}

  /** A theorem that is as false as the fact that it uses, whose script is given. */
  static Certificate cheating(String script) {
    return scripted("x < 0", script);
  }

  static Certificate scripted(String statement, String script) {
    String quotes = "\"\"\"";
    return Checks.certificate(
        """
        machine M { var x : int; node a; }
        fact f(x : int) : %1$s coq %2$s lia. %2$s isabelle %2$s %3$s %2$s;
        theorem t : at a ~> at a && (%1$s) proof { trv using f(x); }
        """
            .formatted(statement, quotes, script));
  }

  /** Replaces a text that the file must hold. */
  static void edit(Path file, String old, String replacement) throws IOException {
    String text = Files.readString(file);
    assertTrue(text.contains(old), () -> old + " is not in " + text);
    Files.writeString(file, text.replace(old, replacement));
  }
}
