(** * Composing proofs *)

From Coq Require Import List.
Require Import RL.Formulas RL.MixedSystem RL.InductiveSystem RL.extras.Components.
Import ListNotations.

Section Composition.
  Context (M : reading) {state : Type} (step : state -> state -> Prop).
  Implicit Types (l p q r : predicate state) (fs : list (formula state)).

  (** Hypotheses that are derivable can be discharged. *)
  Lemma mixed_discharge (V H H' : predicate state -> predicate state -> Prop) l r :
    (forall p q, H' p q -> mixed_derives M step V H p q) ->
    mixed_derives M step V H' l r -> mixed_derives M step V H l r.
  Proof.
    intros hyps D.
    pose (Y l r := mixed_derives M step V H l r \/ mixed_derives M step V H' l r).
    assert (old : forall l r, mixed_derives M step V H l r -> mixed_rules M step V H Y l r).
    { intros p q E. apply (gfp_unfold _ (mixed_monotone _ _ _ _)) in E. revert E.
      apply mixed_monotone. unfold Y. auto. }
    apply (mixed_coinduction M step V H Y); [clear l r D|right; exact D].
    intros l r [D|D]; [auto|]. apply (gfp_unfold _ (mixed_monotone _ _ _ _)) in D.
    induction D; [|apply MixedTrv|eapply MixedStr|apply MixedSpl|eapply MixedTra
                  |apply MixedStp; [|right]]; eauto.
  Qed.

  Theorem asymmetric_composition V l r p q :
    mixed_derives M step V no_hypotheses p q ->
    mixed_derives M step V (fun p' q' => (p', q') = (p, q)) l r ->
    mixed_derives M step V no_hypotheses l r.
  Proof. intros D. apply mixed_discharge. intros p' q' [= -> ->]. exact D. Qed.

  Theorem symmetric_composition H l1 r1 l2 r2 :
    inductive_derives M step ((TagF, (l1, r1)) :: H) TagF l2 r2 ->
    inductive_derives M step ((TagF, (l2, r2)) :: H) TagF l1 r1 ->
    inductive_derives M step H TagF l1 r1 /\ inductive_derives M step H TagF l2 r2.
  Proof.
    intros D2 D1.
    assert (first : inductive_derives M step H TagF l1 r1).
    { apply InductiveCof, (InductiveCut _ _ _ _ _ _ l2 r2 D2).
      exact (InductiveClr _ _ [_] _ H _ _ _ D1). }
    exact (conj first (InductiveCut _ _ _ _ _ _ l1 r1 first D2)).
  Qed.

  (** ** Each formula proved on a component of its own *)

  Theorem component_composition sub1 sub2 H l1 r1 l2 r2 :
    component_under sub1 step M -> component_under sub2 step M ->
    inductive_derives M sub2 ((TagF, (l1, r1)) :: H) TagF l2 r2 ->
    inductive_derives M sub1 ((TagF, (l2, r2)) :: H) TagF l1 r1 ->
    inductive_derives M step H TagF l1 r1 /\ inductive_derives M step H TagF l2 r2.
  Proof.
    intros in1 in2 D2 D1. apply symmetric_composition.
    - exact (inductive_component _ _ M in2 _ _ _ _ D2).
    - exact (inductive_component _ _ M in1 _ _ _ _ D1).
  Qed.

  Theorem component_composition_all fs H :
    (forall l r, In (l, r) fs ->
       exists2 sub, component_under sub step M & inductive_derives M sub (assumed fs ++ H) TagF l r) ->
    forall l r, In (l, r) fs -> inductive_derives M step H TagF l r.
  Proof.
    intros each. apply symmetric_composition_all. intros l r [sub inside D]%each.
    exact (inductive_component _ _ M inside _ _ _ _ D).
  Qed.
End Composition.
