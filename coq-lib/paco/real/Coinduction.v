(** * Parameterised coinduction, from Paco

    All that the library uses of Paco. [paco/builtin/Coinduction.v] states the
    same without it; the load path picks one of the two. *)

From Paco Require paco2.

Section Paco.
  Context {A B : Type} (F : (A -> B -> Prop) -> A -> B -> Prop).

  Definition monotone : Prop :=
    forall X Y : A -> B -> Prop, (forall a b, X a b -> Y a b) -> forall a b, F X a b -> F Y a b.

  (** The greatest fixpoint of [fun X => F (X \/ R)]. *)
  Definition paco (R : A -> B -> Prop) : A -> B -> Prop := @paco2.paco2 A (fun _ => B) F R.

  Lemma paco_fold R a b : F (fun a b => paco R a b \/ R a b) a b -> paco R a b.
  Proof. exact (@paco2.paco2_fold A (fun _ => B) F R a b). Qed.

  Lemma paco_unfold R a b : monotone -> paco R a b -> F (fun a b => paco R a b \/ R a b) a b.
  Proof.
    intros mono. apply (@paco2.paco2_unfold A (fun _ => B) F).
    intros a' b' X Y HX sub. exact (mono X Y sub a' b' HX).
  Qed.

  (** To prove [X], assume it under the guard. *)
  Lemma paco_accumulate (X R : A -> B -> Prop) :
    (forall R' : A -> B -> Prop,
       (forall a b, R a b -> R' a b) -> (forall a b, X a b -> R' a b) ->
       forall a b, X a b -> paco R' a b) ->
    forall a b, X a b -> paco R a b.
  Proof. exact (@paco2.paco2_acc A (fun _ => B) F X R). Qed.
End Paco.

(** Before 4.1.0, Paco needs an axiom. The build reads this answer, and then does without it. *)
Local Definition used := (@paco_fold, @paco_unfold, @paco_accumulate).
Print Assumptions used.
