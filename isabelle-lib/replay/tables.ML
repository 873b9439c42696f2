(* Reads the machine's tables, whose keys are 0, 1, 2 and so on. A list in one is written out, or is
   the concatenation of constants that are defined as lists. *)

signature RL_TABLES =
sig
  (* From "xs = [(0, a), (1, b), ...]", the theorems "map_of xs 0 = Some a" and so on. *)
  val kinds: RL_Plans.T -> thm -> thm vector
  val edges: RL_Plans.T -> thm -> thm vector
end

structure RL_Tables: RL_TABLES =
struct

open RL_Rule RL_Logic

(* The equation between a list and its items, each of which goes through a conversion too. *)
fun spell_out T =
  let
    val none = infer (at_type T @{thm append_none})
    val more = infer (at_type T @{thm append_more})
    val reflect =
      infer (at_type (Thm.global_ctyp_of \<^theory> (HOLogic.listT (Thm.typ_of T))) @{thm eq_reflection})
  in
    fn plans => fn item =>
      let
        fun unfolded part =
          reflect [RL_Plans.definition plans
            (Long_Name.base_name (fst (dest_Const (Thm.term_of part))))]
        fun prepend list rest =
          if is_Const (Thm.term_of list) then none [rest]
          else more [prepend (Thm.dest_arg list) rest, item (Thm.dest_arg1 list)]
        fun spell list =
          (case Thm.term_of list of
            Const (\<^const_name>\<open>Nil\<close>, _) => Thm.reflexive list
          | Const (\<^const_name>\<open>Cons\<close>, _) $ _ $ _ => Conv.combination_conv (Conv.arg_conv item) spell list
          | Const (\<^const_name>\<open>append\<close>, _) $ _ $ _ =>
              let val first = Conv.arg1_conv unfolded list
              in
                Thm.transitive first
                  (prepend (Thm.dest_arg1 (Thm.rhs_of first)) (spell (Thm.dest_arg list)))
              end
          | _ => let val eq = unfolded list in Thm.transitive eq (spell (Thm.rhs_of eq)) end)
      in spell end
  end

fun table T =
  let
    val start = infer (at_type T @{thm agrees_start})
    val entry = infer (at_type T @{thm agrees_entry})
    val rest = infer (at_type T @{thm agrees_rest})
    fun walk numbers k th =
      if is_Const (Thm.term_of (right_side th)) then []
      else
        let val premises = [th, RL_Numbers.less numbers (k - 1) k]
        in entry premises :: walk numbers (k + 1) (rest premises) end
  in
    fn spell => fn plans => fn eq =>
      Vector.fromList (walk (RL_Plans.numbers plans) 0
        (start [forward (Conv.arg_conv (spell plans) (formula eq)) eq]))
  end

val variable_list = spell_out \<^ctyp>\<open>int \<times> kind\<close>
val node_list = spell_out \<^ctyp>\<open>int \<times> edge list\<close>
val edge_list = spell_out \<^ctyp>\<open>edge\<close>

val kinds = table \<^ctyp>\<open>kind\<close> (fn plans => variable_list plans Thm.reflexive)
val edges =
  table \<^ctyp>\<open>edge list\<close> (fn plans => node_list plans (Conv.arg_conv (edge_list plans Thm.reflexive)))

end
