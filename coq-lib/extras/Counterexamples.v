(** * The side conditions matter

    Each theorem relaxes one of them, and derives a formula that is not valid. *)

From Coq Require Import BinInt List.
Require Import RL.Rules RL.TemporalRules RL.CoinductiveSystem RL.extras.Soundness.
Import ListNotations.

(** State 0 moves to 1 or to 2; the other states are final. *)
Definition fork (s t : nat) : Prop := s = 0 /\ (t = 1 \/ t = 2).

Lemma fork_misses : ~ valid fork (eq 0) (eq 1).
Proof.
  apply (escapes_not_valid (s := 0)); [auto|].
  apply (escapes_step _ _ 0 2); [discriminate|unfold fork; tauto|].
  apply escapes_final; [discriminate|]. intros t [[=] _].
Qed.

(** Cof, and a Hyp that does not ask for the tag T. *)
Inductive untagged_hyp : list (tag * formula nat) -> tag -> predicate nat -> predicate nat -> Prop :=
| UntaggedHyp H b l r : In (TagF, (l, r)) H -> untagged_hyp H b l r
| UntaggedCof H b l r : untagged_hyp ((TagF, (l, r)) :: H) TagF l r -> untagged_hyp H b l r.

Theorem hyp_needs_tag : exists l r, untagged_hyp nil TagF l r /\ ~ valid fork l r.
Proof.
  exists (eq 0), (eq 1). split; [|exact fork_misses].
  apply UntaggedCof, UntaggedHyp. left. reflexivity.
Qed.

(** Trv, Str, and a Stp that does not ask that no state be final. *)
Inductive unchecked_stp : predicate nat -> predicate nat -> Prop :=
| UncheckedTrv r : unchecked_stp r r
| UncheckedStr l p r : entails plain l p -> unchecked_stp p r -> unchecked_stp l r
| UncheckedStp l r : unchecked_stp (post fork l) r -> unchecked_stp l r.

Theorem stp_needs_live : exists l r, unchecked_stp l r /\ ~ valid fork l r.
Proof.
  exists (eq 0), (eq 1). split; [|exact fork_misses].
  apply UncheckedStp, UncheckedStp, (UncheckedStr _ (eq 1)); [|apply UncheckedTrv].
  intros u [t [s _ [_ [-> | ->]]] [[=] _]].
Qed.

(** Str, applied for ever. *)
Definition endless_str : predicate nat -> predicate nat -> Prop :=
  gfp (fun Y l r => exists2 p, entails plain l p & Y p r).

Theorem str_needs_induction : exists l r, endless_str l r /\ ~ valid fork l r.
Proof.
  exists (eq 0), (eq 1). split; [|exact fork_misses].
  apply gfp_coind with (X := fun _ _ => True); [| |exact I].
  - intros X Y incl l r [p lp H]. exists p; auto.
  - intros l r _. exists l; [intros s Hs; exact Hs|exact I].
Qed.

(** Some of the moves of a system are not enough for Theorem 1. *)
Theorem component_needs_all_moves : exists (sub : nat -> nat -> Prop) l r,
  (forall s t, sub s t -> fork s t) /\ valid sub l r /\ ~ valid fork l r.
Proof.
  exists (fun s t => s = 0 /\ t = 1), (eq 0), (eq 1).
  split; [unfold fork; tauto|]. split; [|exact fork_misses].
  apply coinductive_sound, (coinductive_invariant plain _ _ (eq 0)). split; [|split].
  - intros s Hs. left. exact Hs.
  - intros s <- stops. exact (stops 1 (conj eq_refl eq_refl)).
  - intros t [s _ [_ ->]]. right. reflexivity.
Qed.

(** ** [always] and [eventually] *)

Definition countdown (s t : Z) : Prop := t = Z.pred s.

Lemma countdown_is_endless : ~ eventually countdown (fun _ => True) nowhere.
Proof.
  apply (evades_not_eventually (s := 0%Z) I), (evades_trap (fun _ => True) Z.pred); [|exact I].
  intros s _. repeat split. intros [].
Qed.

(** Descend, with a measure that gets smaller but may be negative. *)
Theorem descend_needs_bound : exists (X : Z -> predicate Z) l r,
  covers l [fun s => exists g, X g s; r] /\
  (forall g, advances countdown (X g) [fun s => exists2 h, (h < g)%Z & X h s; r]) /\ ~ eventually countdown l r.
Proof.
  exists eq, (fun _ => True), nowhere. split; [intros s _ no; apply no; left; eauto|split; [|exact countdown_is_endless]].
  intros g s <-. split; [intros stops; exact (stops _ eq_refl)|]. intros t -> no. apply no. left. eauto using Z.lt_pred_l.
Qed.

(** Descend, without asking that no state be final. *)
Theorem eventually_needs_progress : exists (X : nat -> predicate nat) l r,
  covers l [fun s => exists g, X g s; r] /\
  (forall g, keeps fork (X g) [fun s => exists2 h, h < g & X h s; r]) /\ ~ eventually fork l r.
Proof.
  exists (fun _ => eq 2), (eq 2), (eq 1). split; [intros s two no; apply no; left; exists 0; exact two|split].
  - intros g s t <- [[=] _].
  - apply (evades_not_eventually eq_refl), evades_final; [discriminate|intros t [[=] _]].
Qed.

(** The invariant rule of [~>], which is coinductive. *)
Theorem eventually_needs_induction : exists l q r,
  covers l [q; r] /\ advances countdown q [q; r] /\ ~ eventually countdown l r.
Proof.
  exists (fun _ => True), (fun _ => True), nowhere. split; [intros s _; simpl; tauto|split; [|exact countdown_is_endless]].
  intros s _. split; [intros stops; exact (stops _ eq_refl)|simpl; tauto].
Qed.

Lemma fork_leaves : ~ always fork (eq 0) (eq 0).
Proof.
  apply (reaches_not_always (s := 0) (t := 1) eq_refl); [|discriminate].
  apply (reaches_step _ 0 1); [unfold fork; tauto|apply reaches_refl].
Qed.

(** A component may stop where the machine goes on. *)
Theorem always_needs_whole : exists (sub : nat -> nat -> Prop) l p,
  component sub fork /\ always sub l p /\ ~ always fork l p.
Proof.
  exists (fun _ _ => False), (eq 0), (eq 0). split; [split; tauto|split; [|exact fork_leaves]].
  intros s t start run. destruct run as [|? ? ? []]. exact start.
Qed.

(** Given, without asking that the goal's left side imply the theorem's. *)
Theorem given_needs_left : exists p bad l wider r,
  never fork p bad /\ covers wider [r; bad] /\ valid fork l wider /\ ~ valid fork l r.
Proof.
  exists (eq 1), (eq 0), (eq 0), (eq 0), (eq 1). split; [|split; [intros s; simpl; tauto|split; [|exact fork_misses]]].
  - intros s t <- run. inversion run as [|? ? ? [zero _]]; discriminate.
  - intros tau _. apply leads_now.
Qed.
