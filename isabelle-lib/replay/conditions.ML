(* Proves the side conditions of rules, covers and advances, from a plan for each row and edge. *)

structure RL_Conditions =
struct

local open RL_Data RL_Rule RL_Logic RL_Terms in

val covers_row = rule ["P"] @{thm covers_row}
val covers_joined = infer @{thm covers_joined}
val covers_nowhere = rule ["rs"] @{thm covers_nowhere}
val sends_intro = rule ["P", "e"] @{thm sendsI}
val advances_row = infer @{thm advances_row}
val advances_joined = infer @{thm advances_joined}
val advances_nowhere = rule ["M", "rs"] @{thm advances_nowhere}

(* A row's predicate at the store at hand, assumed, and the same as a plain formula. *)
fun suppose P =
  let
    val eq = beta P store
    val assumed = assume (Thm.lhs_of eq)
  in (assumed, forward eq assumed) end

fun cover machine targets ((n, P), plan) =
  let
    val (assumed, row) = suppose P
    val (lands, eq) = RL_Regions.target machine n store targets
    val goal =
      (case plan of
        W "absurd" => absurd [Thm.rhs_of eq] [row]
      | _ => RL_Machine.prove machine [row] plan)
  in
    covers_row [P] [lands, for_all [store] [RL_Machine.typed machine, assumed] (backward eq goal)]
  end

fun covers machine (left: RL_Regions.T) targets plans =
  parallel (cover machine targets) (#rows left ~~ plans)
  |> RL_Regions.combine (fn () => covers_nowhere [RL_Regions.list_term targets] []) covers_joined

fun send (machine: RL_Machine.T) targets P (assumed, row) (edge: RL_Edges.edge, plan) =
  let
    val move = RL_Edges.move edge
    val (lands, eq) = RL_Regions.target machine (#target edge) next_store targets
    val values = RL_Stores.values_after (#stores machine) (#update move)
    val updated = Thm.transitive eq (RL_Stores.substitute next_store values (Thm.rhs_of eq))
    val goal = RL_Machine.prove machine (row :: RL_Edges.given (#bounds edge) move) plan
    val arrives = #release move (conjoin [#arrival move, backward updated goal])
  in
    sends_intro [P, #term edge]
      [lands, for_all [store, next_node, next_store]
        [RL_Machine.typed machine, assumed, #assumed move] arrives]
  end

fun advance (machine: RL_Machine.T) scope targets target_list ((n, P), L (progress :: successors)) =
      let
        val {edges, component, closed, ready, ...}: RL_Machine.slice = scope n
        val supposed as (assumed, row) = suppose P
        val moves = iff_backward [ready, RL_Machine.prove machine [row] progress]
        val sends = parallel (send machine targets P supposed) (edges ~~ successors)
          |> RL_Edges.all_edges (apply_all (\<^cterm>\<open>sends\<close>, [#constant machine, P, target_list]))
      in
        advances_row
          [component, closed, sends, for_all [store] [RL_Machine.typed machine, assumed] moves]
      end
  | advance _ _ _ _ _ = malformed "row"

fun advances (machine: RL_Machine.T) scope (left: RL_Regions.T) targets plans =
  let val target_list = RL_Regions.list_term targets in
    parallel (advance machine scope targets target_list) (#rows left ~~ plans)
    |> RL_Regions.combine
      (fn () => advances_nowhere [#constant machine, target_list] []) advances_joined
  end

val covers_constant = rule ["M", "n", "C"] @{thm covers_constant}
val covers_through = infer @{thm covers_through}

(* From the cover by a region whose rows all say the same closed formula, the cover by that. *)
fun constantly (machine: RL_Machine.T) (region: RL_Regions.T) C cover =
  let
    val goal = apply_all (\<^cterm>\<open>Cons :: state predicate \<Rightarrow> _\<close>,
      [Thm.lambda \<^cterm>\<open>s :: state\<close> C, \<^cterm>\<open>[] :: state predicate list\<close>])
    val rows =
      map (fn (n, _) => covers_constant [#constant machine, RL_Numbers.term n, C] []) (#rows region)
  in
    covers_through
      [cover, RL_Regions.combine (fn () => covers_nowhere [goal] []) covers_joined rows]
  end

fun prove machine _ region (L (W "covers" :: left :: L targets :: plans)) =
      covers machine (region left) (map region targets) plans
  | prove machine scope region (L (W "advances" :: within :: left :: L targets :: plans)) =
      advances machine (scope within) (region left) (map region targets) plans
  | prove (machine: RL_Machine.T) scope region (L [W "constantly", rows, C, cover]) =
      constantly machine (region rows) (get (RL_Plans.terms (#plans machine)) C)
        (prove machine scope region cover)
  | prove _ _ _ _ = malformed "side condition"

end

end
