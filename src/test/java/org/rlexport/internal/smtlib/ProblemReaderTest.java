package org.rlexport.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.syntax.Marked;
import org.rlexport.internal.syntax.RlPrinter;

/** The machines that problems become, and the problems that are refused. */
class ProblemReaderTest {
  private static final String PREDICATES =
      "(declare-fun P (Int Int) Bool) (declare-fun |Q| (Bool Int) Bool) (declare-fun R () Bool)\n";

  private static Document read(String text) {
    return ProblemReader.read(new Source("dir/03 t.smt2", text), null);
  }

  private static String clause(String body) {
    return "(assert (forall ((a Int) (b Int) (c Int) (p Bool)) " + body + "))";
  }

  /** The definitions and the edges of the clauses, on one line. */
  private static String edges(String text) {
    Matcher parts =
        Pattern.compile("(def |edge (?!stop_))[^;]*;").matcher(RlPrinter.print(read(text)));
    return parts
        .results()
        .map(part -> part.group().replaceAll("edge clause\\S* : ", "").replaceAll("\\s+", " "))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      (P 0 (- 1))                                    @ start -> P do x1 := 0, x2 := -1;
      (=> (and (> a 0)) (|P| a a))                   @ start -> P when x1 > 0 do x2 := x1;
      (=> (P a b) (P b a))                           @ P -> P do x1 := x2, x2 := x1;
      (=> (P a b) (P a c))                           @ P -> P do x2 := *;
      (=> (and (P a b) (< b c 9)) (P a c))           @ P -> P any c : int when x2 < c && c < 9 do x2 := c;
      (=> (and (P a b) (= b (+ (- 1) c))) (P a c))   @ P -> P do x2 := x2 + 1;
      (=> (and (P a b) (= b (* 2 c))) (P a c))       @ P -> P any c : int when x2 = 2 * c do x2 := c;
      (=> (and (P a a) (= p (> a 0))) (Q p a))       @ P -> Q when x2 = x1 do b1 := x1 > 0;
      (=> (Q true (+ a 1)) (P a 0))                  @ Q -> P when b1 do x1 := x1 - 1, x2 := 0;
      (=> R false)                                   @ R -> error;
      (=> (P a b) (<= a b))                          @ P -> error when x1 > x2;
      (not (exists ((d Int)) (and (P d b) (> d 0)))) @ P -> error when x1 > 0;
      (or (not (P a b)) (< a 0) R)                   @ P -> R when x1 >= 0;
      (=> (or R (Q p a)) (and (P 0 0) true))         @ R -> P do x1 := 0, x2 := 0; Q -> P do x1 := 0, x2 := 0;
      (=> (and (P a b) (forall ((a Int)) (> (* a a) b))) R) @ P -> R when forall a : int . a * a > x2;
      (=> (P a b) (P (div a (- 3)) (mod b (- 3))))   @ P -> P do x1 := -(x1 / 3), x2 := x2 % 3;
      (P (div (- 7) (- 2)) (mod (- 7) (- 2)))        @ start -> P do x1 := 4, x2 := 1;
      (=> (and (P a b) (distinct b 0)) (P (div a b) (mod a b))) @ P -> P when x2 != 0 do x1 := if x2 < 0 then -(x1 / abs(x2)) else x1 / abs(x2), x2 := x1 % abs(x2);
      (=> (and (P a b) ((_ divisible 4) a)) R)       @ P -> R when x1 % 4 = 0;
      """)
  void clausesBecomePlainEdges(String body, String expected) {
    assertEquals(expected, edges(PREDICATES + clause(body)));
  }

  @Test
  void largeTermsThatRecurAreNamed() {
    String large = "(ite (< (* a a) (* b b b)) (* a b a) (* b a b))";
    String body = "(a, b : int) = if a * a < b * b * b then a * b * a else b * a * b; P -> P do ";
    assertEquals(
        "def big_1"
            + body.replaceAll("\\ba\\b", "x1").replaceAll("\\bb\\b", "x2")
            + "x1 := big_1(x1, x2), x2 := big_1(x1, x2) + 1;",
        edges(
            PREDICATES
                + clause("(=> (P a b) (let ((big!1 " + large + ")) (P big!1 (+ big!1 1))))")));
    String helpers =
        "(define-fun f ((a Int) (b Int)) Int "
            + large
            + ") (define-fun over ((a Int) (b Int)) Int (div a b))";
    assertEquals(
        "def f" + body + "x1 := f(x1, 1), x2 := f(x2, x1) / 2;",
        edges(PREDICATES + helpers + clause("(=> (P a b) (P (f a 1) (over (f b a) 2)))")));
  }

  @Test
  void theMachineStopsAnywhereButAtErrorAndHasLegalNames() {
    Document document =
        read(
            "(declare-fun error () Bool) (declare-fun |a b| () Bool) (declare-fun a.b () Bool) (declare-fun if () Bool)\n(assert (! error :named first))");
    Machine machine = document.machine();
    assertEquals("v03_t", machine.name());
    assertEquals("[start, error_2, a_b, a_b_2, if_, error, done]", machine.nodes().toString());
    assertEquals(
        "[first, stop_start, stop_error_2, stop_a_b, stop_a_b_2, stop_if_]",
        machine.edges().toString());
    assertEquals(2, machine.edges().get(0).span().line());
    Theorem safe = document.theorems().get(0);
    assertEquals("at start ~> at done", safe.claim().left() + " ~> " + safe.claim().right());
    assertEquals("[error]", safe.claim().avoided(machine).toString());
    assertInstanceOf(Step.Auto.class, safe.proof());
  }

  @Test
  void sygusKeepsItsNamesAndSplitsItsTransition() {
    String text =
        """
        (set-logic LIA) (synth-inv inv ((i Int) (do Int)))
        (declare-primed-var i Int) (declare-primed-var do Int)
        (define-fun pre ((i Int) (n Int)) Bool (= i -1))
        (define-fun trans ((i Int) (n Int) (i! Int) (n! Int)) Bool
          (let ((j Int (+ i 1))) (and (= n! n) (ite (< i n) (= i! j) (> i! i)))))
        (define-fun post ((i Int) (n Int)) Bool (>= i -1))
        (inv-constraint inv pre trans post) (check-synth)""";
    assertEquals(
        "edge pre : start -> inv do i := -1; edge trans : inv -> inv when i < do_ do i := i + 1; edge trans_2 : inv -> inv any i' : int when i >= do_ && i' > i do i := i'; edge post : inv -> error when i < -1;",
        edges(text));
    assertEquals(
        "inv -> inv do x := x + 1;",
        edges(
            "(synth-fun inv ((x Int)) Bool) (declare-var y Int) (constraint (=> (inv y) (inv (+ y 1))))"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      (assert ((_ extract $8 0) #x0F))          @ a bit-vector of 8 bits has no bit 8
      (declare-fun S ($Real) Bool) (assert (S 1)) @ reals are not supported ('Real')
      (declare-fun S ($(_ BitVec 0)) Bool)      @ a bit-vector has from 1 to 4096 bits, not 0
      (declare-fun S ($int) Bool)               @ unknown sort 'int' / did you mean 'Int'?
      (declare-datatype L ((nil) (c (t $L)))) (assert (= nil nil)) @ recursive datatypes are not supported ('L')
      (declare-datatypes ((L 1)) ((par (T) ((n) (c (t T)))))) (assert (= $n n)) @ the sort of this value is not clear / write (as n SORT) for n
      (declare-datatype O ((no) (so (v Int)))) (assert (forall ((o O)) (P $(v o) 0))) @ this may select a field of a value that 'so' did not make, and SMT-LIB leaves that result open / guard it by ((_ is so) ...) in the same clause
      (declare-const $k Int)                    @ unknown functions and constants are not supported: 'k' is not a predicate
      (declare-fun $|P| () Bool)                @ 'P' is already declared on line 1
      ($push 1)                                 @ incremental scripts are not supported ('push')
      (check-sat) $(assert R)                   @ incremental scripts are not supported: this comes after the problem has been checked
      ($asert R)                                @ unknown command 'asert' / did you mean 'assert'?
      (assert (P $0.5 0))                       @ reals are not supported ('0.5')
      (assert (P $#x0F 0))                      @ expected an Int but this is a value of sort (_ BitVec 8)
      (assert (P (select $1 0) 0))              @ expected an array but this is an Int
      (assert ($!= 1 2))                        @ unknown function '!=' / did you mean 'distinct'?
      (assert ($nor R R))                       @ unknown function 'nor'
      ($define-var x Int)                       @ unknown command 'define-var'
      (assert (P $zz 0))                        @ unknown name 'zz'
      (assert $(P 0))                           @ 'P' takes 2 arguments, not 1
      (assert $(not R R))                       @ 'not' takes 1 argument, not 2
      (assert $(< 1))                           @ '<' takes at least 2 arguments, not 1
      (assert (P $true 0))                      @ expected an Int but this is a Bool
      (assert (and R $1))                       @ expected a Bool but this is an Int
      (assert (Q $R 0))                         @ a quantifier, a predicate or an equation of arrays inside an argument is not supported
      $(assert (or (P 0 0) R))                  @ this is not a Horn clause: it has both 'P' and 'R' as heads
      $(assert (exists ((a Int)) (P a a)))      @ this is not a Horn clause: a predicate stands inside a constraint
      (assert (let ($(a)) R))                   @ expected (NAME TERM)
      $(assert (P 0 0)                          @ this '(' is never closed
      (assert R)$)                              @ this ')' closes nothing
      (assert $|R)                              @ this '|' is never closed
      (define-fun f () Bool true) (inv-constraint P $f f f) @ 'f' must take (Int Int) to Bool
      """)
  void whatIsUnsupportedOrWrongIsNamed(String text, String message) {
    Marked.assertRefused(PREDICATES + text, message, source -> ProblemReader.read(source, null));
  }

