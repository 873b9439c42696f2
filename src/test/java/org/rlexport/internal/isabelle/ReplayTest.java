package org.rlexport.internal.isabelle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.smt.theory.Theories;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

/** Isabelle as an independent judge. All cases share one start, and each has its own verdict. */
@Tag("isabelle")
class ReplayTest {
  private static final Duration LIMIT = Duration.ofSeconds(15);

  /** The edit, if there is one, is a text in the statement theory and its replacement. */
  private record Case(
      String name, Certificate certificate, List<String> edit, Consumer<Replay> check) {}

  private final List<Case> cases = new ArrayList<>();
  private final Certificate counter = Checks.certificate(Samples.COUNTER);

  @TestFactory
  Stream<DynamicTest> eachInputIsJudgedAlone(@TempDir Path folder) throws IOException {
    Provers.needIsabelle();
    wrongPlans();
    falsifiedStatements();
    falsifiedTypesAndClaims();
    falsifiedProcesses();
    scripts();
    add("an honest certificate", counter, certifies("counts", "stays"));
    add(
        "linear goals with no plan",
        new Certificate(counter.development(), Map.of()),
        certifies("counts", "stays"));
    add("every library fact, and every operator on literals", everyLemma(), certifies());
    add("long lists and long formulas", Checks.certificate(wide()), certifies("t"));

    List<Certificate> certificates = cases.stream().map(Case::certificate).toList();
    Bundle bundle = new IsabelleBackend(null).render(certificates);
    Folders.write(folder, bundle.files());
    List<String> stems =
        HolIdentifiers.stems(certificates.stream().map(Certificate::sourceName).toList());
    for (int i = 0; i < cases.size(); i++) {
      List<String> edit = cases.get(i).edit();
      if (!edit.isEmpty()) {
        Samples.edit(folder.resolve(stems.get(i) + "_Statement.thy"), edit.get(0), edit.get(1));
      }
    }
    List<Replay> replays = bundle.replay(folder, LIMIT);
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    cases.get(i).name(), () -> cases.get(i).check().accept(replays.get(i))));
  }

  private void add(String name, Certificate certificate, Consumer<Replay> check) {
    cases.add(new Case(name, certificate, List.of(), check));
  }

  private static Consumer<Replay> certifies(String... claims) {
    return replay -> {
      assertEquals(List.of(), replay.findings());
      assertEquals(Set.of(claims), replay.certified());
    };
  }

  /** The first finding is of this kind and says this, and only these claims are certified. */
  private static Consumer<Replay> fails(Finding.Kind kind, String text, String... certified) {
    return replay -> {
      assertEquals(Set.of(certified), replay.certified(), replay.findings()::toString);
      Finding first = replay.findings().get(0);
      String report = first.span().line() + ": " + first.message() + " " + first.details();
      assertEquals(kind, first.kind(), report);
      assertTrue(report.contains(text), report);
    };
  }

  private static Consumer<Replay> refuses(String text, String... certified) {
    return fails(Finding.Kind.REJECTED, text, certified);
  }

  private void wrongPlans() {
    wrongPlan(
        "a wrong weight",
        clause ->
            clause.reason() instanceof Clause.Farkas farkas
                ? new Clause(
                    clause.literals(), new Clause.Farkas(doubleFirst(farkas.coefficients())))
                : clause);
    wrongPlan(
        "a missing premise",
        clause ->
            clause.reason() instanceof Clause.Rup chain
                ? new Clause(
                    clause.literals(),
                    new Clause.Rup(chain.premises().subList(1, chain.premises().size())))
                : clause);
    wrongPlan(
        "a formula that is not given",
        clause ->
            clause.reason() instanceof Clause.Assumed
                ? new Clause(clause.literals(), new Clause.Assumed(0))
                : clause);
    wrongPlan(
        "a bound called a tautology",
        clause ->
            clause.reason() instanceof Clause.Farkas
                ? new Clause(clause.literals(), new Clause.Tseitin())
                : clause);
  }

  private static List<BigInteger> doubleFirst(List<BigInteger> weights) {
    return Stream.concat(Stream.of(weights.get(0).shiftLeft(1)), weights.stream().skip(1)).toList();
  }

  /** Spoils the plan for the loop's edge: that step is refused, and the other theorem is not. */
  private void wrongPlan(String name, UnaryOperator<Clause> spoil) {
    Obligation target =
        new Obligations(counter.machine())
            .of(counter.development()).stream()
                .filter(o -> o.purpose() == Obligation.Purpose.SUCCESSOR)
                .findFirst()
                .orElseThrow();
    Plan plan = counter.plan(target).orElseThrow();
    Map<Sequent, Plan> plans = new HashMap<>(counter.plans());
    plans.put(
        target.sequent(), new Plan(plan.lemmas(), plan.clauses().stream().map(spoil).toList()));
    add(
        name,
        new Certificate(counter.development(), plans),
        refuses(Samples.STEP_LINE + ": Isabelle cannot show that edge 'up' leads", "stays")
            .andThen(replay -> assertEquals(List.of(target), replay.failed())));
  }

  private void falsifiedStatements() {
    falsified("a guard", "v i < v n", "v i <= v n");
    falsified("an assignment", "v i + 1", "v i + 2");
    cases.add(
        new Case(
            "falsified: an edge's end",
            counter,
            List.of("next = end", "next = run"),
            refuses("Isabelle refuses theorem counts", "stays")));
    falsified("an edge more", "(end, [])", "(end, [%v next v'. True & next = run & v' = v])");
    falsified("a variable's kind", "(i, Natural)", "(i, Boolean)");
    falsified("the number of nodes", "Machine 2", "Machine 1");
    cases.add(
        new Case(
            "a falsified claim",
            counter,
            List.of("v i = v n", "v i < v n"),
            refuses("Isabelle refuses theorem counts", "stays")));
    cases.add(
        new Case(
            "an axiom in the statement",
            counter,
            List.of("(* Claims. *)", "axiomatization where wrong: False"),
            refuses("adds the axiom")));
  }

  private void falsifiedTypesAndClaims() {
    Certificate dial = Checks.certificate(Samples.DIAL);
    add("an honest typed machine", dial, certifies("calm", "rests"));
    cases.add(
        new Case("falsified: a limit", dial, List.of("x <= 9", "x <= 8"), refuses("Isabelle")));
    cases.add(
        new Case(
            "falsified: a label", dial, List.of("busy == 1", "busy == 2"), refuses("Isabelle")));
    cases.add(
        new Case(
            "falsified: the kind of a claim",
            dial,
            List.of("RL_Definitions.always", "RL_Definitions.eventually"),
            refuses("theorem calm", "rests")));
    cases.add(
        new Case(
            "falsified: the meaning of final",
            dial,
            List.of("= RL_Definitions.final", "~= RL_Definitions.final"),
            refuses("not what the statement theory claims", "calm")));
  }

  private void falsifiedProcesses() throws IOException {
    Certificate lock =
        Checks.certificate(Files.readString(Path.of("examples/processes/ticket-lock.rl")));
    for (List<String> edit :
        List.of(
            List.of("(waiting, critical,", "(idle, critical,"),
            List.of("(critical, idle,", "(critical, waiting,"),
            List.of("v$serving + 1", "v$serving + 2"),
            List.of("%i. 0 <= i", "%i. 1 <= i"))) {
      cases.add(new Case("a changed process: " + edit.get(1), lock, edit, refuses("Isabelle")));
    }
  }

  private void falsified(String what, String old, String replacement) {
    cases.add(
        new Case("falsified: " + what, counter, List.of(old, replacement), refuses("Isabelle")));
  }

  private void scripts() {
    String script = Samples.FACT_LINE + ": Isabelle refuses the script of fact f";
    add("an honest script", Samples.scripted("x * x >= 0", "by simp"), certifies("t"));
    add("a script that fails", Samples.cheating("by simp"), refuses(script));
    add("sorry", Samples.cheating("sorry"), refuses(script));
    add(
        "sorry, with its switch turned on",
        Samples.cheating("using [[quick_and_dirty]] sorry"),
        refuses("oracle Pure.skip_proof"));
    add(
        "an oracle, even in a fact that is not needed",
        Samples.scripted(
            "x = x",
            "proof - have \"(1::int) < 2\" by normalization then show ?thesis by (rule rev_mp) simp qed"),
        refuses("fact f rests on the oracle", "t"));
    add(
        "an axiom",
        Samples.cheating("oops axiomatization where f: \"(y::int) < 0\""),
        refuses("adds the axiom"));
    add(
        "another statement",
        Samples.cheating("oops lemma f: \"(x::int) = x\" by simp"),
        refuses("proves another statement"));
    add(
        "a claim defined anew",
        Samples.cheating("oops definition t where \"t = True\" lemma t: t by (simp add: t_def)"),
        refuses("fact f"));
    add(
        "a script that never ends",
        Samples.cheating(
            "by (tactic \\<open>fn _ => (OS.Process.sleep (seconds 1000.0); Seq.empty)\\<close>)"),
        fails(Finding.Kind.UNDECIDED, "time limit"));
  }

  /** A certificate whose facts are each one lemma, with the plan that just assumes it. */
  private static Certificate everyLemma() {
    List<Lemma> lemmas = new ArrayList<>();
    Theories.facts()
        .forEach(fact -> lemmas.add(new Lemma.Library(fact, List.copyOf(fact.parameters()))));
    List<Expr> literals = Stream.of(-37, -2, -1, 0, 1, 2, 6, 1025).<Expr>map(Exprs::num).toList();
    for (Expr a : literals) {
      Stream.of(Op.NEG, Op.ABS).forEach(op -> lemmas.add(new Lemma.Evaluate(Exprs.app(op, a))));
      for (Op op :
          List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.POW, Op.GCD, Op.MIN, Op.MAX)) {
        literals
            .subList(0, literals.size() - (op == Op.POW ? 1 : 0))
            .forEach(b -> lemmas.add(new Lemma.Evaluate(Exprs.app(op, a, b))));
      }
    }
    List<Fact> facts = new ArrayList<>();
    Map<Sequent, Plan> plans = new HashMap<>();
    for (Lemma lemma : lemmas) {
      Expr formula = lemma.formula();
      Fact fact =
          new Fact(
              "f",
              List.copyOf(Exprs.freeVariables(formula)),
              formula,
              null,
              null,
              List.of(),
              Span.NONE);
      facts.add(fact);
      List<Clause> clauses =
          List.of(
              new Clause(List.of(new Literal(formula, false)), new Clause.Assumed(0)),
              new Clause(List.of(new Literal(formula, true)), new Clause.Assumed(1)),
              new Clause(List.of(), new Clause.Rup(List.of(0, 1))));
      plans.put(Obligations.fact(fact).sequent(), new Plan(List.of(lemma), clauses));
    }
    Machine machine = Checks.certificate("machine M { node a; }").machine();
    Document document = new Document(machine, List.of(), List.of(), facts, List.of());
    return new Certificate(new Development(document, List.of(), List.of()), plans);
  }

  /** Past the sizes at which the statement cuts lists, brackets chains and writes out types. */
  private static String wide() {
    return """
        machine Wide { var k, %s : int; node a, b, %s; %s
          edge b -> b0 any t : int when %s do %s; }
        theorem t : at a && 0 <= k < 60 ~> at b0 && %s proof { invariant { b: true; } }
        """
        .formatted(
            each("x#", ", "),
            each("b#", ", "),
            each("edge a -> b when k = #;", " "),
            each("t > #", " && "),
            each("x# := t", ", "),
            each("x# > #", " && "));
  }

  private static String each(String pattern, String separator) {
    return IntStream.range(0, 60)
        .mapToObj(i -> pattern.replace("#", "" + i))
        .collect(Collectors.joining(separator));
  }
}
