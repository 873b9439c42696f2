section \<open>The facts about bit operators that plans instantiate\<close>

theory RL_Bits
  imports Main
begin

text \<open>As in \<open>RL_Facts\<close>, each statement has exactly the shape that the exporter gives it. The
  operators are HOL's \<open>and\<close>, \<open>or\<close> and \<open>xor\<close>. The two predicates occur in plans only.\<close>

definition testbit :: "int \<Rightarrow> int \<Rightarrow> bool" where
  "testbit a i \<longleftrightarrow> 0 \<le> i \<and> bit a (nat i)"

text \<open>The low \<open>i\<close> bits of \<open>a\<close> are less than those of \<open>b\<close>: the borrow into bit \<open>i\<close> of \<open>a - b\<close>.\<close>
definition below :: "int \<Rightarrow> int \<Rightarrow> int \<Rightarrow> bool" where
  "below a b i \<longleftrightarrow> a mod 2 ^ nat i < b mod 2 ^ nat i"

subsection \<open>The operators as arithmetic\<close>

lemma or_and: "or a b = a + b - and a b" for a b :: int
  using plus_and_or [of a b] by linarith

lemma xor_and: "xor a b = a + b - 2 * and a b" for a b :: int
proof -
  have "and (xor a b) (and a b) = 0" and "or (xor a b) (and a b) = or a b"
    by (auto simp: bit_eq_iff bit_and_iff bit_or_iff bit_xor_iff)
  with or_and [of "xor a b" "and a b"] or_and [of a b] show ?thesis by linarith
qed

lemma and_swap: "and a b = and b a" for a b :: int
  by (rule and.commute)

lemma and_bounds:
  "(0 \<le> a \<longrightarrow> 0 \<le> and a b \<and> and a b \<le> a) \<and> (0 \<le> b \<longrightarrow> 0 \<le> and a b \<and> and a b \<le> b)
    \<and> (a < 0 \<and> b < 0 \<longrightarrow> a + b < and a b \<and> and a b \<le> a \<and> and a b \<le> b)
    \<and> (a < 0 \<or> b < 0 \<longrightarrow> a + b < and a b)" for a b :: int
proof -
  have "a < 0 \<or> b < 0 \<longrightarrow> a + b < and a b"
    using or_negative_int_iff [of a b] by (simp only: or_and) linarith
  moreover have "b < 0 \<longrightarrow> and a b \<le> a" and "a < 0 \<longrightarrow> and a b \<le> b"
    using and_less_eq [of b a] and_less_eq [of a b] by (simp_all add: and.commute)
  ultimately show ?thesis by simp
qed

lemma and_mask: "p = 2 ^ nat k \<and> m = p - 1 \<longrightarrow> and a m = a mod p" for a k m p :: int
  using take_bit_eq_mask [of "nat k" a] by (auto simp: take_bit_eq_mod mask_eq_exp_minus_1)

subsection \<open>Bit by bit\<close>

lemma bit_and: "testbit (and a b) i = (testbit a i \<and> testbit b i)"
  by (auto simp: testbit_def bit_and_iff)

lemma bit_or: "testbit (or a b) i = (testbit a i \<or> testbit b i)"
  by (auto simp: testbit_def bit_or_iff)

lemma bit_xor: "testbit (xor a b) i = (\<not> testbit a i = testbit b i)"
  by (auto simp: testbit_def bit_xor_iff)

lemma bit_differs: "a = b \<or> (\<exists>i. 0 \<le> i \<and> \<not> testbit a i = testbit b i)"
proof (cases "a = b")
  case False
  then obtain n where "bit a n \<noteq> bit b n" by (auto simp: bit_eq_iff)
  then show ?thesis by (intro disjI2 exI [of _ "int n"]) (simp add: testbit_def)
qed simp

lemma bit_if: "testbit (if p then a else b) i = (if p then testbit a i else testbit b i)"
  by simp

lemma bit_negative: "i < 0 \<longrightarrow> \<not> testbit a i"
  by (simp add: testbit_def)

subsection \<open>Bits and powers of two\<close>

