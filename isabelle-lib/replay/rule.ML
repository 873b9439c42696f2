(* Applies a rule by reading its variables off the premises at fixed positions: no unification, no
   normalisation, and a cost that does not depend on the size of the terms. A wrong use fails in
   the kernel's implies_elim. A polymorphic rule may be used at the library's types. *)

signature RL_RULE =
sig
  (* The named variables are given; the others are read off the premises. *)
  val rule: string list -> thm -> cterm list -> thm list -> thm
  val infer: thm -> thm list -> thm
  (* As rule, but the conclusion is given too. Premises that are left out stay in the result. *)
  val refine: string list -> thm -> cterm list -> cterm -> thm list -> thm
  (* The equation of a definition at the given arguments. *)
  val unfold: thm -> cterm list -> thm
  (* A constant, at the type that its arguments ask for, applied to them. *)
  val operator: theory -> string -> cterm list -> cterm
end

structure RL_Rule: RL_RULE =
struct

fun both NONE NONE = NONE
  | both (SOME p) NONE = SOME (fn ct => p (Thm.dest_fun ct))
  | both NONE (SOME q) = SOME (fn ct => q (Thm.dest_arg ct))
  | both (SOME p) (SOME q) = SOME (fn ct => let val (f, x) = Thm.dest_comb ct in p f #> q x end)

fun reader (Var v) seen =
      if member (op =) seen v then (NONE, seen) else (SOME cons, v :: seen)
  | reader (f $ x) seen = seen |> reader f ||>> reader x |>> uncurry both
  | reader _ seen = (NONE, seen)

fun read (SOME p :: readers) (ct :: cts) found = read readers cts (p ct found)
  | read (NONE :: readers) (_ :: cts) found = read readers cts found
  | read _ _ found = found

fun matching thy pairs = fold (Sign.typ_match thy) pairs Vartab.empty

(* The positions of some variables in whose types all type variables occur. *)
fun telling variables =
  let
    fun add (i, (_, T)) (positions, seen) =
      let val more = Term.add_tvarsT T seen
      in (if length more > length seen then i :: positions else positions, more) end
  in fst (fold_index add variables ([], [])) end

(* The rule and its variables at the types of their values. Threads share the instances, and a lost
   write only repeats work. *)
fun typed th variables =
  (case telling variables of
    [] => K (th, variables)
  | positions =>
      let
        val known = Unsynchronized.ref []
        fun instance types =
          let
            val env = matching \<^theory> (map (snd o nth variables) positions ~~ types)
            val certified =
              Vartab.dest env |> map (fn (a, (S, T)) => ((a, S), Thm.global_ctyp_of \<^theory> T))
          in
            (Thm.instantiate (TVars.make certified, Vars.empty) th,
             map (apsnd (Envir.subst_type env)) variables)
          end
      in
        fn values =>
          let val types = map (Thm.typ_of_cterm o nth values) positions in
            (case AList.lookup (op =) (! known) types of
              SOME found => found
            | NONE => tap (fn made => known := (types, made) :: ! known) (instance types))
          end
      end)

fun compile names patterns th =
  let
    val all = Term.add_vars (Thm.prop_of th) []
    fun named name =
      (case find_first (fn ((x, _), _) => x = name) all of
        SOME v => v
      | NONE => raise THM ("no variable " ^ name, 0, [th]))
    val given = map named names
    val (readers, seen) = fold_map reader patterns given
    val _ = subset (op =) (all, seen) orelse raise THM ("a variable is left open", 0, [th])
    val at_types = typed th seen
  in
    fn values => fn sources => fn premises =>
      let
        val found = read readers sources values
        val (instance, variables) = at_types found
      in
        Thm.instantiate (TVars.empty, Vars.make (variables ~~ found)) instance
        |> fold (fn premise => fn result => Thm.implies_elim result premise) premises
      end
  end

fun rule names th =
  let val apply = compile names (Thm.prems_of th) th
  in fn values => fn premises => apply values (map Thm.cprop_of premises) premises end

fun infer th = rule [] th []

fun refine names th =
  let val apply = compile names (Thm.concl_of th :: Thm.prems_of th) th
  in
    fn values => fn goal => fn premises => apply values (goal :: map Thm.cprop_of premises) premises
  end

fun unfold def args =
  let val (_, vars) = strip_comb (fst (HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.prop_of def))))
  in Thm.instantiate (TVars.empty, Vars.make (map dest_Var vars ~~ args)) def end

fun operator thy name args =
  let
    val T = Sign.the_const_type thy name
    val env = matching thy (take (length args) (binder_types T) ~~ map Thm.typ_of_cterm args)
  in Drule.list_comb (Thm.global_cterm_of thy (Const (name, Envir.subst_type env T)), args) end

end
