package org.rlexport.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rlexport.api.Proof.auto;
import static org.rlexport.api.Proof.back;
import static org.rlexport.api.Proof.clr;
import static org.rlexport.api.Proof.cof;
import static org.rlexport.api.Proof.cut;
import static org.rlexport.api.Proof.hyp;
import static org.rlexport.api.Proof.invariant;
import static org.rlexport.api.Proof.loop;
import static org.rlexport.api.Proof.spl;
import static org.rlexport.api.Proof.stp;
import static org.rlexport.api.Proof.str;
import static org.rlexport.api.Proof.tra;
import static org.rlexport.api.Proof.trv;
import static org.rlexport.api.Proof.use;
import static org.rlexport.api.Proof.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.testing.Provers;
import org.rlexport.testing.Trees;

class ApiTest {
  private final Machine.Builder builder = Machine.builder("Count");
  private final Term x = builder.variable("x", Type.NAT);
  private final Term flag = builder.variable("flag", Type.BOOL);
  private final Term n = Term.variable("n", Type.INT);
  private final Node run = builder.node("run");
  private final Node end = builder.node("end");
  private final Machine machine =
      builder
          .edge(
              Edge.of("down", run, run)
                  .any(n)
                  .when(n.gt(0))
                  .when(n.le(x))
                  .assign(x, x.minus(n))
                  .havoc(flag))
          .edge(Edge.of("stop", run, end).when(x.eq(0)))
          .build();
  private final Term done = Definition.of("done", end.at().and(x.le(n)), n).call(Term.of(0));

  @TempDir Path folder;

  private Theory everyStep() {
    Fact fact = Fact.of("square", n.times(n).ge(0), n);
    Theorem coinductive =
        Theorem.of("one", run.at(), done)
            .provedBy(
                ProofSystem.COINDUCTIVE,
                str(run.at().or(done), loop("l", stp(run.at(), back("l")))));
    Theorem mixed =
        Theorem.of("two", run.at().and(x.eq(n)), done.and(Term.exists(n, n.gt(x))), n)
            .provedBy(ProofSystem.MIXED, tra(done, use(coinductive), trv().using(fact, x)));
    Proof cycle = cof("h", stp(spl(when(run.at(), hyp("h")), when(end.at(), clr("h", trv())))));
    Theorem inductive =
        Theorem.of("three", run.at(), done)
            .on(machine.component("All", "down", "stop"))
            .provedBy(
                ProofSystem.INDUCTIVE,
                cut("k", run.at(), done, cycle, invariant(Map.of(run, Term.TRUE))));
    return Theory.builder(machine).theorem(coinductive).theorem(mixed).theorem(inductive).build();
  }

  private Theory only(Term right, Proof proof) {
    return Theory.builder(machine)
        .theorem(Theorem.of("t", run.at(), right).provedBy(ProofSystem.MIXED, proof))
        .build();
  }

  @Test
  void treesOfAllThreeSystemsPrintAsRlThatReadsBack() {
    Theory theory = everyStep();
    Map<String, Verdict> accepted =
        Map.of("one", Verdict.ACCEPTED, "two", Verdict.ACCEPTED, "three", Verdict.ACCEPTED);
    assertEquals(accepted, RlExport.create().check(theory).orThrow().verdicts());
    Theory read = Theory.parse("count.rl", theory.toRl());
    assertEquals(theory.toRl(), read.toRl());
    assertEquals(accepted, RlExport.create().check(read).verdicts());
  }

  @Test
  @Tag("coq")
  void treesOfAllThreeSystemsAreCertified() {
    Provers.needCoq();
    Result result = RlExport.create().replay(everyStep(), folder, Prover.COQ).orThrow();
    assertEquals(Set.of(Verdict.CERTIFIED), Set.copyOf(result.verdicts().values()));
    assertEquals(Set.of(Prover.COQ), result.checkedBy("two"));
  }

  @Test
  void aWrongProofIsAResultAndAFalseClaimIsRefuted() {
    Result result = RlExport.create().export(only(done, trv()), folder, Prover.COQ);
    assertEquals(Verdict.REJECTED, result.verdicts().get("t"));
    assertFalse(result.isExported());
    assertEquals(
        Diagnostic.Kind.REJECTED,
        assertThrows(ProofException.class, result::orThrow).diagnostic().kind());
    assertEquals(
        Verdict.REFUTED,
        RlExport.create().check(only(end.at().and(flag), auto())).verdicts().get("t"));
  }

  @Test
  void misuseThrowsATypedErrorThatNamesTheCause() {
    Machine.Builder other = Machine.builder("Other");
    Node foreign = other.node("foreign");
    Map<String, Runnable> misuses =
        Map.of(
            "an integer is needed", () -> x.plus(flag),
            "not a legal name", () -> Term.variable("two words", Type.INT),
            "only a machine's variable", () -> Edge.of("e", run, end).assign(n, x),
            "inside a value", () -> Edge.of("e", run, end).assign(flag, Term.forall(n, n.gt(0))),
            "'n' is not in scope", () -> only(n.gt(0), trv()),
            "another machine", () -> only(foreign.at(), trv()),
            "'x' is not in scope",
                () -> other.edge(Edge.of("e", foreign, foreign).when(x.gt(0))).build(),
            "no edge named up", () -> machine.component("C", "up"),
            "bad.rl:1:9", () -> Theory.parse("bad.rl", "machine {"),
            "too large", () -> Stream.iterate(x, t -> t.plus(t)).limit(60).forEach(Term::negate));
    misuses.forEach(
        (cause, misuse) -> {
          String message =
              assertThrows(InvalidInputException.class, misuse::run, cause).getMessage();
          assertTrue(message.contains(cause), message);
        });
  }

  @Test
  void anUnwritableFolderThrows() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThrows(
        OutputException.class, () -> RlExport.create().export(everyStep(), file, Prover.COQ));
  }

  @Test
  void severalThreadsExportTheSameBytes() throws Exception {
    Theory theory = everyStep();
    List<FutureTask<Map<String, String>>> tasks = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "d")) {
      tasks.add(
          new FutureTask<>(
              () -> {
                RlExport.create().export(theory, folder.resolve(name), Prover.values()).orThrow();
                return Trees.read(folder.resolve(name));
              }));
    }
    tasks.forEach(task -> new Thread(task).start());
    for (FutureTask<Map<String, String>> task : tasks) {
      assertEquals(tasks.get(0).get(), task.get());
    }
  }
}
