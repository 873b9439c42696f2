(** * [always] and [eventually] in Reachability Logic *)

From Coq Require Import List.
Require Import RL.Rules RL.TemporalRules RL.extras.Paths.

Section Modalities.
  Context {state : Type} (step : state -> state -> Prop).
  Implicit Types l p r : predicate state.

  Theorem eventually_valid l r : eventually step l r -> valid_classically step l r.
  Proof. intros H. apply holds_valid_classically, eventually_holds, H. Qed.

  (** The machine that may stop anywhere. A state says whether it has stopped. *)
  Variant stoppable : state * bool -> state * bool -> Prop :=
  | goes_on s t : step s t -> stoppable (s, false) (t, false)
  | stops s : stoppable (s, false) (s, true).

  Theorem always_iff_valid l p :
    always step l p <-> valid stoppable (fun s => l (fst s) /\ snd s = false) (fun s => p (fst s) /\ snd s = true).
  Proof.
    split.
    - intros H tau run [start going]. generalize (fun t => H _ t start). clear H start going. revert tau run.
      cofix next. intros tau [[s []] stuck|s rest Hs run] later.
      + apply leads_now. split; [apply later, reaches_refl|reflexivity].
      + destruct (stuck _ (stops s)).
      + apply leads_later, (next rest run). intros u more. apply later. simpl. destruct Hs; [econstructor; eassumption|exact more].
    - intros H%valid_finitely s t start run.
      assert (finite : exists2 rest, finite_path stoppable (s, false) rest & forall u, In u rest -> snd u = true -> fst u = t).
      { clear start. induction run as [s|s u t Hs _ [rest run ends]].
        - exists ((s, true) :: nil); [repeat constructor; inversion 1|intros u [<-|[]]; reflexivity].
        - exists ((u, false) :: rest); [constructor; [constructor|]; assumption|intros v [<-|]; [discriminate|auto]]. }
      destruct finite as [rest finite ends].
      destruct (proj1 (Exists_exists _ _) (H (s, false) rest (conj start eq_refl) finite)) as (u & [<-|member] & yes & stopped); [discriminate|].
      rewrite <- (ends u member stopped). exact yes.
  Qed.
End Modalities.
