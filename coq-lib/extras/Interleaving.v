(** * Assume-guarantee proofs about processes that take turns

    The rule behind [compose], after C. B. Jones, Tentative Steps Toward a Development Method for
    Interfering Programs, 1983. Each member of a family is a process of its own, and a guarantee
    includes that a move leaves the others' nodes and variables alone. *)

Require Import RL.Definitions.
Import Temporal.

Section Rule.
  Context {state process : Type} (moves : process -> state -> state -> Prop).
  Context (inside : process -> state -> Prop) (guarantee : process -> state -> state -> Prop).

  Definition interleaving (s t : state) : Prop := exists p, moves p s t.

  Definition starts (l : state -> Prop) : Prop := forall p s, l s -> inside p s.
  Definition proceeds : Prop := forall p s t, inside p s -> moves p s t -> inside p t.
  Definition honours : Prop := forall p s t, inside p s -> moves p s t -> guarantee p s t.
  Definition survives (other : process -> process -> Prop) : Prop :=
    forall p q s t, other p q -> inside q s -> guarantee p s t -> inside q t.
  Definition concludes (r : state -> Prop) : Prop := forall s, (forall p, inside p s) -> r s.

  Hypothesis same_or_other : forall p q : process, p = q \/ p <> q.
  Hypotheses (own : proceeds) (honest : honours) (stable : survives (fun p q => p <> q)).

  Lemma together s t : (forall p, inside p s) -> interleaving s t -> forall q, inside q t.
  Proof. intros all [p move] q. destruct (same_or_other p q) as [<- | other]; eauto. Qed.

  Theorem compose_always l r : starts l -> concludes r -> always interleaving l r.
  Proof.
    intros start finish s t left run. apply finish.
    assert (all : forall p, inside p s) by auto. clear left.
    induction run; eauto using together.
  Qed.

  Theorem compose_valid l (r : state -> Prop) :
    starts l -> concludes (fun s => final interleaving s -> r s) -> valid interleaving l r.
  Proof.
    intros start finish tau run left.
    assert (all : forall p, inside p (first tau)) by auto. clear left. revert tau run all.
    cofix go. intros tau [s stuck | s rest move run] all.
    - apply leads_now, finish; assumption.
    - apply leads_later, go; [assumption | exact (together s _ all move)].
  Qed.
End Rule.

(** ** Each condition is needed

    Of two processes, [true] can move from 0 to 1. So "always 0" is false, and yet it follows from
    any four of the five conditions. *)

Definition once (p : bool) (s t : nat) : Prop := p = true /\ s = 0 /\ t = 1.
Definition zero (s : nat) : Prop := s = 0.
Definition apart (p q : bool) : Prop := p <> q.

Theorem zero_is_left : ~ always (interleaving once) zero zero.
Proof.
  intro claim. discriminate (claim 0 1 eq_refl).
  apply reaches_step with 1; [exists true; repeat split | apply reaches_refl].
Qed.

Local Ltac check :=
  unfold starts, proceeds, honours, survives, concludes, once, zero, apart;
  repeat split; intros; repeat match goal with b : bool |- _ => destruct b end;
  first [solve [intuition congruence] | match goal with all : forall _ : bool, _ |- _ => now (pose proof (all true); pose proof (all false); auto) end].

Theorem compose_needs_start : exists A G,
  proceeds once A /\ honours once A G /\ survives A G apart /\ concludes A zero.
Proof. exists (fun _ _ => False), (fun _ _ _ => True). check. Qed.

Theorem compose_needs_own_edges : exists A G,
  starts A zero /\ honours once A G /\ survives A G apart /\ concludes A zero.
Proof. exists (fun p s => p = true -> s = 0), (fun p _ _ => p = true). check. Qed.

Theorem compose_needs_guarantees : exists A G,
  starts A zero /\ proceeds once A /\ survives A G apart /\ concludes A zero.
Proof. exists (fun p s => p = false -> s = 0), (fun _ _ _ => False). check. Qed.

Theorem compose_needs_stability : exists A G,
  starts A zero /\ proceeds once A /\ honours once A G /\ concludes A zero.
Proof. exists (fun p s => p = false -> s = 0), (fun _ _ _ => True). check. Qed.

(** With both in one family, it is not enough to survive the guarantees of other families. *)
Theorem compose_needs_members : forall (name : Type) (family : name), exists A G,
  starts A zero /\ proceeds once A /\ honours once A G /\
  survives A G (fun _ _ => family <> family) /\ concludes A zero.
Proof. intros. exists (fun p s => p = false -> s = 0), (fun _ _ _ => True). check. Qed.

Theorem compose_needs_conclusion : exists A G,
  starts A zero /\ proceeds once A /\ honours once A G /\ survives A G apart.
Proof. exists (fun _ _ => True), (fun _ _ _ => True). check. Qed.
