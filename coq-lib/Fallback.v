(** * Coq's own try at a side condition that has no plan *)

From Coq Require Import Lia ZifyBool.
Require Import RL.Machines.

Ltac Zify.zify_convert_to_euclidean_division_equations_flag ::= constr:(true).

Ltac take_apart :=
  repeat match goal with
         | H : _ /\ _ |- _ => destruct H
         | H : exists _, _ |- _ => destruct H
         | H : context [if ?c then _ else _] |- _ => destruct c eqn:?
         | |- context [if ?c then _ else _] => destruct c eqn:?
         end.

Ltac fallback :=
  unfold if_then_else, power; intros;
  let no := fresh in intros no; apply no; clear no;
  intros; take_apart; first [assumption | lia | nia | fail 1 "neither lia nor nia proves this goal"].
