(* The command replay_proofs. It goes on after a refusal, so that each theorem has its own verdict,
   and leaves it to audit_claims to fail. *)

signature RL_REPLAY =
sig
  val refusals: theory -> RL_Plans.failure list
  (* The user's facts as they were proved, for the audit. *)
  val facts: theory -> (string * thm) list
  (* The theorems to leave out. *)
  val spared: Symtab.set Unsynchronized.ref
end

structure RL_Replay: RL_REPLAY =
struct

open RL_Sexp RL_Logic

structure Outcome = Theory_Data
(
  type T = (serial * {refusals: RL_Plans.failure list, facts: (string * thm) list}) list
  val empty = []
  fun merge data : T = AList.merge (op =) (K true) data
)

val spared = Unsynchronized.ref (Symtab.empty: Symtab.set)

fun is_spared (L (_ :: _ :: _ :: L (W name :: _) :: _)) = Symtab.defined (! spared) name
  | is_spared _ = false

val refusals = maps (#refusals o snd) o Outcome.get
fun facts thy = map (apsnd (Thm.transfer thy)) (maps (#facts o snd) (Outcome.get thy))

fun attempt kind name work =
  Exn.result (RL_Plans.at_place (kind ^ " " ^ name) (kind ^ " " ^ name)) work

fun refusal (Exn.Exn (RL_Plans.Refused failure)) = SOME failure
  | refusal result = (Exn.release result; NONE)


(* facts *)

(* The hypothesis of a fact's induction as one formula, with its conclusion doubly negated. *)
fun inductively thy variables (hypothesis: RL_Measures.hypothesis) =
  let
    val others = variables |> map_index (fn (i, x) =>
      RL_Terms.free thy ("other" ^ string_of_int i) (Thm.typ_of_cterm x))
    val falls = assume (#fallen hypothesis others)
  in generalize others (implication falls (doubly_negated (#apply hypothesis others falls))) end

fun prove_fact thy plans variables matrix measure how =
  let
    fun scripted th =
      Thm.instantiate (Thm.first_order_match (Thm.cprop_of th, prop matrix)) th
      handle Pattern.MATCH => error "The script proves another statement"
    fun planned given = RL_Plans.prove plans (fn _ => malformed "fact") given how
  in
    (case (how, measure) of
      (W name, _) => scripted (Global_Theory.get_thm thy name)
    | (_, []) => planned []
    | _ => RL_Measures.induct variables measure matrix (planned o single o inductively thy variables))
    |> exactly matrix
  end

(* The fact, and the claims that state it. *)
fun add_fact thy (L [W name, L parameters, matrix, L measure, how, L claims]) plans =
      let
        val get = RL_Terms.get (RL_Plans.terms plans)
        val variables = map get parameters
        val result = attempt "fact" name
          (fn () => prove_fact thy plans variables (get matrix) (map get measure) how)
        val fact = Exn.map_res (for_all variables []) result
        fun stated claim = attempt "theorem" claim
          (fn () => [RL_Claims.establish plans claim (generalize variables (Exn.release result))])
      in (((name, fact), map (stated o word) claims), RL_Plans.add_fact name fact plans) end
  | add_fact _ _ _ = malformed "fact"


(* theorems *)

type member =
 {name: string, own: RL_Claims.parameter list, sides: RL_Regions.T * RL_Regions.T, links: sexp,
  corollary: sexp list, derivation: sexp}

fun member terms region (L [W name, L own, left, right, links, L corollary, derivation]) : member =
      {name = name, own = map (RL_Claims.parameter terms) own, sides = (region left, region right),
       links = links, corollary = corollary, derivation = derivation}
  | member _ _ _ = malformed "theorem"

(* The form of a theorem that later ones use, and its claims. *)
fun finish (machine as {plans, ...}: RL_Machine.T) region system all
  ({name, own, sides, links, corollary, ...}: member) proved =
  let
    val (usable, claimed) = RL_Claims.conclude machine region system sides links proved
      |> apply2 (RL_Claims.forget plans (subtract (eq_fst (op aconvc)) own all))
    fun establish name = RL_Claims.establish plans name o RL_Claims.quantify own
  in
    (for_all (map fst own) [] (RL_Claims.under_limits own usable),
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
                {region = #term o region, condition = fn i => Vector.sub (proved, int i),
                 used = used, descend = RL_Descent.prove machine region}
                system machine
          end)
        val all = map (RL_Claims.parameter terms) parameters
        val results = members |> map_index (fn (i, theorem as {name, ...}) =>
          (name, attempt "theorem" name
            (fn () => finish machine region system all theorem (nth (Exn.release valid) i))))
      in (map (Exn.map_res snd o snd) results, fold Symtab.update results earlier) end
  | prove_group _ _ _ _ _ = malformed "group"

fun refute (machine: RL_Machine.T) region (L [W name, run]) =
      attempt "theorem" name
        (fn () =>
          [RL_Claims.establish (#plans machine) name (RL_Refutations.refute machine region run)])
  | refute _ _ _ = malformed "refutation"

fun finality (machine: RL_Machine.T) (L [W name, W definition, call]) =
      attempt "theorem" name (fn () =>
        [RL_Claims.establish (#plans machine) name
          (RL_Claims.finality machine definition (RL_Machine.term machine call))])
  | finality _ _ = malformed "claim"

(* The claims that were proved and the refusals, theorem by theorem. *)
fun prove_claims plans held
  [machine_entry, L regions, L components, L groups, L refutations, L finalities] =
      let
        val machine = RL_Machine.read plans held machine_entry
        val region_table = Vector.fromList (parallel (RL_Regions.read machine) regions)
        fun region i : RL_Regions.T = Vector.sub (region_table, int i)
        val scopes = components |> map_index (fn (i, nodes) =>
          attempt "component" (string_of_int i) (fn () => RL_Machine.component machine nodes))
        fun scope (N i) = Exn.release (nth scopes i)
          | scope _ = RL_Machine.whole machine
        val (theorems, _) =
          fold_map (prove_group machine scope region) (filter_out is_spared groups) Symtab.empty
      in
        map (Exn.map_res (K [])) scopes @ flat theorems @ map (refute machine region) refutations @
        map (finality machine) finalities
      end
  | prove_claims _ _ _ = malformed "outline"

fun replay text thy =
  (case parse text of
    W statement :: L theories :: sort :: L recursive :: L own :: L terms :: L fact_entries ::
      L problems :: rest =>
      let
        val held = RL_Terms.sort sort
        val tables = RL_Definitions.read thy statement held (map word recursive) own terms
        val ((facts, equations), plans) =
          fold_map (add_fact thy) fact_entries (RL_Plans.new thy (map word theories) tables)
          |>> split_list
        val table = Symtab.make facts
        fun problem entry =
          let val claim = word (hd (list entry)) in
            attempt "theorem" claim (fn () => [RL_Claims.establish plans claim
              (RL_Horn.prove thy tables (Exn.release o the o Symtab.lookup table) entry)])
          end
        val results = flat equations @ map problem problems @
          (case Exn.result (RL_Plans.at_place "machine" "The machine")
            (fn () => prove_claims plans held rest) of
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
    (Resources.parse_file >> (fn load =>
      Toplevel.theory (fn thy => replay (cat_lines (#lines (load thy: Token.file))) thy)))

end
