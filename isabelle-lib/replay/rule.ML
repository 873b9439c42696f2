(* Applies a rule by reading its variables off the premises at fixed positions: no unification, no
   normalisation, and a cost that does not depend on the size of the terms. A wrong use fails in
   the kernel's implies_elim. *)

signature RL_RULE =
sig
  (* The named variables are given; the others are read off the premises. *)
  val rule: string list -> thm -> cterm list -> thm list -> thm
  val infer: thm -> thm list -> thm
  (* As rule, but the conclusion is given too. Premises that are left out stay in the result. *)
  val refine: string list -> thm -> cterm list -> cterm -> thm list -> thm
  (* The equation of a definition at the given arguments. *)
  val unfold: thm -> cterm list -> thm
  val at_type: ctyp -> thm -> thm
end

structure RL_Rule: RL_RULE =
struct

fun both NONE NONE = NONE
  | both (SOME p) NONE = SOME (fn ct => p (Thm.dest_fun ct))
  | both NONE (SOME q) = SOME (fn ct => q (Thm.dest_arg ct))
  | both (SOME p) (SOME q) = SOME (fn ct => let val (f, x) = Thm.dest_comb ct in p f #> q x end)

fun reader (Var v) seen =
      if member (op =) seen v then (NONE, seen) else (SOME (fn ct => cons (v, ct)), v :: seen)
  | reader (f $ x) seen = seen |> reader f ||>> reader x |>> uncurry both
  | reader _ seen = (NONE, seen)

fun read (SOME p :: readers) (ct :: cts) found = read readers cts (p ct found)
  | read (NONE :: readers) (_ :: cts) found = read readers cts found
  | read _ _ found = found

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
  in
    fn values => fn sources => fn premises =>
      Thm.instantiate (TVars.empty, Vars.make (read readers sources (given ~~ values))) th
      |> fold (fn premise => fn result => Thm.implies_elim result premise) premises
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

fun at_type T = Thm.instantiate' [SOME T] []

end
