(** * The rules that certificates apply

    Derived rules of the three systems under the [classical] reading, with two kinds
    of side condition: [covers] and [advances]. Only indices and proofs are explicit
    arguments. Under [@], the order is the state type, [step], the judgement's context,
    the goal [l r], and then the rule's own predicates. Lists are newest first and
    indexed from 0; a premise [nth_error _ _ = Some _] is proved by [eq_refl]. *)

From Coq Require Import List.
Require Export RL.Definitions RL.Formulas.
Require Import RL.Semantics RL.Cycles RL.CoinductiveSystem RL.MixedSystem RL.InductiveSystem.
Import ListNotations.

(** The list without its item number [i]. *)
Fixpoint without {A} (i : nat) (xs : list A) {struct xs} : list A :=
  match xs, i with
  | [], _ => []
  | _ :: rest, 0 => rest
  | x :: rest, S j => x :: without j rest
  end.

Lemma without_incl {A} i (xs : list A) : incl (without i xs) xs.
Proof.
  revert i. induction xs as [|x xs IH]; intros [|i] y; simpl; auto.
  intros [|member]; [auto|right; exact (IH i y member)].
Qed.

(** ** Judgements *)

Section Judgements.
  Context {state : Type}.
  Implicit Types (step : state -> state -> Prop) (l r : predicate state).

  (** What a derivation establishes: the greatest fixpoint of [G] holds throughout [l]. *)
  Definition holds step : predicate state -> predicate state -> Prop :=
    satisfies classical (states step).

  (** [marks] are the left sides marked by loop; the first [pending] still wait for a step. *)
  Definition coi_proof step pending marks l r : Prop :=
    cyclic (coinductive_rule classical step) r pending marks l.

  Definition mix_proof step pending marks l r : Prop :=
    cyclic (mixed_rules classical step (holds step) no_hypotheses) r pending marks l.

  Definition ind_proof step (hyps : list (formula state)) b l r : Prop :=
    inductive_derives classical step (assumed hyps) b l r.

  (** A proof for each left side in [ls]. *)
  Definition mix_branches step pending marks ls r : Prop :=
    forall l, In l ls -> mix_proof step pending marks l r.

  Definition ind_branches step hyps b ls r : Prop := forall l, In l ls -> ind_proof step hyps b l r.

  (** Each formula in [proved] follows from the formulas of [group]. *)
  Definition members step (group proved : list (formula state)) : Prop :=
    forall l r, In (l, r) proved -> ind_proof step group TagF l r.

  (** A run, none of whose states is in [r]. *)
  Inductive avoids step r : state -> state -> Prop :=
  | avoids_refl s : ~ r s -> avoids step r s s
  | avoids_step s t u : ~ r s -> step s t -> avoids step r t u -> avoids step r s u.

  (** A run from the state ends without meeting [r]. *)
  Inductive escapes step r : state -> Prop :=
  | escapes_final s : ~ r s -> final step s -> escapes step r s
  | escapes_step s t : ~ r s -> ~ ~ step s t -> escapes step r t -> escapes step r s.
End Judgements.

