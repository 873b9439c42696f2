(** * The coinductive system: one rule, applied for ever *)

Require Import RL.Coinduction RL.Formulas RL.Semantics.

Section System.
  Context (M : reading) {state : Type} (step : state -> state -> Prop).
  Implicit Types (l p q r : predicate state) (Y : predicate state -> predicate state -> Prop).

  Variant coinductive_rule Y l r : Prop :=
  | CoinductiveStp p :
      entails M l (join p r) -> live step p -> Y (post step p) r -> coinductive_rule Y l r.

  Definition coinductive_derives : predicate state -> predicate state -> Prop := gfp coinductive_rule.

  Lemma coinductive_monotone : monotone coinductive_rule.
  Proof. intros X Y incl l r [p lp moves next]. exists p; auto. Qed.

  (** Lemma 2 of the paper. *)
  Theorem coinductive_coinduction Y :
    (forall l r, Y l r -> coinductive_rule Y l r) -> forall l r, Y l r -> coinductive_derives l r.
  Proof. exact (gfp_coind _ coinductive_monotone Y). Qed.

  Lemma coinductive_rule_str Y l p r :
    entails M l p -> coinductive_rule Y p r -> coinductive_rule Y l r.
  Proof. intros lp [q pq moves next]. exists q; eauto using entails_trans. Qed.

  Theorem coinductive_invariant l q r : invariant M step l q r -> coinductive_derives l r.
  Proof.
    revert l r. apply coinductive_coinduction.
    intros l r (start & moves & kept). exists q; repeat split; assumption.
  Qed.

  Theorem coinductive_satisfies (W : model step) l r : coinductive_derives l r -> satisfies M W l r.
  Proof.
    revert l r. apply satisfies_coind. intros X HX IH l r H.
    destruct (gfp_unfold _ coinductive_monotone l r H) as [p lp moves next].
    apply (within_str M W _ (tower_G _ _ X HX) _ _ _ lp), within_spl.
    - apply within_stp; auto.
    - apply (within_trv M), tower_G, HX.
  Qed.
End System.
