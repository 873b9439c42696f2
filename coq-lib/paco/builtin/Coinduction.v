(** * Parameterised coinduction, self-contained

    Stands in for [paco/real/Coinduction.v] where Paco is not installed; the
    load path picks one of the two. The fixpoint is Tarski's. *)

Section Paco.
  Context {A B : Type} (F : (A -> B -> Prop) -> A -> B -> Prop).

  Definition monotone : Prop :=
    forall X Y : A -> B -> Prop, (forall a b, X a b -> Y a b) -> forall a b, F X a b -> F Y a b.

  (** The least monotone function above [F]. *)
  Local Definition above (X : A -> B -> Prop) (a : A) (b : B) : Prop :=
    exists2 Y : A -> B -> Prop, forall a b, Y a b -> X a b & F Y a b.

  (** The greatest fixpoint of [fun X => F (X \/ R)]. *)
  Definition paco (R : A -> B -> Prop) (a : A) (b : B) : Prop :=
    exists2 X : A -> B -> Prop,
      forall a b, X a b -> above (fun a b => X a b \/ R a b) a b & X a b.

  Local Lemma paco_above R a b : paco R a b -> above (fun a b => paco R a b \/ R a b) a b.
  Proof.
    intros [X post HX]. destruct (post a b HX) as [Y sub HY]. exists Y; [|exact HY].
    intros a' b' H. destruct (sub a' b' H); [left; exists X|right]; assumption.
  Qed.

  Lemma paco_fold R a b : F (fun a b => paco R a b \/ R a b) a b -> paco R a b.
  Proof.
    intros H. exists (above (fun a b => paco R a b \/ R a b)); [|eexists; [|exact H]; auto].
    intros a' b' [Y sub HY]. exists Y; [|exact HY].
    intros x y Hxy. destruct (sub x y Hxy); auto using paco_above.
  Qed.

  Lemma paco_unfold R a b : monotone -> paco R a b -> F (fun a b => paco R a b \/ R a b) a b.
  Proof. intros mono H. destruct (paco_above R a b H) as [Y sub HY]. exact (mono Y _ sub a b HY). Qed.

  (** To prove [X], assume it under the guard. *)
  Lemma paco_accumulate (X R : A -> B -> Prop) :
    (forall R' : A -> B -> Prop,
       (forall a b, R a b -> R' a b) -> (forall a b, X a b -> R' a b) ->
       forall a b, X a b -> paco R' a b) ->
    forall a b, X a b -> paco R a b.
  Proof.
    intros guarded. pose (R' a b := R a b \/ X a b).
    assert (inside : forall a b, X a b -> paco R' a b) by (apply guarded; unfold R'; auto).
    intros a b HX. exists (paco R'); [|auto].
    intros a' b' H. destruct (paco_above R' a' b' H) as [Y sub HY]. exists Y; [|exact HY].
    intros x y Hxy. destruct (sub x y Hxy) as [|[|]]; auto.
  Qed.
End Paco.
