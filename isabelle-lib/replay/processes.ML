(* Unfolds an interleaving of processes to a machine whose edges have the usual shape. *)

signature RL_PROCESSES =
sig
  (* From a machine's definition, "M = TypedMachine c xs es" if it is an interleaving. The numbers
     say how many of the own choices of each edge have a limit. *)
  val interleaved: RL_Plans.T -> int list -> thm -> thm
end

structure RL_Processes: RL_PROCESSES =
struct

open RL_Rule RL_Logic

(* Rewrites at the root by the first equation that matches. Conv.rewr_conv might eta-contract. *)
fun rewrite [] ct = raise CTERM ("no equation applies", [ct])
  | rewrite (eq :: others) ct =
      (Thm.instantiate (Thm.first_order_match (Thm.lhs_of eq, ct)) eq
        handle Pattern.MATCH => rewrite others ct)

val reduce = Thm.beta_conversion true
fun under conv ct =
  let val (x, body) = Thm.dest_abs_global ct in Thm.abstract_rule "x" x (conv body) end
fun is_applied name ct =
  (case head_of (Thm.term_of ct) of Const (c, _) => c = name | _ => false)


(* lists *)

val append_none = infer @{thm append_none}
val append_more = infer @{thm append_more}

fun prepend list rest =
  if is_Const (Thm.term_of list) then append_none [rest]
  else append_more [prepend (Thm.dest_arg list) rest, Thm.reflexive (Thm.dest_arg1 list)]

fun mapped ct =
  if is_Const (Thm.term_of (Thm.dest_arg ct)) then rewrite @{thms map_none} ct
  else (rewrite @{thms map_more} then_conv Conv.arg_conv mapped) ct

(* The equation between a list and its items. *)
fun items plans ct =
  (case Thm.term_of ct of
    Const (\<^const_name>\<open>Nil\<close>, _) => Thm.reflexive ct
  | Const (\<^const_name>\<open>Cons\<close>, _) $ _ $ _ => Thm.reflexive ct
  | Const (\<^const_name>\<open>append\<close>, _) $ _ $ _ =>
      let val first = Conv.arg1_conv (items plans) ct
      in
        Thm.transitive first
          (prepend (Thm.dest_arg1 (Thm.rhs_of first)) (items plans (Thm.dest_arg ct)))
      end
  | Const (name, _) =>
      let val eq = meta_eq (RL_Plans.definition plans (Long_Name.base_name name))
      in Thm.transitive eq (items plans (Thm.rhs_of eq)) end
  | _ => (rewrite @{thms as_maps} then_conv Conv.arg_conv (items plans) then_conv mapped) ct)


(* edges *)

val taking_choice = rule ["P", "A", "R", "K"] @{thm taking_choice}
val taking_guard = rule ["P", "A", "G", "a", "K"] @{thm taking_guard}

fun taking limited ct =
  (case snd (Drule.strip_comb ct) of
    [P, A, R, K] =>
      let
        val (u, body) = Thm.dest_abs_global R
        fun by equation values = Conv.fconv_rule reduce (equation values [])
        val regroup =
          if limited > 0 then rewrite @{thms limits_first}
          else Conv.try_conv (rewrite @{thms no_limit})
        val (eq, rest) =
          if is_applied \<^const_name>\<open>Ex\<close> body then
            (by taking_choice [P, A, Thm.lambda u (Thm.dest_arg body), K],
             Conv.arg_conv (under (taking limited)))
          else
            (by taking_guard [P, A, Thm.dest_arg1 body, Thm.dest_arg (Thm.dest_arg body), K],
             Conv.arg1_conv regroup)
      in Thm.transitive eq (rest (Thm.rhs_of eq)) end
  | _ => raise CTERM ("no turn", [ct]))

fun edge limited ct =
  (case Thm.term_of ct of
    Abs _ => under (edge limited)
  | Const (\<^const_name>\<open>Ex\<close>, _) $ _ => Conv.arg_conv (edge limited)
  | _ => rewrite @{thms turn_taking} then_conv reduce then_conv taking limited) ct

fun edges [] = Thm.reflexive
  | edges (limited :: rest) =
      Conv.combination_conv (Conv.arg_conv (reduce then_conv edge limited)) (edges rest)

fun interleaved plans limited def =
  if is_applied \<^const_name>\<open>interleaving\<close> (right_side def) then
    let
      val unfolded = Conv.arg_conv (items plans then_conv edges limited) then_conv
        rewrite @{thms interleaving_def[THEN eq_reflection]}
    in forward (Conv.arg_conv unfolded (formula def)) def end
  else def

end
