(* The rule Descend: a region over ghosts eventually meets the right side, by induction on them. *)

structure RL_Descent =
struct

local open RL_Sexp RL_Rule RL_Logic in

val descends_row = rule ["P", "M", "n", "r"] @{thm descends_row}
val descends_state = infer @{thm descends_state}
val descends_joined = infer @{thm descends_joined}
val descends_nowhere = rule ["M", "r"] @{thm descends_nowhere}
val descend = infer @{thm evt_descend}
val or_done = infer @{thm evt_or_done}

(* That a region meets the right side, if each of its rows is that of the ghosts' region at the
   row's witnesses. The function takes those and the row to the theorem for them, and what is left
   of the row. *)
fun enters (machine: RL_Machine.T) (ghosts, over) right at (region: RL_Regions.T) witnesses =
  let
    val store = RL_Machine.store machine
    fun enter ((n, P), numbers) =
      let
        val values = map (RL_Machine.term machine) (list numbers)
        val (assumed, row) = RL_Conditions.suppose machine P
        val is_state = RL_Machine.is_state machine (RL_Numbers.term n)
        val (meets, holds) = at values row
        val inside =
          Drule.forall_elim_list values (for_all ghosts [] (RL_Regions.inside machine n over))
        val here = backward (beta (RL_Regions.predicate inside) store) holds
      in
        descends_row [P, #constant machine, RL_Numbers.term n, right]
          [for_all [store] [assumed, is_state] (descends_state [meets, inside, is_state, here])]
      end
  in
    parallel enter (#rows region ~~ witnesses)
    |> RL_Regions.combine (fn () => descends_nowhere [#constant machine, right] []) descends_joined
  end

fun prove machine region [L variables, over, L (entry :: initial), L (fallen :: witnesses)]
  [covers, advances] goal =
      let
        val ghosts = map (RL_Machine.term machine) variables
        val (moves, right) = (RL_Machine.moves machine, Thm.dest_arg (Thm.dest_arg goal))
        val enters = enters machine (ghosts, region over) right
        fun below (hypothesis: RL_Measures.hypothesis) values row =
          let val (falls, holds) = halves row in (#apply hypothesis values falls, holds) end
        val meets =
          RL_Measures.induct ghosts ghosts
            (RL_Stores.make \<^const_name>\<open>RL_Definitions.eventually\<close>
              [moves, #term (region over: RL_Regions.T), right])
            (fn hypothesis => descend [advances, enters (below hypothesis) (region fallen) witnesses])
          |> for_all ghosts []
        fun anywhere values row = (Drule.forall_elim_list values meets, row)
      in or_done [covers, enters anywhere (region entry) initial] end
  | prove _ _ _ _ _ = malformed "descent"

end

end
