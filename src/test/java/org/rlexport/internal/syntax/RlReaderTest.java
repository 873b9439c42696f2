package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/** What the reader makes of well-formed files. */
class RlReaderTest {
  static final String MACHINE =
      "machine M { var x, y, z : int, n : nat, p, q, r : bool; node a, b; edge e : a -> b; }\n";

  static Document read(String text) {
    return RlReader.read(new Source("t.rl", text));
  }

  private static Expr expr(String text) {
    return read(MACHINE + "def d = " + text + ";").definitions().get(0).body();
  }

  private static Step proof(String steps) {
    String facts = "fact f(k : int) : k = k; fact g : true;\n";
    return read(MACHINE + facts + "theorem t : p ~> q proof {\n" + steps + "}")
        .theorems()
        .get(0)
        .proof();
  }

  private static String tree(Expr expr) {
    if (expr.children().isEmpty()) {
      return expr.toString();
    }
    Object head =
        expr instanceof Expr.App app ? app.op() : ((Expr.Quant) expr).universal() ? "ALL" : "SOME";
    return expr.children().stream()
        .map(RlReaderTest::tree)
        .collect(Collectors.joining(" ", head + "(", ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      x - y - z                      # SUB(SUB(x y) z)
      x + y * z % 2                  # ADD(x MOD(MUL(y z) 2))
      x ^ y ^ z                      # POW(x POW(y z))
      -2 ^ 2                         # NEG(POW(2 2))
      (-2) ^ 2                       # POW(-2 2)
      -7 / 2                         # DIV(-7 2)
      -x * y                         # MUL(NEG(x) y)
      2 ^ -x * y                     # MUL(POW(2 NEG(x)) y)
      x - -1                         # SUB(x -1)
      - -1                           # NEG(-1)
      x<-1                           # LT(x -1)
      0 <= x < y == z                # AND(LE(0 x) LT(x y) EQ(y z))
      !x < y && p                    # AND(NOT(LT(x y)) p)
      p || q && r || p               # OR(p AND(q r) p)
      p && (q && r)                  # AND(p AND(q r))
      p ==> q ==> r                  # IMPLIES(p IMPLIES(q r))
      p <==> q ==> r || p            # IFF(p IMPLIES(q OR(r p)))
      p = q                          # IFF(p q)
      p != (x < y)                   # NOT(IFF(p LT(x y)))
      p = !q && r                    # AND(IFF(p NOT(q)) r)
      if p then x else y + 1         # ITE(p x ADD(y 1))
      1 + if p then x else y + 1     # ADD(1 ITE(p x ADD(y 1)))
      if p then q else r <==> p      # ITE(p q IFF(r p))
      p && forall k : int . q || r   # AND(p ALL(OR(q r)))
      exists i, j : nat, c : bool . c # SOME(c)
      at a && !at b                  # AND(EQ(node a) NOT(EQ(node b)))
      gcd(abs(x), min(y, max(z, 0))) # GCD(ABS(x) MIN(y MAX(z 0)))
      ∀ k : int . ¬p ∧ k ≤ x ∨ k ≠ −x × 2 # ALL(OR(AND(NOT(p) LE(k x)) NE(k MUL(NEG(x) 2))))
      ∃ k : int . k ≥ 007            # SOME(GE(k 7))
      x /* a */ / /* b */ 99999999999999999999 # DIV(x 99999999999999999999)
      """)
  void operatorsBindAsDocumented(String text, String expected) {
    assertEquals(expected, tree(expr(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "machine",
        "var",
        "node",
        "edge",
        "def",
        "component",
        "fact",
        "coq",
        "isabelle",
        "mutual",
        "theorem",
        "on",
        "proof",
        "trv",
        "stp",
        "str",
        "spl",
        "tra",
        "loop",
        "back",
        "cof",
        "cut",
        "clr",
        "hyp",
        "use",
        "invariant",
        "auto",
        "case",
        "using",
        "int",
        "nat",
        "bool",
        "mixed",
        "gcd",
        "abs",
        "O",
        "_",
        "x''",
        "größe",
        "变量",
        "𝑥₀"
      })
  void anyUnreservedWordNamesAnything(String word) {
    String text =
        """
        machine W { var W : bool; node W; edge W : W -> W any W : bool when W do W := W; edge W -> W; }
        component W = W;
        fact W(W : bool) : W;
        theorem W on W : W ~> W proof {
          cof W; loop W; stp W; stp W using W; stp using W; str W using W(W); clr W;
          tra W { hyp W; } using W
          cut W : W ~> W { back W; }
          spl { case W: invariant W; case W: invariant { W: W; } case forall W : bool . W: auto; }
        }
        def W(W : int) = W;
        theorem last(W : int) : W(W) = W ~> at W proof { use W; }
        """
            .replace("W", word);
    Document document = read(text);
    Var variable = document.machine().variables().get(0);
    assertEquals(word, variable.name());
    assertEquals(variable, document.theorems().get(0).claim().right());
    assertEquals(
        document.theorems().get(0).claim(),
        ((Step.Use) document.theorems().get(1).proof()).claim());
  }

  @Test
  void edgesHaveChoicesParallelUpdatesAndDistinctNames() {
    List<Edge> edges =
        read("""
        def limit = 10;
        machine M {
          edge a → b any t : nat when at a && !at b && t < limit do x := y + t, y := *;
          edge a -> b;
          edge a_to_b : a -> b;
          var x : int; var y : nat; node a; node b;
        }""")
            .machine()
            .edges();
    assertEquals("[a_to_b_2, a_to_b_3, a_to_b]", edges.toString());
    assertEquals(
        List.of(new Var("t", Type.NAT, Var.Role.CHOICE), new Var("y", Type.NAT, Var.Role.HAVOC)),
        edges.get(0).choices());
    assertEquals("true && !false && t < limit", edges.get(0).guard().toString());
    assertEquals("{x=y + t, y=y}", edges.get(0).updates().toString());
  }

  @Test
  void shadowingNeverCaptures() {
    Claim claim =
        read(MACHINE
                + """
        def above(k : int) = x > k;
        def some(y : int) = exists k : int . k = y + 1;
        theorem t(x : int) : above(x) ~> forall k : int . some(k) proof { trv; }
        """)
            .theorems()
            .get(0)
            .claim();
    Var state = new Var("x", Type.INT, Var.Role.STATE);
    assertEquals(
        Exprs.app(Op.GT, state, claim.parameters().get(0)), ((Expr.Call) claim.left()).unfold());
    Expr.Quant outer = (Expr.Quant) claim.right();
    assertEquals(
        Set.copyOf(outer.variables()), Exprs.freeVariables(((Expr.Call) outer.body()).unfold()));
  }

  @Test
  void anOpenGoalIsMissingAtTheNextCaseOrTheBrace() {
    Step.Spl spl = (Step.Spl) proof("spl { case p: stp;\ncase q:\n }\n");
    Step first = ((Step.Stp) spl.cases().get(0).proof()).next();
    assertEquals(
        "t.rl:5:1", assertInstanceOf(Step.Missing.class, first).origin().span().toString());
    assertEquals(
        "t.rl:6:2",
        assertInstanceOf(Step.Missing.class, spl.cases().get(1).proof())
            .origin()
            .span()
            .toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trv U;",
        "stp U;",
        "stp p U;",
        "auto U;",
        "invariant p U;",
        "invariant { a, b: p; } U",
        "tra p { } U; trv;",
        "cut c : p ⇒◇ q { } U trv;",
        "spl { case p: trv; } U;"
      })
  void anyStepCarriesFacts(String step) {
    List<Using> using = proof(step.replace("U", "using f(x + 1), f, g")).origin().using();
    assertEquals("[[x + 1], [], []]", using.stream().map(Using::arguments).toList().toString());
    assertEquals(List.of(true, false, true), using.stream().map(Using::isComplete).toList());
  }

  @Test
  void aFactKeepsItsScriptsAsWritten() {
    Fact fact =
        read(MACHINE
                + "fact g : true; fact f(i, j : nat) : i + j >= 0 using g isabelle \"\"\"by (cases \"i\") // \n\"\"\" coq \"\"\"lia.\"\"\";")
            .facts()
            .get(1);
    assertEquals("lia.", fact.coqScript());
    assertEquals("by (cases \"i\") // \n", fact.isabelleScript());
    assertEquals("g", fact.using().get(0).fact().name());
  }

  @Test
  void membersOfAMutualShareParametersAndKeepTheirComponents() {
    List<Theorem> group =
        read(MACHINE
                + """
        component C = e;
        mutual { theorem s(k : nat) on C : p ~> q proof { hyp t; } theorem t(k : nat) : p ~> q proof inductive { hyp s; } }
        """)
            .groups()
            .get(0);
    assertEquals(group.get(0).claim().parameters(), group.get(1).claim().parameters());
    assertEquals(List.of("C", "M"), group.stream().map(member -> member.scope().name()).toList());
  }
}
