(** * What a recursive definition means

    A statement that imports this file also states each such definition's plain equation, which
    is proved and audited. So a reader who has seen that the recursion ends can skip the file. *)

From Coq Require Import Bool Wf_Z.
Require Import RL.Machines.
Local Open Scope Z_scope.

Section Recursion.
  Context {A B : Type}.

  (** The first part of the measure that changes gets smaller, and was not negative before. *)
  Fixpoint falls (measure : list (A -> Z)) (new old : A) : bool :=
    match measure with
    | [] => false
    | m :: rest =>
        let here := (m new <? m old) && (0 <=? m old) in
        match rest with [] => here | _ => here || (m new =? m old) && falls rest new old end
    end.

  Lemma falls_founded measure : well_founded (fun new old => falls measure new old = true).
  Proof.
    induction measure as [|m rest IH]; [constructor; discriminate|]. set (lower := fun new old => _).
    assert (level : forall z, (0 <= z -> forall b, m b < z -> Acc lower b) -> forall a, m a = z -> Acc lower a).
    { intros z below a. induction (IH a) as [a _ same]. intros <-. constructor. intros b H.
      assert (cases : (m b <? m a) && (0 <=? m a) || (m b =? m a) && falls rest b a = true)
        by (destruct rest; [apply orb_true_intro; left|]; exact H).
      apply orb_prop in cases. destruct cases as [[less%Z.ltb_lt sign%Z.leb_le]%andb_prop|[equal%Z.eqb_eq later]%andb_prop]; auto. }
    assert (negative : forall a, m a < 0 -> Acc lower a) by (intros a H%Z.nle_gt; apply (level (m a)); tauto).
    intros a. destruct (Z.lt_ge_cases (m a) 0) as [|sign]; [auto|].
    refine (Z_lt_induction (fun z => forall a, m a = z -> Acc lower a) _ (m a) sign a eq_refl).
    intros z below. apply level. intros _ b less. destruct (Z.lt_ge_cases (m b) 0); eauto.
  Qed.

  Context (zero : B) (measure : list (A -> Z)) (body : (A -> B) -> A -> B).

  (** The function that is [body] applied to itself. A call where the measure does not fall yields [zero]. *)
  Definition recursive : A -> B :=
    Fix (falls_founded measure) (fun _ => B) (fun old self =>
      body (fun new => match bool_dec (falls measure new old) true with left fell => self new fell | right _ => zero end) old).

  Theorem recursive_unfolds : (forall f g, (forall a, f a = g a) -> forall a, body f a = body g a) ->
    forall old, recursive old = body (fun new => if falls measure new old then recursive new else zero) old.
  Proof.
    intros pointwise old. unfold recursive at 1. rewrite Fix_eq.
    - apply pointwise. intros new. fold recursive. destruct (falls measure new old); reflexivity.
    - intros a f g same. apply pointwise. intros new. destruct (bool_dec _ _); auto.
  Qed.
End Recursion.
