(** * Other views of paths and of leading to a predicate *)

From Coq Require Import List.
Require Import RL.Definitions RL.Formulas.
Import ListNotations.

Section Paths.
  Context {state : Type}.
  Implicit Types (step : state -> state -> Prop) (l r : predicate state) (tau : trace state).

  Theorem leads_to_coinduction r (X : trace state -> Prop) :
    (forall tau, X tau -> r (first tau) \/ exists s rest, tau = Then s rest /\ X rest) ->
    forall tau, X tau -> leads_to r tau.
  Proof.
    intros closed. cofix next. intros tau H.
    destruct (closed tau H) as [now|(s & rest & -> & later)].
    - exact (leads_now r tau now).
    - exact (leads_later r s rest (next rest later)).
  Qed.

  (** ** Skipping ahead *)

  Inductive suffix (rest : trace state) : trace state -> Prop :=
  | suffix_refl : suffix rest rest
  | suffix_then s tau : suffix rest tau -> suffix rest (Then s tau).

  (** Like [leads_to], but any finite prefix of the tail may be dropped. *)
  CoInductive skips_to r : trace state -> Prop :=
  | skips_now tau : r (first tau) -> skips_to r tau
  | skips_later s tau rest : suffix rest tau -> skips_to r rest -> skips_to r (Then s tau).

  (** Lemma 7 of the paper. *)
  Theorem skipping_ahead r tau : skips_to r tau <-> leads_to r tau.
  Proof.
    split.
    - intros H. apply (leads_to_coinduction r (fun tau => exists2 rest, suffix rest tau & skips_to r rest));
        [clear tau H|exists tau; [apply suffix_refl|exact H]].
      intros tau [rest [|s tau' inside] H]; [destruct H|]; eauto 7.
    - revert tau. cofix next. intros tau [tau' now|s rest later].
      + exact (skips_now r tau' now).
      + exact (skips_later r s rest rest (suffix_refl rest) (next rest later)).
  Qed.

  (** ** Finite paths *)

  (** [s :: rest] follows [step] and ends in a final state. *)
  Inductive finite_path step : state -> list state -> Prop :=
  | finite_last s : final step s -> finite_path step s []
  | finite_then s t rest : step s t -> finite_path step t rest -> finite_path step s (t :: rest).

  Definition finitely_valid step l r : Prop :=
    forall s rest, l s -> finite_path step s rest -> Exists r (s :: rest).

  Local Lemma finite_trace step r s rest : finite_path step s rest ->
    exists tau, path step tau /\ first tau = s /\ (leads_to r tau -> Exists r (s :: rest)).
  Proof.
    induction 1 as [s stops|s t rest Ht _ (tau & run & <- & meets)].
    - exists (Last s). repeat split; [apply path_last, stops|]. inversion 1; auto.
    - exists (Then s tau). repeat split; [apply path_then; assumption|]. inversion 1; auto.
  Qed.

  Theorem valid_finitely step l r : valid step l r -> finitely_valid step l r.
  Proof.
    intros H s rest start run. destruct (finite_trace step r s rest run) as (tau & Htau & <- & meets).
    exact (meets (H tau Htau start)).
  Qed.
End Paths.
