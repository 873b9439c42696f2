package org.rlexport.internal.coq.checker;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.coq.Samples;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;
import org.rlexport.testing.Provers;

/** Holds the numbering of operators, terms and clauses to that of Clauses.v. */
class ClauseDatabaseTest {
  private static final List<Var> FLAGS =
      IntStream.range(0, 4).mapToObj(i -> new Var("p" + i, Type.BOOL, Var.Role.FRESH, i)).toList();

  /** The Tseitin clauses of each connective: signs for the formula and its operands, or '.'. */
  private static final Map<Expr, String> CLAUSES = new LinkedHashMap<>();

  static {
    CLAUSES.put(Expr.TRUE, "+");
    CLAUSES.put(Expr.FALSE, "-");
    CLAUSES.put(of(Op.NOT, 1), "++ --");
    CLAUSES.put(of(Op.AND, 4), "-+ -.+ -..+ -...+ +----");
    CLAUSES.put(of(Op.OR, 3), "+- +.- +..- -+++");
    CLAUSES.put(of(Op.IMPLIES, 2), "++ +.- --+");
    CLAUSES.put(of(Op.IFF, 2), "--+ -+- +++ +--");
    CLAUSES.put(of(Op.ITE, 3), "--+ -+.+ +-- ++.-");
  }

  @TempDir Path folder;

  private static Expr of(Op op, int arity) {
    return new Expr.App(op, List.copyOf(FLAGS.subList(0, arity)));
  }

  @Test
  @Tag("coq")
  void coqFindsEachClauseUnderItsNumber() throws IOException {
    Provers.needCoq();
    CoqTerms terms = new CoqTerms(Map.of(), callee -> 1);
    CoqTerms.View view = terms.with(FLAGS);
    ClauseDatabase database = new ClauseDatabase();
    List<CoqTerm> shown = new ArrayList<>(view.of(List.copyOf(CLAUSES.keySet())));
    for (CoqOperator operator : CoqOperator.values()) {
      shown.add(0, terms.operation(operator, view.of(operands(operator))));
    }
    int last = database.assume(shown);
    StringBuilder goals = new StringBuilder("Import Clauses.\nLocal Open Scope positive_scope.\n");
    goals.append(
        "Definition shown := assume (fun _ => false) Leaf [] %s blank.\n"
            .formatted(Syntax.list(shown.stream().map(CoqTerm::toString).toList())));
    Consumer<String> goal =
        text -> goals.append("Goal " + text + ". Proof. vm_compute. reflexivity. Qed.\n");
    goal.accept("next_clause shown = " + (last + 1));
    goal.accept("length operators = " + CoqOperator.values().length + "%nat");
    for (CoqOperator operator : CoqOperator.values()) {
      goal.accept("operator_code " + operator.text + " = " + operator.code);
    }
    CLAUSES.forEach(
        (formula, clauses) -> {
          for (String signs : clauses.split(" ", -1)) {
            List<Literal> literals = literals(formula, signs);
            int number =
                database.tseitin(
                    literals.stream().map(l -> view.of(l.formula())).toList(), literals);
            List<String> clause =
                literals.stream()
                    .map(
                        l -> (l.positive() ? "Yes " : "No ") + database.enter(view.of(l.formula())))
                    .toList();
            goal.accept("lookup " + number + " (clauses shown) = Some " + Syntax.list(clause));
          }
        });
    Replay replay = Samples.replayWith(goals.toString(), folder);
    assertTrue(replay.findings().isEmpty() && !replay.certified().isEmpty(), replay::toString);
  }

  /** Operands of the right number; the numbering does not look at their sorts. */
  private static List<Expr> operands(CoqOperator operator) {
    int arity =
        switch (operator) {
          case TOP, BOTTOM -> 0;
          case NEG, ABS, NOT -> 1;
          default -> operator.name().startsWith("IF_") ? 3 : 2;
        };
    return IntStream.range(0, arity).<Expr>mapToObj(Exprs::num).toList();
  }

  private static List<Literal> literals(Expr formula, String signs) {
    return IntStream.range(0, signs.length())
        .filter(i -> signs.charAt(i) != '.')
        .mapToObj(
            i ->
                new Literal(
                    i == 0 ? formula : formula.children().get(i - 1), signs.charAt(i) == '+'))
        .toList();
  }
}