lemma bit_low:
  "0 \<le> i \<and> p = 2 ^ nat i \<and> q = 2 * p
    \<longrightarrow> (if testbit a i then a mod q = a mod p + p else a mod q = a mod p)"
  using take_bit_Suc_from_most [of "nat i" a] by (auto simp: testbit_def take_bit_eq_mod)

lemma quotient_unique: "a = r + p * q \<Longrightarrow> 0 \<le> r \<Longrightarrow> r < p \<Longrightarrow> a div p = q" for a :: int
  by simp

lemma bit_sign:
  "0 \<le> k \<and> k \<le> i \<and> p = 2 ^ nat k \<and> 0 \<le> a + p \<and> a < p \<longrightarrow> testbit a i = (a < 0)"
proof (intro impI, elim conjE)
  assume k: "0 \<le> k" "k \<le> i" and "p = 2 ^ nat k" and a: "0 \<le> a + p" "a < p"
  then have "p \<le> 2 ^ nat i" by (simp add: nat_mono)
  with a have "a div 2 ^ nat i = (if a < 0 then - 1 else 0)"
    by (intro quotient_unique [where r = "if a < 0 then a + 2 ^ nat i else a"]) auto
  with k show "testbit a i = (a < 0)" by (simp add: testbit_def bit_iff_odd)
qed

lemma bit_div: "0 \<le> i \<and> 0 \<le> k \<and> j = i + k \<and> p = 2 ^ nat k \<longrightarrow> testbit (a div p) i = testbit a j"
  by (auto simp: testbit_def bit_drop_bit_eq nat_add_distrib add.commute simp flip: drop_bit_eq_div)

lemma bit_mod: "0 \<le> k \<and> p = 2 ^ nat k \<longrightarrow> testbit (a mod p) i = (i < k \<and> testbit a i)"
  by (auto simp: testbit_def bit_take_bit_iff simp flip: take_bit_eq_mod)

lemma bit_mul: "0 \<le> k \<and> i = j + k \<and> p = 2 ^ nat k \<and> a = b * p \<longrightarrow> testbit a i = testbit b j"
  by (auto simp: testbit_def bit_push_bit_iff_int nat_add_distrib simp flip: push_bit_eq_mult)

subsection \<open>Subtraction and order\<close>

lemma bit_difference:
  "0 \<le> i \<and> a = b + c \<longrightarrow> testbit c i = ((testbit a i = testbit b i) = below a b i)"
proof (intro impI, elim conjE)
  assume "0 \<le> i" and sum: "a = b + c"
  define p :: int where "p = 2 ^ nat i"
  let ?borrow = "of_bool (a mod p < b mod p) :: int"
  have "0 < p" by (simp add: p_def)
  have "0 \<le> x - y + p * of_bool (x < y) \<and> x - y + p * of_bool (x < y) < p"
    if "0 \<le> x" "x < p" "0 \<le> y" "y < p" for x y using that by simp
  with \<open>0 < p\<close> have "0 \<le> a mod p - b mod p + p * ?borrow" "a mod p - b mod p + p * ?borrow < p"
    by (meson pos_mod_bound pos_mod_sign)+
  moreover have "c = (a mod p - b mod p + p * ?borrow) + p * (a div p - b div p - ?borrow)"
    using sum mult_div_mod_eq [of p a] mult_div_mod_eq [of p b]
    unfolding right_diff_distrib by linarith
  ultimately have "c div p = a div p - b div p - ?borrow" by (intro quotient_unique)
  with \<open>0 \<le> i\<close> show "testbit c i = ((testbit a i = testbit b i) = below a b i)"
    unfolding testbit_def below_def bit_iff_odd p_def [symmetric] by auto
qed

lemma below_zero: "\<not> below a b 0"
  by (simp add: below_def)

lemma below_next:
  "0 \<le> i \<and> j = i + 1
    \<longrightarrow> below a b j = (if testbit a i = testbit b i then below a b i else testbit b i)"
