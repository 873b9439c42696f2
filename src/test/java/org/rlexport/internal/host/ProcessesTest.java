package org.rlexport.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.model.Deadline;
import org.rlexport.testing.Provers;

class ProcessesTest {
  @TempDir Path folder;

  @Test
  void givesOutputAndExitCode() throws IOException {
    List<String> command = List.of("sh", "-c", "echo $WORD; echo two >&2; exit 7");
    assertEquals(
        new Processes.Result(7, false, "one\ntwo\n"),
        Processes.run(
            command, folder, Map.of("WORD", "one"), Deadline.after(Duration.ofMinutes(1))));
  }

  @Test
  void aTimeOutEndsGrandchildrenToo() throws Exception {
    List<String> command = List.of("sh", "-c", "sh -c 'echo $$; exec sleep 600' & wait");
    Processes.Result result =
        Processes.run(command, folder, Map.of(), Deadline.after(Duration.ofSeconds(2)));
    assertTrue(result.timedOut());
    Provers.assertEnds(Long.parseLong(result.output().strip()));
  }
}
