(** * The rules for [always] and [eventually]

    They have the side conditions of [Rules.v], and its conventions. *)

From Coq Require Import List.
Require Import RL.Semantics.
Require Import RL.Rules.
Export Temporal.
Import ListNotations.

Section Judgements.
  Context {state : Type} (step : state -> state -> Prop).
  Implicit Types (l r kept bad : predicate state).

  (** The successors of [l] are in the union of [ps]. There need be none. *)
  Definition keeps l ps : Prop := forall s t, l s -> step s t -> ~ ~ any_of ps t.

  (** Every run from [l] stays in [kept] until it meets [r]. *)
  Definition stays kept l r : Prop := forall s t, l s -> avoids step r s t -> ~ ~ kept t.

  Definition confined l kept : Prop := always step l (fun t => ~ ~ kept t).
  Definition never l bad : Prop := always step l (fun t => ~ bad t).

  (** Among the states that [l] reaches, [wider] is no wider than [r]. *)
  Definition narrows l wider r : Prop := always step l (fun t => wider t -> ~ ~ r t).

  (** A path from the state never meets [r]. *)
  Definition evades r (s : state) : Prop := exists2 tau, path step tau /\ first tau = s & ~ meets r tau.

  (** A proof for each left side in [ls]. *)
  Definition evt_branches ls r : Prop := forall l, In l ls -> eventually step l r.
End Judgements.

