package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.model.Failure;

/** Ill-formed files, each with its message. A {@code $} marks the place that the error names. */
class RlErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      def d = x + $;                  @ expected an expression but found ';'
      def d = (x + 1$;                @ expected ')' but found ';'
      def d = x$                      @ expected ';' but found the end of the file
      def d = 2 $x;                   @ expected ';' but found 'x'
      def d = p $& q;                 @ '&' takes integers, not Booleans / did you mean '&&'?
      def d = p $and q;               @ unexpected 'and' / did you mean '&&'?
      def d = p $=> q;                @ unexpected '=>' / did you mean '==>'?
      def d = x $– 1;                 @ unexpected '–' / did you mean '-'?
      def d = $1.5;                   @ numbers are integers, and 1.5 is not one
      def d = x $? 1;                 @ unexpected character '?'
      def d = if p then 1$;           @ expected 'else' but found ';'
      def d = forall k $. p;          @ expected ':' but found '.'
      def $if = 1;                    @ expected a name but found 'if' / 'if' is a reserved word
      def d(k : $) = 1;               @ expected a type but found ')'
      def d(k : $Int) = 1;            @ unknown type 'Int' / did you mean 'int'?
      $/* never closed                @ this comment is never closed by '*/'
      fact f : true coq $\""" lia.    @ this script is never closed by '\"""'
      $theorm t                       @ expected 'machine', 'type', 'def', 'component', 'fact', 'theorem', 'mutual' or 'import' but found 'theorm' / did you mean 'theorem'?
      theorem t : p $-> q             @ expected '~>', 'always' or 'eventually' but found '->'
      theorem t : p ~> q $prof {}     @ expected 'proof' but found 'prof' / did you mean 'proof'?
      def d = $X;                     @ unknown name 'X' / did you mean 'x'?
      def d = $d;                     @ 'd' calls itself, so it needs a type and a measure / write: def d(…) : TYPE = … decreases MEASURE;
      def d = $gdc(x, y);             @ unknown name 'gdc' / did you mean 'gcd'?
      def d = $a;                     @ 'a' is a node, not a value / did you mean 'at a'?
      def d = at $c;                  @ unknown node 'c'
      def d = $x(1);                  @ 'x' is a variable and takes no arguments
      def d = $abs(x, y);             @ 'abs' takes 1 argument, not 2
      def f(k : int) = k; def d = $f; @ 'f' takes 1 argument, not 0
      def d = x + $p;                 @ expected an integer but this is a Boolean
      def d = $x + 1 && p;            @ expected a Boolean but this is an integer
      def d = $p < q;                 @ expected an integer but this is a Boolean
      def d = p = $1;                 @ expected a Boolean but this is an integer
      def d = if p then 1 else $q;    @ expected an integer but this is a Boolean
      def d = if $exists k : int . p then 1 else 0; @ a quantifier cannot stand in the condition of an integer 'if'
      def s = exists k : int . p; def f(c : bool) = c; def d = f($!s); @ a quantifier cannot stand in an argument
      def d = 1; def $d = 2;          @ definition 'd' is already declared on line 2
      def $x = 1;                     @ 'x' is already the name of a variable
      def d(k, $k : int) = 1;         @ parameter 'k' is already declared on line 2
      component C = e, $exit;         @ unknown edge 'exit'
      fact f : $x = x;                @ 'x' is a variable of the machine, but a fact mentions only its parameters
      fact f : $at a;                 @ 'at' reads the state, but a fact mentions only its parameters
      def d = p; fact f : $d;         @ 'd' reads the state, but a fact mentions only its parameters
      fact f : true using $f;         @ unknown fact 'f'
      fact f : true coq \"""a\""" $coq \"""b\"""; @ this fact already has a script for coq
      theorem t on $C : p ~> q proof {} @ unknown component 'C'
      theorem t : p ~> q proof $mixt {} @ unknown proof system 'mixt', expected one of coinductive, mixed, inductive
      theorem t : p ~> q proof {} theorem $t : p ~> q proof {} @ theorem 't' is already declared on line 2
      $mutual { theorem t : p ~> q proof {} } @ a 'mutual' needs at least two theorems
      mutual { theorem s : p ~> q proof {} theorem t : p ~> q proof $mixed {} } @ the theorems of a 'mutual' are proved in the inductive system
      mutual { theorem s(k : int) : p ~> q proof {} theorem t$(k : nat) : p ~> q proof {} } @ parameter 'k' has type int elsewhere in this 'mutual'
      mutual { theorem s : p ~> q proof { use $t; } theorem t : p ~> q proof {} } @ 'use' needs an earlier theorem, and 't' is still being proved / another member of a 'mutual' is a hypothesis: close the branch with 'hyp'
      $machine N { node a; }          @ a file has one machine, and 'M' is already declared
      """)
  void afterTheMachine(String text, String message) {
    check(RlReaderTest.MACHINE + text, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      $step;                          @ expected a step or '}' but found 'step' / did you mean 'stp'?
      stp $}                          @ expected an expression or ';' but found '}'
      trv $}                          @ expected ';' but found '}'
      hyp $;                          @ expected a name but found ';'
      invariant $;                    @ expected an expression or '{' but found ';'
      invariant { a: p $}             @ expected ';' but found '}'
      spl { $trv; }                   @ expected 'case' but found 'trv'
      spl { case p: trv; $cas q: }    @ expected a step, 'case' or '}' but found 'cas' / did you mean 'case'?
      trv; $stp;                      @ this step has no goal: 'trv' on line 3 ends the branch
      spl { case p: trv; } $trv;      @ this step has no goal: 'spl' on line 3 ends the branch
      str $x;                         @ expected a Boolean but this is an integer
      invariant { a: p; $a: q; }      @ this invariant has two lines for node 'a'
      use $frist(1);                  @ unknown theorem 'frist' / did you mean 'first'?
      use $first;                     @ 'first' takes 1 argument, not 0
      use first($x);                  @ 'x' is a variable of the machine, but the arguments of 'use' mention only this theorem's parameters
      use $t;                         @ 'use' needs an earlier theorem, and 't' is still being proved / to assume the goal, name it with 'cof' or 'loop'
      """)
  void inAProof(String steps, String message) {
    check(
        RlReaderTest.MACHINE
            + "theorem first(k : int) : p ~> q proof {}\ntheorem t : p ~> q proof { "
            + steps
            + " }",
        message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      $egde a -> a;                   @ expected 'var', 'node', 'edge' or '}' but found 'egde' / did you mean 'edge'?
      edge a -> a $whn x > 0;         @ expected ';' but found 'whn' / did you mean 'when'?
      edge a -> a do x $= 1;          @ expected ':=' but found '='
      edge e $a -> a;                 @ expected ':' or '->' but found 'a'
      edge a -> $A;                   @ unknown node 'A' / did you mean 'a'?
      edge a -> a do x := 1, $x := *; @ this edge assigns 'x' twice
      edge a -> a do x := $true;      @ expected an integer but this is a Boolean
      edge a -> a any t : int do $t := 1; @ unknown variable 't'
      var p : bool; edge a -> a do p := $exists k : int . k = x; @ a quantifier cannot stand in an assignment
      edge e : a -> a; edge $e : a -> a; @ edge 'e' is already declared on line 1
      var $x : nat;                   @ variable 'x' is already declared on line 1
      var $size : nat;                @ 'size' is already the name of a definition
      node $a;                        @ node 'a' is already declared on line 1
      """)
  void inAMachine(String members, String message) {
    check("def size = 3; machine M { var x : int; node a; " + members + " }", message);
  }

  @Test
  void aroundTheMachine() {
    check("machine $M { }", "a machine needs at least one node");
    check("$theorem t : true ~> true proof {}", "'theorem' must come after the machine");
    check("def d = $at a;", "'at' reads the state, but a definition before the machine sees none");
    check("machine M {\n  node a$\n  edge a -> a;\n}", "expected ';' but found 'edge'");
    check("machine M$" + (char) 0x200B + " {}", "unexpected invisible character U+200B");
    assertEquals(
        "t.rl: the file declares no machine",
        assertThrows(Failure.class, () -> RlReaderTest.read("// empty")).getMessage());
  }

  private static void check(String marked, String message) {
    Marked.assertRefused(marked, message, RlReader::read);
  }
}
