package org.rlexport.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Call;
import org.rlexport.testing.Checks;

/** Protocols of processes: broken variants are refused in words that name the processes. */
class ProtocolsTest {
  @TempDir Path folder;

  private static String text(String name) throws IOException {
    return Files.readString(Path.of("examples/processes", name + ".rl"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      peterson # turn := 1 - me # turn := me # edge P(1).enter leads to
      locked-counter # lock : idle -> locked when owner = free # lock : idle -> locked # edge 'P.lock' on line 11 breaks the guarantee
      locked-counter # owner = old(owner) && x = old(x) # owner = old(owner) # at 'holding' is broken by a change that the guarantee of 'P(
      locked-counter # && x = 0 && # && x = 1 && # the left side does not imply the predicate of 'P(
      locked-counter # always x % 2 = 0 # always x >= 0 # the predicates together do not imply the claim: x >= 0
      ticket-lock # when ticket = serving # when ticket >= serving # edge 'P.enter' on line 10 leads to a state where this is false: serving = ticket
      bakery # && !P(j).choosing # && true # edge 'P.look'
      two-phase-commit # && R(asked).vote = yes # && true # edge 'count' on line 8
      cache-coherence # when owner = nobody # when true # edge 'Cache.load'
      producer-consumer # when put < got + 8 # when put < got + 9 # edge 'Producer.write'
      alternating-bit # out.full && out.bit = received % 2 # out.full # edge 'Receiver.accept'
      """)
  void aBrokenVariantIsRefused(String name, String old, String broken, String words)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve(name + ".rl"), text(name).replaceFirst(Pattern.quote(old), broken));
    Call.of(file).expect(1, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"peterson", "locked-counter", "two-phase-commit", "alternating-bit"})
  void theEmittedFileKeepsItsProcessesAndChecksAgain(String name) throws IOException {
    String emitted =
        Call.of("examples/processes/" + name + ".rl", "--emit-rl").expect(0, "process ").out();
    Call.of(Files.writeString(folder.resolve("again.rl"), emitted)).expect(0, "accepted");
  }

  @Test
  void philosophersDeadlockAndTheReportShowsAColumnForEach() throws IOException {
    Call.of("examples/rejected/philosophers.rl", "--report", "-o", folder)
        .expect(1, "edge P(4).left", "no edge can be taken");
    String report = Files.readString(folder.resolve("report.html"));
    assertTrue(report.contains("<th>P(0)</th><th>P(1)</th>"), report);
    assertEquals(2, report.split("<svg", -1).length);
    Call.of("examples/processes/two-phase-commit.rl", "--dot")
        .expect(0, "label=\"R(i : nat)\"", "label=\"Commit\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bakery-flat", "bakery-pair", "ring"})
  void theSearchNeedsNoHelp(String name) {
    Call.of("src/test/resources/processes/" + name + ".rl").expect(0, "accepted");
  }

  @Test
  void aPrintedStateReadsBack() {
    String state = "owner = 2, x = 4; at P(*).idle, P(*).seen = 7; at P(2).holding, P(2).seen = 4";
    Call.of("examples/processes/locked-counter.rl", "--run", state, "--steps", 1)
        .expect(0, "start " + state, "edge P(2).write leads to owner = 2, x = 6");
  }

  /**
   * Two processes of three nodes over two variables modulo 3; the claim is that they never meet.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void randomPairsAgreeWithEnumeration(int seed) {
    Random random = new Random(seed);
    // An edge is its process, source, target, a variable and a value that it must not have, and a
    // variable and what is added to it.
    int[][] edges = new int[8][];
    Arrays.setAll(
        edges,
        k ->
            new int[] {
              k % 2,
              k / 2 % 3,
              k < 6 ? (k / 2 + 1) % 3 : random.nextInt(3),
              random.nextInt(2),
              random.nextInt(3),
              random.nextInt(2),
              random.nextInt(3)
            });
    Set<List<Integer>> reached = new HashSet<>(Set.of(List.of(0, 0, 0, 0)));
    boolean stuck = false;
    for (Deque<List<Integer>> pending = new ArrayDeque<>(reached); !pending.isEmpty(); ) {
      List<Integer> state = pending.remove();
      List<int[]> enabled =
          Arrays.stream(edges)
              .filter(e -> state.get(e[0]) == e[1] && state.get(2 + e[3]) != e[4])
              .toList();
      stuck |= enabled.isEmpty();
      for (int[] e : enabled) {
        List<Integer> next = new ArrayList<>(state);
        next.set(e[0], e[2]);
        next.set(2 + e[5], (state.get(2 + e[5]) + e[6]) % 3);
        if (reached.add(next)) {
          pending.add(next);
        }
      }
    }
    IntFunction<String> process =
        p ->
            Arrays.stream(edges)
                .filter(e -> e[0] == p)
                .map(
                    e ->
                        "edge n%d -> n%d when v%d != %d do v%d := (v%<d + %d) %% 3;"
                            .formatted(e[1], e[2], e[3], e[4], e[5], e[6]))
                .collect(Collectors.joining(" ", "process P" + p + " { node n0, n1, n2; ", " }"));
    FileResult result =
        Checks.check(
            """
        machine M { var v0, v1 : 0 .. 2; %s %s }
        def start = at P0.n0 && at P1.n0 && v0 = 0 && v1 = 0;
        theorem apart : start always !(at P0.n2 && at P1.n2 && v0 = v1) proof { auto; }
        theorem live : start always !final proof { auto; }
        """
                .formatted(process.apply(0), process.apply(1)));
    boolean meet =
        reached.stream().anyMatch(s -> s.get(0) == 2 && s.get(1) == 2 && s.get(2).equals(s.get(3)));
    assertEquals(
        List.of(
            meet ? Verdict.REFUTED : Verdict.ACCEPTED, stuck ? Verdict.REFUTED : Verdict.ACCEPTED),
        result.claims().stream().map(result::verdict).toList(),
        () -> Checks.report(result));
  }

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }
}
