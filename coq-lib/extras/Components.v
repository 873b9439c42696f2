(** * From a component to the whole system *)

From Coq Require Import List Classical_Prop.
Require Import RL.Rules RL.CoinductiveSystem RL.MixedSystem RL.InductiveSystem.
Require Import RL.extras.Soundness RL.extras.Completeness.

Section Components.
  Context {state : Type} (sub step : state -> state -> Prop).
  Implicit Types (M : reading) (l p r : predicate state).

  (** [component] under any reading of implication. *)
  Definition component_under M : Prop :=
    (forall s t, sub s t -> step s t) /\ (forall s t, ~ final sub s -> step s t -> M (sub s t)).

  Lemma component_classical : component sub step <-> component_under classical.
  Proof.
    split; intros [part all]; (split; [exact part|]).
    - intros s u moves Hu no. apply moves. intros t Ht. exact (all s t u Ht Hu no).
    - intros s t u Ht. apply all. intros stops. exact (stops t Ht).
  Qed.

  Lemma component_plain : component sub step -> component_under plain.
  Proof. intros [part all]%component_classical. split; [exact part|]. intros. apply NNPP, all; assumption. Qed.

  Section Derivations.
    Context M (inside : component_under M).

    Local Lemma live_whole l : live sub l -> live step l.
    Proof. intros moves s Hs stops. apply (moves s Hs). intros t Ht. exact (stops t (proj1 inside s t Ht)). Qed.

    Local Lemma post_whole l : live sub l -> entails M (post step l) (post sub l).
    Proof.
      intros moves t [s Hs Ht]. apply (read_bind M (proj2 inside s t (moves s Hs) Ht)).
      intros move. apply read_intro. exists s; assumption.
    Qed.

    Theorem coinductive_component l r : coinductive_derives M sub l r -> coinductive_derives M step l r.
    Proof.
      revert l r. apply coinductive_coinduction. intros l r D.
      destruct (gfp_unfold _ (coinductive_monotone M sub) l r D) as [p lp moves next].
      apply (CoinductiveStp _ _ _ l r p lp (live_whole p moves)), (gfp_fold _ (coinductive_monotone M sub)).
      exact (coinductive_rule_str _ _ _ _ _ _ (post_whole p moves)
               (gfp_unfold _ (coinductive_monotone M sub) _ _ next)).
    Qed.

    (** What Tra takes as valid in the component must be so in the whole. *)
    Lemma mixed_component_under (V V' H : predicate state -> predicate state -> Prop) l r :
      (forall p m, V p m -> V' p m) -> mixed_derives M sub V H l r -> mixed_derives M step V' H l r.
    Proof.
      intros carry. revert l r. apply mixed_coinduction. intros l r D.
      pose proof (mixed_monotone M sub V H) as mono. apply (gfp_unfold _ mono) in D.
      induction D as [| | | | |l r moves next];
        [apply MixedHyp|apply MixedTrv|eapply MixedStr|apply MixedSpl|eapply MixedTra|]; eauto.
      apply (MixedStp _ _ _ _ _ l r (live_whole l moves)), (gfp_fold _ mono).
      exact (MixedStr _ _ _ _ _ _ _ _ (post_whole l moves) (gfp_unfold _ mono _ _ next)).
    Qed.

    Theorem inductive_component H b l r :
      inductive_derives M sub H b l r -> inductive_derives M step H b l r.
    Proof.
      induction 1 as [| | | | |H b l r moves _ IH| | |];
        [apply InductiveHyp|apply InductiveTrv|eapply InductiveStr|apply InductiveSpl
         |eapply InductiveTra| |eapply InductiveCut|apply InductiveCof|apply InductiveClr]; eauto.
      exact (InductiveStp _ _ _ _ _ _ (live_whole l moves) (InductiveStr _ _ _ _ _ _ _ (post_whole l moves) IH)).
    Qed.
  End Derivations.

  (** Theorem 1 of the paper. *)
  Theorem valid_component l r : component sub step -> valid sub l r -> valid step l r.
  Proof.
    intros inside%component_plain H.
    apply coinductive_sound, (coinductive_component plain inside), coinductive_complete, H.
  Qed.

  Theorem mixed_component H l r : component sub step ->
    mixed_derives plain sub (valid sub) H l r -> mixed_derives plain step (valid step) H l r.
  Proof.
    intros inside. apply (mixed_component_under plain (component_plain inside)).
    intros p m. exact (valid_component p m inside).
  Qed.
End Components.

(** ** The paper's Definition 3 is a special case *)

Section Subset.
  Context {state : Type} (step : state -> state -> Prop) (subset : predicate state).

  (** All the moves between two states of the subset. *)
  Definition induced (s t : state) : Prop := subset s /\ subset t /\ step s t.

  (** A move leaves the subset only from a state that is final in it. *)
  Definition subset_component : Prop :=
    forall s t, subset s -> step s t -> ~ subset t -> final induced s.

  Theorem subset_component_is_component : subset_component -> component induced step.
  Proof.
    intros exits. split; [intros s t H; apply H|]. intros s t u Ht Hu no.
    apply (exits s u (proj1 Ht) Hu) in Ht; [exact Ht|].
    intros inside. exact (no (conj (proj1 Ht) (conj inside Hu))).
  Qed.

  (** Theorem 1 as printed: the component has states of its own, and [l] lies among them. *)
  Theorem valid_subset_component {part : Type} (embed : part -> state) (l r : predicate state) :
    (forall s, subset s <-> exists a, s = embed a) -> subset_component -> (forall s, l s -> subset s) ->
    valid (fun a b => step (embed a) (embed b)) (fun a => l (embed a)) (fun a => r (embed a)) ->
    valid step l r.
  Proof.
    intros range exits inside (q & start & moves & kept)%valid_invariant.
    assert (embedded : forall a, subset (embed a)) by (intros a; apply range; eauto).
    apply (valid_component induced step l r (subset_component_is_component exits)).
    apply (invariant_valid _ l (fun s => exists2 a, s = embed a & q a)). split; [|split].
    - intros s Hs. destruct (proj1 (range s) (inside s Hs)) as [a ->].
      destruct (start a Hs); [left|right]; eauto.
    - intros s [a -> Ha] stops. apply (moves a Ha). intros b Hb.
      exact (stops (embed b) (conj (embedded a) (conj (embedded b) Hb))).
    - intros t [s [a -> Ha] (_ & [b ->]%range & Hb)].
      destruct (kept b (ex_intro2 _ _ a Ha Hb)); [left|right]; eauto.
  Qed.
End Subset.
