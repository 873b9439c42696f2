package org.rlexport.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;
import org.rlexport.testing.Checks;
import org.rlexport.testing.PlanChecker;

/** The algorithms under examples/ get plans, are refused when broken, and are not vacuous. */
class ExamplesTest {
  private static final Path ROOT = Path.of("examples");

  /** The nodes that the theorems show to be out of reach. */
  private static final Set<String> FAULTS = Set.of("astray", "clash");

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .map(file -> ROOT.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.matches("(classic/.*|nla/.*|designs/.*|facts)\\.rl"))
          .map(name -> name.replace(".rl", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyObligationGetsAPlan(String name) throws IOException {
    Certificate certificate = Checks.certificate(text(name));
    List<Fact> facts = certificate.development().document().facts();
    assertEquals(name.equals("facts"), !facts.isEmpty());
    List<Obligation> scripted =
        facts.stream().filter(Fact::hasScript).map(Obligations::fact).toList();
    for (Obligation obligation :
        new Obligations(certificate.machine()).of(certificate.development())) {
      if (!scripted.contains(obligation)) {
        PlanChecker.check(
            obligation.sequent(),
            certificate
                .plan(obligation)
                .orElseThrow(() -> new AssertionError(obligation.demand())));
      }
    }
  }

  /** A row names an example, then a text and its replacement in the claim and in the invariant. */
  @ParameterizedTest
  @MethodSource("examples")
  void aBrokenClaimAndABrokenInvariantAreRefused(String name) throws IOException {
    String[] row =
        Files.readAllLines(Path.of("src/test/resources/nonlinear/breakages.tsv")).stream()
            .map(line -> line.split("\t"))
            .filter(cells -> cells[0].equals(name))
            .findFirst()
            .orElseThrow();
    for (int cell : new int[] {1, 3}) {
      String text = text(name);
      assertTrue(text.contains(row[cell]), row[cell]);
      FileResult result = Checks.check(text.replace(row[cell], row[cell + 1]));
      assertEquals(
          Verdict.REJECTED,
          Checks.verdict(result),
          () -> name + ": " + row[cell + 1] + "\n" + Checks.report(result));
    }
  }

  @Test
  void theExampleOfFactsNeedsThem() throws IOException {
    Certificate certificate = Checks.certificate(text("facts").replace("using too_early", ""));
    assertTrue(
        new Obligations(certificate.machine())
            .of(certificate.development()).stream()
                .anyMatch(
                    o ->
                        o.purpose() == Obligation.Purpose.SUCCESSOR
                            && certificate.plan(o).isEmpty()));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runsFromTheLeftSideTakeEveryEdgeAndReachTheRight(String name) throws IOException {
    Document document = RlReader.read(SourceFiles.of(text(name), name));
    List<Claim> claims = document.theorems().stream().map(Theorem::claim).toList();
    Claim claim =
        claims.stream()
            .filter(c -> c.modality() == Modality.LEADS_TO)
            .reduce((a, b) -> b)
            .orElse(claims.get(0));
    Machine machine = document.machine();
    Set<Edge> untaken = new HashSet<>(machine.edges());
    untaken.removeIf(edge -> FAULTS.contains(edge.to().name()));
    Random random = new Random(7);
    for (int round = 0; round < 50_000 && !untaken.isEmpty(); round++) {
      Map<Var, Expr> state = new HashMap<>(Map.of(Var.NODE, machine.nodes().get(0)));
      Stream.concat(claim.parameters().stream(), machine.variables().stream())
          .forEach(v -> state.put(v, value(v, random)));
      if (new Evaluator(state).holds(claim.left())) {
        successfulRun(machine, claim, state, random).forEach(untaken::remove);
      }
    }
    assertEquals(Set.of(), untaken);
  }

  /**
   * The edges of a random run to the right side, or within it for {@code always}; none if it is
   * missed.
   */
  private static List<Edge> successfulRun(
      Machine machine, Claim claim, Map<Var, Expr> state, Random random) {
    List<Edge> taken = new ArrayList<>();
    while (taken.size() < 200) {
      Evaluator now = new Evaluator(Map.copyOf(state));
      if (claim.modality() == Modality.ALWAYS) {
        assertTrue(now.holds(claim.right()), state::toString);
      } else if (now.holds(claim.right())) {
        return taken;
      }
      List<Edge> enabled =
          machine.whole().leaving((Node) state.get(Var.NODE)).stream()
              .filter(edge -> now.holds(edge.guard()))
              .toList();
      assertFalse(enabled.isEmpty(), state::toString);
      Edge edge = enabled.get(random.nextInt(enabled.size()));
      edge.updates().forEach((variable, value) -> state.put(variable, now.value(value)));
      state.put(Var.NODE, edge.to());
      taken.add(edge);
    }
    return claim.modality() == Modality.ALWAYS ? taken : List.of();
  }

  private static Expr value(Var variable, Random random) {
    return variable.isBool()
        ? Expr.bool(random.nextBoolean())
        : Exprs.num(random.nextInt(variable.type() == Type.NAT ? 0 : -3, 12));
  }

  private static String text(String name) throws IOException {
    return Files.readString(ROOT.resolve(name + ".rl"));
  }
}
