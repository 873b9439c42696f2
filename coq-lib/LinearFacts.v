(** * The facts that linear plans use

    Part of [Facts.v], kept apart because it loads no tactic library: a certificate
    that needs no other fact starts sooner and is audited sooner. *)

Require Import RL.Machines.
Local Open Scope Z_scope.

Lemma if_true (p : bool) (a b : Z) : p = true -> (if p then a else b) = a.
Proof. intros ->. reflexivity. Qed.

Lemma if_false (p : bool) (a b : Z) : p = true \/ (if p then a else b) = b.
Proof. destruct p; auto. Qed.

Local Lemma by_order a b (P Q : Prop) : (a <= b -> P) -> (b <= a -> Q) -> if_then_else (a <= b) P Q.
Proof.
  intros below above. destruct (Z.le_gt_cases a b) as [H|H]; [left; auto|right].
  split; [apply Z.lt_nge, H|apply above, Z.lt_le_incl, H].
Qed.

Lemma if_equal (p : bool) (a b c : Z) : c = (if p then a else b) -> if_then_else (p = true) (c = a) (c = b).
Proof. unfold if_then_else. destruct p; intuition discriminate. Qed.

Lemma abs_cases a : if_then_else (0 <= a) (Z.abs a = a) (Z.abs a = - a).
Proof. apply by_order; [apply Z.abs_eq|apply Z.abs_neq]. Qed.

Lemma min_cases a b : if_then_else (a <= b) (Z.min a b = a) (Z.min a b = b).
Proof. apply by_order; [apply Z.min_l|apply Z.min_r]. Qed.

Lemma max_cases a b : if_then_else (a <= b) (Z.max a b = b) (Z.max a b = a).
Proof. apply by_order; [apply Z.max_r|apply Z.max_l]. Qed.

Lemma div_mod a b : a = b * (a / b) + a mod b.
Proof. destruct b; [destruct a; reflexivity|apply Z.div_mod; discriminate..]. Qed.

Lemma mod_positive a b : 0 < b -> 0 <= a mod b /\ a mod b < b.
Proof. apply Z.mod_pos_bound. Qed.

Lemma mod_negative a b : b < 0 -> b < a mod b /\ a mod b <= 0.
Proof. apply Z.mod_neg_bound. Qed.

Lemma div_zero a b : b = 0 -> a / b = 0.
Proof. intros ->. destruct a; reflexivity. Qed.

Lemma div_div a b c d : 0 < b /\ 0 < c /\ d = b * c -> a / b / c = a / d.
Proof. intros (Hb & Hc & ->). apply Z.div_div; [apply not_eq_sym, Z.lt_neq, Hb|exact Hc]. Qed.

Lemma mul_equal a b c : a = b -> c * a = c * b.
Proof. intros ->. reflexivity. Qed.

Lemma mul_nonnegative a b : 0 <= a /\ 0 <= b -> 0 <= a * b.
Proof. intros [Ha Hb]. apply Z.mul_nonneg_nonneg; assumption. Qed.

Lemma square_nonnegative a : 0 <= a * a.
Proof. destruct a; discriminate. Qed.
