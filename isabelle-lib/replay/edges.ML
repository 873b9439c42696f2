(* Takes an edge apart and puts it together. Its shape is
   "%v n w. EX choices. (bounds & guard) & n = target & w = v(x := a, ...)". *)

structure RL_Edges =
struct

local open RL_Data RL_Rule RL_Logic RL_Terms in

(* The bounds are counted. The theorems say that the edge leads from states to states, and under
   which condition it can be taken. *)
type edge = {term: cterm, choices: cterm list, bounds: int, target: int, closed: thm, ready: thm}

(* The formulas in a theorem "bounds & guard", or in a guard alone: the bounds, and the guard. *)
fun split_matrix 0 th = ([], th)
  | split_matrix bounds th = halves th |>> conjuncts bounds

fun join_matrix [] guard = guard
  | join_matrix bounds guard = conjoin [conjoin bounds, guard]

(* A move along the edge from the store at hand, assumed and taken apart. Whatever is concluded
   from the parts must pass through release. *)
type move = {assumed: thm, matrix: thm, arrival: thm, update: thm, release: thm -> thm}

fun unfolded_at edge node = Thm.beta_conversion true (apply_all (edge, [store, node, next_store]))

fun take_apart edge choices : move =
  let
    val unfolded = unfolded_at edge next_node
    val assumed = assume (Thm.lhs_of unfolded)
    val (body, release) = obtain choices (forward unfolded assumed)
    val (matrix, (arrival, update)) = halves body ||> halves
  in {assumed = assumed, matrix = matrix, arrival = arrival, update = update, release = release} end

fun move ({term, choices, ...}: edge) = take_apart term choices

(* What a side condition is given about a move. *)
fun given bounds ({matrix, ...}: move) =
  split_matrix bounds matrix |> (fn (ths, guard) => ths @ [guard])

(* The three formulas that make a move to a node with these choices, and the way to the move. *)
fun put_together edge node values =
  let
    val unfolded = unfolded_at edge node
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

fun prove_ready term choices enabled ({assumed, matrix, release, ...}: move) =
  let
    val only_if =
      for_all [next_node, next_store] [assumed] (release (snd (witness choices enabled) matrix))
    val condition = assume enabled
    val (chosen, let_go) = obtain choices condition
    val ((_, arrival, update), close) = put_together term next_node choices
    val effects = map assume [arrival, update]
    val possible = ready_intro [term, store, Thm.dest_arg arrival, Thm.dest_arg update]
      [for_all [next_node, next_store] effects (close (chosen :: effects))]
  in ready_iff [only_if, discharge [condition] (let_go possible)] end

fun read plans (stores: RL_Stores.T) machine is_node
  (term, L [L variables, N bounds, enabled, naturals]) : edge =
      let
        val get = RL_Terms.get (RL_Plans.terms plans)
        val choices = map get variables
        val move as {assumed, arrival, update, release, ...} = take_apart term choices
        val target = RL_Numbers.value (right_side arrival)
        fun nonnegative [] = []
          | nonnegative values =
              RL_Plans.prove plans (RL_Stores.bound stores (#typed stores))
                (given bounds move) naturals
              |> conjuncts (length values)
        val typed = RL_Stores.typed_after stores (#typed stores) (right_side update) nonnegative
        val arrives = release (is_state_intro [arrival, is_node target, update, typed])
      in
        {term = term, choices = choices, bounds = bounds, target = target,
         closed = closed_intro [machine, term]
           [for_all [store, next_node, next_store] [#typed stores, assumed] arrives],
         ready = prove_ready term choices (get enabled) move}
      end
  | read _ _ _ _ _ = malformed "edge"


(* lists of edges *)

val all_none = rule ["P"] @{thm all_edges_none}
val all_more = infer @{thm all_edges_more}
fun all_edges property ths =
  fold_rev (fn th => fn rest => all_more [th, rest]) ths (all_none [property] [])

val ready_none = rule ["v"] @{thm any_ready_none} [store] []
val ready_last = infer @{thm any_ready_last}
val ready_more = infer @{thm any_ready_more}

fun any_ready [] = ready_none
  | any_ready [edge: edge] = ready_last [#ready edge]
  | any_ready (edge :: rest) = ready_more [#ready edge, any_ready rest]

val sublist_same = rule ["es"] @{thm sublist_same}
val sublist_head = infer @{thm sublist_head}
val sublist_tail = infer @{thm sublist_tail}

(* That each of the n edges of a list is in it. *)
fun memberships n list =
  let fun walk n th = if n = 0 then [] else sublist_head [th] :: walk (n - 1) (sublist_tail [th])
  in Vector.fromList (walk n (sublist_same [list] [])) end

fun items list =
  if is_Const (Thm.term_of list) then [] else Thm.dest_arg1 list :: items (Thm.dest_arg list)

fun list_term (edges: edge list) =
  fold_rev (fn e => fn rest =>
    apply_all (\<^cterm>\<open>Cons :: edge \<Rightarrow> _\<close>, [#term e, rest])) edges \<^cterm>\<open>[] :: edge list\<close>

end

end
