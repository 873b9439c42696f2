(* From a theorem about regions to the claims of the statement theory. *)

structure RL_Claims =
struct

local open RL_Sexp RL_Rule RL_Logic RL_Terms in

val make = RL_Stores.make


(* parameters *)

(* A parameter and, if it has a limit, the assumption of that and a value within it. *)
type parameter = cterm * (thm * cterm) option

fun parameter terms (L [x]) : parameter = (get terms x, NONE)
  | parameter terms (L [x, limit, zero]) =
      (get terms x, SOME (assume (get terms limit), get terms zero))
  | parameter _ _ = malformed "parameter"

(* Drops the limits of parameters that the theorem does not mention. *)
fun forget plans = fold (fn (_, NONE) => I | (x, SOME (limit, zero)) => fn th =>
  let val at_zero = Thm.forall_elim zero (for_all [x] [limit] th)
  in Thm.implies_elim at_zero (RL_Plans.compute plans (Thm.dest_arg (Thm.cprem_of at_zero 1))) end)

fun under_limits (parameters: parameter list) th =
  let
    val limits = map_filter (Option.map fst o snd) parameters
    val all = assume (formula (conjoin limits))
  in
    implication all (Drule.implies_elim_list (discharge limits th) (conjuncts (length limits) all))
  end

fun quantify (parameters: parameter list) =
  exists (is_some o snd) parameters ? under_limits parameters #> generalize (map fst parameters)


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
val consequence = infer @{thm holds_consequence}
val evt_consequence = infer @{thm evt_consequence}
val always_claim = infer @{thm always_claim}
val always_avoids = infer @{thm always_avoids}

fun state machine = RL_Machine.state machine node
fun at_every_state machine = for_all [node, RL_Machine.store machine]

