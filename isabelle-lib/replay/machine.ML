(* What proofs need to know about the statement theory's machine and about its components. *)

structure RL_Machine =
struct

local open RL_Sexp RL_Rule RL_Logic RL_Terms in

val make = RL_Stores.make

(* The edges of a scope that leave one node. The theorems say that they make a component, that they
   lead from states to states, and under which condition one of them can be taken. *)
type slice = {edges: RL_Edges.edge list, list: cterm, component: thm, closed: thm, ready: thm}

(* The constant is a typed machine, also where the statement's is one of integers and Booleans. *)
type T =
 {plans: RL_Plans.T, stores: RL_Stores.T, constant: cterm, count: thm, variables: thm,
  is_node: thm vector, leaving: thm vector, whole: slice vector}

fun moves ({constant, ...}: T) = make \<^const_name>\<open>moves_of\<close> [constant]
fun store (machine: T) = #store (#stores machine)
fun next_store (machine: T) = #next (#stores machine)
fun term (machine: T) = get (RL_Plans.terms (#plans machine))
fun typed (machine: T) = #typed (#stores machine)
fun leaving (machine: T) n = Vector.sub (#leaving machine, n)
fun whole (machine: T) n = Vector.sub (#whole machine, n)

(* The state at a node with the store at hand, and the assumption that it is the machine's. *)
fun state machine n = make \<^const_name>\<open>Pair\<close> [n, store machine]
fun is_state (machine: T) n =
  assume (make \<^const_name>\<open>is_state_of\<close> [#constant machine, state machine n])

fun prove_under (machine: T) typed =
  RL_Plans.prove (#plans machine) (RL_Stores.limit (#stores machine) typed)
fun prove machine = prove_under machine (typed machine)


(* the machine *)

val count_of = infer @{thm machine_parts(1)}
val variables_of = infer @{thm machine_parts(2)}
val edges_of = infer @{thm machine_parts(3)}
val is_node_intro = infer @{thm is_nodeI}
val slice_whole = infer @{thm slice_whole}

fun slice stores machine list (edges: RL_Edges.edge list) component : slice =
  {edges = edges, list = list, component = component, ready = RL_Edges.any_ready stores edges,
   closed = RL_Edges.all_edges (make \<^const_name>\<open>closed\<close> [machine]) (map #closed edges)}

fun read plans held (L (W name :: L limited :: nodes)) : T =
      let
        val numbers = RL_Plans.numbers plans
        val def = RL_Plans.definition plans name
          |> RL_Processes.interleaved plans (map int limited) |> RL_Tables.as_typed plans
        val (constant, count) = (Thm.dest_arg1 (formula def), count_of [def])
        val variables = variables_of [def]
        val stores = RL_Stores.new numbers constant held (RL_Tables.variables plans variables)
        val leaving = RL_Tables.edges plans (edges_of [def])
        val is_node = Vector.tabulate (length nodes, fn n =>
          is_node_intro
            [count, RL_Numbers.at_most numbers 0 n, RL_Numbers.less numbers n (length nodes)])
        val edge = RL_Edges.read plans stores constant (fn n => Vector.sub (is_node, n))
        fun node (n, edges) =
          let
            val th = Vector.sub (leaving, n)
            val terms = Thm.dest_arg (right_side th)
          in
            slice stores constant terms (parallel edge (RL_Edges.items terms ~~ list edges))
              (slice_whole [th])
          end
      in
        {plans = plans, stores = stores, constant = constant, count = count, variables = variables,
         is_node = is_node, leaving = leaving,
         whole = Vector.fromList (parallel node (map_index I nodes))}
      end
  | read _ _ _ = malformed "machine"


(* components *)

val takes_intro = infer @{thm takesI}
val mimics_intro = rule ["M", "fs", "e"] @{thm mimicsI}
val mimics_own = rule ["M"] @{thm mimics_own}
val slice_component = infer @{thm slice_component}
val slice_empty = rule ["M", "n"] @{thm slice_empty}

(* That the rival makes the move, if for some choices it gives each variable the same value. *)
fun same_move ({stores, ...}: T) (move: RL_Edges.move)
  (rival: RL_Edges.edge, membership, limited, choices) same =
  let
    val assumed = assume same
    val (body, release) = obtain choices assumed
    val (limits, rest) = if limited then halves body |>> single else ([], body)
    val ((_, _, update), close) = RL_Edges.put_together stores (#term rival) next_node choices
    val changes = RL_Stores.changed (Thm.dest_arg update) (right_side (#update move))
    val parts = conjuncts (1 + length changes) rest
    val equal = RL_Stores.reassign stores (#update move) (Thm.dest_arg update) (tl parts)
    val taken = close [conjoin (limits @ [hd parts]), #arrival move, equal]
  in implication assumed (release (takes_intro [membership, taken])) end

fun component_at (machine as {constant, stores, ...}: T) (L (N n :: roles)) =
      let
        val {edges = all, list = all_list, ...} = whole machine n
        val numbered = map_index I (all ~~ roles)
        val inside = map_filter (fn (i, (edge, W "inside")) => SOME (i, edge) | _ => NONE) numbered
        val edges = map snd inside
        val own_list = RL_Edges.list_term stores edges
        val (in_all, in_own) =
          (RL_Edges.memberships (length all) all_list, RL_Edges.memberships (length edges) own_list)
        val own =
          Inttab.make (map_index (fn (j, (i, edge)) => (i, (edge, Vector.sub (in_own, j)))) inside)
        val ready = RL_Edges.any_ready stores edges
        val ends = [store machine, next_node, next_store machine]
        val can_move = assume (Thm.dest_arg1 (formula ready))
        fun rival (L (N i :: N limits :: choices)) =
              let val (edge, membership) = the (Inttab.lookup own i)
              in (edge, membership, limits > 0, map (term machine) choices) end
          | rival _ = malformed "rival edge"
        fun mimic (i, (_, W "inside")) = mimics_own [constant] [snd (the (Inttab.lookup own i))]
          | mimic (_, (edge: RL_Edges.edge, L (plan :: rivals))) =
              let
                val move = RL_Edges.move stores edge
                val some = prove machine [iff_forward [ready, can_move], #matrix move] plan
                val each =
                  map2 (same_move machine move o rival) rivals
                    (operands (length rivals) (formula some))
                val goal = make \<^const_name>\<open>takes\<close> (own_list :: ends)
                val taken = #release move (modus_ponens [cases goal each, some])
              in
                mimics_intro [constant, own_list, #term edge]
                  [for_all ends [typed machine, can_move, #assumed move] taken]
              end
          | mimic _ = malformed "component"
        val component = slice_component
         [leaving machine n,
          RL_Edges.all_edges (make \<^const_name>\<open>among\<close> [all_list])
            (map (fn (i, _) => Vector.sub (in_all, i)) inside),
          RL_Edges.all_edges (make \<^const_name>\<open>mimics\<close> [constant, own_list])
            (parallel mimic numbered)]
      in (n, slice stores constant own_list edges component) end
  | component_at _ _ = malformed "component"

(* The slice of a component at each node. *)
fun component (machine as {constant, stores, ...}: T) nodes : int -> slice =
  let val slices = Inttab.make (parallel (component_at machine) (list nodes)) in
    fn n =>
      (case Inttab.lookup slices n of
        SOME found => found
      | NONE =>
          slice stores constant (RL_Edges.list_term stores []) []
            (slice_empty [constant, RL_Numbers.term n] []))
  end

end

end
