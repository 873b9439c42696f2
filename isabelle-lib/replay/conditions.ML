(* Proves the side conditions covers, advances and keeps from a plan for each row and edge. *)

structure RL_Conditions =
struct

local open RL_Sexp RL_Rule RL_Logic RL_Terms in

val covers_row = rule ["P"] @{thm covers_row}
val covers_joined = infer @{thm covers_joined}
val covers_nowhere = rule ["M", "rs"] @{thm covers_nowhere}
val sends_intro = rule ["P", "e"] @{thm sendsI}
val advances_row = infer @{thm advances_row}
val advances_joined = infer @{thm advances_joined}
val advances_nowhere = rule ["M", "rs"] @{thm advances_nowhere}
val keeps_row = infer @{thm keeps_row}
val keeps_joined = infer @{thm keeps_joined}
val keeps_nowhere = rule ["M", "rs"] @{thm keeps_nowhere}

(* A row's predicate at the store at hand, assumed, and the same as a plain formula. *)
fun suppose machine P =
  let
    val eq = beta P (RL_Machine.store machine)
    val assumed = assume (Thm.lhs_of eq)
  in (assumed, forward eq assumed) end

fun at_typed_stores machine assumed =
  for_all [RL_Machine.store machine] [RL_Machine.typed machine, assumed]

(* Proves a condition row by row, given its rules for no row and for a union. *)
fun by_rows (machine: RL_Machine.T) (none, join) target_list prove (left: RL_Regions.T) plans =
  parallel prove (#rows left ~~ plans)
  |> RL_Regions.combine (fn () => none [#constant machine, target_list] []) join

fun cover machine targets ((n, P), plan) =
  let
    val (assumed, row) = suppose machine P
    val (lands, eq) = RL_Regions.target machine n (RL_Machine.store machine) targets
    val goal =
      (case plan of
        W "absurd" => absurd [Thm.rhs_of eq] [row]
      | _ => RL_Machine.prove machine [row] plan)
  in covers_row [P] [lands, at_typed_stores machine assumed (backward eq goal)] end

(* Extends an equation by putting the assigned values in place of the next store's. *)
fun after (stores: RL_Stores.T) update eq =
  Thm.transitive eq (RL_Stores.substitute stores (#next stores)
    (RL_Stores.values_after stores update) (Thm.rhs_of eq))

fun send (machine as {stores, ...}: RL_Machine.T) targets P (assumed, row)
  (edge: RL_Edges.edge, plan) =
  let
    val move = RL_Edges.move stores edge
    val (lands, eq) = RL_Regions.target machine (#target edge) (#next stores) targets
    val goal = RL_Machine.prove machine [row, #matrix move] plan
    val arrives =
      #release move (conjoin [#arrival move, backward (after stores (#update move) eq) goal])
  in
    sends_intro [P, #term edge]
      [lands, for_all [#store stores, next_node, #next stores]
        [#typed stores, assumed, #assumed move] arrives]
  end

fun sends (machine: RL_Machine.T) (targets, target_list) P supposed edges plans =
  parallel (send machine targets P supposed) (edges ~~ plans)
  |> RL_Edges.all_edges (RL_Stores.make \<^const_name>\<open>sends\<close> [#constant machine, P, target_list])

fun advance machine scope targets ((n, P), L (progress :: successors)) =
      let
        val {edges, component, closed, ready, ...}: RL_Machine.slice = scope n
        val supposed as (assumed, row) = suppose machine P
        val moves = iff_backward [ready, RL_Machine.prove machine [row] progress]
      in
        advances_row [component, closed, sends machine targets P supposed edges successors,
          at_typed_stores machine assumed moves]
      end
  | advance _ _ _ _ = malformed "row"

fun keep machine targets ((n, P), successors) =
  keeps_row [RL_Machine.leaving machine n,
    sends machine targets P (suppose machine P) (#edges (RL_Machine.whole machine n))
      (list successors)]

val covers_constant = rule ["M", "n", "C"] @{thm covers_constant}
val covers_through = infer @{thm covers_through}

(* From the cover by a region whose rows all say the same closed formula, the cover by that. *)
fun constantly (machine: RL_Machine.T) (region: RL_Regions.T) C cover =
  let
    val constant = Thm.lambda (RL_Machine.state machine node) C
    val goal = RL_Stores.list_term (Thm.typ_of_cterm constant) [constant]
    val rows =
      map (fn (n, _) => covers_constant [#constant machine, RL_Numbers.term n, C] []) (#rows region)
  in
    covers_through
      [cover,
       RL_Regions.combine (fn () => covers_nowhere [#constant machine, goal] []) covers_joined rows]
  end

fun prove machine scope region (L [W "constantly", rows, C, cover]) =
      constantly machine (region rows) (RL_Machine.term machine C) (prove machine scope region cover)
  | prove machine scope region (L (kind :: left :: L numbers :: plans)) =
      let
        val targets = map region numbers
        val listed = RL_Regions.list_term machine targets
        fun rows rules each = by_rows machine rules listed each (region left) plans
      in
        (case kind of
          W "covers" => rows (covers_nowhere, covers_joined) (cover machine targets)
        | W "keeps" => rows (keeps_nowhere, keeps_joined) (keep machine (targets, listed))
        | L [W "advances", within] =>
            rows (advances_nowhere, advances_joined)
              (advance machine (scope within) (targets, listed))
        | _ => malformed "side condition")
      end
  | prove _ _ _ _ = malformed "side condition"

end

end
