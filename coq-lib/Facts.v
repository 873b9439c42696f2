(** * The facts that plans instantiate

    One lemma for each [LibraryFact], under its name, here or in [LinearFacts.v]. A
    certificate ties a lemma to its fact by conversion, so the lemma has the fact's
    parameters in their order and exactly its shape: [/\] and [\/] nest to the right,
    [a != b] is [a <> b], [a ^ b] is [power a b], a Boolean parameter is [p = true], and
    a Boolean [if] is [if_then_else]. *)

From Coq Require Import Lia Wf_Z ZArithRing.
Require Import RL.Machines.
Require Export RL.LinearFacts.
Local Open Scope Z_scope.
Local Unset Lia Cache.
Local Unset Nia Cache.

(** ** Greatest common divisors *)

Lemma gcd_equal a b c d : a = c /\ b = d -> Z.gcd a b = Z.gcd c d.
Proof. intros [-> ->]. reflexivity. Qed.

Lemma gcd_swap a b : Z.gcd a b = Z.gcd b a.
Proof. apply Z.gcd_comm. Qed.

Local Lemma gcd_bound a b :
  a = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= a \/ Z.gcd a b <= - a).
Proof.
  destruct (Z.eq_dec a 0) as [zero|other]; [left; exact zero|right].
  pose proof (Z.gcd_nonneg a b). pose proof (Z.gcd_eq_0_l a b).
  assert (Z.gcd a b <= Z.abs a) by (apply Z.divide_pos_le; [lia|apply Z.divide_abs_r, Z.gcd_divide_l]).
  lia.
Qed.

Lemma gcd_bounds a b :
  0 <= Z.gcd a b
  /\ (a = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= a \/ Z.gcd a b <= - a))
  /\ (b = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= b \/ Z.gcd a b <= - b)).
Proof.
  split; [apply Z.gcd_nonneg|]. split; [|rewrite Z.gcd_comm]; apply gcd_bound.
Qed.

Local Lemma divide_mod a b : (b | a) -> a mod b = 0.
Proof.
  intros [c ->]. destruct (Z.eq_dec b 0) as [->|H]; [rewrite Z.mul_0_r; reflexivity|apply Z.mod_mul, H].
Qed.

Lemma gcd_divides a b : a mod Z.gcd a b = 0 /\ b mod Z.gcd a b = 0.
Proof. split; apply divide_mod; [apply Z.gcd_divide_l|apply Z.gcd_divide_r]. Qed.

Lemma gcd_greatest a b c d e : a = c * d /\ b = c * e -> Z.gcd a b mod c = 0.
Proof. intros [-> ->]. apply divide_mod, Z.gcd_greatest; apply Z.divide_factor_l. Qed.

Lemma gcd_scale a b c d e :
  a = e * c /\ b = e * d -> Z.gcd a b = e * Z.gcd c d \/ Z.gcd a b = - (e * Z.gcd c d).
Proof.
  intros [-> ->]. rewrite Z.gcd_mul_mono_l, <- Z.mul_opp_l.
  destruct (Z.abs_eq_or_opp e) as [-> | ->]; auto.
Qed.

Lemma gcd_multiple a b c : b = a * c -> Z.gcd a b = a \/ Z.gcd a b = - a.
Proof.
  intros ->. rewrite Z.mul_comm, <- (Z.add_0_l (c * a)), Z.gcd_add_mult_diag_r, Z.gcd_0_r.
  apply Z.abs_eq_or_opp.
Qed.

Local Lemma gcd_combination a b p q c : c = p * a + q * b -> (Z.gcd a b | c).
Proof.
  intros ->. apply Z.divide_add_r; apply Z.divide_mul_r; [apply Z.gcd_divide_l|apply Z.gcd_divide_r].
Qed.

Lemma gcd_bezout a b c d e f g :
  a = c * d /\ b = c * e /\ c = f * a + g * b -> Z.gcd a b = c \/ Z.gcd a b = - c.
Proof.
  intros (Ha & Hb & Hc). apply Z.divide_antisym; [exact (gcd_combination _ _ _ _ _ Hc)|].
  rewrite Ha, Hb. apply Z.gcd_greatest; apply Z.divide_factor_l.
Qed.

Lemma gcd_basis a b c d e f g h :
  a = e * c + f * d /\ b = g * c + h * d /\ (e * h - f * g = 1 \/ e * h - f * g = -1) ->
  Z.gcd a b = Z.gcd c d.
Proof.
  intros (Ha & Hb & unit). set (s := e * h - f * g) in unit.
  assert (square : forall x, x = s * s * x) by (intro x; destruct unit as [-> | ->]; ring).
  apply Z.divide_antisym_nonneg; try apply Z.gcd_nonneg; apply Z.gcd_greatest.
  - apply (gcd_combination a b (s * h) (- s * f)). rewrite (square c), Ha, Hb. unfold s. ring.
  - apply (gcd_combination a b (- s * g) (s * e)). rewrite (square d), Ha, Hb. unfold s. ring.
  - exact (gcd_combination _ _ _ _ _ Ha).
  - exact (gcd_combination _ _ _ _ _ Hb).
