(** * Side conditions

    Where the checker, which proves them, meets the rules, which use them. Neither needs the
    other, so they compile side by side. *)

Require Import RL.Definitions.

Definition predicate (state : Type) : Type := state -> Prop.

Section Judgements.
  Context {state : Type}.
  Implicit Types (step sub : state -> state -> Prop) (l r : predicate state).

  Fixpoint any_of (ps : list (predicate state)) (s : state) : Prop :=
    match ps with nil => False | cons p rest => p s \/ any_of rest s end.

  (** [l] implies the union of [ps]. *)
  Definition covers l ps : Prop := forall s, l s -> ~ ~ any_of ps s.

  (** [l] has no final state, and its successors are in the union of [ps]. *)
  Definition advances step l ps : Prop :=
    forall s, l s -> ~ final step s /\ forall t, step s t -> ~ ~ any_of ps t.

  (** Every move of [sub] is one of [step], and where [sub] moves it has all of them. *)
  Definition component sub step : Prop :=
    (forall s t, sub s t -> step s t) /\ (forall s t u, sub s t -> step s u -> ~ ~ sub s u).

  (** The judgement depends only on which states its predicates hold of. *)
  Definition extensional (J : predicate state -> predicate state -> Prop) : Prop :=
    forall l r p q, J p q -> (forall s, l s <-> p s) -> (forall s, r s <-> q s) -> J l r.

  Lemma advances_component {sub step l ls} : component sub step -> advances sub l ls -> advances step l ls.
  Proof.
    intros [part all] H s Hs. destruct (H s Hs) as [moves next]. split.
    - intros stops. apply moves. intros t Ht. exact (stops t (part s t Ht)).
    - intros u Hu outside. apply moves. intros t Ht.
      apply (all s t u Ht Hu). intros inside. exact (next u inside outside).
  Qed.
End Judgements.
