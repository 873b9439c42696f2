package org.rlexport.internal.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.Symbol;

/** Holds the index to the reader, and the checks of slices to the check of the whole file. */
class SlicesTest {
  private static final Settings SETTINGS =
      new Settings(Set.of(), Path.of(""), false, false, true, true, null, null, null);
  private static final String FILE =
      """
      def one = 1;
      def two = 2;
      machine M { var x : int; node a, b; edge a -> b do x := one; }
      fact f : two > 0;
      theorem s : at a ~> x = 1 proof { stp; trv; }
      theorem t : at a ~> x > 0 proof { use s; }
      theorem u : at a ~> x < two proof { stp; trv using f; }
      """;

  private static Reading read(Path file, String text) {
    return new Workspace().read(file, Map.of(file, text));
  }

  private static List<Slice> slices(String text) {
    return Slicer.of(read(Path.of("t.rl").toAbsolutePath(), text));
  }

  private static List<Path> files(String... folders) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> paths = Files.walk(Path.of(folder).toRealPath())) {
        paths.filter(path -> path.toString().endsWith(".rl")).sorted().forEach(files::add);
      }
    }
    return files;
  }

  /** A name that the index misses or misreads would leave the renamed file with an error. */
  @Test
  void everyExampleReadsWithEverySymbolRenamed() throws IOException {
    for (Path file : files("examples", "src/test/resources/conformance")) {
      Reading reading = DeepStack.call(() -> new Workspace().read(file));
      assertEquals(
          List.of(), reading.index().gaps().stream().map(reading::text).toList(), file::toString);
      List<Symbol> symbols =
          reading.index().mentions().stream()
              .filter(Index.Mention::declares)
              .map(Index.Mention::symbol)
              .toList();
      String renamed =
          reading
              .buffer()
              .after(
                  reading.index().mentions().stream()
                      .filter(mention -> symbols.contains(mention.symbol()))
                      .map(
                          mention ->
                              reading
                                  .buffer()
                                  .edit(
                                      mention.place(),
                                      "renamed" + symbols.indexOf(mention.symbol())))
                      .toList());
      assertEquals(
          List.of(), DeepStack.call(() -> read(file, renamed)).draft().errors(), file::toString);
    }
  }

  @Test
  void everyPrefixOfAFileIsIndexedSlicedAndCompleted() throws IOException {
    Random random = new Random(1);
    for (Path file : files("examples/designs", "src/test/resources/conformance/certified")) {
      String text = Files.readString(file);
      for (int i = 0; i < 10; i++) {
        int from = random.nextInt(text.length());
        String damaged =
            text.substring(0, from)
                + (i % 2 == 0
                    ? ""
                    : text.substring(Math.min(text.length(), from + random.nextInt(20))));
        Reading reading = read(file, damaged);
        assertFalse(reading.draft().errors().toString().contains("internal error"), damaged);
        Slicer.of(reading)
            .forEach(
                slice ->
                    assertTrue(
                        slice.document().groups().stream().noneMatch(List::isEmpty), damaged));
        assertTrue(
            Proposals.at(reading, reading.buffer().position(from)).stream()
                .noneMatch(item -> item.getLabel().isEmpty()),
            damaged);
      }
    }
  }

  @Test
  void slicesFindWhatTheWholeCheckFinds() throws IOException {
    for (Path file :
        files(
            "examples/sum.rl",
            "examples/facts.rl",
            "examples/rejected",
            "src/test/resources/conformance/certified/always.rl",
            "src/test/resources/conformance/certified/eventually.rl",
            "src/test/resources/conformance/refused",
            "src/test/resources/messages/dead-edge.rl",
            "src/test/resources/messages/meant-always.rl",
            "src/test/resources/messages/no-run-ends.rl",
            "src/test/resources/messages/weak-invariant.rl")) {
      Set<String> whole =
          new Pipeline(SETTINGS, stage -> {})
              .check(Input.file(file.toString(), null)).findings().stream()
                  .map(finding -> finding.span().line() + " " + finding.kind())
                  .collect(Collectors.toSet());
      Reading reading = new Workspace().read(file);
      Set<String> sliced =
          new HashSet<>(
              Slicer.of(reading).stream()
                  .flatMap(
                      slice ->
                          SliceResult.of(slice, SETTINGS).notes().stream()
                              .map(
                                  note ->
                                      reading.buffer().line(slice.own().start() + note.start())
                                          + " "
                                          + note.kind()))
                  .toList());
      // The whole check does not warn of a theorem once any fact or definition has failed.
      sliced.removeIf(
          note -> note.endsWith("WARNING") && !whole.isEmpty() && !whole.contains(note));
      assertEquals(whole, sliced, file::toString);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "def two|/* moved */ def two|",
        "one = 1|one = 0|machine M,theorem s,theorem t,theorem u",
        "two = 2|two = 3|fact f,theorem u",
        "stp; trv; }|stp; str true; trv; }|theorem s",
        "~> x = 1|~> x >= 1|theorem s,theorem t",
        "two > 0|two > 1|fact f,theorem u"
      })
  void anEditChangesTheKeysOfWhatRestsOnIt(String old, String edited, String affected) {
    Set<String> before = slices(FILE).stream().map(Slice::key).collect(Collectors.toSet());
    assertEquals(
        Objects.requireNonNullElse(affected, ""),
        slices(FILE.replace(old, edited)).stream()
            .filter(slice -> !before.contains(slice.key()))
            .map(slice -> slice.reading().text(slice.own()).replaceFirst("(\\w+ \\w+).*", "$1"))
            .collect(Collectors.joining(",")));
  }

  @Test
  void anEditInterruptsTheOldCheckAndGoesFirst() throws InterruptedException {
    List<Slice> slices = slices(FILE);
    Slice endless = slices.get(0);
    BlockingQueue<Slice> begun = new LinkedBlockingQueue<>();
    Scheduler scheduler =
        new Scheduler(
            slice -> {
              begun.add(slice);
              while (slice.equals(endless) && !Thread.currentThread().isInterrupted()) {
                LockSupport.park();
              }
              return new SliceResult(Verdict.ACCEPTED, List.of(), Map.of(), Map.of(), List.of());
            },
            () -> {});
    scheduler.want(List.of(endless));
    assertEquals(endless.key(), begun.take().key());
    scheduler.want(slices.subList(0, 2));
    assertEquals(slices.get(1).key(), begun.take().key());
    assertEquals(endless.key(), begun.take().key());
    assertTrue(scheduler.result(endless).isEmpty());
    assertTrue(scheduler.result(slices.get(1)).isPresent());
    scheduler.stop();
  }
}
