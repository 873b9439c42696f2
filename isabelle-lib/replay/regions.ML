(* Regions: balanced unions of rows, each row a predicate on the stores of one node. *)

structure RL_Regions =
struct

local open RL_Data RL_Rule RL_Logic RL_Terms in

(* The rows in node order, and by node the theorem that its row is part of the region. *)
type T = {term: cterm, rows: (int * cterm) list, parts: thm Inttab.table}

(* Joins something for each row in the shape of the region. *)
fun combine none _ [] = none ()
  | combine _ join items = Balanced_Tree.make (fn (a, b) => join [a, b]) items

val part_same = rule ["R"] @{thm part_same}
val part_left = infer @{thm part_left}
val part_right = infer @{thm part_right}
val part_missing = rule ["M", "n", "R"] @{thm part_missing}

fun parts_of th =
  (case head_of (Thm.term_of (Thm.dest_arg1 (formula th))) of
    Const (\<^const_name>\<open>joined\<close>, _) => parts_of (part_left [th]) o parts_of (part_right [th])
  | Const (\<^const_name>\<open>row\<close>, _) => cons th
  | _ => I)

fun read ({constant, plans, ...}: RL_Machine.T) entries : T =
  let
    fun entry (L [N n, row]) = (n, Thm.lambda store (get (RL_Plans.terms plans) row))
      | entry _ = malformed "row"
    val rows = map entry (list entries)
    val term = rows
      |> map (fn (n, P) => apply_all (\<^cterm>\<open>row\<close>, [constant, RL_Numbers.term n, P]))
      |> combine (K \<^cterm>\<open>nowhere\<close>) (curry apply_all \<^cterm>\<open>joined\<close>)
  in
    {term = term, rows = rows,
     parts = Inttab.make (map fst rows ~~ parts_of (part_same [term] []) [])}
  end

fun part (machine: RL_Machine.T) n ({term, parts, ...}: T) =
  (case Inttab.lookup parts n of
    SOME th => th
  | NONE => part_missing [#constant machine, RL_Numbers.term n, term] [])

fun list_term (regions: T list) =
  fold_rev (fn region => fn rest =>
    apply_all (\<^cterm>\<open>Cons :: state predicate \<Rightarrow> _\<close>, [#term region, rest]))
    regions \<^cterm>\<open>[] :: state predicate list\<close>

val lands_none = rule ["M", "n"] @{thm lands_none}
val lands_last = infer @{thm lands_last}
val lands_more = infer @{thm lands_more}
val either_unfold = infer @{thm either_unfold}

(* That a predicate at a node puts a state into one of the regions, and that at the given store it
   is the disjunction of their rows. *)
fun target (machine: RL_Machine.T) n at regions =
  let
    fun row th = beta (Thm.dest_arg (Thm.dest_arg1 (formula th))) at
    fun gather [] =
      (lands_none [#constant machine, RL_Numbers.term n] [], beta \<^cterm>\<open>\<lambda>_ :: store. False\<close> at)
      | gather [th] = (lands_last [th], row th)
      | gather (th :: rest) =
          let val (lands, eq) = gather rest
          in (lands_more [th, lands], either_unfold [row th, eq]) end
  in gather (map (part machine n) regions) end

end

end