(* The states that satisfy a formula, and the formula as their predicate at the state at hand. *)
fun states (machine: RL_Machine.T) side =
  let
    val state = [node, RL_Machine.store machine]
    val P = fold_rev Thm.lambda state (RL_Machine.term machine side)
  in (make \<^const_name>\<open>states_of\<close> [#constant machine, P], beta_all P state) end

fun link (machine: RL_Machine.T) is_state from plan =
  let val facts = conjuncts 3 (is_state_dest [is_state, #count machine])
  in RL_Machine.prove_under machine (List.last facts) (take 2 facts @ [from]) plan end

fun left_link machine (claimed, eq) (region: RL_Regions.T) plan =
  let
    val assumed = assume (Thm.apply claimed (state machine))
    val (is_state, holds) = halves (states_dest [assumed])
    fun enter (n, P) =
      row_enter [RL_Regions.inside machine n region, is_state, beta P (RL_Machine.store machine)]
    val inside = cases (Thm.apply (#term region) (state machine)) (map enter (#rows region))
    val th = modus_ponens [inside, link machine is_state (forward eq holds) plan]
  in covers_intro [claimed, #term region] [at_every_state machine [assumed] th] end

fun right_link (machine: RL_Machine.T) (claimed, eq)
  ({term, rows, ...}: RL_Regions.T) as_formula plan =
  let
    val store = RL_Machine.store machine
    val assumed = assume (Thm.apply term (state machine))
    val implies = injections (length rows) (RL_Machine.term machine as_formula)
      |> map2 (fn (_, P) => fn th => implies_at_row [#constant machine] [beta P store, th]) rows
      |> RL_Regions.combine
        (fn () => implies_at_nowhere [#constant machine, node, store] []) implies_at_joined
    val (is_state, holds) = halves (implies_at_dest [implies, assumed])
    val th = states_intro [is_state, backward eq (link machine is_state holds plan)]
  in covers_intro [term, claimed] [at_every_state machine [assumed] th] end

(* That no run enters a region which contradicts the predicate that is kept. *)
fun avoids machine region (kept, (_, eq)) [bad, denial, as_formula, plan] th =
      let
        val denied as (_, denied_eq) = states machine denial
        val (no, yes) = apply2 (assume o Thm.lhs_of) (denied_eq, eq)
      in
        always_avoids [th, kept, right_link machine denied (region bad) as_formula plan,
          at_every_state machine [no, yes] (contradiction [forward denied_eq no, forward eq yes])]
      end
  | avoids _ _ _ _ _ = malformed "claim"

(* What later proofs use of a theorem, and its claim's formula, for the parameters at hand. *)
fun conclude machine region system (left, right)
  (L (from :: to :: as_formula :: into_left :: out_of_right :: more)) th =
      let
        val claimed = states machine to
        val into = left_link machine (states machine from) left into_left
        val out = right_link machine claimed right as_formula out_of_right
      in
        (case system of
          "alw" => (avoids machine region (out, claimed) more th, always_claim [th, into, out])
        | "evt" => (th, evt_consequence [th, into, out])
        | _ => (th, consequence [th, into, out]))
      end
  | conclude _ _ _ _ _ _ = malformed "claim"


(* safety *)

val sink_avoided = infer @{thm sink_avoided}

(* That no run from the left side reaches the nodes, if the right side is being at the goal. *)
fun safety (machine: RL_Machine.T) goal avoided valid =
  let
    val ends = map (fn name => free \<^theory> name (Thm.typ_of_cterm (state machine))) ["from", "to"]
    val starts = assume (Thm.apply (Thm.dest_arg1 (formula valid)) (hd ends))
    val runs = assume (make \<^const_name>\<open>reaches\<close> (RL_Machine.moves machine :: ends))
    fun avoids n = sink_avoided
     [valid, RL_Machine.leaving machine goal, RL_Machine.leaving machine n,
      RL_Numbers.apart (RL_Plans.numbers (#plans machine)) n goal, starts, runs]
  in generalize ends (implication starts (implication runs (conjoin (map avoids avoided)))) end


(* final states *)

val final_last = infer @{thm final_last}
val final_more = infer @{thm final_more}
val final_first = infer @{thm final_first}

(* That the call of a definition says of each state that it is final, since its body has the case
   for each node. *)
fun finality (machine as {plans, whole, ...}: RL_Machine.T) definition call =
  let
    val is_state = RL_Machine.is_state machine node
    fun from k =
      let
        val {closed, ready, ...} = RL_Machine.whole machine k
        val here = [is_state, RL_Machine.leaving machine k, closed, ready,
          RL_Numbers.plus (RL_Plans.numbers plans) k 1]
      in
        if k + 1 = Vector.length whole then final_last (here @ [#count machine])
        else final_more (here @ [from (k + 1)])
      end
    val body = unfold (RL_Plans.definition plans definition) (snd (Drule.strip_comb call))
  in
    generalize [node, RL_Machine.store machine]
      (implication is_state (final_first [is_state, from 0, body]))
  end


(* claims *)

val as_typed = Symtab.make (map (apsnd (rule ["M"]))
 [(\<^const_name>\<open>is_state\<close>, @{thm as_typed_is_state}), (\<^const_name>\<open>states\<close>, @{thm as_typed_states}),
  (\<^const_name>\<open>moves\<close>, @{thm as_typed_moves})])

(* The definition of a claim, in terms of a typed machine. *)
fun definition plans name =
  let
    fun equation ct =
      (case Thm.term_of ct of
        Const (c, _) $ Const _ =>
          Option.map (fn at => at [Thm.dest_arg ct] []) (Symtab.lookup as_typed c)
      | Const (\<^const_name>\<open>states\<close>, _) $ _ $ _ => SOME (Conv.fun_conv (the o equation) ct)
      | _ => NONE)
    val def = Conv.fconv_rule (Thm.beta_conversion true) (RL_Plans.definition plans name)
  in forward (replace equation (formula def)) def end

(* The claim of that name, if the theorem is exactly what defines it. *)
fun establish plans name th =
  let val def = definition plans name in
    if right_side def aconvc formula th then (name, RL_Plans.eliminate plans (iff_backward [def, th]))
    else error "What is proved is not what the statement theory claims"
  end

end

end
