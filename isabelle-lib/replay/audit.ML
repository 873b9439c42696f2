(* The command audit_claims, which fails unless each claim of a statement theory has a theorem that
   is exactly that claim and rests on nothing but HOL and definitions. *)

signature RL_AUDIT =
sig
  (* The claims that pass, and what is wrong with the rest. *)
  val audit: theory -> string -> string list -> string list * RL_Plans.failure list
end

structure RL_Audit: RL_AUDIT =
struct

fun failure place message : RL_Plans.failure = {place = place, timeout = false, message = message}

(* The axioms of a theory that are definitions. *)
fun definitions thy =
  let
    val names = Defs.all_specifications_of (Theory.defs_of thy)
      |> maps (map_filter #def o snd) |> Symtab.make_set
  in filter (Symtab.defined names o fst) (Theory.all_axioms_of thy) end

(* The theories of the library's session that only some certificates import, such as RL_Bits. *)
fun optional_theories thy statement =
  let
    val session = Long_Name.qualifier o Context.theory_long_name
    val core = map Context.theory_long_name (Theory.nodes_of \<^theory>)
    fun is_optional other =
      session other = session \<^theory> andalso
      not (member (op =) core (Context.theory_long_name other)) andalso
      not (Context.subthy (statement, other))
  in filter is_optional (Theory.ancestors_of thy) end

(* Beyond this theory's, the only axioms are the definitions of those and of the statement theory. *)
fun foreign_axioms thy statement =
  let
    val allowed = Symtab.make (Theory.all_axioms_of \<^theory>)
      |> fold (fold Symtab.default o definitions) (statement :: optional_theories thy statement)
    fun is_allowed (name, t) =
      (case Symtab.lookup allowed name of SOME u => t aconv u | NONE => false)
  in map fst (filter_out is_allowed (Theory.all_axioms_of thy)) end

fun unsound_settings thy statement =
  (if Config.get_global thy quick_and_dirty then ["quick_and_dirty is on"] else []) @
  map (prefix "the certificate adds the axiom ") (foreign_axioms thy statement)

(* Looking for oracles walks through much of HOL, so it is first tried on all theorems at once. *)
fun with_oracles theorems =
  if null (Thm_Deps.all_oracles (map snd theorems)) then []
  else theorems |> map_filter (fn (place, th) =>
    (case distinct (op =) (map (fst o fst) (Thm_Deps.all_oracles [th])) of
      [] => NONE
    | names => SOME (failure place (place ^ " rests on the oracle " ^ commas names))))

fun states_claim statement name th =
  Thm.prop_of th aconv HOLogic.mk_Trueprop
    (Const (Long_Name.qualify statement name, HOLogic.boolT)) andalso
  null (Thm.hyps_of th) andalso null (Thm.tpairs_of th) andalso null (Thm.extra_shyps th)

fun audit thy statement names =
  let
    val statement_thy =
      (case find_first (fn t => Context.theory_base_name t = statement) (Theory.nodes_of thy) of
        SOME found => found
      | NONE => error ("No theory " ^ statement ^ " is imported"))
    fun place name = "theorem " ^ name
    fun theorem name =
      if not (Sign.declared_const statement_thy (Long_Name.qualify statement name)) then NONE
      else Option.mapPartial (Option.filter (states_claim statement name))
        (try (Global_Theory.get_thm thy) name)
    val found = map (fn name => (name, theorem name)) names
    val tainted = with_oracles
      (map (apfst (prefix "fact ")) (RL_Replay.facts thy) @
        map_filter (fn (name, th) => Option.map (pair (place name)) th) found)
    val settings = map (failure "audit") (unsound_settings thy statement_thy)
    val refused = RL_Replay.refusals thy
    val missing = found |> map_filter (fn (_, SOME _) => NONE | (name, NONE) =>
      SOME (failure (place name) ("no theorem states the claim " ^ name)))
    fun passes (name, th) =
      null settings andalso is_some th andalso
      forall (fn {place = other, ...} => other <> place name) tainted
  in
    (map fst (filter passes found),
     (if null refused then missing else refused) @ tainted @ settings)
  end

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>audit_claims\<close> "check that the claims of a statement theory are proved"
    (Parse.name --| \<^keyword>\<open>:\<close> -- Scan.repeat Parse.name >>
      (fn (statement, names) => Toplevel.theory (tap (fn thy =>
      (case audit thy statement names of
        (passed, []) =>
          List.app (fn name => writeln (name ^ " is proved, with no oracle and no axiom")) passed
      | (_, failures) => error (cat_lines ("The audit fails:" :: map #message failures)))))))

end
