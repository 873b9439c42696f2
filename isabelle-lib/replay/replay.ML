(* The command replay_proofs. It goes on after a refusal, so that each theorem has its own verdict,
   and leaves it to audit_claims to fail. *)

signature RL_REPLAY =
sig
  val refusals: theory -> RL_Plans.failure list
  (* The user's facts as they were proved, for the audit. *)
  val facts: theory -> (string * thm) list
end

structure RL_Replay: RL_REPLAY =
struct

open RL_Data RL_Logic

structure Outcome = Theory_Data
(
  type T = (serial * {refusals: RL_Plans.failure list, facts: (string * thm) list}) list
  val empty = []
  fun merge data : T = AList.merge (op =) (K true) data
)

val refusals = maps (#refusals o snd) o Outcome.get
fun facts thy = map (apsnd (Thm.transfer thy)) (maps (#facts o snd) (Outcome.get thy))

fun attempt kind name work =
  Exn.result (RL_Plans.at_place (kind ^ " " ^ name) (kind ^ " " ^ name)) work

fun refusal (Exn.Exn (RL_Plans.Refused failure)) = SOME failure
  | refusal result = (Exn.release result; NONE)


(* facts *)

fun prove_fact thy plans parameters matrix how =
  let
    val get = RL_Terms.get (RL_Plans.terms plans)
    fun scripted th =
      Thm.instantiate (Thm.first_order_match (Thm.cprop_of th, prop (get matrix))) th
      handle Pattern.MATCH => error "The script proves another statement"
    val th =
      (case how of
        W name => scripted (Global_Theory.get_thm thy name)
      | _ => RL_Plans.prove plans assume [] how)
  in for_all (map get parameters) [] (exactly (get matrix) th) end

fun add_fact thy (L [W name, L parameters, matrix, how]) plans =
      let val result = attempt "fact" name (fn () => prove_fact thy plans parameters matrix how)
      in ((name, result), RL_Plans.add_fact name result plans) end
  | add_fact _ _ _ = malformed "fact"


(* theorems *)

type member =
 {name: string, own: RL_Claims.parameter list, sides: RL_Regions.T * RL_Regions.T, links: data,
  corollary: data list, derivation: data}

fun member terms region (L [W name, L own, left, right, links, L corollary, derivation]) : member =
      {name = name, own = map (RL_Claims.parameter terms) own, sides = (region left, region right),
       links = links,
       corollary = corollary, derivation = derivation}
  | member _ _ _ = malformed "theorem"

(* The form of a theorem that later ones use, and its claims. *)
fun finish machine all ({name, own, sides, links, corollary, ...}: member) valid =
  let
    val forget = RL_Claims.forget (subtract (eq_fst (op aconvc)) own all)
    val claimed = forget (RL_Claims.validity machine sides links valid)
    fun establish name = RL_Claims.establish machine name o RL_Claims.quantify own
  in
    (for_all (map fst own) [] (RL_Claims.under_bounds own (forget valid)),
      establish name claimed ::
        (case corollary of
          W safe :: N goal :: avoided =>
            [establish safe (RL_Claims.safety machine goal (map int avoided) claimed)]
        | _ => []))
  end

fun prove_group (machine: RL_Machine.T) scope region
  (L (W system :: L parameters :: L conditions :: entries)) earlier =
      let
        val terms = RL_Plans.terms (#plans machine)
        val members = map (member terms region) entries
        fun used (L (W name :: arguments)) =
              Drule.forall_elim_list (map (RL_Terms.get terms) arguments)
                (fst (Exn.release (the (Symtab.lookup earlier name))))
          | used _ = malformed "use"
        val valid = attempt "theorem" (#name (hd members)) (fn () =>
          let val proved = Vector.fromList
            (parallel (RL_Conditions.prove machine scope region) conditions) in
            map (fn {sides, derivation, ...} => (apply2 #term sides, derivation)) members
            |> RL_Derivations.conclude
                {region = #term o region, condition = fn i =>
                  Vector.sub (proved, int i), used = used}
                system (RL_Machine.moves machine)
          end)
        val all = map (RL_Claims.parameter terms) parameters
        val results = members |> map_index (fn (i, theorem as {name, ...}) =>
          (name, attempt "theorem" name
            (fn () => finish machine all theorem (nth (Exn.release valid) i))))
      in (map (Exn.map_res snd o snd) results, fold Symtab.update results earlier) end
  | prove_group _ _ _ _ _ = malformed "group"

fun refute machine (L [W name, run]) =
      attempt "theorem" name
        (fn () => [RL_Claims.establish machine name (RL_Refutations.refute machine run)])
  | refute _ _ = malformed "refutation"

(* The claims that were proved and the refusals, theorem by theorem. *)
fun prove_claims plans [machine_entry, L regions, L components, L groups, L refutations] =
      let
        val machine = RL_Machine.read plans machine_entry
        val region_table = Vector.fromList (parallel (RL_Regions.read machine) regions)
        fun region i : RL_Regions.T = Vector.sub (region_table, int i)
        val scopes = components |> map_index (fn (i, nodes) =>
          attempt "component" (string_of_int i) (fn () => RL_Machine.component machine nodes))
        fun scope (N i) = Exn.release (nth scopes i)
          | scope _ = RL_Machine.whole machine
        val (theorems, _) = fold_map (prove_group machine scope region) groups Symtab.empty
      in map (Exn.map_res (K [])) scopes @ flat theorems @ map (refute machine) refutations end
  | prove_claims _ _ = malformed "outline"

fun replay text thy =
  (case parse text of
    W statement :: L own :: L terms :: L fact_entries :: rest =>
      let
        val tables = RL_Definitions.read thy statement own terms
        val (facts, plans) = fold_map (add_fact thy) fact_entries (RL_Plans.new thy tables)
        val results =
          (case Exn.result (RL_Plans.at_place "machine" "The machine")
            (fn () => prove_claims plans rest) of
            Exn.Res results => results
          | Exn.Exn exn => [Exn.Exn exn])
        val refused =
          distinct (op =) (map_filter (refusal o snd) facts @ map_filter refusal results)
        val proved =
          map_filter (fn (name, Exn.Res th) => SOME (name, Thm.trim_context th) | _ => NONE) facts
        val _ = List.app (warning o #message) refused
      in
        thy
        |> fold (fn (name, th) => snd o Global_Theory.store_thm (Binding.name name, th))
            (flat (map_filter Exn.get_res results))
        |> Outcome.map (cons (serial (), {refusals = refused, facts = proved}))
      end
  | _ => malformed "outline")

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>replay_proofs\<close> "prove a statement theory's claims from a proof file"
    (Resources.provide_parse_file >> (fn load => Toplevel.theory (fn thy =>
      let val ({lines, ...}: Token.file, thy') = load thy in replay (cat_lines lines) thy' end)))

end