Section Rules.
  Context {state : Type} {step : state -> state -> Prop}.
  Implicit Types (l p q m r kept bad wider : predicate state) (ls : list (predicate state)).

  Local Lemma reaches_snoc s t u : reaches step s t -> step t u -> reaches step s u.
  Proof. induction 1; eauto using reaches_refl, reaches_step. Qed.

  (** ** Invariance *)

  Theorem alw_invariant {kept l r q} : covers l [q; r] -> keeps step q [q; r] -> covers q [kept] -> stays step kept l r.
  Proof.
    intros start next inside s t Hs%start run. induction run as [s miss|s t u miss Ht _ IH].
    - specialize (inside s). simpl in *. tauto.
    - intros no. apply Hs. intros [Hq|[now|[]]]; [exact (IH (next s t Hq Ht) no)|exact (miss now)].
  Qed.

  Theorem alw_sound {kept l r} : (forall s, ~ r s) -> stays step kept l r -> confined step l kept.
  Proof. intros empty H s t start run. apply (H s t start). clear start. induction run; eauto using avoids_refl, avoids_step. Qed.

  Lemma confined_consequence {l r p q} : confined step p q -> covers l [p] -> covers q [r] -> confined step l r.
  Proof.
    intros H lp qr s t start run no. apply (covers_entails lp s start). intros Hp.
    apply (H s t Hp run). intros Hq. exact (covers_entails qr t Hq no).
  Qed.

  Theorem confined_always {l p} : confined step l p -> (forall s, p s \/ ~ p s) -> always step l p.
  Proof. intros H decide s t start run. specialize (H s t start run). destruct (decide t) as [|no]; [assumption|destruct (H no)]. Qed.

  Lemma never_extensional : extensional (never step).
  Proof. intros l r p q H lp rq s t start%lp run bad%rq. exact (H s t start run bad). Qed.

  (** ** An earlier [always] theorem as a given *)

  (** [C] says that the theorem's arguments have their types. *)
  Lemma never_narrows {l wider r p bad} {C : Prop} : (C -> never step p bad) ->
    covers l [fun _ => C] -> covers l [p] -> covers wider [r; bad] -> narrows step l wider r.
  Proof.
    intros H typed lp split s t start run Hw no. apply (covers_entails typed s start). intros c.
    apply (covers_entails lp s start). intros Hp. apply (covers_join split t Hw). intros [|]; [auto|apply (H c s t Hp run); assumption].
  Qed.

  Theorem alw_given {kept l wider r} : narrows step l wider r -> stays step kept l wider -> stays step kept l r.
  Proof.
    intros narrow H s t start run. apply (H s t start). generalize (fun t => narrow s t start). clear - run.
    induction run as [s miss|s t u miss Ht _ IH]; intros narrow.
    - apply avoids_refl. intros Hw. exact (narrow s (reaches_refl _ _) Hw miss).
    - apply (avoids_step _ _ s t); [intros Hw; exact (narrow s (reaches_refl _ _) Hw miss)|exact Ht|eauto using reaches_refl, reaches_step].
  Qed.

  Theorem evt_given {l wider r} : narrows step l wider r -> eventually step l wider -> eventually step l r.
  Proof.
    intros narrow H tau run start no. apply (H tau run start). intros met. generalize (fun t => narrow _ t start). clear H start.
    induction met as [tau now|s tau _ IH]; intros near.
    - apply (near _ (reaches_refl _ _) now). auto using meets_now.
    - inversion run. apply IH; eauto using meets_later, reaches_step.
  Qed.

  Theorem holds_given {l wider r} : narrows step l wider r -> holds step l wider -> holds step l r.
  Proof.
    intros narrow H.
    pose (q t := (exists2 s, l s & reaches step s t) /\ ensured classical step wider t /\ ~ wider t).
    assert (enter : forall s t, l s -> reaches step s t -> ensured classical step wider t -> ~ ~ any_of [q; r] t).
    { intros s t start run later no. apply no. left. split; [eauto|split; [exact later|]].
      intros Hw. apply (narrow s t start run Hw). simpl in no. tauto. }
    apply coi_sound, (coi_invariant (q := q)); [intros s start; exact (enter s s start (reaches_refl _ _) (H s start))|].
    intros t ([s start run] & later & miss). destruct (ensured_next later miss) as [moves next].
    split; [exact moves|]. eauto using reaches_snoc.
  Qed.

  (** ** Termination *)

  Lemma evt_trv {l r} : covers l [r] -> eventually step l r.
  Proof. intros H tau _ start no. apply (covers_entails H _ start). auto using meets_now. Qed.

  Lemma evt_nil {r} : evt_branches step [] r.
  Proof. intros l []. Qed.

  Lemma evt_cons {l r ls} : eventually step l r -> evt_branches step ls r -> evt_branches step (l :: ls) r.
  Proof. intros D others p [<-|member]; auto. Qed.

  Lemma evt_spl {l r ls} : covers l ls -> evt_branches step ls r -> eventually step l r.
  Proof.
    intros split each tau run start no. apply (split _ start). clear split.
    induction ls as [|p ls IH]; [auto|]. intros [Hp|later]; [exact (each p (or_introl eq_refl) tau run Hp no)|].
    apply IH; [intros q member; apply each; right|]; assumption.
  Qed.

  Lemma evt_str {l r p} : covers l [p] -> eventually step p r -> eventually step l r.
  Proof. intros H D. exact (evt_spl H (evt_cons D evt_nil)). Qed.

  Lemma evt_advance {l r ls} : advances step l ls -> evt_branches step ls r -> eventually step l r.
  Proof.
    intros H each tau [s stops|s rest Hs run] [moves next]%H no; [exact (moves stops)|].
    apply (evt_spl (l := step s) next each rest run Hs). auto using meets_later.
  Qed.

  Lemma evt_stp {l r p} : advances step l [p] -> eventually step p r -> eventually step l r.
  Proof. intros H D. exact (evt_advance H (evt_cons D evt_nil)). Qed.

  Lemma evt_tra {l r m} : eventually step l m -> eventually step m r -> eventually step l r.
  Proof.
    intros lm mr tau run start no. apply (lm tau run start). clear start.
    induction 1 as [tau now|s tau _ IH]; [exact (mr tau run now no)|]. inversion run. auto using meets_later.
  Qed.

  Lemma eventually_consequence {l r p q} : eventually step p q -> covers l [p] -> covers q [r] -> eventually step l r.
  Proof. intros H lp qr. exact (evt_str lp (evt_tra H (evt_trv qr))). Qed.

  Lemma eventually_extensional : extensional (eventually step).
  Proof. intros l r p q H lp rq. apply (eventually_consequence H); intros s yes no; apply no; left; [apply lp|apply rq]; exact yes. Qed.

  Lemma evt_use {l r p q} {C : Prop} : (C -> eventually step p q) ->
    covers l [fun _ => C] -> covers l [p] -> covers q [r] -> eventually step l r.
  Proof.
    intros H typed lp qr tau run start no. apply (covers_entails typed _ start).
    intros c. exact (eventually_consequence (H c) lp qr tau run start no).
  Qed.

  (** Each move from [X g] meets [r], or enters [X] at a lower index. *)
  Theorem evt_descend {A} {lower : A -> A -> Prop} (X : A -> predicate state) {l r} : well_founded lower ->
    covers l [fun s => exists g, X g s; r] ->
    (forall g, advances step (X g) [fun s => exists2 h, lower h g & X h s; r]) -> eventually step l r.
  Proof.
    intros founded start next.
    assert (done : eventually step r r) by (intros tau _ now; auto using meets_now).
    apply (evt_spl start), (fun D => evt_cons D (evt_cons done evt_nil)). intros tau run [g inside]. revert tau run inside.
    induction (founded g) as [g _ IH]. apply (evt_advance (next g)), (fun D => evt_cons D (evt_cons done evt_nil)).
    intros tau run [h less inside]. exact (IH h less tau run inside).
  Qed.

  Theorem eventually_holds {l r} : eventually step l r -> holds step l r.
  Proof.
    intros H. pose (q s := eventually step (eq s) r /\ ~ r s).
    assert (enter : forall s, eventually step (eq s) r -> ~ ~ any_of [q; r] s) by (unfold q; simpl; tauto).
    apply coi_sound, (coi_invariant (q := q)); [intros s start; apply enter; intros tau run ->; auto|].
    intros s [later miss]. split.
    - intros stops. apply (later (Last s) (path_last _ _ stops) eq_refl). inversion 1; auto.
    - intros t Ht. apply enter. intros tau run -> no. apply (later (Then s tau) (path_then _ _ _ Ht run) eq_refl). inversion 1; auto.
  Qed.

  (** ** Refutation *)

  Lemma evades_final {r s} : ~ r s -> final step s -> evades step r s.
  Proof. intros miss stops. exists (Last s); [auto using path_last|inversion 1; auto]. Qed.

  Lemma evades_step {r s t} : ~ r s -> step s t -> evades step r t -> evades step r s.
  Proof. intros miss Ht [tau [run <-] no]. exists (Then s tau); [auto using path_then|inversion 1; auto]. Qed.

  Lemma evades_after {r s t} : avoids step r s t -> (~ r t -> evades step r t) -> evades step r s.
  Proof. induction 1; eauto using evades_step. Qed.

  Local CoFixpoint orbit (next : state -> state) (s : state) : trace state := Then s (orbit next (next s)).

  (** A run can stay in [trap] for ever. *)
  Theorem evades_trap {r} (trap : predicate state) (next : state -> state) :
    (forall s, trap s -> ~ r s /\ step s (next s) /\ trap (next s)) -> forall s, trap s -> evades step r s.
  Proof.
    intros H.
    assert (unfolded : forall s, orbit next s = Then s (orbit next (next s))).
    { intros s. transitivity (match orbit next s with Last t => Last t | Then t rest => Then t rest end); [destruct (orbit next s)|]; reflexivity. }
    intros s inside. exists (orbit next s); [split; [|reflexivity]|].
    - revert s inside. cofix again. intros s (_ & moves & inside)%H. rewrite unfolded. exact (path_then _ s (orbit next (next s)) moves (again _ inside)).
    - remember (orbit next s) as tau eqn:E. intros met. revert s inside E.
      induction met as [tau now|t tau _ IH]; intros s (miss & _ & inside)%H; [intros ->; exact (miss now)|].
      rewrite unfolded. intros [= _ E]. exact (IH _ inside E).
  Qed.

  Theorem evades_not_eventually {l r s} : l s -> evades step r s -> ~ eventually step l r.
  Proof. intros start [tau [run <-] no] claim. exact (claim tau run start no). Qed.

  Theorem reaches_not_always {l p s t} : l s -> reaches step s t -> ~ p t -> ~ always step l p.
  Proof. intros start run no claim. exact (no (claim s t start run)). Qed.
End Rules.
