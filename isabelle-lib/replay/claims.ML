(* From the validity of a formula between regions to the claims of the statement theory. *)

structure RL_Claims =
struct

local open RL_Data RL_Rule RL_Logic RL_Terms in

(* parameters *)

(* A parameter, with the assumption that it is not negative if it is a nat. *)
type parameter = cterm * thm option

fun parameter terms (L [W kind, x]) : parameter =
      (get terms x,
       if kind = "nat" then SOME (assume (Thm.apply \<^cterm>\<open>(\<le>) (0 :: int)\<close> (get terms x))) else NONE)
  | parameter _ _ = malformed "parameter"

(* Drops the bounds of parameters that the theorem does not mention. *)
val forget = fold (fn (_, NONE) => I | (x, SOME bound) => fn th =>
  Thm.implies_elim (Thm.forall_elim \<^cterm>\<open>0 :: int\<close> (for_all [x] [bound] th)) @{thm at_most_same[of 0]})

fun under_bounds (parameters: parameter list) th =
  let
    val bounds = map_filter snd parameters
    val all = assume (formula (conjoin bounds))
  in
    implication all (Drule.implies_elim_list (discharge bounds th) (conjuncts (length bounds) all))
  end

fun quantify (parameters: parameter list) =
  exists (is_some o snd) parameters ? under_bounds parameters #> generalize (map fst parameters)


(* the two sides *)

val is_state_dest = infer @{thm is_stateD}
val states_intro = infer @{thm statesI}
val states_dest = infer @{thm statesD}
val covers_intro = rule ["A", "B"] @{thm coversI}
val row_enter = infer @{thm row_enter}
val implies_at_row = rule ["M"] @{thm implies_at_row}
val implies_at_joined = infer @{thm implies_at_joined}
val implies_at_nowhere = rule ["M", "n", "v"] @{thm implies_at_nowhere}
val implies_at_dest = infer @{thm implies_atD}
val consequence = infer (at_type \<^ctyp>\<open>state\<close> @{thm holds_consequence})

val state = apply_all (\<^cterm>\<open>Pair :: _ \<Rightarrow> _ \<Rightarrow> state\<close>, [node, store])

(* The states that satisfy a formula, and the formula as their predicate at the state at hand. *)
fun states (machine: RL_Machine.T) side =
  let val P = Thm.lambda node (Thm.lambda store side)
  in
    (apply_all (\<^cterm>\<open>states\<close>, [#constant machine, P]),
     Thm.beta_conversion true (apply_all (P, [node, store])))
  end

fun link (machine: RL_Machine.T) is_state from plan =
  let val facts = conjuncts 3 (is_state_dest [is_state, #count machine])
  in RL_Machine.prove_under machine (List.last facts) (take 2 facts @ [from]) plan end

fun left_link machine (claimed, eq) (region: RL_Regions.T) plan =
  let
    val assumed = assume (Thm.apply claimed state)
    val (is_state, holds) = halves (states_dest [assumed])
    fun enter (n, P) = row_enter [RL_Regions.part machine n region, is_state, beta P store]
    val inside = cases (Thm.apply (#term region) state) (map enter (#rows region))
    val th = modus_ponens [inside, link machine is_state (forward eq holds) plan]
  in covers_intro [claimed, #term region] [for_all [node, store] [assumed] th] end

fun right_link (machine: RL_Machine.T) (claimed, eq)
  ({term, rows, ...}: RL_Regions.T) as_formula plan =
  let
    val assumed = assume (Thm.apply term state)
    val implies = injections (length rows) as_formula
      |> map2 (fn (_, P) => fn th => implies_at_row [#constant machine] [beta P store, th]) rows
      |> RL_Regions.combine
        (fn () => implies_at_nowhere [#constant machine, node, store] []) implies_at_joined
    val (is_state, holds) = halves (implies_at_dest [implies, assumed])
    val th = states_intro [is_state, backward eq (link machine is_state holds plan)]
  in covers_intro [term, claimed] [for_all [node, store] [assumed] th] end

(* The validity of the claim's formula, for the parameters at hand. *)
fun validity (machine: RL_Machine.T) (left, right)
  (L [from, to, as_formula, into_left, out_of_right]) valid =
      let val get = get (RL_Plans.terms (#plans machine)) in
        consequence
         [valid, left_link machine (states machine (get from)) left into_left,
          right_link machine (states machine (get to)) right (get as_formula) out_of_right]
      end
  | validity _ _ _ _ = malformed "claim"


(* safety *)

val sink_avoided = infer @{thm sink_avoided}

(* That no run from the left side reaches the nodes, if the right side is being at the goal. *)
fun safety (machine: RL_Machine.T) goal avoided valid =
  let
    val ends = [\<^cterm>\<open>s :: state\<close>, \<^cterm>\<open>t :: state\<close>]
    val starts = assume (Thm.apply (Thm.dest_arg1 (formula valid)) (hd ends))
    val runs = assume (apply_all (\<^cterm>\<open>reaches :: state system \<Rightarrow> _\<close>, RL_Machine.moves machine :: ends))
    fun avoids n = sink_avoided
     [valid, RL_Machine.leaving machine goal, RL_Machine.leaving machine n,
      RL_Numbers.apart (RL_Plans.numbers (#plans machine)) n goal, starts, runs]
  in generalize ends (implication starts (implication runs (conjoin (map avoids avoided)))) end

(* The claim of that name, if the theorem is exactly what defines it. *)
fun establish (machine: RL_Machine.T) name th =
  let val def = RL_Plans.definition (#plans machine) name in
    if Thm.term_of (right_side def) aconv Thm.term_of (formula th) then
      (name, RL_Plans.eliminate (#plans machine) (iff_backward [def, th]))
    else error "What is proved is not what the statement theory claims"
  end

end

end
