(** * The theory of bits

    One lemma for each fact of the theory, in the shape that [Facts.v] describes. An operator
    that yields a Boolean is read as [_ = true]. Integers are in two's complement. *)

From Coq Require Import Bool Lia.
Require Import RL.Machines.
Local Open Scope Z_scope.
Local Unset Lia Cache.

(** No bit at a negative place is set. *)
Definition bit : Z -> Z -> bool := Z.testbit.

(** The lowest [i] bits of [a] are less than those of [b], so that [a - b] borrows from bit [i]. *)
Definition below (a b i : Z) : bool := a mod power 2 i <? b mod power 2 i.

(** Conversion stops at the operators. *)
Strategy 100 [Z.land Z.lor Z.lxor Z.testbit below].

Local Lemma power_eq k : 0 <= k -> power 2 k = 2 ^ k.
Proof. intros H. unfold power. rewrite Z.max_r by exact H. reflexivity. Qed.

Local Lemma power_positive k : 0 < power 2 k.
Proof. apply Z.pow_pos_nonneg; [reflexivity|apply Z.le_max_l]. Qed.

Local Ltac bitwise a b :=
  apply Z.bits_inj'; intros i ?;
  repeat rewrite ?Z.land_spec, ?Z.lor_spec, ?Z.lxor_spec, ?Z.ldiff_spec, ?Z.bits_0;
  destruct (Z.testbit a i), (Z.testbit b i); reflexivity.

(** ** Whole numbers *)

Local Lemma ldiff_and a b : Z.ldiff a b + Z.land a b = a.
Proof. rewrite Z.add_nocarry_lxor; bitwise a b. Qed.

Lemma or_and a b : Z.lor a b = a + b - Z.land a b.
Proof.
  assert (Z.ldiff a b + b = Z.lor a b) by (rewrite Z.add_nocarry_lxor; bitwise a b).
  pose proof (ldiff_and a b). lia.
Qed.

Lemma xor_and a b : Z.lxor a b = a + b - 2 * Z.land a b.
Proof.
  assert (Z.lxor a b + Z.land a b = Z.lor a b) by (rewrite Z.add_nocarry_lxor; bitwise a b).
  pose proof (or_and a b). lia.
Qed.

Lemma and_swap a b : Z.land a b = Z.land b a.
Proof. apply Z.land_comm. Qed.

Local Lemma and_at_most a b : 0 <= a \/ b < 0 -> Z.land a b <= a.
Proof. intros H%Z.ldiff_nonneg. pose proof (ldiff_and a b). lia. Qed.

Lemma and_bounds a b :
  (0 <= a -> 0 <= Z.land a b /\ Z.land a b <= a)
  /\ (0 <= b -> 0 <= Z.land a b /\ Z.land a b <= b)
  /\ (a < 0 /\ b < 0 -> a + b < Z.land a b /\ Z.land a b <= a /\ Z.land a b <= b)
  /\ (a < 0 \/ b < 0 -> a + b < Z.land a b).
Proof.
  pose proof (and_at_most a b) as first. pose proof (and_at_most b a) as second. rewrite Z.land_comm in second.
  assert (a < 0 \/ b < 0 -> a + b < Z.land a b) by (intros H%Z.lor_neg; rewrite or_and in H; apply Z.lt_sub_0, H).
  pose proof (proj2 (Z.land_nonneg a b)). intuition.
Qed.

Lemma and_mask a k m p : p = power 2 k /\ m = p - 1 -> Z.land a m = a mod p.
Proof.
  intros [-> ->]. unfold power. rewrite <- Z.land_ones, Z.ones_equiv by apply Z.le_max_l. reflexivity.
Qed.

(** ** Single bits *)

Lemma bit_and a b i : bit (Z.land a b) i = true <-> bit a i = true /\ bit b i = true.
Proof. unfold bit. rewrite Z.land_spec. apply andb_true_iff. Qed.

Lemma bit_or a b i : bit (Z.lor a b) i = true <-> bit a i = true \/ bit b i = true.
Proof. unfold bit. rewrite Z.lor_spec. apply orb_true_iff. Qed.

Lemma bit_xor a b i : bit (Z.lxor a b) i = true <-> ~ (bit a i = true <-> bit b i = true).
Proof. unfold bit. rewrite Z.lxor_spec, <- eq_iff_eq_true. destruct (Z.testbit a i), (Z.testbit b i); easy. Qed.

Lemma bit_negative a i : i < 0 -> ~ bit a i = true.
Proof. intros H. unfold bit. rewrite Z.testbit_neg_r; easy. Qed.

Lemma bit_differs a b : a = b \/ exists i, 0 <= i /\ ~ (bit a i = true <-> bit b i = true).
Proof.
  destruct (Z.lt_trichotomy (Z.lxor a b) 0) as [H|[H%Z.lxor_eq|H]]; [right|left; exact H|right].
  - exists (Z.succ (Z.log2 (Z.pred (- Z.lxor a b)))). split; [apply Z.le_le_succ_r, Z.log2_nonneg|].
    apply bit_xor, Z.bits_above_log2_neg; [exact H|apply Z.lt_succ_diag_r].
  - exists (Z.log2 (Z.lxor a b)). split; [apply Z.log2_nonneg|apply bit_xor, Z.bit_log2, H].
Qed.

Local Lemma one_more_bit a i : 0 <= i -> a mod (2 * power 2 i) = a mod power 2 i + if bit a i then power 2 i else 0.
Proof.
  intros H. pose proof (power_positive i). rewrite Z.mul_comm, Z.rem_mul_r by lia.
  rewrite power_eq, <- Z.testbit_spec' by exact H. unfold bit. destruct (Z.testbit a i); cbn [Z.b2z]; lia.
Qed.

Lemma bit_low a i p q : 0 <= i /\ p = power 2 i /\ q = 2 * p ->
  if_then_else (bit a i = true) (a mod q = a mod p + p) (a mod q = a mod p).
Proof.
  intros (H & -> & ->). rewrite one_more_bit by exact H. destruct (bit a i); [left|right; rewrite Z.add_0_r]; easy.
Qed.

Lemma bit_div a i j k p : 0 <= i /\ 0 <= k /\ j = i + k /\ p = power 2 k -> (bit (a / p) i = true <-> bit a j = true).
Proof. intros (Hi & Hk & -> & ->). unfold bit. rewrite power_eq, Z.div_pow2_bits by assumption. reflexivity. Qed.

Lemma bit_mod a i k p : 0 <= k /\ p = power 2 k -> (bit (a mod p) i = true <-> i < k /\ bit a i = true).
Proof.
  intros (H & ->). unfold bit. rewrite power_eq by exact H.
  destruct (Z.lt_ge_cases i k); [rewrite Z.mod_pow2_bits_low by assumption; tauto|].
  rewrite Z.mod_pow2_bits_high by auto. split; [easy|lia].
Qed.

Lemma bit_mul a b i j k p : 0 <= k /\ i = j + k /\ p = power 2 k /\ a = b * p -> (bit a i = true <-> bit b j = true).
Proof.
  intros (H & -> & -> & ->). unfold bit. rewrite power_eq, Z.mul_pow2_bits, Z.add_simpl_r by exact H. reflexivity.
Qed.

Lemma bit_sign a i k p : 0 <= k /\ k <= i /\ p = power 2 k /\ 0 <= a + p /\ a < p -> (bit a i = true <-> a < 0).
Proof.
  intros (Hk & Hi & E & low & high). rewrite <- (bit_div a (i - k) i k p) by lia. unfold bit.
  destruct (Z.lt_ge_cases a 0).
  - rewrite <- (Z.div_unique_pos a p (-1) (a + p)), Z.bits_m1 by lia. easy.
  - rewrite Z.div_small, Z.bits_0 by lia. split; [easy|lia].
Qed.

(** ** Carries and order *)

Lemma below_zero a b : ~ below a b 0 = true.
Proof. unfold below. change (power 2 0) with 1. rewrite !Z.mod_1_r. easy. Qed.

Lemma below_next a b i j : 0 <= i /\ j = i + 1 ->
  (below a b j = true <-> if_then_else (bit a i = true <-> bit b i = true) (below a b i = true) (bit b i = true)).
Proof.
  intros (H & ->). unfold below, if_then_else. rewrite <- eq_iff_eq_true, !Z.ltb_lt.
  replace (power 2 (i + 1)) with (2 * power 2 i) by (rewrite !power_eq by lia; symmetry; apply Z.pow_succ_r, H).
  rewrite !one_more_bit by exact H.
  generalize (Z.mod_pos_bound a _ (power_positive i)) (Z.mod_pos_bound b _ (power_positive i)).
  generalize (a mod power 2 i) (b mod power 2 i) (power 2 i). destruct (bit a i), (bit b i); intuition (easy || lia).
Qed.

Lemma bit_difference a b c i : 0 <= i /\ a = b + c ->
  (bit c i = true <-> ((bit a i = true <-> bit b i = true) <-> below a b i = true)).
Proof.
  intros (H & E). pose proof (power_positive i) as positive.
  assert (quotient : c / power 2 i = a / power 2 i - b / power 2 i - Z.b2z (below a b i)).
  { unfold below. revert positive. generalize (power 2 i). intros p positive. symmetry.
    pose proof (Z.mod_pos_bound a p positive). pose proof (Z.mod_pos_bound b p positive).
    pose proof (Z.div_mod a p). pose proof (Z.div_mod b p).
    destruct (Z.ltb_spec (a mod p) (b mod p)); cbn [Z.b2z];
      [apply (Z.div_unique_pos _ _ _ (a mod p - b mod p + p))|apply (Z.div_unique_pos _ _ _ (a mod p - b mod p))]; lia. }
  assert (odd : forall x, bit x i = Z.odd (x / power 2 i))
    by (intros x; unfold bit; rewrite Z.testbit_odd, power_eq, Z.shiftr_div_pow2 by exact H; reflexivity).
  rewrite !odd, quotient, !Z.odd_sub. clear.
  destruct (Z.odd (a / _)), (Z.odd (b / _)), (below a b i); simpl; intuition discriminate.
Qed.

Lemma less_bits a b k p : 0 <= k /\ p = power 2 k /\ a < b + p /\ b < a + p ->
  (a < b <-> (below a b k = true <-> (bit a k = true <-> bit b k = true))).
Proof.
  intros (H & E & low & high). rewrite <- Z.lt_sub_0, <- (bit_sign (a - b) k k p), (bit_difference a b) by lia.
  split; apply iff_sym.
Qed.
