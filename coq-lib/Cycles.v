(** * Infinite derivations written as finite trees with cycles

    For any system [gfp F] and a fixed right side. A tree may mark a goal, and end
    a branch at a mark once a guarded rule lies in between. *)

From Coq Require Import List.
Require Import RL.Coinduction RL.Formulas.

Section Cycles.
  Context {A B : Type} (F : (A -> B -> Prop) -> A -> B -> Prop) (r : B).

  (** Marks are listed newest first; the first [pending] of them are not yet usable. *)
  Inductive cyclic : nat -> list A -> A -> Prop :=
  | cyclic_closed pending marks l : gfp F l r -> cyclic pending marks l
  | cyclic_rule pending marks l (premises : A -> Prop) :
      (forall Y, (forall p, premises p -> F Y p r) -> F Y l r) ->
      (forall p, premises p -> cyclic pending marks p) -> cyclic pending marks l
  | cyclic_guarded pending marks l p :
      (forall Y : A -> B -> Prop, Y p r -> F Y l r) -> cyclic 0 marks p -> cyclic pending marks l
  | cyclic_loop pending marks l : cyclic (S pending) (l :: marks) l -> cyclic pending marks l
  | cyclic_back pending marks l : In l (skipn pending marks) -> cyclic pending marks l.

  Lemma cyclic_unary pending marks l p :
    (forall Y, F Y p r -> F Y l r) -> cyclic pending marks p -> cyclic pending marks l.
  Proof. intros rule D. apply (cyclic_rule _ _ _ (eq p)); [auto|intros q <-; exact D]. Qed.

  (** Each mark is the root of a tree, in which it is pending. *)
  Local Fixpoint rooted (marks : list A) : Prop :=
    match marks with
    | nil => True
    | l :: older => (exists pending, cyclic (S pending) marks l) /\ rooted older
    end.

  Local Definition unrolled (l : A) (r' : B) : Prop :=
    r' = r /\ (exists2 marks, rooted marks & cyclic 0 marks l) \/ gfp F l r'.

  Context (mono : monotone F).

  Local Lemma gfp_unrolls l r' : gfp F l r' -> F unrolled l r'.
  Proof. intros D. apply (mono (gfp F)); [right|apply gfp_unfold]; assumption. Qed.

  Local Lemma tree_unrolls pending marks l : cyclic pending marks l -> rooted marks ->
    (forall p, In p (skipn pending marks) -> F unrolled p r) -> F unrolled l r.
  Proof.
    induction 1 as [| |pending marks l p rule D _|pending marks l D IH|]; intros roots usable.
    - apply gfp_unrolls. assumption.
    - auto.
    - apply rule. left. eauto.
    - apply IH; simpl; eauto.
    - auto.
  Qed.

  Local Lemma marks_unroll marks : rooted marks ->
    forall pending p, In p (skipn pending marks) -> F unrolled p r.
  Proof.
    induction marks as [|l older IH]; intros roots [|pending] p member; try contradiction;
      pose proof roots as [[n D] roots']; [|exact (IH roots' pending p member)].
    destruct member as [<-|member]; [|exact (IH roots' 0 p member)].
    exact (tree_unrolls _ _ _ D roots (IH roots' n)).
  Qed.

  Theorem cyclic_derives l : cyclic 0 nil l -> gfp F l r.
  Proof.
    intros D. apply (gfp_coind F mono unrolled); [|left; split; [|exists nil]; simpl; auto].
    intros p r' [[-> [marks roots tree]]|closed]; [|exact (gfp_unrolls p r' closed)].
    exact (tree_unrolls 0 marks p tree roots (marks_unroll marks roots 0)).
  Qed.
End Cycles.
