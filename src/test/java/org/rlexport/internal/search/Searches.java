package org.rlexport.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.syntax.RlPrinter;
import org.rlexport.testing.Checks;

/** Checks texts whose proofs search. */
final class Searches {
  private Searches() {}

  /** A machine in which an edge without nodes is a loop at h. */
  static String machine(String variables, String nodes, String edges) {
    String all =
        Arrays.stream(edges.split(";", -1))
            .map(edge -> (edge.contains("->") ? "edge " : "edge h -> h ") + edge + ";\n")
            .collect(Collectors.joining());
    return "machine M { var %s; node %s;\n%s}\n".formatted(variables, nodes, all);
  }

  /** Returns the text with what was found, which is seen to check as well. */
  static String proves(String text) {
    String found = RlPrinter.print(expect(Verdict.ACCEPTED, text).unsearched());
    assertFalse(found.contains("auto"), found);
    expect(Verdict.ACCEPTED, found);
    return found;
  }

  static Development.Refutation refutes(String text) {
    return expect(Verdict.REFUTED, text).development().refutations().get(0);
  }

  private static Analysis expect(Verdict verdict, String text) {
    FileResult result = Checks.check(text);
    assertEquals(verdict, Checks.verdict(result), () -> text + "\n" + Checks.report(result));
    Analysis analysis = result.analysis().orElseThrow();
    assertTrue(analysis.exportable(), () -> text + "\n" + Checks.report(result));
    return analysis;
  }
}
