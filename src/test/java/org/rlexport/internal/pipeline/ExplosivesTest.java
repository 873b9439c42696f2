package org.rlexport.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.host.Folders;
import org.rlexport.testing.Call;
import org.rlexport.testing.Forked;

/**
 * Inputs that would take years or terabytes end with a verdict, in a small heap. The properties
 * {@code explosives.count} and {@code explosives.seed} try more of them.
 */
class ExplosivesTest {
  private static final String ENDED = "ended";
  private static final List<String> KNOWN =
      List.of("deadline-ignored.rl", "doubling-calls.rl", "repeated-squares.smt2");

  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES, threadMode = ThreadMode.SEPARATE_THREAD)
  void eachEndsUndecidedOrDecided(@TempDir Path folder) throws IOException {
    int count = Integer.getInteger("explosives.count", 6);
    String output =
        Forked.output(
            ExplosivesTest.class,
            List.of("-Xmx128m"),
            folder.toString(),
            String.valueOf(Integer.getInteger("explosives.seed", 79)),
            String.valueOf(count));
    assertEquals(Collections.nCopies(KNOWN.size() + count, ENDED), output.lines().toList());
  }

  /** Takes a folder, the first seed and a count, and prints what became of each input. */
  public static void main(String[] args) throws IOException {
    for (String name : KNOWN) {
      Call call = Call.of("src/test/resources/explosive/" + name, "--timeout", "0.3");
      System.out.println(call.exitCode() == 3 ? outcome(name, call) : call);
    }
    for (int i = 0; i < Integer.parseInt(args[2]); i++) {
      long seed = Long.parseLong(args[1]) + i;
      Explosives.Explosive input = new Explosives(seed).next();
      Path folder = Path.of(args[0], "seed" + seed);
      Folders.write(folder, input.files());
      List<Object> words = new ArrayList<>(input.options());
      words.add(folder.resolve(input.files().keySet().iterator().next()));
      words.addAll(List.of("--timeout", "0.2", "-o", folder.resolve("out")));
      System.out.println(outcome(seed + ", " + input.kind(), Call.of(words.toArray())));
    }
  }

  private static String outcome(String name, Call call) {
    String text = call.err() + call.out();
    boolean faulty =
        call.exitCode() == 2
            || (call.exitCode() == 3 && !text.contains("undecided: "))
            || Stream.of("internal error", "Exception", "OutOfMemory").anyMatch(text::contains);
    return faulty ? name + ": " + text.substring(0, Math.min(text.length(), 1000)) : ENDED;
  }
}
