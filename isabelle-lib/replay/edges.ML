(* Takes an edge apart and puts it together. Its shape is
   "%v n w. EX choices. matrix & n = target & w = v(x := a, ...)", where the matrix is the
   guard, after the limits of the choices if they have any. *)

structure RL_Edges =
struct

local open RL_Sexp RL_Rule RL_Logic RL_Terms in

(* The theorems say that the edge leads from states to states, and under which condition it can be
   taken. *)
type edge = {term: cterm, choices: cterm list, target: int, closed: thm, ready: thm}

(* A move along the edge from the store at hand, assumed and taken apart. Whatever is concluded
   from the parts must pass through release. *)
type move = {assumed: thm, matrix: thm, arrival: thm, update: thm, release: thm -> thm}

fun unfolded_at ({store, next, ...}: RL_Stores.T) edge node =
  Thm.beta_conversion true (apply_all (edge, [store, node, next]))

fun take_apart stores edge choices : move =
  let
    val unfolded = unfolded_at stores edge next_node
    val assumed = assume (Thm.lhs_of unfolded)
    val (body, release) = obtain choices (forward unfolded assumed)
    val (matrix, (arrival, update)) = halves body ||> halves
  in {assumed = assumed, matrix = matrix, arrival = arrival, update = update, release = release} end

fun move stores ({term, choices, ...}: edge) = take_apart stores term choices

(* The three formulas that make a move to a node with these choices, and the way to the move. *)
fun put_together stores edge node values =
  let
    val unfolded = unfolded_at stores edge node
    val (body, close) = witness values (Thm.rhs_of unfolded)
    val rest = Thm.dest_arg body
  in
    ((Thm.dest_arg1 body, Thm.dest_arg1 rest, Thm.dest_arg rest),
      fn parts => backward unfolded (close (conjoin parts)))
  end

val is_state_intro = infer @{thm is_stateI}
val closed_intro = rule ["M", "e"] @{thm closedI}
val ready_intro = rule ["e", "v", "a", "u"] @{thm readyI}
val ready_iff = infer @{thm ready_iff}

fun prove_ready (stores as {store, next, ...}: RL_Stores.T) term choices enabled
  ({assumed, matrix, release, ...}: move) =
  let
    val only_if =
      for_all [next_node, next] [assumed] (release (snd (witness choices enabled) matrix))
    val condition = assume enabled
    val (chosen, let_go) = obtain choices condition
    val ((_, arrival, update), close) = put_together stores term next_node choices
    val effects = map assume [arrival, update]
    val possible = ready_intro [term, store, Thm.dest_arg arrival, Thm.dest_arg update]
      [for_all [next_node, next] effects (close (chosen :: effects))]
  in ready_iff [only_if, discharge [condition] (let_go possible)] end

fun read plans (stores as {store, next, typed, ...}: RL_Stores.T) machine is_node
  (term, L [L variables, enabled, plan]) : edge =
      let
        val get = RL_Terms.get (RL_Plans.terms plans)
        val choices = map get variables
        val move as {assumed, matrix, arrival, update, release} = take_apart stores term choices
        val target = RL_Numbers.value (right_side arrival)
        fun limits 0 = []
          | limits n = conjuncts n (RL_Plans.prove plans (RL_Stores.limit stores typed) [matrix] plan)
        val typed_after = RL_Stores.typed_after stores (right_side update) limits
        val arrives = release (is_state_intro [arrival, is_node target, update, typed_after])
      in
        {term = term, choices = choices, target = target,
         closed = closed_intro [machine, term]
           [for_all [store, next_node, next] [typed, assumed] arrives],
         ready = prove_ready stores term choices (get enabled) move}
      end
  | read _ _ _ _ _ = malformed "edge"


(* lists of edges *)

val all_none = rule ["P"] @{thm all_edges_none}
val all_more = infer @{thm all_edges_more}
fun all_edges property ths =
  fold_rev (fn th => fn rest => all_more [th, rest]) ths (all_none [property] [])

val ready_none = rule ["v"] @{thm any_ready_none}
val ready_last = infer @{thm any_ready_last}
val ready_more = infer @{thm any_ready_more}

fun any_ready (stores: RL_Stores.T) [] = ready_none [#store stores] []
  | any_ready _ [edge: edge] = ready_last [#ready edge]
  | any_ready stores (edge :: rest) = ready_more [#ready edge, any_ready stores rest]

val sublist_same = rule ["es"] @{thm sublist_same}
val sublist_head = infer @{thm sublist_head}
val sublist_tail = infer @{thm sublist_tail}

(* That each of the n edges of a list is in it. *)
fun memberships n list =
  let fun walk n th = if n = 0 then [] else sublist_head [th] :: walk (n - 1) (sublist_tail [th])
  in Vector.fromList (walk n (sublist_same [list] [])) end

fun items list =
  if is_Const (Thm.term_of list) then [] else Thm.dest_arg1 list :: items (Thm.dest_arg list)

fun list_term (stores: RL_Stores.T) (edges: edge list) =
  let val store = Thm.typ_of_cterm (#store stores)
  in RL_Stores.list_term ([store, HOLogic.intT, store] ---> HOLogic.boolT) (map #term edges) end

end

end
