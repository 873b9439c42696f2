(* Multiplies terms out, and refutes comparisons by a weighted sum. Opaque terms are unknowns. *)

signature RL_POLYNOMIALS =
sig
  type T
  val new: RL_Terms.T -> RL_Numbers.T -> T
  (* False, from weighted literals, each with the theorem that it is false. *)
  val farkas: T -> (int * (int * thm)) list -> thm
end

structure RL_Polynomials: RL_POLYNOMIALS =
struct

open RL_Rule RL_Logic

(* A normal form beside its term. A monomial lists its unknowns in descending order, and the
   monomials descend by degree and then by unknowns, an order that multiplication keeps. *)
datatype poly = Constant of int * cterm | Sum of int * int list * poly * cterm

fun term_of (Constant (_, ct)) = ct
  | term_of (Sum (_, _, _, ct)) = ct

val leading = Thm.dest_arg1 o term_of
val monomial = Thm.dest_arg o leading

fun constant k th = (Constant (k, right_side th), th)
fun sum (c, m, rest) th = (Sum (c, m, rest, right_side th), th)
fun literal k = Constant (k, RL_Numbers.term k)

type T =
 {terms: RL_Terms.T, numbers: RL_Numbers.T, expanded: (poly * thm) option array,
  compared: (poly * bool * thm) option array}

fun new terms numbers : T =
  {terms = terms, numbers = numbers, expanded = Array.array (RL_Terms.size terms, NONE),
   compared = Array.array (2 * RL_Terms.size terms, NONE)}


(* operations on normal forms *)

val plus_zero = rule ["a"] @{thm plus_zero}
val zero_plus = rule ["a"] @{thm zero_plus}
val plus_left = rule ["t"] @{thm poly_plus_left}
val plus_right = rule ["t"] @{thm poly_plus_right}
val plus_both = rule ["m"] @{thm poly_plus_both}
val plus_cancel = rule ["m"] @{thm poly_plus_cancel}