  @ParameterizedTest
  @CsvSource({
    "(> b 0), true",
    "(< 0 b 5), true",
    "(> (* a b) 1), true",
    "(>= (- (abs b) 1) 0), true",
    "(positive b), true",
    "(>= b 0), false",
    "(or (> b 0) p), false",
    "(distinct a b 1), false"
  })
  void aMachineNeedsItsDivisorsGuarded(String guard, boolean enough) {
    String text =
        PREDICATES
            + "(define-fun positive ((n Int)) Bool (> n 0)) (define-fun over ((n Int) (d Int)) Int (div n d))"
            + clause("(=> " + guard + " (P (over a b) (mod a b)))");
    if (enough) {
      assertTrue(edges(text).contains("% abs(b)"), edges(text));
    } else {
      assertTrue(
          assertThrows(Failure.class, () -> read(text))
              .getMessage()
              .contains("this divisor may be zero"));
    }
  }

  @Test
  void aFileWithoutClausesIsRefused() {
    assertEquals(
        "the file states no clause",
        assertThrows(Failure.class, () -> read(PREDICATES)).finding().message());
  }

  private static String lines(Source model) {
    Source problem =
        new Source("p", PREDICATES + "(define-fun twice ((k Int)) Int (* 2 k)) (assert (P 0 0))");
    return ((Step.Annotated) ProblemReader.read(problem, model).theorems().get(0).proof())
        .lines()
        .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      (define-fun P ((a Int) (b Int)) Bool (= b (twice a)))                     @ x2 = 2 * x1
      sat ((define-fun |P| ((x!0 Int) (x!1 Int)) Bool (! (<= x!0 x!1) :weight 0))) @ x1 <= x2
      sat (model (define-fun P ((A Int) (B Int)) Bool (k!0 B)) (define-fun k!0 ((A Int)) Bool (> A 0))) @ x2 > 0
      Warning: it is ( odd| sat ((define-fun P ((a Int) (b Int)) Bool (< a b))) (:time 0.1) sat (define-fun P ((a Int) (b Int)) Bool (< a b)) @ x1 < x2
          ((define-fun P ((a Int) (b Int)) Bool (exists ((x1 Int)) (= a (* 2 x1))))) @ exists x1_2 : int . x1 = 2 * x1_2
      """)
  void modelsAreReadInEachSolversShape(String model, String line) {
    assertEquals("{start=true, P=" + line + ", Q=false, R=false}", lines(new Source("m", model)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      $unsat                                          @ the solver answered 'unsat', so this file holds no model
      $P(A, B) :- true.                               @ expected (define-fun ...): a model is a list of definitions in SMT-LIB
      (define-fun $P ((a Int)) Bool true)             @ 'P' must take (Int Int) to Bool
      (define-fun $P ((a Int) (b Int)) Bool (P b a))  @ recursive functions are not supported ('P')
      (define-fun $P ((a Int) (b Int)) Bool R)        @ 'P' depends on more than its parameters
      (define-fun R () Bool true) (define-fun $R () Bool false) @ the model defines 'R' twice, in different ways
      """)
  void aWrongModelIsNamed(String model, String message) {
    Marked.assertRefused(model, message, ProblemReaderTest::lines);
  }

  @Test
  void aModelMustDefineEveryPredicateThatAClauseMentions() {
    assertEquals(
        "p:1:14: the model m does not define 'P'",
        assertThrows(Failure.class, () -> lines(new Source("m", "sat ()"))).getMessage());
  }
}
