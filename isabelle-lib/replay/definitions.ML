(* The constants that a proof file names: those of the statement theory, and its own abbreviations
   for large terms, which are defined here. *)

signature RL_DEFINITIONS =
sig
  type T
  (* Reads the statement theory's name, the proof's own definitions and the table of terms. *)
  val read: string -> RL_Data.data list -> RL_Data.data list -> theory -> (T * RL_Terms.T) * theory
  val equation: T -> string -> thm
  val constant: T -> string -> cterm
  (* The names of the axioms that the proof's own definitions have added. *)
  val axioms: T -> string list
end

structure RL_Definitions: RL_DEFINITIONS =
struct

open RL_Data RL_Logic

type T = {thy: theory, statement: string, constant: string -> cterm, own: (string * thm) Symtab.table}

fun declare (L [W name, L types, _, _]) thy =
      let val T = foldr1 (op -->) (map (fn W "bool" => HOLogic.boolT | _ => HOLogic.intT) types)
      in Sign.declare_const_global ((Binding.name name, T), NoSyn) thy |>> pair name end
  | declare _ _ = malformed "definition"

val object_equation = by_type RL_Rule.infer @{thm meta_eq_to_obj_eq}

fun define constant terms (L [W name, _, L parameters, body]) thy =
      let
        val frees = map (RL_Terms.get terms) parameters
        val equation = Logic.mk_equals (apply2 Thm.term_of (apply_all (constant name, frees), RL_Terms.get terms body))
        val ((axiom, th), thy') = Thm.add_def_global false false (Binding.name (Thm.def_name name), equation) thy
        val names = Names.make_set (map (fst o dest_Free o Thm.term_of) frees)
      in ((name, (axiom, Drule.generalize (Names.empty, names) (object_equation (Thm.rhs_of th) [th]))), thy') end
  | define _ _ _ _ = malformed "definition"

fun read statement definitions entries thy =
  let
    val (declared, declaring) = fold_map declare definitions thy |>> Symtab.make
    fun stated name =
      let val full = Long_Name.qualify statement name in Const (full, Sign.the_const_type thy full) end
    fun constant name =
      Thm.global_cterm_of declaring (case Symtab.lookup declared name of SOME c => c | NONE => stated name)
    val terms = RL_Terms.read declaring constant entries
    val (own, defining) = fold_map (define constant terms) definitions declaring |>> Symtab.make
  in (({thy = defining, statement = statement, constant = constant, own = own}, terms), defining) end

fun equation ({thy, statement, own, ...}: T) name =
  (case Symtab.lookup own name of
    SOME (_, th) => th
  | NONE => Global_Theory.get_thm thy (Long_Name.qualify statement (Thm.def_name name)))

val constant: T -> string -> cterm = #constant
fun axioms ({own, ...}: T) = map (fst o snd) (Symtab.dest own)

end
