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

Lemma bit_if (p : bool) a b i :
  bit (if p then a else b) i = true <-> if_then_else (p = true) (bit a i = true) (bit b i = true).
Proof. unfold if_then_else. destruct p; intuition discriminate. Qed.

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

(** ** Equality *)

Lemma not_equal (a b : Z) : a <> b <-> ~ a = b.
Proof. reflexivity. Qed.

Lemma bit_equal a b i : a = b -> (bit a i = true <-> bit b i = true).
Proof. intros ->. reflexivity. Qed.

Lemma differ_next a b i j : 0 <= i /\ j = i + 1 ->
  (below a b j = true \/ below b a j = true
   <-> (below a b i = true \/ below b a i = true) \/ ~ (bit a i = true <-> bit b i = true)).
Proof.
  intros H. rewrite (below_next a b i j H), (below_next b a i j H). unfold if_then_else. clear H.
  rewrite <- !eq_iff_eq_true. destruct (bit a i), (bit b i); intuition congruence.
Qed.

Lemma equal_bits a b k p : p = power 2 k /\ a < b + p /\ b < a + p ->
  (a = b <-> ~ (below a b k = true \/ below b a k = true)).
Proof.
  intros (E & low & high). unfold below. rewrite <- E, !Z.ltb_lt. clear E. split; [intros ->; lia|intros H].
  pose proof (Z.div_mod a p). pose proof (Z.div_mod b p). assert (a / p = b / p) by nia. nia.
Qed.

(** ** Constants, complements and masks *)

Lemma power_bounds j k : 0 < power 2 k /\ (k <= j -> power 2 k <= power 2 j).
Proof. split; [apply power_positive|intros H; apply Z.pow_le_mono_r; lia]. Qed.

Lemma mul_bounds a b c d : 0 <= a /\ a <= c /\ 0 <= b /\ b <= d -> 0 <= a * b /\ a * b <= c * d.
Proof. nia. Qed.

Lemma div_bounds a b : 0 < b -> if_then_else (0 <= a) (0 <= a / b /\ a / b <= a) (a <= a / b /\ a / b < 0).
Proof.
  intros H. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b H).
  destruct (Z.le_gt_cases 0 a); [left|right]; nia.
Qed.

Lemma mod_small a p : 0 <= a /\ a < p -> a mod p = a.
Proof. apply Z.mod_small. Qed.

Lemma bit_zero i : ~ bit 0 i = true.
Proof. unfold bit. rewrite Z.bits_0. easy. Qed.

Lemma bit_clear a i p q : 0 <= i /\ p = power 2 i /\ 2 * p * q <= a /\ a < 2 * p * q + p -> ~ bit a i = true.
Proof.
  intros (H & E & low & high). unfold bit. rewrite Z.testbit_true, <- power_eq, <- E by exact H.
  rewrite <- (Z.div_unique_pos a p (q * 2) (a - 2 * p * q)), Z.mod_mul by lia. easy.
Qed.

Lemma bit_set a i p q : 0 <= i /\ p = power 2 i /\ 2 * p * q <= a + p /\ a < 2 * p * q -> bit a i = true.
Proof.
  intros (H & E & low & high). unfold bit. rewrite Z.testbit_true, <- power_eq, <- E by exact H.
  rewrite <- (Z.div_unique_pos a p (-1 + q * 2) (a + p - 2 * p * q)), Z.mod_add by lia. reflexivity.
Qed.

Lemma bit_order a b : 0 <= a /\ a <= 1 /\ 0 <= b /\ b <= 1 -> (a <= b <-> (bit a 0 = true -> bit b 0 = true)).
Proof.
  intros H. assert ((a = 0 \/ a = 1) /\ (b = 0 \/ b = 1)) as [[-> | ->] [-> | ->]] by lia; cbn; intuition (easy || lia).
Qed.

Lemma bit_not a b i : 0 <= i /\ a + b = -1 -> (bit a i = true <-> ~ bit b i = true).
Proof.
  intros (H & E). replace a with (Z.lnot b) by (unfold Z.lnot; lia). unfold bit.
  rewrite Z.lnot_spec by exact H. destruct (Z.testbit b i); easy.
Qed.

Lemma bit_split i k m n p : 0 <= k /\ p = power 2 k /\ m + n = p - 1 /\ 0 <= m /\ 0 <= n ->
  (bit m i = true <-> 0 <= i /\ i < k /\ ~ bit n i = true).
Proof.
  intros (Hk & E & sum & Hm & Hn). destruct (Z.lt_ge_cases i 0) as [H|H].
  - split; [intros set; destruct (bit_negative m i H set)|lia].
  - rewrite (Z.mod_unique_pos (-1 - n) p (-1) m), (bit_mod _ i k p), (bit_not (-1 - n) n) by lia. tauto.
Qed.

Lemma and_not a m n : m + n = -1 -> Z.land a m + Z.land a n = a.
Proof.
  intros E. replace m with (Z.lnot n) by (unfold Z.lnot; lia). rewrite <- Z.ldiff_land. apply ldiff_and.
Qed.

Local Lemma and_low a k m : 0 <= m < power 2 k -> Z.land (a mod power 2 k) m = Z.land a m.
Proof.
  intros H. rewrite <- (and_mask a k _ _ (conj eq_refl eq_refl)), <- Z.land_assoc, (Z.land_comm _ m).
  rewrite (and_mask m k _ _ (conj eq_refl eq_refl)), Z.mod_small by exact H. reflexivity.
Qed.

Lemma and_split a k m n p : p = power 2 k /\ m + n = p - 1 /\ 0 <= m /\ 0 <= n -> Z.land a m + Z.land a n = a mod p.
Proof.
  intros (-> & sum & Hm & Hn). rewrite <- (and_not (a mod power 2 k) (-1 - n) n), (and_low a k n) by lia. f_equal.
  rewrite (Z.land_comm _ (-1 - n)), <- (and_low (-1 - n) k) by apply Z.mod_pos_bound, power_positive.
  rewrite <- (Z.mod_unique_pos (-1 - n) _ (-1) m), (Z.land_comm m), and_low by lia. reflexivity.
Qed.

Local Lemma or_bound a b k p : p = power 2 k /\ 0 <= a /\ a < p /\ 0 <= b /\ b < p -> a + b < Z.land a b + p.
Proof.
  intros (E & H). pose proof (and_split a k b (p - 1 - b) p) as parts. rewrite Z.mod_small in parts by lia.
  pose proof (proj1 (proj2 (and_bounds a (p - 1 - b)))). lia.
Qed.

Lemma and_range a b c : 0 <= a /\ a <= c \/ 0 <= b /\ b <= c -> 0 <= Z.land a b /\ Z.land a b <= c.
Proof. pose proof (and_bounds a b). lia. Qed.

Lemma or_range a b k p : p = power 2 k /\ 0 <= a /\ a < p /\ 0 <= b /\ b < p -> 0 <= Z.lor a b /\ Z.lor a b < p.
Proof. intros H. pose proof (or_bound a b k p H). pose proof (proj1 (and_bounds a b)). rewrite or_and. lia. Qed.

Lemma xor_range a b k p : p = power 2 k /\ 0 <= a /\ a < p /\ 0 <= b /\ b < p -> 0 <= Z.lxor a b /\ Z.lxor a b < p.
Proof. intros H. pose proof (or_bound a b k p H). pose proof (and_bounds a b). rewrite xor_and. lia. Qed.
