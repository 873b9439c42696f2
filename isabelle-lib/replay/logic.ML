(* Forward reasoning with the connectives and quantifiers. Conjunctions and disjunctions nest to the
   right, and their length is always given, since a last operand may be of the same kind. *)

structure RL_Logic =
struct

local open RL_Rule in

val apply_all = Drule.list_comb
val prop = Thm.apply \<^cterm>\<open>Trueprop\<close>
val negate = Thm.apply \<^cterm>\<open>Not\<close>
val assume = Thm.assume o prop
fun formula th = Thm.dest_arg (Thm.cprop_of th)
val right_side = Thm.dest_arg o formula

fun discharge assumptions = fold_rev (Thm.implies_intr o Thm.cprop_of) assumptions
fun for_all frees assumptions = discharge assumptions #> fold_rev Thm.forall_intr frees

(* The theorem, checked to state exactly this formula. *)
fun exactly ct th = Thm.implies_elim (Thm.trivial (prop ct)) th

val lift = Thm.combination (Thm.reflexive \<^cterm>\<open>Trueprop\<close>)
fun forward eq = Thm.equal_elim (lift eq)
fun backward eq = Thm.equal_elim (lift (Thm.symmetric eq))
fun beta f x = Thm.beta_conversion false (Thm.apply f x)

fun beta_all f xs = Thm.reflexive f |> fold (fn x => fn eq =>
  let val applied = Thm.combination eq (Thm.reflexive x)
  in Thm.transitive applied (Thm.beta_conversion false (Thm.rhs_of applied)) end) xs

(* Rewrites the outermost subterms for which there is an equation. *)
fun replace equation whole =
  let
    fun or_same ct th = (case th of SOME eq => eq | NONE => Thm.reflexive ct)
    fun rewrite ct = (case equation ct of NONE => inside ct | found => found)
    and inside ct =
      (case Thm.term_of ct of
        Const (\<^const_name>\<open>numeral\<close>, _) $ _ => NONE
      | _ $ _ => application (Thm.dest_comb ct)
      | Abs (name, _, _) =>
          let val (x, body) = Thm.dest_abs_global ct
          in Option.map (Thm.abstract_rule name x) (rewrite body) end
      | _ => NONE)
    and application (f, x) =
      (case (rewrite f, rewrite x) of
        (NONE, NONE) => NONE
      | (left, right) => SOME (Thm.combination (or_same f left) (or_same x right)))
  in or_same whole (rewrite whole) end

fun unary rule th = rule [th]
val refl = let val at = rule ["t"] @{thm refl} in fn x => at [x] [] end
val sym = unary (infer @{thm sym})
val meta_eq = unary (infer @{thm eq_reflection})
val object_eq = unary (infer @{thm meta_eq_to_obj_eq})

val contradiction = infer @{thm logic_contradiction}
val not_intro = infer @{thm notI}
val by_contradiction = infer @{thm ccontr}
val modus_ponens = infer @{thm mp}
val iff_forward = infer @{thm iffD1}
val iff_backward = infer @{thm iffD2}
val not_equal = infer @{thm logic_not_equal}
val doubly_negated = unary (infer @{thm logic_not_not})
val absurd = rule ["P"] @{thm FalseE}
val imp_intro = infer @{thm impI}
fun implication assumption th = imp_intro [discharge [assumption] th]


(* conjunctions and disjunctions *)

fun split (left, right) n x =
  if n = 0 then [] else if n = 1 then [x] else left [x] :: split (left, right) (n - 1) (right [x])

fun join _ none [] = none ()
  | join both _ ths = foldr1 (fn (a, b) => both [a, b]) ths

val operands = split (Thm.dest_arg1 o hd, Thm.dest_arg o hd)
val conjuncts = split (infer @{thm conjunct1}, infer @{thm conjunct2})
val conjoin = join (infer @{thm conjI}) (K @{thm TrueI})

fun halves th = (case conjuncts 2 th of [a, b] => (a, b) | _ => raise Match)

(* Between a negated disjunction and its negated operands. *)
val denials = split (infer @{thm logic_nor_left}, infer @{thm logic_nor_right})
val deny = join (infer @{thm logic_nor}) (K (not_intro [Thm.trivial \<^cprop>\<open>False\<close>]))

(* From the implication of a conclusion by each operand, that by their disjunction. *)
val both_cases = infer @{thm logic_cases}
val no_case = rule ["C"] @{thm logic_no_case}
fun cases conclusion = join both_cases (fn () => no_case [conclusion] [])