Qed.

Lemma gcd_odd a b : b mod 2 = 1 -> Z.gcd (2 * a) b = Z.gcd a b.
Proof.
  intros odd. pose proof (div_mod b 2) as Hb. rewrite odd in Hb. revert Hb. generalize (b / 2). intros q ->.
  apply Z.divide_antisym_nonneg; try apply Z.gcd_nonneg; apply Z.gcd_greatest; try apply Z.gcd_divide_r.
  - apply (gcd_combination _ _ (- q) a). ring.
  - apply Z.divide_mul_r, Z.gcd_divide_l.
Qed.

(** ** Division by a variable *)

Lemma div_exact a b c : a = b * c -> a mod b = 0 /\ (b = 0 \/ a / b = c).
Proof.
  intros ->. split; [apply divide_mod, Z.divide_factor_l|].
  destruct (Z.eq_dec b 0) as [H|H]; [left; exact H|right]. rewrite Z.mul_comm. apply Z.div_mul, H.
Qed.

Lemma div_shift a b c d e :
  a = c + b * e /\ b = d -> a mod b = c mod d /\ (b = 0 \/ a / b = c / d + e).
Proof.
  intros [-> <-]. destruct (Z.eq_dec b 0) as [->|H].
  - rewrite Z.mul_0_l, Z.add_0_r. auto.
  - rewrite Z.mul_comm. split; [apply Z.mod_add, H|right; apply Z.div_add, H].
Qed.

(** ** Powers *)

Lemma pow_equal a b c d : a = c /\ b = d -> power a b = power c d.
Proof. intros [-> ->]. reflexivity. Qed.

Lemma pow_zero a b : b <= 0 -> power a b = 1.
Proof. intros H. unfold power. rewrite Z.max_l by exact H. reflexivity. Qed.

Local Lemma power_eq a b : 0 <= b -> power a b = a ^ b.
Proof. intros H. unfold power. rewrite Z.max_r by exact H. reflexivity. Qed.

Lemma pow_sum a b c d : b = c + d /\ 0 <= c /\ 0 <= d -> power a b = power a c * power a d.
Proof.
  intros (-> & Hc & Hd). rewrite !power_eq by auto using Z.add_nonneg_nonneg. apply Z.pow_add_r; assumption.
Qed.

Lemma pow_product a b c d : a = c * d -> power a b = power c b * power d b.
Proof. intros ->. apply Z.pow_mul_l. Qed.

Lemma pow_nested a b c : 0 <= b /\ 0 <= c -> power (power a b) c = power a (b * c).
Proof.
  intros [Hb Hc]. rewrite !power_eq by auto using Z.mul_nonneg_nonneg. symmetry. apply Z.pow_mul_r; assumption.
Qed.

Lemma pow_congruent a b c d e : a = c + d * e -> (power a b - power c b) mod d = 0.
Proof.
  intros H. apply divide_mod. unfold power. generalize (Z.max 0 b) (Z.le_max_l 0 b).
  apply natlike_ind; [apply Z.divide_0_r|]. intros n Hn [q IH]. exists (a * q + e * c ^ n).
  rewrite !Z.pow_succ_r by exact Hn. apply Z.sub_move_r in IH. rewrite IH, H. ring.
Qed.

Lemma pow_sign a b : (0 <= a -> 0 <= power a b) /\ (power a b = 0 -> a = 0).
Proof. split; [apply Z.pow_nonneg|apply Z.pow_eq_0, Z.le_max_l]. Qed.

Lemma pow_one a b : a = 1 -> power a b = 1.
Proof. intros ->. apply Z.pow_1_l, Z.le_max_l. Qed.

Lemma pow_minus_one a b : a = -1 /\ 0 <= b -> power a b = 1 - 2 * (b mod 2).
Proof.
  intros [-> H]. rewrite power_eq by exact H.
  pose proof (Z.mod_pos_bound b 2 eq_refl) as bounds. pose proof (Z.div_pos b 2 H eq_refl).
  rewrite (div_mod b 2) at 1. rewrite Z.pow_add_r, Z.pow_mul_r by lia.
  change ((-1) ^ 2) with 1. rewrite Z.pow_1_l by assumption.
  assert (b mod 2 = 0 \/ b mod 2 = 1) as [-> | ->] by lia; reflexivity.
Qed.

Lemma pow_exceeds a b : 2 <= a -> b < power a b.
Proof.
  intros H. apply Z.le_lt_trans with (1 := Z.le_max_r 0 b).
  apply Z.pow_gt_lin_r; [apply (Z.le_succ_l 1), H|apply Z.le_max_l].
Qed.

Lemma pow_monotone a b c d :
  0 <= a /\ a <= c /\ b <= d /\ (b = d \/ 0 < c) -> power a b <= power c d.
Proof.
  intros (Ha & Hac & Hbd & cases). apply Z.le_trans with (power c b); [apply Z.pow_le_mono_l; auto|].
  destruct cases as [->|Hc]; [apply Z.le_refl|]. apply Z.pow_le_mono_r; [exact Hc|apply Z.max_le_compat_l, Hbd].
Qed.