Section Rules.
  Context {state : Type} {step : state -> state -> Prop}.
  Implicit Types (l p q m r : predicate state) (ls marks : list (predicate state)).
  Implicit Types hyps group : list (formula state).

  Lemma covers_entails {l p} : covers l [p] -> entails classical l p.
  Proof. clear step. intros H s Hs no. apply (H s Hs). intros [yes|[]]. exact (no yes). Qed.

  Lemma covers_join {l p q} : covers l [p; q] -> entails classical l (join p q).
  Proof. clear step. intros H s Hs no. apply (H s Hs). intros [yes|[yes|[]]]; apply no; [left|right]; exact yes. Qed.

  Lemma advances_live {l ls} : advances step l ls -> live step l.
  Proof. intros H s Hs. apply (H s Hs). Qed.

  Lemma advances_post {l ls} : advances step l ls -> covers (post step l) ls.
  Proof. intros H t [s Hs Ht]. apply (H s Hs), Ht. Qed.

  Lemma covers_invariant {l r q} :
    covers l [q; r] -> advances step q [q; r] -> invariant classical step l q r.
  Proof.
    intros start kept.
    exact (conj (covers_join start) (conj (advances_live kept) (covers_join (advances_post kept)))).
  Qed.

  Lemma covers_trivial {l r} : covers l [r] -> invariant classical step l nowhere r.
  Proof.
    intros H. apply covers_invariant; [|intros s []].
    intros s Hs no. exact (H s Hs (fun yes => no (or_intror yes))).
  Qed.

  (** ** From [holds] to the claims *)

  Lemma holds_consequence {l r p q} : holds step p q -> covers l [p] -> covers q [r] -> holds step l r.
  Proof.
    intros H lp qr. apply satisfies_tower. intros X HX.
    apply (within_str _ _ X HX _ _ _ (covers_entails lp)), (within_tra _ _ X HX p q r).
    - apply (satisfies_tower classical); assumption.
    - apply (within_str _ _ X HX _ _ _ (covers_entails qr)), (within_trv _ _ X HX).
  Qed.

  Lemma holds_extensional : extensional (holds step).
  Proof. intros l r p q H lp rq. apply (holds_consequence H); intros s yes no; apply no; left; [apply lp|apply rq]; exact yes. Qed.

  Lemma ensured_stable {r s} : ~ ~ ensured classical step r s -> ensured classical step r s.
  Proof.
    intros H. apply (gfp_fold _ (G_monotone _ _)), (read_bind classical H).
    apply (gfp_unfold _ (G_monotone _ _)).
  Qed.

  Lemma ensured_next {r s} : ensured classical step r s -> ~ r s ->
    ~ final step s /\ forall t, step s t -> ensured classical step r t.
  Proof.
    intros H miss. apply (gfp_unfold _ (G_monotone _ _)) in H. split.
    - intros stops. apply H. intros [now|[moves _]]; [exact (miss now)|exact (moves stops)].
    - intros t Ht. apply ensured_stable. intros no. apply H. intros [now|[_ later]]; [exact (miss now)|exact (no (later t Ht))].
  Qed.

  (** [C] says that the arguments of an earlier theorem have their types. *)
  Lemma holds_use {l r p q} {C : Prop} : (C -> holds step p q) ->
    covers l [fun _ => C] -> covers l [p] -> covers q [r] -> holds step l r.
  Proof.
    intros H typed lp qr s Hs. apply ensured_stable. intros no.
    apply (covers_entails typed s Hs). intros c. exact (no (holds_consequence (H c) lp qr s Hs)).
  Qed.

  Theorem holds_valid {l r} : holds step l r -> (forall s, r s \/ ~ r s) -> valid step l r.
  Proof.
    intros H decide tau run start. apply H in start. revert tau run start.
    cofix next. intros tau run start.
    destruct (decide (first tau)) as [now|miss]; [exact (leads_now r tau now)|].
    destruct (ensured_next start miss) as [moves later].
    destruct run as [s stops|s tau Hs run]; [destruct (moves stops)|].
    exact (leads_later r s tau (next tau run (later _ Hs))).
  Qed.

  Theorem holds_valid_classically {l r} : holds step l r -> valid_classically step l r.
  Proof.
    intros H tau run start no. apply no. apply H in start. revert tau run start no.
    cofix next. intros tau run start no.
    destruct (ensured_next start (fun now => no (leads_now r tau now))) as [moves later].
    destruct run as [s stops|s tau Hs run]; [destruct (moves stops)|].
    exact (leads_later r s tau (next tau run (later _ Hs) (fun yes => no (leads_later r s tau yes)))).
  Qed.

  (** Safety: if [r] has only final states, a run from [l] can end nowhere else. *)
  Theorem holds_safe {l r} : holds step l r -> (forall s, r s -> final step s) ->
    forall s t, l s -> reaches step s t -> final step t -> ~ ~ r t.
  Proof.
    intros H ends s t start run stops miss. apply H in start.
    induction run as [s|s t u Ht _ IH]; [exact (proj1 (ensured_next start miss) stops)|].
    apply IH; [|assumption..]. exact (proj2 (ensured_next start (fun now => ends s now t Ht)) t Ht).
  Qed.

  (** ** Refutation *)

  Theorem escapes_not_valid_classically {l r s} :
    ~ ~ l s -> escapes step r s -> ~ valid_classically step l r.
  Proof.
    intros start run claim. apply start. clear start. intros start.
    assert (H : forall tau, path step tau -> first tau = s -> ~ ~ leads_to r tau)
      by (intros tau Htau <-; auto).
    clear claim start. induction run as [s miss stops|s t miss Ht _ IH].
    - apply (H (Last s) (path_last step s stops) eq_refl). inversion 1; auto.
    - apply Ht. clear Ht. intros Ht. apply IH. intros tau Htau <- no.
      apply (H (Then s tau) (path_then step s tau Ht Htau) eq_refl). inversion 1; auto.
  Qed.

  Theorem escapes_not_valid {l r s} : ~ ~ l s -> escapes step r s -> ~ valid step l r.
  Proof.
    intros start run claim. apply (escapes_not_valid_classically start run).
    intros tau Htau Hl no. exact (no (claim tau Htau Hl)).
  Qed.

  (** ** The coinductive system *)

  Lemma coi_trv {pending marks l r} : covers l [r] -> coi_proof step pending marks l r.
  Proof. intros H. eapply cyclic_closed, coinductive_invariant, covers_trivial, H. Qed.

  Lemma coi_str {pending marks l r p} :
    covers l [p] -> coi_proof step pending marks p r -> coi_proof step pending marks l r.
  Proof. intros H. apply cyclic_unary. intros Y. apply coinductive_rule_str, covers_entails, H. Qed.

  Lemma coi_invariant {pending marks l r q} :
    covers l [q; r] -> advances step q [q; r] -> coi_proof step pending marks l r.
  Proof. intros start kept. eapply cyclic_closed, coinductive_invariant, covers_invariant; eassumption. Qed.

  Lemma coi_holds {pending marks l r} : holds step l r -> coi_proof step pending marks l r.
  Proof. intros [q H]%satisfies_invariant. eapply cyclic_closed, coinductive_invariant, H. Qed.

  Lemma coi_stp {pending marks l r p p'} : covers l [p; r] -> advances step p [p'] ->
    coi_proof step 0 marks p' r -> coi_proof step pending marks l r.
  Proof.
    intros lp next D. apply (cyclic_guarded _ _ _ _ _ (post step p)).
    - intros Y. exact (CoinductiveStp _ _ Y l r p (covers_join lp) (advances_live next)).
    - exact (coi_str (advances_post next) D).
  Qed.

  Lemma coi_loop {pending marks l r} :
    coi_proof step (S pending) (l :: marks) l r -> coi_proof step pending marks l r.
  Proof. apply cyclic_loop. Qed.

  (** [i] counts the usable marks only. *)
  Lemma coi_back {pending marks l r p} i : nth_error (skipn pending marks) i = Some p ->
    covers l [p] -> coi_proof step pending marks l r.
  Proof. intros mark lp. eapply (coi_str lp), cyclic_back, nth_error_In, mark. Qed.

  Theorem coi_derives {l r} : coi_proof step 0 [] l r -> coinductive_derives classical step l r.
  Proof. apply cyclic_derives, coinductive_monotone. Qed.

  Theorem coi_sound {l r} : coi_proof step 0 [] l r -> holds step l r.
  Proof. intros D. apply coinductive_satisfies, coi_derives, D. Qed.

  (** ** The mixed system *)

  Lemma mix_trv {pending marks l r} : covers l [r] -> mix_proof step pending marks l r.
  Proof. intros H. eapply cyclic_closed, mixed_invariant, covers_trivial, H. Qed.

  Lemma mix_str {pending marks l r p} :
    covers l [p] -> mix_proof step pending marks p r -> mix_proof step pending marks l r.
  Proof. intros H. apply cyclic_unary. intros Y. apply MixedStr, covers_entails, H. Qed.

  Lemma mix_invariant {pending marks l r q} :
    covers l [q; r] -> advances step q [q; r] -> mix_proof step pending marks l r.
  Proof. intros start kept. eapply cyclic_closed, mixed_invariant, covers_invariant; eassumption. Qed.

  Lemma mix_stp {pending marks l r p} :
    advances step l [p] -> mix_proof step 0 marks p r -> mix_proof step pending marks l r.
  Proof.
    intros next D. apply (cyclic_guarded _ _ _ _ _ (post step l)).
    - intros Y. apply MixedStp, (advances_live next).
    - exact (mix_str (advances_post next) D).
  Qed.

  Lemma mix_nil {pending marks r} : mix_branches step pending marks [] r.
  Proof. intros l []. Qed.

  Lemma mix_cons {pending marks l r ls} : mix_proof step pending marks l r ->
    mix_branches step pending marks ls r -> mix_branches step pending marks (l :: ls) r.
  Proof. intros D others p [<-|member]; auto. Qed.

  Lemma mix_spl {pending marks l r ls} :
    covers l ls -> mix_branches step pending marks ls r -> mix_proof step pending marks l r.
  Proof.
    intros split. apply cyclic_rule. intros Y each. apply (MixedStr classical _ _ _ _ l (any_of ls) r split).
    clear split. induction ls as [|p ls IH].
    - apply (MixedStr _ _ _ _ _ _ r); [intros s []|apply MixedTrv].
    - apply (MixedSpl _ _ _ _ _ p (any_of ls)); simpl in each; auto.
  Qed.

  Lemma mix_tra {pending marks l r m} :
    holds step l m -> mix_proof step pending marks m r -> mix_proof step pending marks l r.
  Proof. intros H. apply cyclic_unary. intros Y. apply MixedTra, H. Qed.

  Lemma mix_holds {pending marks l r} : holds step l r -> mix_proof step pending marks l r.
  Proof. intros [q H]%satisfies_invariant. eapply cyclic_closed, mixed_invariant, H. Qed.

  Lemma mix_use {pending marks l r p q} {C : Prop} : (C -> holds step p q) ->
    covers l [fun _ => C] -> covers l [p] -> covers q [r] -> mix_proof step pending marks l r.
  Proof. intros H typed lp qr. exact (mix_holds (holds_use H typed lp qr)). Qed.

  Lemma mix_loop {pending marks l r} :
    mix_proof step (S pending) (l :: marks) l r -> mix_proof step pending marks l r.
  Proof. apply cyclic_loop. Qed.

  (** [i] counts the usable marks only. *)
  Lemma mix_back {pending marks l r p} i : nth_error (skipn pending marks) i = Some p ->
    covers l [p] -> mix_proof step pending marks l r.
  Proof. intros mark lp. eapply (mix_str lp), cyclic_back, nth_error_In, mark. Qed.

  Theorem mix_derives {l r} :
    mix_proof step 0 [] l r -> mixed_derives classical step (holds step) no_hypotheses l r.
  Proof. apply cyclic_derives, mixed_monotone. Qed.

  Theorem mix_sound {l r} : mix_proof step 0 [] l r -> holds step l r.
  Proof. intros D. apply mix_derives in D. revert D. apply mixed_satisfies; [auto|intros p q []]. Qed.

  (** ** The inductive system *)

  Lemma ind_str {hyps b l r p} : covers l [p] -> ind_proof step hyps b p r -> ind_proof step hyps b l r.
  Proof. intros H. apply InductiveStr, covers_entails, H. Qed.

  Lemma ind_trv {hyps b l r} : covers l [r] -> ind_proof step hyps b l r.
  Proof. intros H. apply (ind_str H), InductiveTrv. Qed.

  Lemma ind_invariant {hyps b l r q} :
    covers l [q; r] -> advances step q [q; r] -> ind_proof step hyps b l r.
  Proof. intros start kept. eapply inductive_invariant, covers_invariant; eassumption. Qed.

  Lemma ind_stp {hyps b l r p} :
    advances step l [p] -> ind_proof step hyps TagT p r -> ind_proof step hyps b l r.
  Proof.
    intros next D. apply InductiveStp; [exact (advances_live next)|].
    exact (ind_str (advances_post next) D).
  Qed.

  Lemma ind_nil {hyps b r} : ind_branches step hyps b [] r.
  Proof. intros l []. Qed.

  Lemma ind_cons {hyps b l r ls} :
    ind_proof step hyps b l r -> ind_branches step hyps b ls r -> ind_branches step hyps b (l :: ls) r.
  Proof. intros D others p [<-|member]; auto. Qed.

  Lemma ind_spl {hyps b l r ls} : covers l ls -> ind_branches step hyps b ls r -> ind_proof step hyps b l r.
  Proof.
    intros split each. apply (InductiveStr classical _ _ _ l (any_of ls) r split).
    clear split. induction ls as [|p ls IH].
    - apply ind_trv. intros s [].
    - apply (InductiveSpl _ _ _ _ p (any_of ls)); [|apply IH; intros q member]; apply each; simpl; auto.
  Qed.

  Lemma ind_tra {hyps b l r m} :
    ind_proof step hyps b l m -> ind_proof step hyps b m r -> ind_proof step hyps b l r.
  Proof. apply InductiveTra. Qed.

  Lemma ind_holds {hyps b l r} : holds step l r -> ind_proof step hyps b l r.
  Proof. intros [q H]%satisfies_invariant. eapply inductive_invariant, H. Qed.

  Lemma ind_use {hyps b l r p q} {C : Prop} : (C -> holds step p q) ->
    covers l [fun _ => C] -> covers l [p] -> covers q [r] -> ind_proof step hyps b l r.
  Proof. intros H typed lp qr. exact (ind_holds (holds_use H typed lp qr)). Qed.

  Lemma ind_cof {hyps b l r} : ind_proof step ((l, r) :: hyps) TagF l r -> ind_proof step hyps b l r.
  Proof. apply InductiveCof. Qed.

  Lemma ind_cut {hyps b l r p q} :
    ind_proof step hyps TagF p q -> ind_proof step ((p, q) :: hyps) b l r -> ind_proof step hyps b l r.
  Proof. apply InductiveCut. Qed.

  Lemma ind_clr {hyps b l r} i : ind_proof step (without i hyps) b l r -> ind_proof step hyps b l r.
  Proof. intros D. apply (inductive_weaken _ _ _ _ _ _ _ D), incl_map, without_incl. Qed.

  Lemma ind_hyp {hyps l r p q} i : nth_error hyps i = Some (p, q) ->
    covers l [p] -> covers q [r] -> ind_proof step hyps TagT l r.
  Proof.
    intros hyp lp qr. apply (ind_str lp). refine (ind_tra _ (ind_trv qr)).
    apply InductiveHyp, in_map, (nth_error_In _ _ hyp).
  Qed.

  Theorem ind_sound {l r} : ind_proof step [] TagF l r -> holds step l r.
  Proof. apply inductive_satisfies. intros p q []. Qed.

  (** ** Symmetric composition: member [i] is proved under all the others *)

  Lemma members_nil {group} : members step group [].
  Proof. intros l r []. Qed.

  Lemma members_cons {group l r proved} i : ind_proof step (without i group) TagF l r ->
    members step group proved -> members step group ((l, r) :: proved).
  Proof. intros D others p q [[= <- <-]|member]; [exact (ind_clr i D)|auto]. Qed.

  Theorem ind_mutual {group l r} i :
    nth_error group i = Some (l, r) -> members step group group -> ind_proof step [] TagF l r.
  Proof.
    intros member each. apply (symmetric_composition_all _ _ group); [|exact (nth_error_In _ _ member)].
    simpl. rewrite app_nil_r. exact each.
  Qed.
End Rules.
