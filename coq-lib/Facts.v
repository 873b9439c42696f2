(** * The facts that plans instantiate

    One lemma for each [LibraryFact], under its name. A
    certificate ties a lemma to its fact by conversion, so the lemma has the fact's
    parameters in their order and exactly its shape: [/\] and [\/] nest to the right,
    [a != b] is [a <> b], [a ^ b] is [power a b], a Boolean parameter is [p = true], and
    a Boolean [if] is [if_then_else].

    No proof calls [lia] or [ring]: to load and audit those takes longer than most certificates. *)

Require Import RL.Machines.
Local Open Scope Z_scope.

(** ** Conditionals, order, and division by a constant *)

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

(** ** Greatest common divisors

    Coq has the like of the first few lemmas, but with proofs that the audit is slow to walk. *)

Local Lemma divisor_small p a : (Zpos p | a) -> a = 0 \/ Zpos p <= a \/ Zpos p <= - a.
Proof. intros [[|k|k] ->]; [left; reflexivity|right; left|right; right]; exact (proj1 (Pos.mul_le_mono_r p 1 k) (Pos.le_1_l k)). Qed.

Local Lemma zero_divides a : (0 | a) -> a = 0.
Proof. intros [[] ->]; reflexivity. Qed.

Local Lemma mutual a b : (a | b) -> (b | a) -> 0 <= a -> a = b \/ a = - b.
Proof.
  destruct a as [|p|p]; [intros ->%zero_divides; auto| |intros _ _ []; reflexivity].
  intros up [[|k|k] E] _; destruct b as [|q|q]; try discriminate; injection E as E;
    destruct (divisor_small _ _ up) as [[=]|[H|H]]; try destruct (H eq_refl); [left|right];
    apply (f_equal Zpos), (Pos.le_antisym _ _ H); rewrite E; exact (proj1 (Pos.mul_le_mono_r q 1 k) (Pos.le_1_l k)).
Qed.

Local Lemma gcd_is a b c : (Z.gcd a b | c) -> (c | a) -> (c | b) -> Z.gcd a b = c \/ Z.gcd a b = - c.
Proof. intros H one two. exact (mutual _ _ H (Z.gcd_greatest _ _ _ one two) (Z.gcd_nonneg _ _)). Qed.

Local Lemma gcd_same a b c d : (Z.gcd a b | c) -> (Z.gcd a b | d) -> (Z.gcd c d | a) -> (Z.gcd c d | b) -> Z.gcd a b = Z.gcd c d.
Proof.
  intros C D A B. destruct (gcd_is a b _ (Z.gcd_greatest _ _ _ C D) A B) as [E|E]; [exact E|].
  generalize (Z.gcd_nonneg a b) (Z.gcd_nonneg c d). rewrite E. destruct (Z.gcd c d); [reflexivity|intros []|intros _ []]; reflexivity.
Qed.

Lemma gcd_equal a b c d : a = c /\ b = d -> Z.gcd a b = Z.gcd c d.
Proof. intros [-> ->]. reflexivity. Qed.

Lemma gcd_swap a b : Z.gcd a b = Z.gcd b a.
Proof. apply gcd_same; first [apply Z.gcd_divide_l|apply Z.gcd_divide_r]. Qed.

Local Lemma gcd_bound a b :
  a = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= a \/ Z.gcd a b <= - a).
Proof.
  generalize (Z.gcd_divide_l a b) (Z.gcd_nonneg a b). destruct (Z.gcd a b); [auto using zero_divides| |intros _ []; reflexivity].
  intros [zero|small]%divisor_small _; [left; exact zero|right; exact (conj eq_refl small)].
Qed.

Lemma gcd_bounds a b :
  0 <= Z.gcd a b
  /\ (a = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= a \/ Z.gcd a b <= - a))
  /\ (b = 0 \/ 0 < Z.gcd a b /\ (Z.gcd a b <= b \/ Z.gcd a b <= - b)).
Proof.
  split; [apply Z.gcd_nonneg|]. split; [|rewrite gcd_swap]; apply gcd_bound.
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
  intros ->. apply gcd_is; [apply Z.gcd_divide_l|apply Z.divide_refl|apply Z.divide_factor_l].
Qed.

Local Lemma gcd_combination a b p q c : c = p * a + q * b -> (Z.gcd a b | c).
Proof.
  intros ->. apply Z.divide_add_r; apply Z.divide_mul_r; [apply Z.gcd_divide_l|apply Z.gcd_divide_r].
Qed.

Lemma gcd_bezout a b c d e f g :
  a = c * d /\ b = c * e /\ c = f * a + g * b -> Z.gcd a b = c \/ Z.gcd a b = - c.