proof (intro impI, elim conjE)
  assume i: "0 \<le> i" and "j = i + 1"
  then have j: "nat j = Suc (nat i)" by simp
  have "take_bit (nat i) x < 2 ^ nat i + take_bit (nat i) y" for x y :: int
    using take_bit_int_less_exp [of "nat i" x] take_bit_nonnegative [of "nat i" y] by linarith
  from this [of a b] this [of b a] i
  show "below a b j = (if testbit a i = testbit b i then below a b i else testbit b i)"
    unfolding below_def testbit_def take_bit_eq_mod [symmetric] j take_bit_Suc_from_most by auto
qed

lemma less_bits:
  "0 \<le> k \<and> p = 2 ^ nat k \<and> a < b + p \<and> b < a + p
    \<longrightarrow> (a < b) = (below a b k = (testbit a k = testbit b k))"
  using bit_sign [of k k p "a - b"] bit_difference [of k a b "a - b"] by auto

subsection \<open>Equality\<close>

lemma not_equal: "(a \<noteq> b) = (\<not> a = b)" for a b :: int
  by (rule refl)

lemma bit_equal: "a = b \<longrightarrow> testbit a i = testbit b i"
  by simp

lemma differ_next:
  "0 \<le> i \<and> j = i + 1
    \<longrightarrow> (below a b j \<or> below b a j) = ((below a b i \<or> below b a i) \<or> \<not> testbit a i = testbit b i)"
  using below_next [of i j a b] below_next [of i j b a] by auto

lemma equal_bits:
  "p = 2 ^ nat k \<and> a < b + p \<and> b < a + p \<longrightarrow> (a = b) = (\<not> (below a b k \<or> below b a k))"
proof (intro impI, elim conjE)
  assume p: "p = 2 ^ nat k" and near: "a < b + p" "b < a + p"
  have "a = b" if "a mod p = b mod p"
    using that near dvd_imp_le_int [of "a - b" p] by (force simp: mod_eq_dvd_iff)
  then show "(a = b) = (\<not> (below a b k \<or> below b a k))"
    unfolding below_def p [symmetric] by force
qed

subsection \<open>Constants, complements and masks\<close>

lemma power_bounds: "(0 :: int) < 2 ^ nat k \<and> (k \<le> j \<longrightarrow> (2 :: int) ^ nat k \<le> 2 ^ nat j)"
  by (simp add: nat_mono)

