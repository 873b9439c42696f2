(* Proves a claim false by a run from its left side. Each state of the run is a predicate that
   equates every variable with a literal. *)

structure RL_Refutations =
struct

local open RL_Sexp RL_Rule RL_Logic in

val make = RL_Stores.make


(* moves *)

val can_enter_intro = rule ["e", "v", "m", "Q", "u"] @{thm can_enterI}
val moves_into = infer @{thm moves_intoI}

(* That each edge is among those that leave its node. *)
fun memberships (machine: RL_Machine.T) =
  let val known = Array.array (Vector.length (#whole machine), NONE) in
    fn n => cached known n (fn () =>
      let val {edges, list, ...} = RL_Machine.whole machine n
      in RL_Edges.memberships (length edges) list end)
  end

(* An edge that leaves the node, with its position and values for its choices. *)
fun read_move machine n (L (N position :: choices)) =
      (position, nth (#edges (RL_Machine.whole machine n)) position,
       map (RL_Machine.term machine) choices)
  | read_move _ _ _ = malformed "move"

(* That the store at hand has a move along an edge into some states, once a row is inside them. The
   function proves the edge's matrix, and the row at the updated store, for these choices. *)
fun enters (machine as {stores, ...}: RL_Machine.T) among n (position, edge: RL_Edges.edge, choices) Q
  prove =
  let
    val node = RL_Numbers.term (#target edge)
    val ((matrix, _, update), close) =
      RL_Edges.put_together stores (#term edge) node choices
    val updated = assume update
    val row = RL_Conditions.after stores updated (beta Q (#next stores))
    val (taken, arrived) = prove (matrix, Thm.rhs_of row, RL_Stores.assigned_by (Thm.dest_arg update))
    val possible = can_enter_intro [#term edge, #store stores, node, Q, Thm.dest_arg update]
      [for_all [#next stores] [updated]
        (conjoin [close [taken, refl node, updated], backward row arrived])]
  in
    fn inside => moves_into
      [RL_Machine.leaving machine n, #closed edge, Vector.sub (among n, position), possible, inside]
  end


(* the states of the run *)

(* The node, the predicate, its assumption at the store at hand, the equations in that, and the
   plan for what is shown of the state. *)
type point = {at: int, predicate: cterm, assumed: thm, values: thm vector, plan: sexp}

fun point (machine: RL_Machine.T) (L [N at, equations, plan]) : point =
      let
        val predicate = Thm.lambda (RL_Machine.store machine) (RL_Machine.term machine equations)
        val (assumed, all) = RL_Conditions.suppose machine predicate
        val values = map meta_eq (conjuncts (RL_Stores.count (#stores machine)) all)
      in
        {at = at, predicate = predicate, assumed = assumed, values = Vector.fromList values,
         plan = plan}
      end
  | point _ _ = malformed "state"

fun with_literals ({stores, ...}: RL_Machine.T) ({values, ...}: point) =
  Thm.beta_conversion true then_conv
  RL_Stores.substitute stores (#store stores) (curry Vector.sub values)

fun by_plan machine point ct plan =
  backward (with_literals machine point ct) (RL_Machine.prove machine [] plan)
fun at_every_store machine (point: point) = for_all [RL_Machine.store machine] [#assumed point]
fun side_at machine side n = apply_all (side, [RL_Numbers.term n, RL_Machine.store machine])

fun outside machine side (here: point) =
  at_every_store machine here
    (by_plan machine here (negate (side_at machine side (#at here))) (#plan here))

(* The equations of a point, of which all but the given ones are trivial. *)
fun equations (machine: RL_Machine.T) given all =
  operands (RL_Stores.count (#stores machine)) all
  |> map_index (fn (x, ct) =>
    (case Inttab.lookup given x of SOME th => th | NONE => refl (Thm.dest_arg ct)))
  |> conjoin

val run_move = rule ["n", "P"] @{thm run_move}

fun move machine among doomed (from: point, (L [taken, plan], target: point)) =
      let
        fun prove (matrix, row, assigned) =
          let
            val parts = conjuncts (1 + length assigned) (RL_Machine.prove machine [] plan)
            val eq = with_literals machine from row
          in
            (backward (with_literals machine from matrix) (hd parts),
             backward eq (equations machine (Inttab.make (assigned ~~ tl parts)) (Thm.rhs_of eq)))
          end
        val n = #at from
        val moved = enters machine among n (read_move machine n taken) (#predicate target) prove
        val right = Thm.dest_arg1 (formula doomed)
        val avoids =
          if #plan from = W "none" then
            at_every_store machine from
              (backward (Thm.beta_conversion true (negate (side_at machine right n))) (deny []))
          else outside machine right from
      in
        fn inside =>
          run_move [RL_Numbers.term n, #predicate from]
            [doomed, avoids, at_every_store machine from (moved inside)]
      end
  | move _ _ _ _ = malformed "move"

(* The store of a point, well typed, with the theorem that it satisfies the point's predicate. *)
fun inhabited (machine as {stores, ...}: RL_Machine.T) (first: point) limits =
  let
    val values = Vector.foldr (fn (eq, rest) => Thm.rhs_of eq :: rest) [] (#values first)
    val typed = RL_Stores.typed_store stores (#variables machine) values (K limits)
    val update = assume (make \<^const_name>\<open>HOL.eq\<close> [#next stores, right_side typed])
    val row = RL_Conditions.after stores update (beta (#predicate first) (#next stores))
  in
    [typed,
     for_all [#next stores] [update] (backward row (equations machine Inttab.empty (Thm.rhs_of row)))]
  end


(* the end of the run *)

val run_stuck = rule ["R", "P"] @{thm run_stuck}
val run_violates = rule ["M", "n", "R", "P"] @{thm run_violates}
val run_trapped = rule ["P"] @{thm run_trapped}
val returns_row = rule ["M", "R", "T", "n", "P"] @{thm returns_row}
val returns_joined = infer @{thm returns_joined}

fun stuck machine right (last: point) plans =
  let
    val {edges, closed, ready, ...} = RL_Machine.whole machine (#at last)
    fun disabled (edge: RL_Edges.edge) = by_plan machine last (negate (right_side (#ready edge)))
    val none = not_equal [ready, deny (map2 disabled edges plans)]
  in
    run_stuck [right, #predicate last] [RL_Machine.leaving machine (#at last), closed,
      outside machine right last, at_every_store machine last none]
  end

fun violates (machine: RL_Machine.T) kept (last: point) =
  run_violates [#constant machine, RL_Numbers.term (#at last), kept, #predicate last]
    [outside machine kept last]

(* That a row of a trap avoids the right side, and can return to the trap by one of some moves. *)
fun returns machine among right (trap: RL_Regions.T) ((n, P), L (avoids :: plan :: options)) =
      let
        val (assumed, row) = RL_Conditions.suppose machine P
        val denial = Thm.beta_conversion true (negate (side_at machine right n))
        val some = RL_Machine.prove machine [row] plan
        val goal = make \<^const_name>\<open>moves_into\<close>
          [#constant machine, #term trap, RL_Numbers.term n, RL_Machine.store machine]
        fun option taken both =
          let
            val move as (_, edge, _) = read_move machine n taken
            val inside = RL_Regions.inside machine (#target edge) trap
          in
            implication (assume both) (enters machine among n move (RL_Regions.predicate inside)
              (K (halves (assume both))) inside)
          end
        val each = map2 option options (operands (length options) (formula some))
      in
        returns_row [#constant machine, right, #term trap, RL_Numbers.term n, P]
          (map (RL_Conditions.at_typed_stores machine assumed)
            [backward denial (RL_Machine.prove machine [row] avoids),
             modus_ponens [cases goal each, some]])
      end
  | returns _ _ _ _ _ = malformed "trap"

fun trapped machine among right (last: point) (trap: RL_Regions.T) within rows =
  let
    val closed = parallel (returns machine among right trap) (#rows trap ~~ rows)
      |> RL_Regions.combine (fn () => malformed "trap") returns_joined
    val inside = RL_Regions.inside machine (#at last) trap
    val row = Thm.apply (RL_Regions.predicate inside) (RL_Machine.store machine)
  in
    run_trapped [#predicate last]
      [closed, inside, at_every_store machine last (by_plan machine last row within)]
  end


(* claims *)

val eventually_valid = infer @{thm eventually_valid}
val doomed_valid = infer @{thm doomed_valid}
val doomed_always = infer @{thm doomed_always}
val doomed_eventually = infer @{thm doomed_eventually}
val run_refutes = infer @{thm run_refutes}

fun weakened claim =
  if RL_Derivations.is_eventually (formula claim) then eventually_valid [claim] else claim

fun refute (machine: RL_Machine.T) region
  (L [W claim, L literals, L [N parameters, N variables, typed], starts, L states, L moves,
    L ending]) =
      let
        val def = RL_Claims.definition (#plans machine) claim
        val claimed = assume (Thm.dest_arg1 (formula def))
        val (parameter_limits, state_limits) =
          chop parameters (conjuncts (parameters + variables) (RL_Machine.prove machine [] typed))
        val instance =
          specialize (map (RL_Machine.term machine) literals) (iff_forward [def, claimed])
          |> parameters > 0 ? (fn th => modus_ponens [th, conjoin parameter_limits])
        val (left, right) =
          apply2 Thm.dest_arg (Thm.dest_arg1 (formula instance), right_side instance)
        val points = parallel (point machine) states
        val (earlier, last) = split_last points
        val first = hd points
        val among = memberships machine
        val (doomed, ended) =
          (case ending of
            W "stuck" :: plans =>
              (doomed_valid [weakened instance],
               stuck machine right last plans)
          | [W "violates"] => (doomed_always [instance], violates machine right last)
          | W "trap" :: trap :: within :: rows =>
              (doomed_eventually [instance],
               trapped machine among right last (region trap) within rows)
          | _ => malformed "run")
        val steps = parallel (move machine among doomed) (earlier ~~ (moves ~~ tl points))
        val starts = by_plan machine first (side_at machine left (#at first)) starts
      in
        run_refutes ([doomed, fold_rev I steps ended, Vector.sub (#is_node machine, #at first)] @
          inhabited machine first state_limits @ [at_every_store machine first starts])
        |> discharge [claimed] |> unary not_intro
      end
  | refute _ _ _ = malformed "refutation"

end

end
