(* Replays a derivation from its goal downwards, with the library's rule for each of its steps. *)

structure RL_Derivations =
struct

local open RL_Sexp RL_Rule RL_Logic in

(* How a derivation's numbers and names are read. *)
type sources =
 {region: sexp -> cterm, condition: sexp -> thm, used: sexp -> thm,
  descend: sexp list -> thm list -> cterm -> thm}

val make = RL_Stores.make

(* The three systems for ~>, and the rules for always and for eventually. *)
val rules =
  let
    fun named system (name, open_variables) =
      let val full = system ^ "_" ^ name
      in (full, refine open_variables (Global_Theory.get_thm \<^theory> full)) end
    fun closed names = map (rpair []) names
    val common = closed ["trv", "str", "stp", "invariant", "given", "sound"]
    val cycles = closed ["loop", "back"]
    val branches = ("tra", ["m"]) :: closed ["spl", "nil", "cons", "use"]
    val hypotheses = ("cut", ["p", "q"]) :: closed ["cof", "clr", "hyp"]
  in
    Symtab.make (map (named "coi") (common @ cycles) @
      map (named "mix") (common @ cycles @ branches) @
      map (named "ind") (common @ branches @ hypotheses) @
      map (named "alw") (closed ["invariant", "given"]) @
      map (named "evt") (closed ["trv", "str", "stp", "given"] @ branches))
  end

fun apply system name =
  (case Symtab.lookup rules (system ^ "_" ^ name) of SOME found => found | NONE => malformed "step")

fun argument i goal = nth (snd (Drule.strip_comb (Thm.dest_arg goal))) i

(* Proves the premises that are left, each by its own function of the goal. *)
val solve = fold (fn prove => fn th => Thm.implies_elim th (prove (Thm.cprem_of th 1)))


(* positions in lists *)

val picks_here = rule ["x", "xs"] @{thm picks_here}
val picks_next = rule ["y"] @{thm picks_next}

fun picks 0 list = picks_here [Thm.dest_arg1 list, Thm.dest_arg list] []
  | picks i list = picks_next [Thm.dest_arg1 list] [picks (i - 1) (Thm.dest_arg list)]

val usable_here = rule ["p", "marks"] @{thm usable_here}
val usable_next = rule ["m"] @{thm usable_next}
val usable_pending = rule ["m"] @{thm usable_pending}

fun usable i pending marks =
  let val (mark, older) = (Thm.dest_arg1 marks, Thm.dest_arg marks) in
    if not (is_Const (Thm.term_of pending)) then
      usable_pending [mark] [usable (i - 1) (Thm.dest_arg pending) older]
    else if i = 0 then usable_here [mark, older] []
    else usable_next [mark] [usable (i - 1) pending older]
  end


(* steps *)

val narrows = infer @{thm narrowsI}
val eventually_used = infer @{thm eventually_used}

fun is_eventually claim =
  (case head_of (Thm.term_of claim) of
    Const (\<^const_name>\<open>RL_Definitions.eventually\<close>, _) => true
  | _ => false)

fun is_temporal system = system = "alw" orelse system = "evt"

fun derive (sources: sources) system (L (W name :: L arguments :: L conditions :: premises)) goal =
      let
        val sides = map (#condition sources) conditions
        val below = map (derive sources system) premises
        fun step values leading = apply system name values goal (leading @ sides)
        fun branches [] goal = apply system "nil" [] goal []
          | branches (prove :: rest) goal =
              solve [prove, branches rest] (apply system "cons" [] goal [])
      in
        (case (name, arguments) of
          ("spl", _) => solve [branches below] (step [] [])
        | ("tra", [middle]) =>
            step [#region sources middle] []
            |> solve (if system = "mix" then nth_map 0 (sound system) below else below)
        | ("cut", sides) => solve below (step (map (#region sources) sides) [])
        | ("back", [N i]) => step [] [usable i (argument 1 goal) (argument 2 goal)]
        | ("use", _) =>
            let
              val used = #used sources (L arguments)
              val stronger = system <> "evt" andalso is_eventually (right_side used)
            in step [] [if stronger then eventually_used [used] else used] end
        | ("given", _) =>
            apply system name [] goal [narrows (#used sources (L arguments) :: sides)]
            |> solve (if is_temporal system then below else map (sound system) below)
        | ("descend", _) => #descend sources arguments sides goal
        | (_, [N i]) => solve below (step [] [picks i (argument 1 goal)])
        | _ => solve below (step [] []))
      end
  | derive _ _ _ _ = malformed "derivation"

and sound system prove goal = solve [prove] (apply system "sound" [] goal [])


(* theorems *)

val members_nil = refine [] @{thm members_nil} []
val members_cons = refine [] @{thm members_cons} []
val ind_mutual = infer @{thm ind_mutual}

fun validity moves (left, right) = prop (make \<^const_name>\<open>valid\<close> [moves, left, right])

(* The theorem about each formula of a group: its validity through the soundness of the system, or
   that it holds eventually, or that its right side is kept. *)
fun conclude sources "alw" machine [((left, kept), derivation)] =
      [derive sources "alw" derivation (prop (make \<^const_name>\<open>alw_proof\<close>
        [RL_Machine.moves machine, kept, left, RL_Regions.nowhere machine]))]
  | conclude sources "evt" machine [((left, right), derivation)] =
      [derive sources "evt" derivation
        (prop (make \<^const_name>\<open>RL_Definitions.eventually\<close> [RL_Machine.moves machine, left, right]))]
  | conclude sources system machine [(sides, derivation)] =
      [sound system (derive sources system derivation) (validity (RL_Machine.moves machine) sides)]
  | conclude sources system machine group =
      let
        val moves = RL_Machine.moves machine
        val pairs = map (fn ((left, right), _) => make \<^const_name>\<open>Pair\<close> [left, right]) group
        val formulas = RL_Stores.list_term (Thm.typ_of_cterm (hd pairs)) pairs
        val picked = map_index (fn (i, _) => picks i formulas) group
        fun members [] goal = members_nil goal []
          | members ((pick, (_, derivation)) :: rest) goal =
              solve [derive sources system derivation, members rest] (members_cons goal [pick])
        val all = members (picked ~~ group)
          (prop (make \<^const_name>\<open>members\<close> [moves, formulas, formulas]))
      in
        map2 (fn pick => fn (sides, _) =>
          sound system (K (ind_mutual [pick, all])) (validity moves sides)) picked group
      end

end

end
