(* Proves facts about integer literals, bit by bit. *)

signature RL_NUMBERS =
sig
  type T
  val new: unit -> T
  val term: int -> cterm
  val value: cterm -> int
  val plus: T -> int -> int -> thm
  val times: T -> int -> int -> thm
  val less: T -> int -> int -> thm
  val at_most: T -> int -> int -> thm
  val apart: T -> int -> int -> thm
  val evaluate: T -> string -> int list -> thm
end

structure RL_Numbers: RL_NUMBERS =
struct

open RL_Rule RL_Logic

structure Pairs = Table(type key = int * int val ord = prod_ord int_ord int_ord)

(* Threads share the tables. A lost write only repeats work. *)
type memo = thm Pairs.table Unsynchronized.ref
type T = {sums: memo, products: memo, orders: memo}

fun new () : T =
  let fun memo () = Unsynchronized.ref Pairs.empty
  in {sums = memo (), products = memo (), orders = memo ()} end

fun remembered (memo: memo) key prove =
  (case Pairs.lookup (! memo) key of
    SOME th => th
  | NONE => let val th = prove () in memo := Pairs.update (key, th) (! memo); th end)

fun bits 1 = \<^cterm>\<open>num.One\<close>
  | bits n =
      Thm.apply (if n mod 2 = 0 then \<^cterm>\<open>num.Bit0\<close> else \<^cterm>\<open>num.Bit1\<close>) (bits (n div 2))

fun build 0 = \<^cterm>\<open>0 :: int\<close>
  | build 1 = \<^cterm>\<open>1 :: int\<close>
  | build n =
      if n < 0 then Thm.apply \<^cterm>\<open>uminus :: int \<Rightarrow> int\<close> (build (~ n))
      else Thm.apply \<^cterm>\<open>numeral :: num \<Rightarrow> int\<close> (bits n)

val small = Vector.tabulate (1024, build)
fun term n = if 0 <= n andalso n < Vector.length small then Vector.sub (small, n) else build n
val value = snd o HOLogic.dest_number o Thm.term_of


(* positive numerals *)

val plus_1_even = rule ["n"] @{thm bits_plus_1_even}
val plus_1_odd = infer @{thm bits_plus_1_odd}
val plus_even_even = infer @{thm bits_plus_even_even}
val plus_even_odd = infer @{thm bits_plus_even_odd}
val plus_odd_even = infer @{thm bits_plus_odd_even}
val plus_odd_odd = infer @{thm bits_plus_odd_odd}
val bits_swap = infer @{thm bits_plus_swap}

fun plus_bits 1 1 = @{thm bits_plus_1_1}
  | plus_bits 1 n =
      if n mod 2 = 0 then plus_1_even [bits (n div 2)] [] else plus_1_odd [plus_bits 1 (n div 2)]
  | plus_bits m 1 = bits_swap [plus_bits 1 m]
  | plus_bits m n =
      let val rest = plus_bits (m div 2) (n div 2) in
        (case (m mod 2, n mod 2) of
          (0, 0) => plus_even_even [rest]
        | (0, _) => plus_even_odd [rest]
        | (_, 0) => plus_odd_even [rest]
        | _ => plus_odd_odd [rest, plus_bits 1 (m div 2 + n div 2)])
      end

val times_1 = rule ["n"] @{thm bits_times_1}
val times_even = infer @{thm bits_times_even}
val times_odd = infer @{thm bits_times_odd}

fun times_bits 1 n = times_1 [bits n] []
  | times_bits m n =
      if m mod 2 = 0 then times_even [times_bits (m div 2) n]
      else times_odd [times_bits (m div 2) n, plus_bits n ((m - 1) * n)]

fun numeral 1 = @{thm number_one}
  | numeral n = refl (term n)


(* signs *)

val plus_positives = infer @{thm number_plus}
val plus_zero = rule ["a"] @{thm plus_zero}
val zero_plus = rule ["a"] @{thm zero_plus}
val plus_swap = infer @{thm plus_swap}
val plus_negatives = infer @{thm plus_negatives}
val plus_opposite = rule ["a"] @{thm plus_opposite}
val plus_smaller = infer @{thm plus_smaller}
val plus_larger = infer @{thm plus_larger}

fun plus (known: T) a b = remembered (#sums known) (a, b) (fn () =>
  if b = 0 then plus_zero [term a] []
  else if a = 0 then zero_plus [term b] []
  else if a < 0 andalso b < 0 then plus_negatives [plus known (~ a) (~ b)]
  else if a < 0 then plus_swap [plus known b a]
  else if b > 0 then plus_positives [numeral a, numeral b, numeral (a + b), plus_bits a b]
  else if a + b = 0 then plus_opposite [term a] []
  else if a + b > 0 then plus_smaller [plus known (a + b) (~ b)]
  else plus_larger [plus known a (~ (a + b))])

