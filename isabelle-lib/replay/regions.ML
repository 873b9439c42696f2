(* Regions: balanced unions of rows, each row a predicate on the stores of one node. *)

structure RL_Regions =
struct

local open RL_Sexp RL_Rule RL_Logic in

val make = RL_Stores.make

(* The rows in node order, and by node the theorem that its row is inside the region. *)
type T = {term: cterm, rows: (int * cterm) list, insides: thm Inttab.table}

(* Joins something for each row in the shape of the region. *)
fun combine none _ [] = none ()
  | combine _ join items = Balanced_Tree.make (fn (a, b) => join [a, b]) items

val inside_same = rule ["R"] @{thm inside_same}
val inside_left = infer @{thm inside_left}
val inside_right = infer @{thm inside_right}
val inside_missing = rule ["M", "n", "R"] @{thm inside_missing}

fun insides_of th =
  (case head_of (Thm.term_of (Thm.dest_arg1 (formula th))) of
    Const (\<^const_name>\<open>joined\<close>, _) => insides_of (inside_left [th]) o insides_of (inside_right [th])
  | Const (\<^const_name>\<open>row\<close>, _) => cons th
  | _ => I)

fun nowhere (machine: RL_Machine.T) = make \<^const_name>\<open>nowhere\<close> [#constant machine]

fun read (machine as {constant, ...}: RL_Machine.T) entries : T =
  let
    fun entry (L [N n, row]) =
          (n, Thm.lambda (RL_Machine.store machine) (RL_Machine.term machine row))
      | entry _ = malformed "row"
    val rows = map entry (list entries)
    val term = rows
      |> map (fn (n, P) => make \<^const_name>\<open>row\<close> [constant, RL_Numbers.term n, P])
      |> combine (fn () => nowhere machine) (make \<^const_name>\<open>joined\<close>)
  in
    {term = term, rows = rows,
     insides = Inttab.make (map fst rows ~~ insides_of (inside_same [term] []) [])}
  end

fun inside (machine: RL_Machine.T) n ({term, insides, ...}: T) =
  (case Inttab.lookup insides n of
    SOME th => th
  | NONE => inside_missing [#constant machine, RL_Numbers.term n, term] [])

(* The predicate of the row that such a theorem is about. *)
val predicate = Thm.dest_arg o Thm.dest_arg1 o formula

fun list_term machine (regions: T list) =
  RL_Stores.list_term (Thm.typ_of_cterm (nowhere machine)) (map #term regions)

val lands_none = rule ["M", "n"] @{thm lands_none}
val lands_last = infer @{thm lands_last}
val lands_more = infer @{thm lands_more}
val either_unfold = infer @{thm either_unfold}

(* That a predicate at a node puts a state into one of the regions, and that at the given store it
   is the disjunction of their rows. *)
fun target (machine: RL_Machine.T) n at regions =
  let
    fun row th = beta (predicate th) at
    fun gather [] =
          (lands_none [#constant machine, RL_Numbers.term n] [],
           beta (Thm.lambda at \<^cterm>\<open>False\<close>) at)
      | gather [th] = (lands_last [th], row th)
      | gather (th :: rest) =
          let val (lands, eq) = gather rest
          in (lands_more [th, lands], either_unfold [row th, eq]) end
  in gather (map (inside machine n) regions) end

end

end