(* That each operand implies the disjunction. *)
val same = rule ["A"] @{thm logic_same}
val each_case = split (infer @{thm logic_case_left}, infer @{thm logic_case_right})
fun injections n disjunction = each_case n (same [disjunction] [])


(* quantifiers *)

val witness_rule = infer @{thm logic_witness}
val obtain_rule = rule ["C"] @{thm logic_obtain}
val special_rule = rule ["x"] @{thm logic_special}
val general_rule = rule ["P"] @{thm logic_general}
val example_rule = rule ["x"] @{thm logic_example}
val counterexample_rule = rule ["x"] @{thm logic_counterexample}

(* The instance of an existential formula, and the way from that instance back to the formula. *)
fun witness [] ct = (ct, I)
  | witness (x :: xs) ct =
      let
        val eq = beta (Thm.dest_arg ct) x
        val (instance, close) = witness xs (Thm.rhs_of eq)
      in (instance, fn th => witness_rule [backward eq (close th)]) end

(* The body of an existential theorem at fresh variables, and the way to let go of them again. *)
fun obtain [] th = (th, I)
  | obtain (x :: xs) th =
      let
        val eq = beta (right_side th) x
        val assumed = assume (Thm.lhs_of eq)
        val (body, close) = obtain xs (forward eq assumed)
        fun release result = obtain_rule [formula result] [th, for_all [x] [assumed] result]
      in (body, release o close) end

val specialize = fold (fn x => fn th => forward (beta (right_side th) x) (special_rule [x] [th]))

val generalize = fold_rev (fn x => fn th =>
  let val body = Thm.lambda x (formula th)
  in general_rule [body] [Thm.forall_intr x (backward (beta body x) th)] end)

(* Skolemisation: that the fresh variables are an example for an existential formula, or a
   counterexample to a universal one, if there is any. They are defined by Hilbert's choice. *)
fun skolemise universal quantified fresh =
  let
    val (on_side, choice) =
      if universal then (Conv.arg1_conv, counterexample_rule) else (Conv.arg_conv, example_rule)
    fun narrow x link =
      let
        val conditional = choice [x] [link]
        val definition = Thm.dest_arg1 (Thm.cprop_of conditional)
        val th = Thm.implies_elim conditional (Thm.assume definition)
      in (definition, forward (on_side (Thm.beta_conversion false) (formula th)) th) end
  in fold_map narrow fresh (same [quantified] []) end


(* congruence *)

(* That equal values in the holes of a context give equal results. *)
fun congruence holes context equations =
  let
    val function = fold_rev Thm.lambda holes context
    val eqs = map meta_eq equations
    val applied = fold (fn eq => fn th => Thm.combination th eq) eqs (Thm.reflexive function)
    fun filled side = beta_all function (map side eqs)
  in
    object_eq (Thm.transitive (Thm.symmetric (filled Thm.lhs_of))
      (Thm.transitive applied (filled Thm.rhs_of)))
  end


(* local definitions *)

val free_names = Names.make_set o map (fst o dest_Free o Thm.term_of)

(* Frees a theorem from assumed equations "x == t", in which each t mentions only earlier variables
   and the theorem none. Each variable is replaced by its meaning, a term that shares its parts and
   that nothing may walk through: written out, it can be exponentially large. *)
fun eliminate [] th = th
  | eliminate definitions th =
      let
        val names = (Names.empty, free_names (map Thm.dest_equals_lhs definitions))
        fun add definition meanings =
          let
            val (x, t) = Thm.dest_equals (Thm.generalize_cterm names 0 definition)
            val needed =
              Term.add_vars (Thm.term_of t) [] |> map (fn v => (v, the (Vars.lookup meanings v)))
            val meaning =
              if null needed then Thm.dest_equals_rhs definition
              else Thm.instantiate_cterm (TVars.empty, Vars.make needed) t
          in Vars.add (dest_Var (Thm.term_of x), meaning) meanings end
        fun is_definition (Const (\<^const_name>\<open>Pure.eq\<close>, _) $ Free (x, _) $ _) = Names.defined (snd names) x
          | is_definition _ = false
        val assumed = filter (is_definition o Thm.term_of) (Thm.chyps_of th)
        fun trivially _ result =
          Thm.implies_elim result
            (Thm.reflexive (Thm.dest_equals_lhs (Thm.dest_arg1 (Thm.cprop_of result))))
      in
        fold Thm.implies_intr assumed th
        |> Thm.generalize names 0
        |> Thm.instantiate (TVars.empty, fold add definitions Vars.empty)
        |> fold trivially assumed
      end

end

end
