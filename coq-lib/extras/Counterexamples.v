(** * The side conditions matter

    Each theorem relaxes one of them, and derives a formula that is not valid. *)

From Coq Require Import List.
Require Import RL.Rules RL.CoinductiveSystem RL.extras.Soundness.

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