lemma mul_bounds:
  "0 \<le> a \<and> a \<le> c \<and> 0 \<le> b \<and> b \<le> d \<longrightarrow> 0 \<le> a * b \<and> a * b \<le> c * d" for a :: int
  by (simp add: mult_mono')

lemma div_bounds:
  "0 < b \<longrightarrow> (if 0 \<le> a then 0 \<le> a div b \<and> a div b \<le> a else a \<le> a div b \<and> a div b < 0)"
  for a :: int
  using zdiv_mono2 [of a 1 b] zdiv_mono2_neg [of a 1 b]
  by (auto simp: pos_imp_zdiv_nonneg_iff pos_imp_zdiv_neg_iff)

lemma mod_small: "0 \<le> a \<and> a < p \<longrightarrow> a mod p = a" for a :: int
  by simp

lemma bit_zero: "\<not> testbit 0 i"
  by (simp add: testbit_def)

lemma bit_clear:
  "0 \<le> i \<and> p = 2 ^ nat i \<and> 2 * p * q \<le> a \<and> a < 2 * p * q + p \<longrightarrow> \<not> testbit a i"
  using quotient_unique [of a "a - 2 * p * q" p "2 * q"] by (auto simp: testbit_def bit_iff_odd)

lemma bit_set: "0 \<le> i \<and> p = 2 ^ nat i \<and> 2 * p * q \<le> a + p \<and> a < 2 * p * q \<longrightarrow> testbit a i"
proof (intro impI, elim conjE)
  assume i: "0 \<le> i" "p = 2 ^ nat i" and "2 * p * q \<le> a + p" "a < 2 * p * q"
  from this(3, 4) have "a div p = 2 * q - 1"
    by (intro quotient_unique [where r = "a + p - 2 * p * q"]) (auto simp: algebra_simps)
  with i show "testbit a i" by (simp add: testbit_def bit_iff_odd)
qed

lemma bit_order:
  "0 \<le> a \<and> a \<le> 1 \<and> 0 \<le> b \<and> b \<le> 1 \<longrightarrow> (a \<le> b) = (testbit a 0 \<longrightarrow> testbit b 0)"
  by (cases "a = 0"; cases "b = 0"; cases "a = 1"; cases "b = 1") (auto simp: testbit_def)

lemma complement: "a + b = - 1 \<Longrightarrow> a = not b" for a :: int
  by (simp add: not_int_def)

lemma bit_not: "0 \<le> i \<and> a + b = - 1 \<longrightarrow> testbit a i = (\<not> testbit b i)"
  using complement [of a b] by (auto simp: testbit_def bit_not_iff)

lemma low_complement:
  assumes "m + n = 2 ^ k - 1" "0 \<le> m" "0 \<le> n"
  shows "m = take_bit k (not n)" and "n = take_bit k (n :: int)"
proof -
  from assms show "n = take_bit k n" by (simp add: take_bit_int_eq_self)
  with assms show "m = take_bit k (not n)"
    by (simp add: take_bit_not_eq_mask_diff mask_eq_exp_minus_1)
qed

lemma bit_split:
  "0 \<le> k \<and> p = 2 ^ nat k \<and> m + n = p - 1 \<and> 0 \<le> m \<and> 0 \<le> n
    \<longrightarrow> testbit m i = (0 \<le> i \<and> i < k \<and> \<not> testbit n i)"
proof (intro impI)
  assume "0 \<le> k \<and> p = 2 ^ nat k \<and> m + n = p - 1 \<and> 0 \<le> m \<and> 0 \<le> n"
  then have "m = take_bit (nat k) (not n)" by (intro low_complement) auto
  then show "testbit m i = (0 \<le> i \<and> i < k \<and> \<not> testbit n i)"
    by (auto simp: testbit_def bit_take_bit_iff bit_not_iff)
qed

lemma disjoint_sum: "and a b = 0 \<Longrightarrow> or a b = c \<Longrightarrow> a + b = c" for a :: int
  using or_and [of a b] by linarith

lemma and_not: "m + n = - 1 \<longrightarrow> and a m + and a n = a" for a :: int
proof
  assume "m + n = - 1"
  then have "m = not n" by (rule complement)
  then show "and a m + and a n = a"
    by (intro disjoint_sum) (auto simp: bit_eq_iff bit_and_iff bit_or_iff bit_not_iff)
qed

lemma and_split:
  "p = 2 ^ nat k \<and> m + n = p - 1 \<and> 0 \<le> m \<and> 0 \<le> n \<longrightarrow> and a m + and a n = a mod p" for a :: int
proof
  assume given: "p = 2 ^ nat k \<and> m + n = p - 1 \<and> 0 \<le> m \<and> 0 \<le> n"
  have "and a (take_bit (nat k) (not n)) + and a (take_bit (nat k) n) = take_bit (nat k) a"
    by (intro disjoint_sum)
      (auto simp: bit_eq_iff bit_and_iff bit_or_iff bit_not_iff bit_take_bit_iff)
  with given low_complement [of m n "nat k"] show "and a m + and a n = a mod p"
    by (metis take_bit_eq_mod)
qed

lemma and_range: "0 \<le> a \<and> a \<le> c \<or> 0 \<le> b \<and> b \<le> c \<longrightarrow> 0 \<le> and a b \<and> and a b \<le> c" for a :: int
  using AND_upper1' [of a c b] AND_upper2' [of b c a] by auto

lemma or_range:
  "p = 2 ^ nat k \<and> 0 \<le> a \<and> a < p \<and> 0 \<le> b \<and> b < p \<longrightarrow> 0 \<le> or a b \<and> or a b < p" for a :: int
  using OR_upper [of a "nat k" b] by auto

lemma xor_range:
  "p = 2 ^ nat k \<and> 0 \<le> a \<and> a < p \<and> 0 \<le> b \<and> b < p \<longrightarrow> 0 \<le> xor a b \<and> xor a b < p" for a :: int
  using XOR_upper [of a "nat k" b] by auto

end
