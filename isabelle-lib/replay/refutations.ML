(* Proves a claim false by a run that avoids its right side and ends in a final state. Each state of
   the run is a predicate that equates every variable with a literal. *)

structure RL_Refutations =
struct

local open RL_Data RL_Rule RL_Logic RL_Terms in

val escaping_stuck = rule ["R", "P"] @{thm escaping_stuck}
val escaping_move = rule ["P"] @{thm escaping_move}
val escaping_refutes = infer @{thm escaping_refutes}
val can_enter_intro = rule ["e", "v", "m", "Q", "u"] @{thm can_enterI}
val typed_zero = rule ["M"] @{thm typed_zero}

(* The node, the predicate, its assumption at the store at hand, and the equations in that. *)
type point = {at: int, predicate: cterm, assumed: thm, values: thm vector}

fun point (machine: RL_Machine.T) at equations : point =
  let
    val predicate = Thm.lambda store (get (RL_Plans.terms (#plans machine)) equations)
    val (assumed, all) = RL_Conditions.suppose predicate
    val count = Vector.length (#kinds (#stores machine))
  in
    {at = at, predicate = predicate, assumed = assumed,
     values = Vector.fromList (map meta_eq (conjuncts count all))}
  end

fun with_literals ({values, ...}: point) ct =
  let val reduced = Thm.beta_conversion true ct
  in
    Thm.transitive reduced
      (RL_Stores.substitute store (curry Vector.sub values) (Thm.rhs_of reduced))
  end

fun by_plan machine point ct plan =
  backward (with_literals point ct) (RL_Machine.prove machine [] plan)
fun at_every_store (point: point) = for_all [store] [#assumed point]
fun side_at side (point: point) = apply_all (side, [RL_Numbers.term (#at point), store])

fun nonnegative (machine: RL_Machine.T) =
  RL_Numbers.at_most (RL_Plans.numbers (#plans machine)) 0 o RL_Numbers.value

fun prove_bounds machine n bounds = map (nonnegative machine o Thm.dest_arg) (operands n bounds)

(* That the updated store is the point, given the equations for the variables that are assigned. *)
fun arrives (machine: RL_Machine.T) evaluate update (target: point) assigned =
  let
    val eq = beta (#predicate target) next_store
    val updated =
      RL_Stores.substitute next_store (RL_Stores.values_after (#stores machine) update)
        (Thm.rhs_of eq)
    val whole = Thm.transitive (Thm.transitive eq updated) (evaluate (Thm.rhs_of updated))
    fun equation (x, ct) =
      (case Inttab.lookup assigned x of SOME th => th | NONE => refl (Thm.dest_arg ct))
  in
    backward whole
      (conjoin (map_index equation (operands (Vector.length (#values target)) (Thm.rhs_of whole))))
  end

fun move machine memberships (from: point, avoids)
  (L [N position, L literals, plan], target: point) =
      let
        val edge: RL_Edges.edge = nth (#edges (RL_Machine.whole machine (#at from))) position
        val choices = map (get (RL_Plans.terms (#plans machine))) literals
        val node = RL_Numbers.term (#at target)
        val ((matrix, _, update), close) = RL_Edges.put_together (#term edge) node choices
        val variables = RL_Stores.assigned_by (Thm.dest_arg update)
        val parts = conjuncts (1 + length variables) (RL_Machine.prove machine [] plan)
        val eq = with_literals from matrix
        val bounds =
          if #bounds edge = 0 then []
          else prove_bounds machine (#bounds edge) (Thm.dest_arg1 (Thm.rhs_of eq))
        val updated = assume update
        val taken = close [backward eq (RL_Edges.join_matrix bounds (hd parts)), refl node, updated]
        val arrived =
          arrives machine (with_literals from) updated target (Inttab.make (variables ~~ tl parts))
        val enters =
          can_enter_intro [#term edge, store, node, #predicate target, Thm.dest_arg update]
            [for_all [next_store] [updated] (conjoin [taken, arrived])]
      in
        fn rest => escaping_move [#predicate from]
         [RL_Machine.leaving machine (#at from), Vector.sub (memberships (#at from), position),
          #closed edge, avoids, at_every_store from enters, rest]
      end
  | move _ _ _ _ = malformed "move"

fun stuck machine right (last: point, avoids) plans =
  let
    val {edges, ready, ...} = RL_Machine.whole machine (#at last)
    fun disabled (edge: RL_Edges.edge) = by_plan machine last (negate (right_side (#ready edge)))
    val none = not_equal [ready, deny (map2 disabled edges plans)]
  in
    escaping_stuck [right, #predicate last]
      [RL_Machine.leaving machine (#at last), avoids, at_every_store last none]
  end

(* The store of a point, typed, with the theorem that it satisfies the point's predicate. *)
fun inhabited (machine as {stores, constant, ...}: RL_Machine.T) (first: point) =
  let
    val zero = typed_zero [constant] []
    fun assign (x, eq, updated) =
      apply_all (\<^cterm>\<open>fun_upd :: store \<Rightarrow> _\<close>, [updated, RL_Numbers.term x,
        Thm.rhs_of eq |> RL_Stores.is_boolean stores x ? Thm.apply \<^cterm>\<open>of_bool :: bool \<Rightarrow> int\<close>])
    val start = Vector.foldli assign (right_side zero) (#values first)
    val update = assume (apply_all (\<^cterm>\<open>(=) :: store \<Rightarrow> _\<close>, [next_store, start]))
  in
    [RL_Stores.typed_after stores zero start (map (nonnegative machine)),
     for_all [next_store] [update] (arrives machine Thm.reflexive update first Inttab.empty)]
  end

fun refute (machine: RL_Machine.T)
  (L [W claim, L literals, N bounds, starts, L states, L moves, L stuck_plans]) =
      let
        val def = RL_Plans.definition (#plans machine) claim
        val claimed = assume (Thm.dest_arg1 (formula def))
        val instance =
          specialize (map (get (RL_Plans.terms (#plans machine))) literals)
            (iff_forward [def, claimed])
        val valid =
          if bounds = 0 then instance
          else modus_ponens
            [instance, conjoin (prove_bounds machine bounds (Thm.dest_arg1 (formula instance)))]
        val (left, right) = apply2 Thm.dest_arg (Thm.dest_arg1 (formula valid), right_side valid)
        fun visit (L [N at, equations, plan]) =
              let val here = point machine at equations
              in
                (here, at_every_store here
                  (by_plan machine here (negate (side_at right here)) plan))
              end
          | visit _ = malformed "state"
        val visited = parallel visit states
        val (earlier, last) = split_last visited
        val first = fst (hd visited)
        val known = Array.array (Vector.length (#whole machine), NONE)
        fun memberships n = cached known n (fn () =>
          let val {edges, list, ...} = RL_Machine.whole machine n
          in RL_Edges.memberships (length edges) list end)
        val steps =
          parallel (uncurry (move machine memberships)) (earlier ~~ (moves ~~ map fst (tl visited)))
        val escapes = fold_rev I steps (stuck machine right last stuck_plans)
        val starts = at_every_store first (by_plan machine first (side_at left first) starts)
      in
        escaping_refutes ([valid, escapes, Vector.sub (#is_node machine, #at first)] @
          inhabited machine first @ [starts])
        |> discharge [claimed] |> single |> not_intro
      end
  | refute _ _ = malformed "refutation"

end

end
