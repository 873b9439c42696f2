(** * Soundness of the paper's systems, with no axiom

    The paths of a system are a model of it, and what that model satisfies is validity. *)

From Coq Require Import List.
Require Import RL.Definitions RL.Formulas RL.Semantics.
Require Import RL.CoinductiveSystem RL.MixedSystem RL.InductiveSystem RL.extras.Paths.

Section Soundness.
  Context {state : Type} (step : state -> state -> Prop).
  Implicit Types l r : predicate state.

  Local Definition run : Type := {tau | path step tau}.
  Local Definition start (a : run) : state := first (proj1_sig a).
  Local Definition tail_of (a b : run) : Prop := proj1_sig a = Then (start a) (proj1_sig b).

  Local Lemma tail_step a b : tail_of a b -> step (start a) (start b).
  Proof. intros H. pose proof (proj2_sig a) as Ha. simpl in Ha. rewrite H in Ha. inversion Ha; auto. Qed.

  Local Lemma tail_or_final a : final step (start a) \/ exists b, tail_of a b.
  Proof.
    destruct a as [tau [s stops|s rest Hs Hrest]]; [left; exact stops|right].
    exists (exist _ rest Hrest). reflexivity.
  Qed.

  Local Lemma no_tail a : final tail_of a -> final step (start a).
  Proof. intros H. destruct (tail_or_final a) as [|[b Hb]]; [assumption|destruct (H b Hb)]. Qed.

  Definition paths : model step := {| view_move := tail_step; view_final := no_tail |}.

  Theorem valid_iff_satisfies l r : valid step l r <-> satisfies plain paths l r.
  Proof.
    split.
    - intros H a Ha.
      apply (gfp_coind _ (G_monotone plain tail_of)
               (fun p a => p = (fun b => r (start b)) /\ leads_to r (proj1_sig a)));
        [clear a Ha|exact (conj eq_refl (H _ (proj2_sig a) Ha))].
      intros p [tau Htau] [-> leads]. simpl in leads.
      destruct leads as [tau now|s rest later]; [left; exact now|right]. split.
      + assert (Hrest : path step rest) by (inversion Htau; assumption).
        intros stops. exact (stops (exist _ rest Hrest) eq_refl).
      + intros b [= <-]. auto.
    - intros H tau Htau Hl.
      apply (leads_to_coinduction r (fun tau =>
               exists2 a : run, proj1_sig a = tau & ensured plain tail_of (fun b => r (start b)) a));
        [clear tau Htau Hl|exists (exist _ tau Htau); [reflexivity|exact (H (exist _ tau Htau) Hl)]].
      intros tau [a <- Ha].
      destruct (gfp_unfold _ (G_monotone _ _) _ _ Ha) as [now|[moves later]]; [left; exact now|right].
      destruct (tail_or_final a) as [stops|[b Hb]].
      + destruct moves. intros b Hb. exact (stops _ (tail_step a b Hb)).
      + exists (start a), (proj1_sig b). split; [exact Hb|]. exists b; [reflexivity|exact (later b Hb)].
  Qed.

  Theorem coinductive_sound l r : coinductive_derives plain step l r -> valid step l r.
  Proof. intros D. apply valid_iff_satisfies, coinductive_satisfies, D. Qed.

  Theorem mixed_sound (H : predicate state -> predicate state -> Prop) l r :
    (forall p q, H p q -> valid step p q) ->
    mixed_derives plain step (valid step) H l r -> valid step l r.
  Proof.
    intros hyps D. apply valid_iff_satisfies. revert D.
    apply mixed_satisfies; intros p q pq; apply valid_iff_satisfies; auto.
  Qed.

  (** The paper asks that the goal and all hypotheses be tagged F; neither is needed. *)
  Theorem inductive_sound H b l r :
    (forall p q, In (TagF, (p, q)) H -> valid step p q) ->
    inductive_derives plain step H b l r -> valid step l r.
  Proof.
    intros hyps D. apply valid_iff_satisfies. revert D.
    apply inductive_satisfies. intros p q member. apply valid_iff_satisfies; auto.
  Qed.
End Soundness.
