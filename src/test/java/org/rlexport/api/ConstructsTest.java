package org.rlexport.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Types, recursion, claims and processes, built in Java. Each theory also reads back as text. */
class ConstructsTest {
  private static final DataType INT = DataType.of(Type.INT);
  private static final ProofSystem SYSTEM = ProofSystem.INDUCTIVE;

  private static void assertVerdicts(Machine machine, List<Theorem> theorems, Verdict... expected) {
    Theory.Builder builder = Theory.builder(machine);
    theorems.forEach(builder::theorem);
    Theory theory = builder.build();
    for (Theory each : List.of(theory, Theory.parse("again.rl", theory.toRl()))) {
      Result result = RlExport.create().check(each);
      assertEquals(
          List.of(expected),
          List.copyOf(result.verdicts().values()),
          () -> theory.toRl() + result.diagnostics());
    }
  }

  @Test
  void wordsWrapAndEnumerationsHaveNames() {
    DataType phase = DataType.enumeration("Phase", "before", "after");
    Machine.Builder builder = Machine.builder("Swap");
    Term p = builder.variable("p", phase);
    Term x = builder.variable("x", DataType.word(8));
    Node n = builder.node("n");
    builder.edge(
        Edge.of("go", n, n)
            .when(p.eq(phase.value("before")))
            .assign(x, x.shiftLeft(Term.of(1)).bitOr(Term.of(1)))
            .assign(p, phase.value("after")));
    Machine machine = builder.build();
    Term left = p.eq(phase.value("before")).and(x.eq(200));
    assertVerdicts(
        machine,
        List.of(
            Theorem.eventually("wraps", left, machine.isFinal().and(x.signed(8).eq(-111)))
                .provedBy(SYSTEM, Proof.stp(Proof.trv())),
            Theorem.always("even", left, x.bitAnd(Term.of(1)).eq(0))
                .provedBy(SYSTEM, Proof.auto())),
        Verdict.ACCEPTED,
        Verdict.REFUTED);
  }

  @Test
  void aLoopOverRecordsKeepsARecursiveSumAndEnds() {
    DataType cell =
        DataType.record("Cell", Term.variable("size", Type.NAT), Term.variable("used", Type.BOOL));
    DataType cells = DataType.map(INT, cell);
    Term m = Term.variable("m", cells);
    Term k = Term.variable("k", Type.INT);
    Definition sum =
        Definition.recursive(
            "sum",
            INT,
            self ->
                Term.ifThenElse(
                    k.le(0),
                    Term.of(0),
                    self.call(m, k.minus(1)).plus(m.get(k.minus(1)).field("size"))),
            List.of(k),
            m,
            k);
    Machine.Builder builder = Machine.builder("Total");
    Term a = builder.variable("a", cells);
    Term marks = builder.variable("marks", cells);
    Term i = builder.variable("i", Type.NAT);
    Term s = builder.variable("s", Type.INT);
    Node loop = builder.node("loop");
    builder.edge(
        Edge.of("add", loop, loop)
            .when(i.lt(10))
            .assign(s, s.plus(a.get(i).field("size")))
            .assign(i, i.plus(1))
            .assign(marks.get(i), cell.make(i, Term.TRUE))
            .havoc(marks.get(i).field("used")));
    Machine machine = builder.build();
    Term start = i.eq(0).and(s.eq(0));
    Fact positive = Fact.of("positive", sum.call(m, k).ge(0), m, k).decreases(k);
    Theorem kept =
        Theorem.always("kept", start, s.eq(sum.call(a, i)))
            .provedBy(SYSTEM, Proof.invariant(Term.TRUE));
    Proof descent =
        Proof.invariant(Map.of(loop, Term.TRUE))
            .decreases(loop, Term.of(10).minus(i))
            .using(kept)
            .using(positive);
    assertVerdicts(
        machine,
        List.of(
            kept,
            Theorem.eventually("ends", start, i.ge(10).and(s.ge(0))).provedBy(SYSTEM, descent)),
        Verdict.ACCEPTED,
        Verdict.ACCEPTED);
  }

  @Test
  void aFamilyComposes() {
    Machine.Builder builder = Machine.builder("Lock");
    Term owner = builder.variable("owner", Type.INT);
    Term i = Term.variable("i", Type.NAT);
    ProcessFamily p = builder.process("P", i, "idle", "busy");
    Term turns = p.variable("turns", INT);
    p.edge(Edge.of("lock", p.node("idle"), p.node("busy")).when(owner.eq(-1)).assign(owner, i));
    p.edge(
        Edge.of("unlock", p.node("busy"), p.node("idle"))
            .assign(owner, Term.of(-1))
            .assign(turns, turns.plus(1)));
    Machine machine = builder.build();
    Term busy = p.node("busy").at();
    Term others = owner.old().ne(-1).and(owner.old().ne(i)).implies(owner.eq(owner.old()));
    Term start = Term.forall(i, p.node("idle").at());
    Term alone = p.of(Term.of(0), busy).and(p.of(Term.of(1), busy)).not();
    Map<Node, Term> lines = Map.of(p.node("busy"), owner.eq(i));
    Term safe = Term.forall(i, busy.implies(owner.eq(i)));
    assertVerdicts(
        machine,
        List.of(
            Theorem.always("owned", start, safe)
                .provedBy(SYSTEM, Proof.compose(p.guarantees(others, lines))),
            Theorem.always("alone", start, alone)
                .provedBy(SYSTEM, Proof.compose(p.guarantees(others, lines))),
            Theorem.always("rash", start, alone)
                .provedBy(SYSTEM, Proof.compose(p.guarantees(Term.TRUE, lines)))),
        Verdict.ACCEPTED,
        Verdict.ACCEPTED,
        Verdict.REJECTED);
  }

  @Test
  void aTypeErrorNamesItsCause() {
    Term red = DataType.enumeration("Colour", "red").value("red");
    Map<String, Executable> mistakes =
        Map.of(
            "an integer is needed", () -> red.plus(1),
            "expected a value of type 'Colour'", () -> red.eq(0),
            "expected a map", () -> Term.of(1).get(red),
            "a key cannot hold a map", () -> DataType.map(DataType.map(INT, INT), INT),
            "the range is empty", () -> DataType.range(1, 0));
    mistakes.forEach(
        (cause, mistake) ->
            assertTrue(
                assertThrows(InvalidInputException.class, mistake).getMessage().contains(cause),
                cause));
  }
}
