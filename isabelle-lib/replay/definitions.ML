(* The functions that a proof file names: the statement theory's definitions, and its own names for
   large terms. Those are variables with an assumed equation, since the time that Isabelle takes to
   define a constant grows with the number of constants. *)

signature RL_DEFINITIONS =
sig
  type T
  (* Reads the statement theory's name, the proof's own definitions and the table of terms. *)
  val read: theory -> string -> RL_Data.data list -> RL_Data.data list -> T * RL_Terms.T
  val equation: T -> string -> thm
  (* Frees a theorem that mentions none of the proof's own definitions from their equations. *)
  val eliminate: T -> thm -> thm
end

structure RL_Definitions: RL_DEFINITIONS =
struct

open RL_Data RL_Logic

type T = {thy: theory, statement: string, equations: thm Symtab.table, assumed: cterm list}

fun declare thy (L [W name, L types, _, _]) =
      let val T = foldr1 (op -->) (map (fn W "bool" => HOLogic.boolT | _ => HOLogic.intT) types)
      in (name, RL_Terms.free thy (name ^ "'") T) end
  | declare _ _ = malformed "definition"

val object_equation = by_type RL_Rule.infer @{thm meta_eq_to_obj_eq}

fun define terms (name, function) (L [_, _, L parameters, body]) =
      let
        val frees = map (RL_Terms.get terms) parameters
        val abstracted = fold_rev Thm.lambda frees (RL_Terms.get terms body)
        val assumed = Thm.apply (Thm.dest_fun (Thm.cprop_of (Thm.reflexive function))) abstracted
        fun apply x eq =
          let val applied = Thm.combination eq (Thm.reflexive x)
          in Thm.transitive applied (Thm.beta_conversion false (Thm.rhs_of applied)) end
        val eq = fold apply frees (Thm.assume assumed)
      in
        ((name, Thm.generalize (Names.empty, free_names frees) 0
          (object_equation (Thm.rhs_of eq) [eq])), assumed)
      end
  | define _ _ _ = malformed "definition"

fun read thy statement definitions entries =
  let
    val functions = map (declare thy) definitions
    val table = Symtab.make functions
    fun stated name =
      let val full = Long_Name.qualify statement name
      in Thm.global_cterm_of thy (Const (full, Sign.the_const_type thy full)) end
    fun function name = (case Symtab.lookup table name of SOME own => own | NONE => stated name)
    val terms = RL_Terms.read thy function entries
    val (equations, assumed) = split_list (map2 (define terms) functions definitions)
  in
    ({thy = thy, statement = statement, equations = Symtab.make equations, assumed = assumed},
     terms)
  end

fun equation ({thy, statement, equations, ...}: T) name =
  (case Symtab.lookup equations name of
    SOME th => th
  | NONE => Global_Theory.get_thm thy (Long_Name.qualify statement (Thm.def_name name)))

fun eliminate ({assumed, ...}: T) th =
  if null (Thm.hyps_of th) then th else RL_Logic.eliminate assumed th

end
