(** * Predicates, side conditions and greatest fixpoints *)

Require Import RL.Definitions RL.Coinduction.
Require Export RL.Judgements.

(** ** Readings of implication

    The systems read [l] implies [l'] as [forall s, l s -> M (l' s)] for a closure
    operator [M]. The paper's systems take [plain]. Certificates prove their side
    conditions by refutation and with no axiom, so they take [classical]. *)

Record reading := {
  read :> Prop -> Prop;
  read_intro : forall P : Prop, P -> read P;
  read_bind : forall P Q : Prop, read P -> (P -> read Q) -> read Q
}.
Arguments read_intro _ {P} _.
Arguments read_bind _ {P Q} _ _.

Definition plain : reading :=
  {| read P := P; read_intro P p := p; read_bind P Q p k := k p |}.

Definition classical : reading :=
  {| read P := ~ ~ P; read_intro P p no := no p; read_bind P Q m k no := m (fun p => k p no) |}.

(** ** Predicates *)

(** The pair [(l, r)] is the formula [l ~> r]. *)
Definition formula (state : Type) : Type := (predicate state * predicate state)%type.

(** In the inductive system, a goal is tagged T once a step lies between it and its hypotheses. *)
Variant tag := TagT | TagF.

Section Predicates.
  Context {state : Type}.
  Implicit Types (M : reading) (step sub : state -> state -> Prop) (l p q : predicate state).

  Definition nowhere : predicate state := fun _ => False.
  Definition join p q : predicate state := fun s => p s \/ q s.
  Definition entails M p q : Prop := forall s, p s -> M (q s).

  (** The successors of the states of [p]. *)
  Definition post step p : predicate state := fun t => exists2 s, p s & step s t.

  (** No state of [p] is final. *)
  Definition live step p : Prop := forall s, p s -> ~ final step s.

  (** The premises of the invariant lemmas. *)
  Definition invariant M step l q r : Prop :=
    entails M l (join q r) /\ live step q /\ entails M (post step q) (join q r).

  Lemma entails_incl M p q : (forall s, p s -> q s) -> entails M p q.
  Proof. intros incl s Hs. apply read_intro, incl, Hs. Qed.

  Lemma entails_trans M l p q : entails M l p -> entails M p q -> entails M l q.
  Proof. intros lp pq s Hs. exact (read_bind M (lp s Hs) (pq s)). Qed.
End Predicates.

(** ** Greatest fixpoints *)

Section Fixpoints.
  Context {A B : Type} (F : (A -> B -> Prop) -> A -> B -> Prop) (mono : monotone F).

  Definition gfp : A -> B -> Prop := paco F (fun _ _ => False).

  Lemma gfp_fold a b : F gfp a b -> gfp a b.
  Proof. intros H. apply paco_fold. revert H. apply mono. auto. Qed.

  Lemma gfp_unfold a b : gfp a b -> F gfp a b.
  Proof.
    intros H. apply (paco_unfold F _ a b mono) in H. revert H. apply mono.
    intros a' b' [H|[]]. exact H.
  Qed.

  Lemma gfp_coind (X : A -> B -> Prop) :
    (forall a b, X a b -> F X a b) -> forall a b, X a b -> gfp a b.
  Proof.
    intros closed. apply paco_accumulate. intros R _ guard a b H.
    apply paco_fold. apply (mono X); auto.
  Qed.
End Fixpoints.
