(** * Induction on a measure

    For recursive definitions, facts with a measure, and the rule Descend. *)

From Coq Require Import Bool.
Require Import RL.Certificates RL.Recursion.
Local Open Scope Z_scope.

Strategy 100 [recursive].

(** [falls], as a formula says it. *)
Fixpoint lower {A} (measure : list (A -> Z)) (new old : A) : Prop :=
  match measure with
  | [] => False
  | m :: rest =>
      let here := m new < m old /\ 0 <= m old in
      match rest with [] => here | _ => here \/ m new = m old /\ lower rest new old end
  end.

Lemma lower_founded {A} (measure : list (A -> Z)) : well_founded (lower measure).
Proof.
  assert (same : forall new old, lower measure new old -> falls measure new old = true).
  { intros new old. induction measure as [|m [|k rest] IH]; [easy|..]; cbn [lower falls] in *;
      rewrite ?orb_true_iff, !andb_true_iff, Z.ltb_lt, Z.leb_le, ?Z.eqb_eq; tauto. }
  intros a. induction (falls_founded measure a). constructor. auto.
Qed.

(** The last premise says that the formula [hypothesis] means the induction hypothesis. *)
Theorem fact_by_induction {W S hypothesis e} (measure : list expr) :
  grounded W S -> limits S = unlimited -> proved_from S [Sequent [hypothesis] e] 0 ->
  (forall old,
     (forall new, lower (map (fun m values => int (denote W (arguments values) Leaf m)) measure) new old ->
                  ~ ~ is_true_in W (arguments new) e) ->
     is_true_in W (arguments old) hypothesis) ->
  fact_holds W e.
Proof.
  intros ground none step means. refine (well_founded_ind (lower_founded _) _ (fun old earlier => _)).
  exact (proved_unlimited ground none step old (Forall_cons _ (means old earlier) (Forall_nil _))).
Qed.

(** The unfolding of a call. A body calls itself under no binder, so rewriting reaches each call. *)
Ltac unfolding call :=
  lazymatch eval red in call with
  | recursive ?zero ?measure ?body ?old =>
      refine (recursive_unfolds zero measure body _ old);
      let same := fresh in
      intros ? ? same ?;
      repeat match goal with tuple : prod _ _ |- _ => destruct tuple | none : unit |- _ => destruct none end;
      cbv beta iota; rewrite ?same; reflexivity
  end.

Lemma equation_stable {a b : Z} : ~ ~ a = b -> a = b.
Proof. destruct (Z.eq_dec a b); tauto. Qed.

Lemma limited_equation_stable {P : Prop} {a b : Z} : ~ ~ (P -> a = b) -> P -> a = b.
Proof. destruct (Z.eq_dec a b); tauto. Qed.
