package org.rlexport.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;

/** Each rule of each system, used rightly and wrongly. A row with no cause must be accepted. */
class RulesTest {
  private static final String PRELUDE =
      """
      machine M {
        var x : nat;
        node a, b, c;
        edge down : a -> a when x > 0 do x := x - 1;
        edge out : a -> b when x = 0;
        edge last : b -> c;
      }
      component Down = down;
      theorem lemma(n : nat) : at b && x = n ~> at c && x = n proof { stp; trv; }
      """;

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      at c && x = 1 ~> x > 0 # trv; #
      at c ~> x > 0          # trv; # 'trv' needs an implication that is false at 'c'
      at c && x = 1 ~> x > 0 # str x = 1; trv; #
      at c ~> x > 0          # str x = 1; trv; # 'str' needs an implication
      at c && x = 1 ~> x > 0 # str at c; trv; # 'trv' needs an implication
      at a ~> at c && x = 0  # invariant at a || at b && x = 0; #
      at a ~> at c && x = 0  # invariant { a: true; } #
      at a ~> at c && x = 0  # invariant at a || at b; # edge 'last' on line 6 leads to a state where this is false: x = 0
      at a ~> at c           # invariant { a: x > 0; } # 'invariant' needs an implication
      at a ~> false          # invariant true; # for a state at 'c' that is final
      at a ~> at c           # invariant { b: true; } # lists no node of a cycle that is reached, among a
      at b ~> at c           # invariant { } #
      at a ~> at a           # invariant { } #
      at c ~> at c           # str at c; # a goal left open
      """)
  void inEverySystem(String claim, String steps, String cause) {
    for (ProofSystem system : ProofSystem.values()) {
      expect(claim, system, steps, cause);
    }
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      at b ~> at c           # stp; trv; #
      at c ~> at c           # stp; trv; # for a state at 'c' that is final
      at a ~> at b           # stp; trv; # 'trv' needs an implication that is false at 'a'
      at b ~> at c           # stp at b; trv; # 'stp' takes no predicate
      at c ~> x != 1 || x = 1 # spl { case x < 1: trv; case x = 1: trv; case x > 1: trv; } #
      at c ~> at c           # spl { case x < 1: trv; case x > 1: trv; } # 'spl' needs an implication
      at c ~> x < 1          # spl { case x < 1: trv; case x >= 1: trv; } # 'trv' needs an implication
      at a && x = 0 ~> at c  # tra at b { stp; trv; } stp; trv; #
      at a ~> at c           # tra at b { trv; } stp; trv; # 'trv' needs an implication that is false at 'a'
      at a && x = 0 ~> at c && x = 0 # tra at b { stp; trv; } stp; trv; # false at 'c'
      at b && x = 2 ~> at c  # use lemma(2); #
      at a && x = 0 ~> at c  # stp; use lemma(0); #
      at b ~> at c           # use lemma(2); # 'use' needs an implication that is false at 'b'
      at b && x = 2 ~> x = 3 # use lemma(2); # 'use' needs an implication that is false at 'c'
      """)
  void inTheMixedAndInductiveSystems(String claim, String steps, String cause) {
    expect(claim, ProofSystem.MIXED, steps, cause);
    expect(claim, ProofSystem.INDUCTIVE, steps, cause);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      at b || at c ~> at c   # stp at b; trv; #
      at a || at b ~> at c   # stp at b; trv; # 'stp' needs an implication that is false at 'a'
      at c ~> false          # stp at c; trv; # for a state at 'c' that is final
      at b ~> at c           # stp; trv; # 'stp' needs a predicate
      at a || at b ~> at b   # loop l; stp at a; back l; #
      at a ~> at b           # loop l; stp at a; back l; # 'back' needs an implication that is false at 'b'
      at a ~> false          # loop l; str at a; back l; # no 'stp' lies between
      at a ~> false          # stp at a; loop l; back l; # no 'stp' lies between
      at a ~> at b           # loop again; stp at a; back agian; # did you mean 'again'
      at c ~> at c           # spl { case true: trv; } # 'spl' is not a rule of the coinductive system
      at c ~> at c           # tra at c { trv; } trv; # 'tra' is not a rule
      at b && x = 0 ~> at c  # use lemma(0); # 'use' is not a rule
      at c ~> at c           # cof h; trv; # 'cof' is not a rule
      """)
  void inTheCoinductiveSystem(String claim, String steps, String cause) {
    expect(claim, ProofSystem.COINDUCTIVE, steps, cause);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      at a ~> at b  # loop l; stp; spl { case at a: back l; case at b: trv; } #
      at a ~> at b  # loop l; stp; back l; # 'back' needs an implication that is false at 'b'
      at a ~> false # loop l; spl { case true: back l; } # no 'stp' lies between
      at a ~> false # loop l; tra at a || at b { stp; trv; } back l; # no 'stp' lies between
      at a ~> at b  # loop l; stp; tra at a || at b { trv; } spl { case at a: back l; case at b: trv; } #
      at a && x > 0 ~> false # loop l; stp; tra false { back l; } trv; # no loop named 'l'
      at a ~> false # loop l; stp; loop l; back l; # no 'stp' lies between
      at c ~> at c  # cof h; trv; # 'cof' is not a rule of the mixed system
      at c ~> at c  # cut h : at c ~> at c { trv; } trv; # 'cut' is not a rule
      at c ~> at c  # clr h; trv; # 'clr' is not a rule
      at c ~> at c  # hyp h; # 'hyp' is not a rule
      """)
  void inTheMixedSystem(String claim, String steps, String cause) {
    expect(claim, ProofSystem.MIXED, steps, cause);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      at a ~> at b  # cof h; stp; spl { case at a: hyp h; case at b: trv; } #
      at a ~> false # cof h; hyp h; # 'hyp' needs the tag T
      at a ~> false # stp; cof h; hyp h; # 'hyp' needs the tag T
      at a ~> at b  # cof h; stp; hyp h; # 'hyp' needs an implication that is false at 'b'
      at b ~> false # cof h; tra at c { stp; trv; } hyp h; # 'hyp' needs the tag T
      at a && x = 0 ~> at c # cut k : at b ~> at c { stp; trv; } stp; hyp k; #
      at a && x = 0 ~> at a # cut k : at b ~> at c { stp; trv; } stp; hyp k; # false at 'c'
      at b ~> at c  # cut k : at b ~> at c { stp; trv; } hyp k; # 'hyp' needs the tag T
      at a && x = 0 ~> false # cut k : at b ~> false { trv; } stp; hyp k; # 'trv' needs an implication
      at b ~> false # cut k : at b ~> false { stp; hyp k; } trv; # no hypothesis named 'k'
      at a && x > 0 ~> false # cof h; stp; cut k : at a ~> false { hyp h; } hyp k; # 'hyp' needs the tag T
      at b ~> at c  # cof h; clr h; stp; trv; #
      at a ~> at b  # cof h; clr h; stp; hyp h; # no hypothesis named 'h'
      at b ~> at c  # clr h; stp; trv; # no hypothesis named 'h'
      at a ~> at b  # loop l; stp; back l; # 'loop' is not a rule of the inductive system
      at a ~> at b  # stp; back l; # 'back' is not a rule
      """)
  void inTheInductiveSystem(String claim, String steps, String cause) {
    expect(claim, ProofSystem.INDUCTIVE, steps, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      theorem t on Down : at a && x > 0 ~> at a proof { stp; trv; } #
      theorem t on Down : at a ~> true proof { stp; trv; } # on component: Down
      mutual { theorem p : at a && x = 0 ~> at c proof { stp; hyp q; } theorem q : at b ~> at c proof { stp; trv; } } #
      mutual { theorem p : at a ~> false proof { hyp q; } theorem q : at a ~> false proof { hyp p; } } # needs the tag T
      mutual { theorem p : at a ~> at b proof { stp; hyp p; } theorem q : at c ~> at c proof { trv; } } # no hypothesis named 'p'
      theorem p : at c ~> false proof { hyp p; } theorem q : at c ~> false proof { use p; } # which is not proved
      """)
  void componentsAndGroups(String theorems, String cause) {
    expect(theorems, cause);
  }

  @Test
  void aDerivationOfAnotherGoalIsNoPremise() {
    Derivation lemma = Checks.certificate(PRELUDE).development().theorems().get(0).derivation();
    Derivation other = lemma.premises().get(0);
    assertThrows(
        Misuse.class,
        () -> Kernel.apply(lemma.goal(), new Rule.Cof("h"), lemma.origin(), List.of(other)));
    assertThrows(
        Misuse.class, () -> Kernel.apply(lemma.goal(), lemma.rule(), lemma.origin(), List.of()));
  }

  private static void expect(String claim, ProofSystem system, String steps, String cause) {
    expect("theorem t : " + claim + " proof " + system + " { " + steps + " }", cause);
  }

  private static void expect(String theorems, String cause) {
    FileResult result = Checks.check(PRELUDE + theorems);
    String report = theorems + "\n" + Checks.report(result);
    assertEquals(
        cause == null ? Verdict.ACCEPTED : Verdict.REJECTED, Checks.verdict(result), report);
    assertTrue(cause == null || (report.contains(cause) && report.contains("goal: ")), report);
  }
}
