(** * The facts that plans instantiate

    One lemma for each [LibraryFact], under its name, here or in [LinearFacts.v]. A
    certificate ties a lemma to its fact by conversion, so the lemma has the fact's
    parameters in their order and exactly its shape: [/\] and [\/] nest to the right,
    [a != b] is [a <> b], [a ^ b] is [power a b], a Boolean parameter is [p = true], and
    a Boolean [if] is [if_then_else]. *)

From Coq Require Import Lia.
Require Import RL.Machines.
Require Export RL.LinearFacts.
Local Open Scope Z_scope.
Local Unset Lia Cache.
Local Unset Nia Cache.

Lemma gcd_equal a b c d : a = c /\ b = d -> Z.gcd a b = Z.gcd c d.
Proof. intros [-> ->]. reflexivity. Qed.
