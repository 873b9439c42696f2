(** * The mixed system: finitely many rules between one step and the next *)

Require Import RL.Coinduction RL.Formulas RL.Semantics.

Section System.
  Context (M : reading) {state : Type} (step : state -> state -> Prop).

  (** [V] is the validity that Tra asks for, and [H] the set of hypotheses. *)
  Context (V H : predicate state -> predicate state -> Prop).
  Implicit Types (l p q m r : predicate state) (Y : predicate state -> predicate state -> Prop).

  Inductive mixed_rules Y : predicate state -> predicate state -> Prop :=
  | MixedHyp l r : H l r -> mixed_rules Y l r
  | MixedTrv r : mixed_rules Y r r
  | MixedStr l p r : entails M l p -> mixed_rules Y p r -> mixed_rules Y l r
  | MixedSpl p q r : mixed_rules Y p r -> mixed_rules Y q r -> mixed_rules Y (join p q) r
  | MixedTra l m r : V l m -> mixed_rules Y m r -> mixed_rules Y l r
  | MixedStp l r : live step l -> Y (post step l) r -> mixed_rules Y l r.

  Definition mixed_derives : predicate state -> predicate state -> Prop := gfp mixed_rules.

  Lemma mixed_monotone : monotone mixed_rules.
  Proof.
    intros X Y incl l r D.
    induction D; [apply MixedHyp|apply MixedTrv|eapply MixedStr|apply MixedSpl
                  |eapply MixedTra|apply MixedStp]; eauto.
  Qed.

  (** Lemma 4 of the paper. *)
  Theorem mixed_coinduction Y :
    (forall l r, Y l r -> mixed_rules Y l r) -> forall l r, Y l r -> mixed_derives l r.
  Proof. exact (gfp_coind _ mixed_monotone Y). Qed.

  Theorem mixed_invariant l q r : invariant M step l q r -> mixed_derives l r.
  Proof.
    revert l r. apply mixed_coinduction. intros l r (start & moves & kept).
    apply (MixedStr _ _ _ _ start), MixedSpl; [|apply MixedTrv].
    apply MixedStp; repeat split; assumption.
  Qed.

  Theorem mixed_satisfies (W : model step) :
    (forall l r, V l r -> satisfies M W l r) -> (forall l r, H l r -> satisfies M W l r) ->
    forall l r, mixed_derives l r -> satisfies M W l r.
  Proof.
    intros sound_V sound_H. apply satisfies_coind. intros X HX IH l r D.
    apply (gfp_unfold _ mixed_monotone) in D. apply tower_G in HX.
    induction D as [l r hyp|r|l p r lp _ IHp|p q r _ IHp _ IHq|l m r lm _ IHm|l r moves next].
    - apply (satisfies_tower M W); auto.
    - exact (within_trv M W _ HX r).
    - exact (within_str M W _ HX l p r lp IHp).
    - exact (within_spl W _ p q r IHp IHq).
    - apply (within_tra M W _ HX l m r); [apply (satisfies_tower M W)|]; auto.
    - apply within_stp; auto.
  Qed.
End System.

Definition no_hypotheses {state} (l r : predicate state) : Prop := False.
