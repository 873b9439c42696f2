(* Induction on a measure, and the equations of recursive definitions. *)

signature RL_MEASURES =
sig
  (* The formula that the measure has fallen at some values, and from that the goal at them. *)
  type hypothesis = {fallen: cterm list -> cterm, apply: cterm list -> thm -> thm}
  (* Proves a goal for all values of the variables, by induction on the measure. *)
  val induct: cterm list -> cterm list -> cterm -> (hypothesis -> thm) -> thm
  (* From a definition by the combinator "recursive", its equation with each call guarded. *)
  val equation: theory -> thm -> thm
end

structure RL_Measures: RL_MEASURES =
struct

open RL_Rule RL_Logic

type hypothesis = {fallen: cterm list -> cterm, apply: cterm list -> thm -> thm}

val lower_last = rule ["n", "m"] @{thm lower_last}
val lower_more = rule ["n", "m"] @{thm lower_more}
val holds_below = infer @{thm holds_belowD}
val induction = rule ["Q", "ms"] @{thm falls_induction}

fun lower [n] [m] = lower_last [n, m] []
  | lower (n :: ns) (m :: ms) = lower_more [n, m] [lower ns ms]
  | lower _ _ = RL_Sexp.malformed "measure"

fun list_term parts =
  fold_rev (fn x => fn xs => apply_all (\<^cterm>\<open>Cons :: int \<Rightarrow> _\<close>, [x, xs])) parts
    \<^cterm>\<open>[] :: int list\<close>

val old = RL_Terms.free \<^theory> "old" \<^typ>\<open>int list\<close>
val make = operator \<^theory>

fun induct variables measure goal prove =
  let
    val equation = assume (make \<^const_name>\<open>HOL.eq\<close> [list_term measure, old])
    val Q = make \<^const_name>\<open>implies\<close> [formula equation, goal]
      |> fold_rev (fn x => fn body => make \<^const_name>\<open>All\<close> [Thm.lambda x body]) variables
      |> Thm.lambda old
    val below = assume (make \<^const_name>\<open>holds_below\<close> [Q, old])
    fun at values th =
      let val parts = right_side th
      in modus_ponens [specialize values (forward (beta Q parts) th), refl parts] end
    fun moved values part = Thm.rhs_of (beta_all (fold_rev Thm.lambda variables part) values)
    fun falls values = lower (map (moved values) measure) measure
    val hypothesis =
      {fallen = right_side o falls,
       apply = fn values => fn th => at values (holds_below [below, equation, falls values, th])}
    val step = backward (beta Q old) (generalize variables (implication equation (prove hypothesis)))
  in at variables (induction [Q, list_term measure] [for_all [old] [below] step]) end

fun equation thy def =
  let
    val ctxt = Proof_Context.init_global thy
    val ((_, [fixed]), inner) = Variable.import true [def] ctxt
    val arguments = snd (Drule.strip_comb (right_side fixed))
    val lengths =
      put_simpset HOL_basic_ss inner |> fold Simplifier.add_simp @{thms case_prod_beta list.size(3,4)}
  in
    infer_instantiate inner (map (rpair 0) ["M", "z", "F", "x"] ~~ arguments)
      @{thm recursive_unfold}
    |> Tactic.rule_by_tactic inner (simp_tac lengths 1)
    |> Simplifier.rewrite_rule inner
      (Thm.symmetric (mk_meta_eq def) :: @{thms prod.case [THEN eq_reflection] falls_last falls_more})
    |> singleton (Variable.export inner ctxt)
  end

end
