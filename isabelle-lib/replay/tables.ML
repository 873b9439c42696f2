(* Reads the machine's tables, whose keys are 0, 1, 2 and so on. A list in one is written out, or is
   the concatenation of constants that are defined as lists. *)

signature RL_TABLES =
sig
  (* From a machine's definition, "M = TypedMachine c xs es" with xs written out. *)
  val as_typed: RL_Plans.T -> thm -> thm
  (* From "xs = [(0, a), (1, b), ...]", the theorems "map_of xs 0 = Some a" and so on. *)
  val variables: RL_Plans.T -> thm -> thm vector
  val edges: RL_Plans.T -> thm -> thm vector
end

structure RL_Tables: RL_TABLES =
struct

open RL_Rule RL_Logic

val append_none = infer @{thm append_none}
val append_more = infer @{thm append_more}

(* The equation between a list and its items, each of which goes through a conversion too. *)
fun spell_out plans item =
  let
    fun unfolded part =
      meta_eq (RL_Plans.definition plans (Long_Name.base_name (fst (dest_Const (Thm.term_of part)))))
    fun prepend list rest =
      if is_Const (Thm.term_of list) then append_none [rest]
      else append_more [prepend (Thm.dest_arg list) rest, item (Thm.dest_arg1 list)]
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

val sets_more = rule ["x"] @{thm sets_more}
val as_typed_parts = infer @{thm as_typed_parts}

fun sets list =
  if is_Const (Thm.term_of list) then @{thm sets_none}
  else
    let
      val (x, kind) = Thm.dest_binop (Thm.dest_arg1 list)
      fun is_kind th = Thm.dest_arg (Thm.dest_arg1 (formula th)) aconvc kind
    in sets_more [x] [the (find_first is_kind @{thms values_of.simps}), sets (Thm.dest_arg list)] end

fun as_typed plans def =
  let val spelled = spell_out plans Thm.reflexive in
    (case head_of (Thm.term_of (right_side def)) of
      Const (\<^const_name>\<open>Machine\<close>, _) =>
        let val kinds = spelled (Thm.dest_arg1 (right_side def))
        in as_typed_parts [def, kinds, sets (Thm.rhs_of kinds)] end
    | _ => forward (Conv.arg_conv (Conv.arg1_conv spelled) (formula def)) def)
  end

val start = infer @{thm agrees_start}
val entry = infer @{thm agrees_entry}
val rest = infer @{thm agrees_rest}

fun table plans eq =
  let
    fun walk k th =
      if is_Const (Thm.term_of (right_side th)) then []
      else
        let val premises = [th, RL_Numbers.less (RL_Plans.numbers plans) (k - 1) k]
        in entry premises :: walk (k + 1) (rest premises) end
  in Vector.fromList (walk 0 (start [eq])) end

val variables = table

fun edges plans eq =
  let val spelled = spell_out plans (Conv.arg_conv (spell_out plans Thm.reflexive))
  in table plans (forward (Conv.arg_conv spelled (formula eq)) eq) end

end
