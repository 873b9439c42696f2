package org.rlexport.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;

/** The search against enumeration, on random finite machines. */
class EnumerationTest {
  @ParameterizedTest
  @EnumSource(Modality.class)
  void enumerationsRangesAndWords(Modality modality) {
    agree(modality, false, Integer.getInteger("search.machines", 24));
  }

  @ParameterizedTest
  @EnumSource(Modality.class)
  void smallMaps(Modality modality) {
    agree(modality, true, Integer.getInteger("search.machines", 12));
  }

  private static void agree(Modality modality, boolean maps, int machines) {
    Set<Verdict> seen = new HashSet<>();
    for (int seed = 0; seed < machines; seed++) {
      FiniteMachine machine = new FiniteMachine(seed, maps);
      String text = machine.text(modality);
      FileResult result = Checks.check(text);
      Verdict expected = machine.holds(modality) ? Verdict.ACCEPTED : Verdict.REFUTED;
      assertEquals(expected, Checks.verdict(result), () -> text + "\n" + Checks.report(result));
      assertTrue(
          result.analysis().orElseThrow().exportable(), () -> text + "\n" + Checks.report(result));
      seen.add(expected);
    }
    assertEquals(2, seen.size());
  }
}
