(** * The fixpoint behind every soundness proof

    [G X r s] says that [r] holds at [s], or that [s] is not final and [X r] holds at
    all its successors. Each rule is sound at each member of the tower of [G], whose
    intersection is the greatest fixpoint. *)

Require Import RL.Definitions RL.Coinduction RL.Formulas.

Section Tower.
  Context (M : reading) {state : Type} (step : state -> state -> Prop).
  Implicit Types X Y : predicate state -> state -> Prop.

  Definition G X (r : predicate state) (s : state) : Prop :=
    M (r s \/ (~ final step s /\ forall t, step s t -> X r t)).

  Lemma G_monotone : monotone G.
  Proof.
    intros X Y incl r s H. apply (read_bind M H). intros [now|[moves later]]; apply read_intro; auto.
  Qed.

  (** Every run from the state that ends meets the predicate. *)
  Definition ensured : predicate state -> state -> Prop := gfp G.

  Inductive tower : (predicate state -> state -> Prop) -> Prop :=
  | tower_G X : tower X -> tower (G X)
  | tower_meet (family : (predicate state -> state -> Prop) -> Prop) :
      (forall X, family X -> tower X) -> tower (fun r s => forall X, family X -> X r s).

  Lemma tower_descends X : tower X -> forall r s, G X r s -> X r s.
  Proof.
    induction 1 as [X _ IH|family _ IH]; [exact (G_monotone _ _ IH)|].
    intros r s H X HX. apply (IH X HX). revert H. apply G_monotone. intros p t all. exact (all X HX).
  Qed.

  Lemma tower_read X : tower X -> forall r s, M (X r s) -> X r s.
  Proof.
    induction 1 as [X _ _|family _ IH]; intros r s H; [exact (read_bind M H (fun h => h))|].
    intros X HX. apply (IH X HX), (read_bind M H). intros all. apply read_intro, all, HX.
  Qed.

  Lemma tower_sequence X : tower X ->
    forall (m r : predicate state) s, X m s -> (forall t, m t -> X r t) -> X r s.
  Proof.
    induction 1 as [X HX IH|family _ IH]; intros m r s H next.
    - apply (read_bind M H). intros [now|[moves later]]; [exact (next s now)|].
      apply read_intro. right. split; [exact moves|].
      intros t Ht. apply (IH m); [auto|]. intros u Hu. exact (tower_descends X HX r u (next u Hu)).
    - intros X HX. exact (IH X HX m r s (H X HX) (fun t Ht => next t Ht X HX)).
  Qed.

  Lemma ensured_tower r s : ensured r s <-> forall X, tower X -> X r s.
  Proof.
    split.
    - intros H X HX. revert r s H. induction HX as [X _ IH|family _ IH]; [|intros r s H X HX; exact (IH X HX r s H)].
      intros r s H. apply (G_monotone _ _ IH), (gfp_unfold G G_monotone), H.
    - revert r s. apply (gfp_coind G G_monotone).
      intros r s H. apply H, tower_G, tower_meet. auto.
  Qed.
End Tower.

(** ** Models

    A model runs the system: each of its points shows a state, its moves show steps,
    and it stops only at final states. The system is a model of itself, and so are
    its paths; one soundness proof thus gives both the fixpoint and validity. *)

Record model {state : Type} (step : state -> state -> Prop) := {
  point : Type;
  move : point -> point -> Prop;
  view : point -> state;
  view_move : forall a b, move a b -> step (view a) (view b);
  view_final : forall a, final move a -> final step (view a)
}.
Arguments point {state step} _.
Arguments move {state step} _ _ _.
Arguments view {state step} _ _.

Definition states {state} (step : state -> state -> Prop) : model step :=
  {| move := step; view s := s; view_move a b H := H; view_final a H := H |}.

Section Within.
  Context (M : reading) {state : Type} {step : state -> state -> Prop} (W : model step).
  Implicit Types l p m r : predicate state.

  (** The formula [l ~> r] holds as far as [X] can tell. *)
  Definition within (X : predicate (point W) -> point W -> Prop) l r : Prop :=
    forall a, l (view W a) -> X (fun b => r (view W b)) a.

  Definition satisfies : predicate state -> predicate state -> Prop := within (ensured M (move W)).

  Lemma satisfies_tower l r : satisfies l r <-> forall X, tower M (move W) X -> within X l r.
  Proof.
    split.
    - intros H X HX a Ha. exact (proj1 (ensured_tower _ _ _ _) (H a Ha) X HX).
    - intros H a Ha. apply ensured_tower. intros X HX. exact (H X HX a Ha).
  Qed.

  Lemma satisfies_coind (K : predicate state -> predicate state -> Prop) :
    (forall X, tower M (move W) X -> (forall l r, K l r -> within X l r) ->
               forall l r, K l r -> within (G M (move W) X) l r) ->
    forall l r, K l r -> satisfies l r.
  Proof.
    intros next l r H. apply satisfies_tower. intros X HX. revert l r H.
    induction HX as [X HX IH|family _ IH]; [auto|].
    intros l r H a Ha X HX. exact (IH X HX l r H a Ha).
  Qed.

  Lemma within_spl X l p r : within X l r -> within X p r -> within X (join l p) r.
  Proof. intros Hl Hp a [Ha|Ha]; auto. Qed.

  Lemma within_stp X l r : live step l -> within X (post step l) r -> within (G M (move W) X) l r.
  Proof.
    intros moves H a Ha. apply read_intro. right. split.
    - intros stops. exact (moves _ Ha (view_final _ W a stops)).
    - intros b Hb. apply H. exists (view W a); [exact Ha|exact (view_move _ W a b Hb)].
  Qed.

  Context X (HX : tower M (move W) X).

  Lemma within_descends l r : within (G M (move W) X) l r -> within X l r.
  Proof. intros H a Ha. exact (tower_descends _ _ X HX _ a (H a Ha)). Qed.

  Lemma within_trv r : within X r r.
  Proof. apply within_descends. intros a Ha. apply read_intro. auto. Qed.

  Lemma within_str l p r : entails M l p -> within X p r -> within X l r.
  Proof.
    intros lp H a Ha. apply (tower_read _ _ X HX), (read_bind M (lp _ Ha)). auto using read_intro.
  Qed.

  Lemma within_tra l m r : within X l m -> within X m r -> within X l r.
  Proof. intros lm mr a Ha. exact (tower_sequence _ _ X HX _ _ a (lm a Ha) mr). Qed.
End Within.

(** The fixpoint yields an invariant, hence a derivation in each system. *)
Lemma satisfies_invariant M {state} (step : state -> state -> Prop) l r :
  satisfies M (states step) l r -> exists q, invariant M step l q r.
Proof.
  intros H. pose (q s := ~ final step s /\ forall t, step s t -> ensured M step r t).
  assert (unfolded : entails M (ensured M step r) (join q r)).
  { intros s Hs. apply (read_bind M (gfp_unfold _ (G_monotone M step) r s Hs)).
    intros [now|later]; apply read_intro; [right|left]; assumption. }
  exists q. split; [|split].
  - intros s Hs. exact (unfolded s (H s Hs)).
  - intros s [moves _]. exact moves.
  - intros t [s [_ later] Ht]. exact (unfolded t (later t Ht)).
Qed.
