(* Replays a derivation from its goal downwards, with the library's rule for each of its steps. *)

structure RL_Derivations =
struct

local open RL_Data RL_Rule RL_Logic in

(* How a derivation's numbers and names are read. *)
type sources = {region: data -> cterm, condition: data -> thm, used: data -> thm}

val on_states = at_type \<^ctyp>\<open>state\<close>

val rules =
  let
    fun named system (name, open_variables) =
      let val full = system ^ "_" ^ name
      in
        (full, refine open_variables (on_states (Global_Theory.get_thm \<^theory> ("RL_Rules." ^ full))))
      end
    fun closed names = map (rpair []) names
    val common = closed ["trv", "str", "stp", "invariant", "sound"]
    val cycles = closed ["loop", "back"]
    val branches = ("tra", ["m"]) :: closed ["spl", "nil", "cons", "use"]
    val hypotheses = ("cut", ["p", "q"]) :: closed ["cof", "clr", "hyp"]
  in
    Symtab.make (map (named "coi") (common @ cycles) @
      map (named "mix") (common @ cycles @ branches) @
      map (named "ind") (common @ branches @ hypotheses))
  end

fun apply system name =
  (case Symtab.lookup rules (system ^ "_" ^ name) of SOME found => found | NONE => malformed "step")

fun argument i goal = nth (snd (Drule.strip_comb (Thm.dest_arg goal))) i

(* Proves the premises that are left, each by its own function of the goal. *)
val solve = fold (fn prove => fn th => Thm.implies_elim th (prove (Thm.cprem_of th 1)))


(* positions in lists *)

val picks_here = rule ["x", "xs"] (at_type \<^ctyp>\<open>state formula\<close> @{thm picks_here})
val picks_next = rule ["y"] (at_type \<^ctyp>\<open>state formula\<close> @{thm picks_next})

fun picks 0 list = picks_here [Thm.dest_arg1 list, Thm.dest_arg list] []
  | picks i list = picks_next [Thm.dest_arg1 list] [picks (i - 1) (Thm.dest_arg list)]

val on_marks = at_type \<^ctyp>\<open>state predicate\<close>
val usable_here = rule ["p", "marks"] (on_marks @{thm usable_here})
val usable_next = rule ["m"] (on_marks @{thm usable_next})
val usable_pending = rule ["m"] (on_marks @{thm usable_pending})

fun usable i pending marks =
  let val (mark, older) = (Thm.dest_arg1 marks, Thm.dest_arg marks) in
    if not (is_Const (Thm.term_of pending)) then
      usable_pending [mark] [usable (i - 1) (Thm.dest_arg pending) older]
    else if i = 0 then usable_here [mark, older] []
    else usable_next [mark] [usable (i - 1) pending older]
  end


(* steps *)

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
        | ("use", _) => step [] [#used sources (L arguments)]
        | (_, [N i]) => solve below (step [] [picks i (argument 1 goal)])
        | _ => solve below (step [] []))
      end
  | derive _ _ _ _ = malformed "derivation"

and sound system prove goal = solve [prove] (apply system "sound" [] goal [])


(* theorems *)

val members_nil = refine [] (on_states @{thm members_nil}) []
val members_cons = refine [] (on_states @{thm members_cons}) []
val ind_mutual = infer (on_states @{thm ind_mutual})

fun validity moves (left, right) =
  prop (apply_all (\<^cterm>\<open>valid :: state system \<Rightarrow> _\<close>, [moves, left, right]))

(* The validity of each formula of a group, through the soundness of the system. *)
fun conclude sources system moves [(sides, derivation)] =
      [sound system (derive sources system derivation) (validity moves sides)]
  | conclude sources system moves group =
      let
        fun add ((left, right), _) rest =
          apply_all (\<^cterm>\<open>Cons :: state formula \<Rightarrow> _\<close>,
            [apply_all (\<^cterm>\<open>Pair :: _ \<Rightarrow> _ \<Rightarrow> state formula\<close>, [left, right]), rest])
        val formulas = fold_rev add group \<^cterm>\<open>[] :: state formula list\<close>
        val picked = map_index (fn (i, _) => picks i formulas) group
        fun members [] goal = members_nil goal []
          | members ((pick, (_, derivation)) :: rest) goal =
              solve [derive sources system derivation, members rest] (members_cons goal [pick])
        val all = members (picked ~~ group)
          (prop (apply_all (\<^cterm>\<open>members :: state system \<Rightarrow> _\<close>, [moves, formulas, formulas])))
      in
        map2 (fn pick => fn (sides, _) =>
          sound system (K (ind_mutual [pick, all])) (validity moves sides)) picked group
      end

end

end
