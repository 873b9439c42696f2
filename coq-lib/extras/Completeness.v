(** * Completeness of the paper's systems, by excluded middle *)

From Coq Require Import List Classical_Prop.
Require Import RL.Definitions RL.Formulas.
Require Import RL.CoinductiveSystem RL.MixedSystem RL.InductiveSystem.
Require Import RL.extras.Paths RL.extras.Soundness.

Section Completeness.
  Context {state : Type} (step : state -> state -> Prop).
  Implicit Types l q r : predicate state.

  Lemma invariant_valid l q r : invariant plain step l q r -> valid step l r.
  Proof. intros H. exact (coinductive_sound step l r (coinductive_invariant plain step l q r H)). Qed.

  (** The invariant: [r] does not hold yet, and every finite path from here meets it. *)
  Lemma finitely_valid_invariant l r : finitely_valid step l r -> exists q, invariant plain step l q r.
  Proof.
    intros H. pose (meets s := forall rest, finite_path step s rest -> Exists r (s :: rest)).
    assert (cases : entails plain meets (join (fun s => ~ r s /\ meets s) r)).
    { intros s Hs. destruct (classic (r s)); [right|left]; auto. }
    exists (fun s => ~ r s /\ meets s). split; [|split].
    - intros s Hs. apply cases. intros rest. exact (H s rest Hs).
    - intros s [miss Hs] stops. specialize (Hs nil (finite_last step s stops)).
      rewrite Exists_cons, Exists_nil in Hs. tauto.
    - intros t [s [miss Hs] Ht]. apply cases. intros rest run.
      specialize (Hs _ (finite_then step s t rest Ht run)). rewrite Exists_cons in Hs. tauto.
  Qed.

  Theorem valid_iff_finitely l r : valid step l r <-> finitely_valid step l r.
  Proof.
    split; [apply valid_finitely|]. intros H.
    destruct (finitely_valid_invariant l r H) as [q Hq]. exact (invariant_valid l q r Hq).
  Qed.

  Theorem valid_iff_classically l r : valid step l r <-> valid_classically step l r.
  Proof. split; intros H tau run start; specialize (H tau run start); [auto|exact (NNPP _ H)]. Qed.

  Lemma valid_invariant l r : valid step l r -> exists q, invariant plain step l q r.
  Proof. intros H. apply finitely_valid_invariant, valid_finitely, H. Qed.

  Theorem coinductive_complete l r : valid step l r -> coinductive_derives plain step l r.
  Proof. intros [q Hq]%valid_invariant. eapply coinductive_invariant, Hq. Qed.

  Theorem mixed_complete H l r : valid step l r -> mixed_derives plain step (valid step) H l r.
  Proof. intros [q Hq]%valid_invariant. eapply mixed_invariant, Hq. Qed.

  Theorem inductive_complete H b l r : valid step l r -> inductive_derives plain step H b l r.
  Proof. intros [q Hq]%valid_invariant. eapply inductive_invariant, Hq. Qed.
End Completeness.