Proof.
  intros (Ha & Hb & Hc). apply gcd_is; [exact (gcd_combination _ _ _ _ _ Hc)|rewrite Ha|rewrite Hb]; apply Z.divide_factor_l.
Qed.

Local Lemma eliminate e f g h c d : h * (e * c + f * d) - f * (g * c + h * d) = (e * h - f * g) * c.
Proof.
  rewrite !Z.mul_add_distr_l, !Z.mul_assoc, (Z.mul_comm h f), Z.add_add_simpl_r_r, (Z.mul_comm h e).
  symmetry. apply Z.mul_sub_distr_r.
Qed.

Local Lemma divides_first e f g h c d x : e * h - f * g = 1 \/ e * h - f * g = -1 ->
  (x | e * c + f * d) -> (x | g * c + h * d) -> (x | c).
Proof.
  intros unit one two. generalize (Z.divide_sub_r _ _ _ (Z.divide_mul_r _ h _ one) (Z.divide_mul_r _ f _ two)). rewrite eliminate.
  destruct unit as [-> | ->]; intros H; [|apply Z.divide_opp_r]; destruct c; exact H.
Qed.

Lemma gcd_basis a b c d e f g h :
  a = e * c + f * d /\ b = g * c + h * d /\ (e * h - f * g = 1 \/ e * h - f * g = -1) ->
  Z.gcd a b = Z.gcd c d.
Proof.
  intros (Ha & Hb & unit). pose proof (Z.gcd_divide_l a b) as one. pose proof (Z.gcd_divide_r a b) as two.
  rewrite Ha in one at 2. rewrite Hb in two at 2.
  apply gcd_same.
  - exact (divides_first _ _ _ _ _ _ _ unit one two).
  - rewrite Z.add_comm in one, two. refine (divides_first _ _ _ _ _ _ _ _ two one). rewrite (Z.mul_comm h), (Z.mul_comm g). exact unit.
  - exact (gcd_combination _ _ _ _ _ Ha).
  - exact (gcd_combination _ _ _ _ _ Hb).
Qed.

Lemma gcd_odd a b : b mod 2 = 1 -> Z.gcd (2 * a) b = Z.gcd a b.
Proof.
  intros odd. pose proof (div_mod b 2) as Hb. rewrite odd in Hb. revert Hb. generalize (b / 2). intros q ->.
  apply gcd_same; try apply Z.gcd_divide_r.
  - apply (gcd_combination _ _ (- q) a).
    rewrite Z.mul_add_distr_l, Z.mul_1_r, Z.mul_opp_l, !Z.mul_assoc, (Z.mul_comm q 2), (Z.mul_shuffle0 2), (Z.mul_comm a 2).
    rewrite Z.add_assoc, Z.add_opp_diag_l. reflexivity.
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
  intros H. assert (step : forall x y, (d | x - y) -> (d | a * x - c * y)).
  { intros x y below. rewrite H, Z.mul_add_distr_r, Z.add_sub_swap, <- Z.mul_sub_distr_l, <- Z.mul_assoc.
    exact (Z.divide_add_r _ _ _ (Z.divide_mul_r _ _ _ below) (Z.divide_factor_l _ _)). }
  apply divide_mod. unfold power. destruct (Z.max 0 b) as [|n|n]; try apply Z.divide_0_r.
  unfold Z.pow, Z.pow_pos. induction n as [|n IH] using Pos.peano_ind; [apply step, Z.divide_0_r|].
  rewrite !Pos.iter_succ. exact (step _ _ IH).
Qed.

Lemma pow_sign a b : (0 <= a -> 0 <= power a b) /\ (power a b = 0 -> a = 0).
Proof. split; [apply Z.pow_nonneg|apply Z.pow_eq_0, Z.le_max_l]. Qed.

Lemma pow_one a b : a = 1 -> power a b = 1.
Proof. intros ->. apply Z.pow_1_l, Z.le_max_l. Qed.

Lemma pow_minus_one a b : a = -1 /\ 0 <= b -> power a b = 1 - 2 * (b mod 2).
Proof.
  intros [-> H]. rewrite power_eq by exact H.
  pose proof (Z.mod_pos_bound b 2 eq_refl) as [low high]. pose proof (Z.div_pos b 2 H eq_refl).
  rewrite (div_mod b 2) at 1. rewrite Z.pow_add_r, Z.pow_mul_r by (try apply Z.mul_nonneg_nonneg; easy).
  change ((-1) ^ 2) with 1. rewrite Z.pow_1_l by assumption.
  destruct (b mod 2) as [|[[]|[]|]|]; try discriminate high; [reflexivity..|destruct (low eq_refl)].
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