val times_positives = infer @{thm number_times}
val zero_times = rule ["a"] @{thm zero_times}
val one_times = rule ["a"] @{thm one_times}
val times_swap = infer @{thm times_swap}
val times_negative = infer @{thm times_negative}
val times_negatives = infer @{thm times_negatives}

fun times (known: T) a b = remembered (#products known) (a, b) (fn () =>
  if a = 0 then zero_times [term b] []
  else if a = 1 then one_times [term b] []
  else if b = 0 orelse b = 1 then times_swap [times known b a]
  else if a < 0 andalso b < 0 then times_negatives [times known (~ a) (~ b)]
  else if a < 0 then times_negative [times known (~ a) b]
  else if b < a then times_swap [times known b a]
  else times_positives [numeral a, numeral b, numeral (a * b), times_bits a b])


(* order *)

val positive = infer @{thm number_positive}
val less_by_gap = infer @{thm less_by_gap}
val at_most_same = rule ["a"] @{thm at_most_same}
val at_most_less = infer @{thm at_most_less}
val apart_less = infer @{thm apart_less}
val apart_greater = infer @{thm apart_greater}

fun less (known: T) a b = remembered (#orders known) (a, b) (fn () =>
  if b <= a then error (signed_string_of_int a ^ " is not below " ^ signed_string_of_int b)
  else if a = 0 then positive [numeral b]
  else less_by_gap [plus known a (b - a), less known 0 (b - a)])

fun at_most known a b = if a = b then at_most_same [term a] [] else at_most_less [less known a b]
fun apart known a b = if a < b then apart_less [less known a b] else apart_greater [less known b a]


(* the other operators *)

val negated = infer @{thm value_negate}
val minus = infer @{thm value_minus}
val abs_rules = (infer @{thm value_abs(1)}, infer @{thm value_abs(2)})
val min_rules = (infer @{thm value_min(1)}, infer @{thm value_min(2)})
val max_rules = (infer @{thm value_max(1)}, infer @{thm value_max(2)})
val divide_zero = rule ["a"] @{thm value_divide_zero}
val divide_positive = infer @{thm value_divide_positive}
val divide_negative = infer @{thm value_divide_negative}
val gcd_zero = infer @{thm value_gcd_zero}
val gcd_step = infer @{thm value_gcd}
val power_zero = rule ["a"] @{thm value_power_zero}
val power_next = infer @{thm value_power_next}
val power_double = infer @{thm value_power_double}

fun absolute known a =
  if 0 <= a then fst abs_rules [at_most known 0 a]
  else snd abs_rules [less known a 0, plus known a (~ a)]

fun ordered known (keep, swap) a b =
  if a <= b then keep [at_most known a b] else swap [less known b a]

fun divide _ a 0 = halves (divide_zero [term a] [])
  | divide known a b =
      let
        val r = a mod b
        val parts = [times known b (a div b), plus known (a - r) r]
      in
        halves (if b > 0 then divide_positive (parts @ [at_most known 0 r, less known r b])
          else divide_negative (parts @ [at_most known r 0, less known b r]))
      end

fun gcd known a 0 = gcd_zero [absolute known a]
  | gcd known a b = gcd_step [snd (divide known a b), gcd known b (a mod b)]

fun power known a e =
  if e <= 0 then power_zero [term a] [at_most known e 0]
  else
    let
      val d = if e mod 2 = 0 then e div 2 else e - 1
      val lower = power known a d
      val p = value (right_side lower)
      val exponent = [at_most known 0 d, plus known d (e - d), lower]
    in
      if e mod 2 = 0 then power_double (exponent @ [times known p p])
      else power_next (exponent @ [refl (term a), times known a p])
    end

fun evaluate known "neg" [a] = negated [plus known a (~ a)]
  | evaluate known "abs" [a] = absolute known a
  | evaluate known "add" [a, b] = plus known a b
  | evaluate known "sub" [a, b] = minus [plus known (a - b) b]
  | evaluate known "mul" [a, b] = times known a b
  | evaluate known "div" [a, b] = fst (divide known a b)
  | evaluate known "mod" [a, b] = snd (divide known a b)
  | evaluate known "pow" [a, b] = power known a b
  | evaluate known "gcd" [a, b] = gcd known a b
  | evaluate known "min" [a, b] = ordered known min_rules a b
  | evaluate known "max" [a, b] = ordered known max_rules a b
  | evaluate _ _ _ = RL_Sexp.malformed "evaluation"

end
