(** * The inductive system: finite trees with tagged goals and hypotheses *)

From Coq Require Import List.
Require Import RL.Formulas RL.Semantics.

Section System.
  Context (M : reading) {state : Type} (step : state -> state -> Prop).
  Implicit Types (l p q m r : predicate state) (H : list (tag * formula state)).

  (** The list stands for a set: see [inductive_weaken]. *)
  Inductive inductive_derives :
    list (tag * formula state) -> tag -> predicate state -> predicate state -> Prop :=
  | InductiveHyp H l r : In (TagF, (l, r)) H -> inductive_derives H TagT l r
  | InductiveTrv H b r : inductive_derives H b r r
  | InductiveStr H b l p r :
      entails M l p -> inductive_derives H b p r -> inductive_derives H b l r
  | InductiveSpl H b p q r :
      inductive_derives H b p r -> inductive_derives H b q r -> inductive_derives H b (join p q) r
  | InductiveTra H b l m r :
      inductive_derives H b l m -> inductive_derives H b m r -> inductive_derives H b l r
  | InductiveStp H b l r :
      live step l -> inductive_derives H TagT (post step l) r -> inductive_derives H b l r
  | InductiveCut H b l r p q :
      inductive_derives H TagF p q -> inductive_derives ((TagF, (p, q)) :: H) b l r ->
      inductive_derives H b l r
  | InductiveCof H b l r :
      inductive_derives ((TagF, (l, r)) :: H) TagF l r -> inductive_derives H b l r
  | InductiveClr H1 h H2 b l r :
      inductive_derives (H1 ++ H2) b l r -> inductive_derives (H1 ++ h :: H2) b l r.

  Local Lemma in_skip {A} (x h : A) xs ys : In x (xs ++ ys) -> In x (xs ++ h :: ys).
  Proof. rewrite !in_app_iff. simpl. tauto. Qed.

  Lemma inductive_weaken H H' b l r :
    inductive_derives H b l r -> incl H H' -> inductive_derives H' b l r.
  Proof.
    intros D. revert H'.
    induction D as [| | | | | |H b l r p q _ IH1 _ IH2|H b l r _ IH|H1 h H2 b l r _ IH]; intros H' sub.
    - apply InductiveHyp; auto.
    - apply InductiveTrv.
    - eapply InductiveStr; eauto.
    - apply InductiveSpl; auto.
    - eapply InductiveTra; eauto.
    - apply InductiveStp; auto.
    - apply (InductiveCut _ _ _ _ p q); [auto|]. apply IH2. intros x [|]; simpl; auto.
    - apply InductiveCof, IH. intros x [|]; simpl; auto.
    - apply IH. intros x Hx. apply sub, in_skip, Hx.
  Qed.

  Theorem inductive_invariant H b l q r : invariant M step l q r -> inductive_derives H b l r.
  Proof.
    intros (start & moves & kept).
    apply (InductiveStr _ _ _ _ _ start), InductiveSpl; [|apply InductiveTrv].
    apply InductiveCof, (InductiveStp _ _ _ _ moves).
    apply (InductiveStr _ _ _ _ _ kept), InductiveSpl; [|apply InductiveTrv].
    apply InductiveHyp. left. reflexivity.
  Qed.

  (** ** Symmetric composition *)

  Definition assumed (fs : list (formula state)) : list (tag * formula state) := map (pair TagF) fs.

  Lemma inductive_cut_all fs H b l r :
    (forall p q, In (p, q) fs -> inductive_derives H TagF p q) ->
    inductive_derives (assumed fs ++ H) b l r -> inductive_derives H b l r.
  Proof.
    induction fs as [|[p q] fs IH]; simpl; intros each D; [exact D|].
    apply IH; [auto|]. apply (InductiveCut _ _ _ _ p q); [|exact D].
    apply (inductive_weaken H); [auto|apply incl_appr, incl_refl].
  Qed.

  (** Formulas that follow from one another all hold. *)
  Theorem symmetric_composition_all fs H :
    (forall l r, In (l, r) fs -> inductive_derives (assumed fs ++ H) TagF l r) ->
    forall l r, In (l, r) fs -> inductive_derives H TagF l r.
  Proof.
    revert H. induction fs as [|[p q] fs IH]; intros H each l r member; [destruct member|].
    assert (moved : forall l r, In (l, r) ((p, q) :: fs) ->
                      inductive_derives (assumed fs ++ (TagF, (p, q)) :: H) TagF l r).
    { intros l' r' member'. apply (inductive_weaken _ _ _ _ _ (each l' r' member')).
      intros x [<-|Hx]; [apply in_elt|apply in_skip, Hx]. }
    pose proof (IH _ (fun l r member => moved l r (or_intror member))) as others.
    apply (InductiveCut _ _ _ _ p q); [apply InductiveCof|];
      apply (inductive_cut_all fs _ _ _ _ others), moved; simpl; auto.
  Qed.

  (** ** Soundness *)

  Section Soundness.
    Context (W : model step).

    Local Definition all_within X H : Prop := forall l r, In (TagF, (l, r)) H -> within W X l r.
    Local Definition at_tag b X := match b with TagT => X | TagF => G M (move W) X end.

    Local Lemma at_tag_tower b X : tower M (move W) X -> tower M (move W) (at_tag b X).
    Proof. destruct b; simpl; auto using tower_G. Qed.

    Local Lemma at_tag_G b X l r :
      tower M (move W) X -> within W (G M (move W) X) l r -> within W (at_tag b X) l r.
    Proof. destruct b; simpl; eauto using within_descends. Qed.

    Local Lemma all_within_cons X H l r :
      within W X l r -> all_within X H -> all_within X ((TagF, (l, r)) :: H).
    Proof. intros new old p q [[= <- <-]|member]; auto. Qed.

    (** Cof is an induction on the tower. *)
    Local Lemma within_cof H l r :
      (forall X, tower M (move W) X -> all_within X ((TagF, (l, r)) :: H) ->
                 within W (G M (move W) X) l r) ->
      forall X, tower M (move W) X -> all_within X H -> within W X l r.
    Proof.
      intros premise. induction 1 as [X HX IH|family _ IH]; intros hyps.
      - assert (all_within X H) by (intros p q member; apply (within_descends M); auto).
        auto using all_within_cons.
      - intros a Ha X HX. apply (IH X HX); [|exact Ha].
        intros p q member c Hc. exact (hyps p q member c Hc X HX).
    Qed.

    (** Where the hypotheses hold in [X], a T goal holds in [X] and an F goal in [G X]. *)
    Local Lemma inductive_within H b l r : inductive_derives H b l r ->
      forall X, tower M (move W) X -> all_within X H -> within W (at_tag b X) l r.
    Proof.
      induction 1 as [| | | | |H b l r moves _ IH|H b l r p q _ IH1 _ IH2|H b l r _ IH
                      |H1 h H2 b l r _ IH]; intros X HX hyps.
      - auto.
      - apply (within_trv M), at_tag_tower, HX.
      - eapply within_str; eauto using at_tag_tower.
      - apply within_spl; auto.
      - eapply within_tra; eauto using at_tag_tower.
      - apply at_tag_G, within_stp, IH; assumption.
      - apply IH2, all_within_cons, hyps; [|apply (within_descends M), IH1]; assumption.
      - apply at_tag_G, IH, all_within_cons, hyps; [..|apply (within_cof H l r IH)]; assumption.
      - apply (IH X HX). intros p q member. apply hyps, in_skip, member.
    Qed.

    Theorem inductive_satisfies H b l r :
      (forall p q, In (TagF, (p, q)) H -> satisfies M W p q) ->
      inductive_derives H b l r -> satisfies M W l r.
    Proof.
      intros hyps D. apply satisfies_tower. intros X HX.
      assert (goal : within W (at_tag b X) l r).
      { apply (inductive_within H b l r D X HX). intros p q member. apply (satisfies_tower M); auto. }
      destruct b; [exact goal|exact (within_descends M W X HX l r goal)].
    Qed.
  End Soundness.
End System.
