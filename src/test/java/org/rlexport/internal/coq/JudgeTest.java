package org.rlexport.internal.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.coq.layout.Paco;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.smt.theory.Theories;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

/** Coq, not the tool, decides what a replay certifies. */
@Tag("coq")
class JudgeTest {
  private static final Set<String> BOTH = Set.of("doubles", "rests");

  @TempDir Path folder;
  private final Certificate count = Checks.certificate(Samples.COUNT);

  @BeforeEach
  void needCoq() {
    Provers.needCoq();
  }

  @Test
  void aFalsifiedStatementFailsThoughItsProofsWereCompiled() throws IOException {
    Bundle bundle = Samples.export(folder, count);
    assertEquals(BOTH, Samples.replay(bundle, folder).certified());
    String[][] edits = {
      {"st i < st m", "st i <= st m"},
      {"st s \\+ 2", "st s + 3"},
      {"node_count := 3", "node_count := 2"},
      {"again; leave", "again"},
      {"st s = 2 \\* st m", "st s = 3 * st m"}
    };
    for (String[] edit : edits) {
      Folders.write(folder, bundle.files());
      Samples.edit(folder.resolve("test/Statement.v"), edit[0], edit[1]);
      Replay replay = Samples.replay(bundle, folder);
      assertTrue(Samples.isRejected(replay), edit[1]);
      assertEquals(edit[1].contains("3 *") ? Set.of("rests") : Set.of(), replay.certified());
    }
  }

  @Test
  void aChangedProcessFails() throws IOException {
    Bundle bundle =
        Samples.export(
            folder,
            Checks.certificate(Files.readString(Path.of("examples/processes/ticket-lock.rl"))));
    String[][] edits = {
      {"Edge waiting critical", "Edge idle critical"},
      {"Edge critical idle", "Edge critical waiting"},
      {"st serving \\+ 1", "st serving + 2"},
      {"fun i => 0 <= i", "fun i => 1 <= i"}
    };
    for (String[] edit : edits) {
      Folders.write(folder, bundle.files());
      Samples.edit(folder.resolve("test/Statement.v"), edit[0], edit[1]);
      Replay replay = Samples.replay(bundle, folder);
      assertTrue(Samples.isRejected(replay), edit[1]);
      assertEquals(Set.of(), replay.certified());
    }
  }

  @Test
  void theAuditFindsAHoleAndClearsTheOtherTheorem() throws IOException {
    Bundle bundle = Samples.export(folder, count);
    Samples.admit(folder);
    Replay replay = Samples.replay(bundle, folder);
    assertEquals(Set.of("rests"), replay.certified());
    assertEquals(List.of(9), Samples.lines(replay));
    assertTrue(replay.findings().get(0).details().toString().contains("u1_established1"));
  }

  @Test
  void onlyItsOwnUnchangedCompiledFilesAreReused() throws IOException {
    Bundle bundle = Samples.export(folder, count);
    Path compiled = folder.resolve(".replay/test/Proofs.vo");
    Samples.replay(bundle, folder);
    var made = Files.getLastModifiedTime(compiled);
    assertEquals(BOTH, Samples.replay(bundle, folder).certified());
    assertEquals(made, Files.getLastModifiedTime(compiled));
    Files.writeString(compiled, "foreign");
    assertEquals(BOTH, Samples.replay(bundle, folder).certified());
    assertTrue(Files.size(compiled) > "foreign".length());
  }

  @Test
  void aScriptThatCheatsCertifiesNothingThatUsesIt() throws IOException {
    List<String> scripts =
        List.of(
            "Admitted. Lemma other : True. Proof. exact I.",
            "Axiom anything : False. destruct anything.",
            "Abort. Lemma wrong (k : Z) : True. Proof. exact I.",
            "Abort. Unset Guard Checking. Fixpoint spin (n : nat) : False := spin n."
                + " Lemma wrong (k : Z) : k < k. Proof. destruct (spin O).",
            "Admitted. Goal True. idtac \"Closed under the global context\". exact I.",
            "lia.");
    Certificate[] inputs = scripts.stream().map(JudgeTest::scripted).toArray(Certificate[]::new);
    for (Replay replay : Samples.export(folder, inputs).replay(folder, Duration.ofMinutes(10))) {
      assertEquals(Set.of("honest"), replay.certified(), replay::toString);
      assertTrue(Samples.isRejected(replay) && Samples.lines(replay).contains(9), replay::toString);
    }
  }