fun plus numbers p q =
  let
    fun left (c, m, rest) =
      let val (r, th) = plus numbers rest q in sum (c, m, r) (plus_left [leading p] [th]) end
    fun right (d, n, rest) =
      let val (r, th) = plus numbers p rest in sum (d, n, r) (plus_right [leading q] [th]) end
    fun both (c, m, p') (d, q') =
      let
        val (r, th) = plus numbers p' q'
        val premises = [RL_Numbers.plus numbers c d, th]
      in
        if c + d = 0 then (r, plus_cancel [monomial p] premises)
        else sum (c + d, m, r) (plus_both [monomial p] premises)
      end
  in
    (case (p, q) of
      (_, Constant (0, _)) => (p, plus_zero [term_of p] [])
    | (Constant (0, _), _) => (q, zero_plus [term_of q] [])
    | (Constant (a, _), Constant (b, _)) => constant (a + b) (RL_Numbers.plus numbers a b)
    | (Sum (c, m, p', _), Constant _) => left (c, m, p')
    | (Constant _, Sum (d, n, q', _)) => right (d, n, q')
    | (Sum (c, m, p', _), Sum (d, n, q', _)) =>
        (case list_ord int_ord (m, n) of
          GREATER => left (c, m, p')
        | LESS => right (d, n, q')
        | EQUAL => both (c, m, p') (d, q')))
  end

val zero_times = rule ["a"] @{thm zero_times}
val one_times = rule ["a"] @{thm one_times}
val times_zero = rule ["a"] @{thm times_zero}
val times_one = rule ["a"] @{thm times_one}
val times_swap = infer @{thm times_swap}
val scale_sum = rule ["m"] @{thm poly_scale}
val monomial_left = rule ["x"] @{thm monomial_left}
val monomial_right = rule ["x"] @{thm monomial_right}
val times_constant = rule ["m"] @{thm poly_times_constant}
val times_term = infer @{thm poly_times_term}
val times_sum = infer @{thm poly_times}

fun scale _ 0 p = constant 0 (zero_times [term_of p] [])
  | scale _ 1 p = (p, one_times [term_of p] [])
  | scale numbers k (Constant (a, _)) = constant (k * a) (RL_Numbers.times numbers k a)
  | scale numbers k (p as Sum (c, m, rest, _)) =
      let val (r, th) = scale numbers k rest
      in sum (k * c, m, r) (scale_sum [monomial p] [RL_Numbers.times numbers k c, th]) end

fun merge ([], _) (ys, n) = (ys, one_times [n] [])
  | merge (xs, m) ([], _) = (xs, times_one [m] [])
  | merge (x :: xs, m) (y :: ys, n) =
      if (x: int) >= y then
        merge (xs, Thm.dest_arg m) (y :: ys, n)
        |>> cons x ||> (monomial_left [Thm.dest_arg1 m] o single)
      else
        merge (x :: xs, m) (ys, Thm.dest_arg n)
        |>> cons y ||> (monomial_right [Thm.dest_arg1 n] o single)

fun times numbers (p as Sum _) (q as Constant _) = times numbers q p ||> (times_swap o single)
  | times numbers (Constant (k, _)) q = scale numbers k q
  | times numbers (p as Sum (c, m, rest, _)) q =
      let
        fun spread (Constant (0, _)) = constant 0 (times_zero [leading p] [])
          | spread (Constant (k, _)) =
              sum (c * k, m, literal 0) (times_constant [monomial p] [RL_Numbers.times numbers c k])
          | spread (q as Sum (d, n, others, _)) =
              let
                val (mn, merged) = merge (m, monomial p) (n, monomial q)
                val (r, th) = spread others
              in sum (c * d, mn, r) (times_term [RL_Numbers.times numbers c d, merged, th]) end
        val (r, first) = spread q
        val (s, second) = times numbers rest q
        val (t, both) = plus numbers r s
      in (t, times_sum [first, second, both]) end


(* from terms to normal forms *)

val max_exponent = 16

val unknown = rule ["x"] @{thm poly_unknown}
val of_plus = infer @{thm poly_of_plus}
val of_times = infer @{thm poly_of_times}
val of_negate = infer @{thm poly_of_negate}
val of_minus = infer @{thm poly_of_minus}
val power_zero = rule ["a"] @{thm value_power_zero}
val power_next = infer @{thm value_power_next}

fun power numbers (_, base) 0 =
      constant 1 (power_zero [Thm.dest_arg1 (formula base)] [RL_Numbers.at_most numbers 0 0])
  | power numbers (p, base) e =
      let
        val (q, lower) = power numbers (p, base) (e - 1)
        val (r, product) = times numbers p q
        val exponent = [RL_Numbers.at_most numbers 0 (e - 1), RL_Numbers.plus numbers (e - 1) 1]
      in (r, power_next (exponent @ [lower, base, product])) end

fun expand (state as {terms, numbers, expanded, ...}: T) i = RL_Sexp.cached expanded i (fn () =>
  let
    fun opaque () = sum (1, [i], literal 0) (unknown [RL_Terms.term terms i] [])
    fun binary operation conclude a b =
      let val ((p, left), (q, right)) = apply2 (expand state) (a, b)
      in operation numbers p q ||> (fn th => conclude [left, right, th]) end
  in
    (case RL_Terms.shape terms i of
      RL_Terms.Literal k => constant k (refl (RL_Terms.term terms i))
    | RL_Terms.Operation ("add", [a, b]) => binary plus of_plus a b
    | RL_Terms.Operation ("mul", [a, b]) => binary times of_times a b
    | RL_Terms.Operation ("sub", [a, b]) => difference state a b
    | RL_Terms.Operation ("neg", [a]) =>
        let val (p, inner) = expand state a
        in scale numbers ~1 p ||> (fn th => of_negate [inner, th]) end
    | RL_Terms.Operation ("pow", [a, b]) =>
        (case RL_Terms.shape terms b of
          RL_Terms.Literal e =>
            if 0 <= e andalso e <= max_exponent then power numbers (expand state a) e else opaque ()
        | _ => opaque ())
    | _ => opaque ())
  end)

and difference state a b =
  let
    val ((p, left), (q, right)) = apply2 (expand state) (a, b)
    val (r, negated) = scale (#numbers state) ~1 q
  in plus (#numbers state) p r ||> (fn th => of_minus [left, right, negated, th]) end


(* Farkas sums *)

val at_most = infer @{thm farkas_at_most}
val not_less = infer @{thm farkas_not_less}
val less = infer @{thm farkas_less}
val not_at_most = infer @{thm farkas_not_at_most}
val equal = infer @{thm farkas_equal}
val not_apart = infer @{thm farkas_not_apart}
val scale_bound = infer @{thm farkas_scale}
val scale_equation = infer @{thm farkas_scale_equal}
val add_bounds = infer @{thm farkas_plus}
val negative_bound = infer @{thm farkas_absurd}

(* The polynomial that is zero (true) or at least zero (false) if the literal is false. *)
fun comparison (state as {terms, numbers, compared, ...}: T) lit =
  RL_Sexp.cached compared (RL_Terms.size terms + lit) (fn () =>
    let
      fun weak is_equation conclude a b =
        let val (p, th) = difference state a b in (p, is_equation, conclude [th]) end
      fun strict conclude a b =
        let
          val (p, th) = difference state a b
          val (q, lowered) = plus numbers p (literal ~1)
        in (q, false, conclude [th, lowered]) end
    in
      (case (RL_Terms.shape terms (abs lit), lit < 0) of
        (RL_Terms.Operation ("le", [a, b]), true) => weak false at_most b a
      | (RL_Terms.Operation ("lt", [a, b]), false) => weak false not_less a b
      | (RL_Terms.Operation ("lt", [a, b]), true) => strict less b a
      | (RL_Terms.Operation ("le", [a, b]), false) => strict not_at_most a b
      | (RL_Terms.Operation ("eq", [a, b]), true) => weak true equal a b
      | (RL_Terms.Operation ("ne", [a, b]), false) => weak true not_apart a b
      | _ => error "A weighted sum has a literal that is no bound and no equation")
    end)

fun farkas (state as {numbers, ...}: T) weighted =
  let
    fun bound (k, (lit, falsity)) =
      let
        val (p, is_equation, conclude) = comparison state lit
        val th = Thm.implies_elim conclude falsity
      in
        if is_equation then scale numbers k p ||> (fn scaled => scale_equation [th, scaled])
        else if k = 1 then (p, th)
        else scale numbers k p
          ||> (fn scaled => scale_bound [th, RL_Numbers.less numbers 0 k, scaled])
      end
    fun add ((p, left), (q, right)) = plus numbers p q ||> (fn th => add_bounds [left, right, th])
  in
    (case Balanced_Tree.make add (map bound weighted) of
      (Constant (k, _), th) => negative_bound [th, RL_Numbers.less numbers k 0]
    | _ => error "A weighted sum is not constant")
  end

end
