(* Proves one side condition from its plan or, where it has none, by Isabelle's own automation. *)

signature RL_PLANS =
sig
  (* Where a proof failed, such as "condition 17", and whether it only ran out of time. *)
  type failure = {place: string, timeout: bool, message: string}
  exception Refused of failure
  (* Turns an error that has no place yet into a refusal at this one. *)
  val at_place: string -> string -> (unit -> 'a) -> 'a
  type T
  (* The names are those of the theories whose facts plans use, beyond RL_Facts. *)
  val new: theory -> string list -> RL_Definitions.T * RL_Terms.T -> T
  val terms: T -> RL_Terms.T
  val numbers: T -> RL_Numbers.T
  val definition: T -> string -> thm
  val eliminate: T -> thm -> thm
  (* A fact that was refused refuses each plan that uses it, for the same reason. *)
  val add_fact: string -> thm Exn.result -> T -> T
  (* Proves a formula about literals by the simplifier. *)
  val compute: T -> cterm -> thm
  (* The goal, from the limit of each variable of the machine and the other given formulas. *)
  val prove: T -> (int -> thm) -> thm list -> RL_Sexp.sexp -> thm
end

structure RL_Plans: RL_PLANS =
struct

open RL_Sexp RL_Rule RL_Logic

type failure = {place: string, timeout: bool, message: string}
exception Refused of failure

fun explain (ERROR message) = message
  | explain (THM _) = "Isabelle's kernel refuses an inference"
  | explain _ = "The proof does not fit the statement"

fun at_place place subject work =
  (case Exn.result work () of
    Exn.Res result => result
  | Exn.Exn (refusal as Refused _) => raise refusal
  | Exn.Exn (Timeout.TIMEOUT _) =>
      raise Refused {place = place, timeout = true,
        message = subject ^ ": Isabelle's automation ran out of time"}
  | Exn.Exn exn =>
      raise Refused {place = place, timeout = false, message = subject ^ ": " ^ explain exn})

type T =
 {ctxt: Proof.context, theories: string list, definitions: RL_Definitions.T, terms: RL_Terms.T,
  numbers: RL_Numbers.T, clauses: RL_Clauses.T, facts: thm Exn.result Symtab.table}

fun new thy theories (definitions, terms) : T =
  let val numbers = RL_Numbers.new () in
    {ctxt = Proof_Context.init_global thy, theories = theories, definitions = definitions,
     terms = terms, numbers = numbers, clauses = RL_Clauses.new terms numbers, facts = Symtab.empty}
  end

val terms: T -> RL_Terms.T = #terms
val numbers: T -> RL_Numbers.T = #numbers
fun definition (state: T) = RL_Definitions.equation (#definitions state)
fun eliminate (state: T) = RL_Definitions.eliminate (#definitions state)

fun add_fact name th ({ctxt, theories, definitions, terms, numbers, clauses, facts}: T) : T =
  {ctxt = ctxt, theories = theories, definitions = definitions, terms = terms, numbers = numbers,
   clauses = clauses, facts = Symtab.update (name, th) facts}


(* where assumed formulas come from *)

val library =
  Facts.dest_static false [] (Global_Theory.facts_of \<^theory>)
  |> filter (String.isPrefix "RL_Facts." o fst)
  |> map (fn (name, ths) =>
      (Long_Name.base_name name, Lazy.lazy (fn () => refine [] (Thm.transfer \<^theory> (hd ths)) [])))
  |> Symtab.make

fun library_fact ({ctxt, theories, ...}: T) name =
  let
    val facts = Global_Theory.facts_of (Proof_Context.theory_of ctxt)
    fun in_theory home = Facts.lookup (Context.Proof ctxt) facts (Long_Name.qualify home name)
  in
    (case Symtab.lookup library name of
      SOME found => Lazy.force found
    | NONE =>
        (case get_first in_theory theories of
          SOME {thms = [th], ...} => refine [] (Thm.transfer' ctxt th) []
        | _ => error ("No library fact " ^ name)))
  end

fun user_fact ({facts, ...}: T) name =
  (case Symtab.lookup facts name of SOME th => Exn.release th | NONE => error ("No fact " ^ name))

fun evaluated ({terms, numbers, ...}: T) i =
  (case RL_Terms.shape terms i of
    RL_Terms.Operation (name, args) =>
      RL_Numbers.evaluate numbers name (map (RL_Numbers.value o RL_Terms.term terms) args)
  | _ => malformed "evaluation")

fun source (state as {terms, ...}: T) limit given goal skolemised ct from =
  let
    val get = RL_Terms.get terms
    fun premise () = assume (Thm.dest_arg1 ct)
  in
    (case from of
      N i => nth given i
    | W "goal" => goal
    | W "parameter" => assume ct
    | L [W "limit", N x] => limit x
    | L [W "skolem", N i] => Vector.sub (skolemised, i)
    | L [W "library", W name] => library_fact state name (prop ct) []
    | L (W "fact" :: W name :: args) => Drule.forall_elim_list (map get args) (user_fact state name)
    | L (W "congruence" :: context :: holes) =>
        implication (premise ())
          (congruence (map get holes) (get context) (conjuncts (length holes) (premise ())))
    | L [W "unfold", W name] =>
        unfold (definition state name) (snd (Drule.strip_comb (Thm.dest_arg1 ct)))
    | L [W "evaluate", N i] => evaluated state i
    | L (W "instance" :: values) =>
        implication (premise ()) (specialize (map get values) (premise ()))
    | L (W "witness" :: values) =>
        implication (premise ()) (snd (witness (map get values) (Thm.dest_arg ct)) (premise ()))
    | _ => malformed "assumption")
  end


(* automation *)

val automation_limit = seconds 30.0

fun automation ctxt defs =
  let
    val arith = Arith_Data.arith_tac ctxt
    val multiplied = asm_full_simp_tac (ctxt |> fold Simplifier.add_simp @{thms algebra_simps})
  in
    Local_Defs.unfold_tac ctxt defs THEN DETERM (auto_tac ctxt) THEN
    ALLGOALS (DETERM o (arith ORELSE' SOLVED' (multiplied THEN_ALL_NEW arith) ORELSE'
      SOLVED' (Groebner.algebra_tac [] [] ctxt)))
  end

(* With no search and no use of premises as rules, so that it soon gives up on quantifiers, data and
   large moduli. *)
val simple_rules = simpset_of (\<^context>
  |> fold Simplifier.add_simp @{thms number_def part_def update_def filled_def}
  |> fold Splitter.del_split @{thms if_split}
  |> Simplifier.del_cong @{thm imp_cong})

fun simplification ctxt defs =
  Local_Defs.unfold_tac ctxt defs THEN ALLGOALS (full_simp_tac (put_simpset simple_rules ctxt))

fun automatically (state as {ctxt, ...}: T) method names premises goal =
  let
    val problem = Drule.list_implies (map Thm.cprop_of premises, prop goal)
    val inner =
      ctxt |> Variable.declare_term (Thm.term_of problem) |> Context_Position.set_visible false
    val tactic = method inner (map (definition state o word) names)
  in
    (case Timeout.apply automation_limit (try (SINGLE (SOLVE tactic))) (Goal.init problem) of
      SOME (SOME th) => Drule.implies_elim_list (Goal.finish inner th) premises
    | _ => error "It has no plan, and Isabelle's automation does not prove it")
  end

fun compute state = automatically state simplification [] []


(* side conditions *)

fun prove (state as {terms, clauses, ...}: T) limit given (L [N number, N line, goal, how]) =
      at_place ("condition " ^ string_of_int number)
        ("Side condition " ^ string_of_int number ^ " (source line " ^ string_of_int line ^ ")")
          (fn () =>
        let
          val get = RL_Terms.get terms
          val denied = assume (negate (get goal))
          val source = source state limit given denied o Vector.fromList
          fun skolem (L (W kind :: quantified :: fresh)) =
                skolemise (kind = "forall") (get quantified) (map get fresh)
            | skolem _ = malformed "Skolemisation"
          fun premise (L [ct, from]) = source [] (get ct) from
            | premise _ = malformed "assumption"
        in
          (case how of
            L (W "plan" :: L skolems :: entries) =>
              let
                val (definitions, skolemised) = split_list (map skolem skolems)
                val refuted =
                  RL_Logic.eliminate (flat definitions)
                    (RL_Clauses.refute clauses (source skolemised) entries)
              in by_contradiction [discharge [denied] refuted] end
          | L (W method :: L names :: premises) =>
              automatically state (if method = "auto" then automation else simplification) names
                (map premise premises) (get goal)
          | _ => malformed "plan")
        end)
  | prove _ _ _ _ = malformed "side condition"

end