  private static Certificate scripted(String script) {
    return Checks.certificate(
        Samples.MACHINE
            + "fact wrong(k : int) : k < k coq \"\"\" "
            + script
            + " \"\"\";\n"
            + "theorem absurd : at a ~> false proof { trv using wrong(m); }\n"
            + "theorem honest : at c ~> at c proof { trv; }\n");
  }

  @Test
  void trueLinearGoalsNeedNoPlan() throws IOException {
    String more =
        """
        def half(n : int) = n / 2;
        fact least(x, y : int) : min(x, y) <= (if x > y then x else y) && abs(x) >= x;
        theorem halves(p : bool, n : nat) : at c && p && s = 2 * n + 1 ~> half(s) = n && s % 2 = 1 && p
        proof { trv using least(s, m); }
        """;
    Development development = Checks.certificate(Samples.COUNT + more).development();
    Replay replay = Samples.replay(new Certificate(development, Map.of()), folder);
    assertEquals(Set.of("doubles", "rests", "halves"), replay.certified(), replay::toString);
  }

  @Test
  void aWrongPlanIsBlamedOnItsEdge() throws IOException {
    List<Obligation> all = new Obligations(count.machine()).of(count.development());
    Obligation again =
        all.stream()
            .filter(o -> o.edge() != null && o.edge().name().equals("again"))
            .findFirst()
            .get();
    Plan plan = count.plan(again).get();
    List<Clause> clauses = new ArrayList<>();
    for (Clause clause : plan.clauses()) {
      clauses.add(
          clause.reason() instanceof Clause.Farkas sum
              ? new Clause(
                  clause.literals(),
                  new Clause.Farkas(sum.coefficients().stream().map(BigInteger::negate).toList()))
              : clause);
    }
    Map<Sequent, Plan> plans = new HashMap<>(count.plans());
    plans.put(again.sequent(), new Plan(plan.lemmas(), clauses));
    Replay replay = Samples.replay(new Certificate(count.development(), plans), folder);
    assertEquals(List.of(again), replay.failed());
    assertEquals(Set.of("rests"), replay.certified());
  }

  @Test
  void everyLibraryFactHasItsLemmaAndATautologyNeedsNoPremise() throws IOException {
    Checked rests = count.development().theorems().get(1);
    Sequent sequent = new Obligations(count.machine()).of(rests.derivation()).get(0).sequent();
    Plan plan = count.plans().get(sequent);
    List<Lemma> lemmas = new ArrayList<>(plan.lemmas());
    for (LibraryFact fact : Theories.facts()) {
      lemmas.add(
          fact.at(
              fact.parameters().stream()
                  .map(v -> v.sort() == Sort.INT ? Exprs.ONE : v.zero())
                  .toArray(Expr[]::new)));
    }
    Map<Sequent, Plan> plans = new HashMap<>(count.plans());
    List<Clause> clauses = new ArrayList<>(plan.clauses());
    clauses.add(
        clauses.size() - 1,
        new Clause(
            List.of(new Literal(sequent.goal(), true), new Literal(sequent.goal(), false)),
            new Clause.Rup(List.of())));
    plans.put(sequent, new Plan(lemmas, clauses));
    Replay replay = Samples.replay(new Certificate(count.development(), plans), folder);
    assertEquals(BOTH, replay.certified(), replay::toString);
  }

  @Test
  void theCheckerTakesRightPlansAndRefusesTheirWrongTwins() throws IOException {
    try (InputStream examples = JudgeTest.class.getResourceAsStream("Checker.v")) {
      Replay replay =
          Samples.replayWith(new String(examples.readAllBytes(), StandardCharsets.UTF_8), folder);
      assertEquals(BOTH, replay.certified(), replay::toString);
    }
  }

  @Test
  void aTimeOutAndAWrongSettingAreUndecided() throws IOException {
    Bundle bundle = Samples.export(folder, count);
    Bundle unset = new CoqBackend(Map.of(Paco.VARIABLE, "sometimes")).render(List.of(count));
    for (Replay replay :
        List.of(bundle.replay(folder, Duration.ZERO).get(0), Samples.replay(unset, folder))) {
      assertEquals(Set.of(), replay.certified());
      assertEquals(
          List.of(Finding.Kind.UNDECIDED), replay.findings().stream().map(Finding::kind).toList());
    }
  }
}
