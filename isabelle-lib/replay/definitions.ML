(* The functions that a proof file names: the statement theory's definitions, and its own names for
   large terms. Those are variables with an assumed equation, since the time that Isabelle takes to
   define a constant grows with the number of constants. *)

signature RL_DEFINITIONS =
sig
  type T
  (* Reads the statement theory's name, the type that a store holds, the names of the recursive
     definitions, the proof's own definitions and the table of terms. *)
  val read: theory -> string -> typ -> string list -> RL_Sexp.sexp list -> RL_Sexp.sexp list ->
    T * RL_Terms.T
  val equation: T -> string -> thm
  (* Frees a theorem that mentions none of the proof's own definitions from their equations. *)
  val eliminate: T -> thm -> thm
end

structure RL_Definitions: RL_DEFINITIONS =
struct

open RL_Sexp RL_Logic

type T = {thy: theory, statement: string, equations: thm Symtab.table, assumed: cterm list}

fun declare thy (L [W name, L types, _, _]) =
      (name, RL_Terms.free thy (name ^ "'") (foldr1 (op -->) (map RL_Terms.sort types)))
  | declare _ _ = malformed "definition"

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
        ((name, Thm.generalize (Names.empty, free_names frees) 0 (object_eq eq)), assumed)
      end
  | define _ _ _ = malformed "definition"

fun stated_equation thy statement name =
  Global_Theory.get_thm thy (Long_Name.qualify statement (Thm.def_name name))

fun read thy statement held recursive definitions entries =
  let
    val functions = map (declare thy) definitions
    val table = Symtab.make functions
    fun stated name =
      let val full = Long_Name.qualify statement name
      in Thm.global_cterm_of thy (Const (full, Sign.the_const_type thy full)) end
    fun function name = (case Symtab.lookup table name of SOME own => own | NONE => stated name)
    val terms = RL_Terms.read thy function held entries
    val (equations, assumed) = split_list (map2 (define terms) functions definitions)
    fun unrolled name = (name, RL_Measures.equation thy (stated_equation thy statement name))
  in
    ({thy = thy, statement = statement, assumed = assumed,
      equations = Symtab.make (equations @ map unrolled recursive)}, terms)
  end

fun equation ({thy, statement, equations, ...}: T) name =
  (case Symtab.lookup equations name of
    SOME th => th
  | NONE => stated_equation thy statement name)

fun eliminate ({assumed, ...}: T) th =
  if null (Thm.hyps_of th) then th else RL_Logic.eliminate assumed th

end
