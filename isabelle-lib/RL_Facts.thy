section \<open>The arithmetic facts that plans instantiate\<close>

theory RL_Facts
  imports Main
begin

text \<open>A plan names a fact of this theory and gives the instance that it needs, so each statement has
  exactly the shape that the exporter gives it: \<open>\<longrightarrow>\<close> rather than \<open>\<Longrightarrow>\<close>, \<open>a ^ nat b\<close> for a power (also
  with a literal exponent), and conjunctions and disjunctions nested to the right.\<close>

subsection \<open>Case distinctions\<close>

lemma if_true: "p \<longrightarrow> (if p then a else b) = a" for a b :: int
  by simp

lemma if_false: "p \<or> (if p then a else b) = b" for a b :: int
  by simp

lemma if_equal: "c = (if p then a else b) \<longrightarrow> (if p then c = a else c = b)" for a b c :: int
  by simp

lemma abs_cases: "if 0 \<le> a then \<bar>a\<bar> = a else \<bar>a\<bar> = - a" for a :: int
  by simp

lemma min_cases: "if a \<le> b then min a b = a else min a b = b" for a b :: int
  by (simp add: min_def)

lemma max_cases: "if a \<le> b then max a b = b else max a b = a" for a b :: int
  by (simp add: max_def)

subsection \<open>Division\<close>

lemma div_mod: "a = b * (a div b) + a mod b" for a b :: int
  by simp

lemma mod_positive: "0 < b \<longrightarrow> 0 \<le> a mod b \<and> a mod b < b" for a b :: int
  by simp

lemma mod_negative: "b < 0 \<longrightarrow> b < a mod b \<and> a mod b \<le> 0" for a b :: int
  by simp

lemma div_zero: "b = 0 \<longrightarrow> a div b = 0" for a b :: int
  by simp

lemma div_exact: "a = b * c \<longrightarrow> a mod b = 0 \<and> (b = 0 \<or> a div b = c)" for a b c :: int
  by simp

lemma div_shift:
  "a = c + b * e \<and> b = d \<longrightarrow> a mod b = c mod d \<and> (b = 0 \<or> a div b = c div d + e)"
  for a b c d e :: int
  by (cases "d = 0") auto

lemma div_div: "0 < b \<and> 0 < c \<and> d = b * c \<longrightarrow> a div b div c = a div d" for a b c d :: int
  by (simp add: zdiv_zmult2_eq)

subsection \<open>Products\<close>

lemma mul_equal: "a = b \<longrightarrow> c * a = c * b" for a b c :: int
  by simp

lemma mul_nonnegative: "0 \<le> a \<and> 0 \<le> b \<longrightarrow> 0 \<le> a * b" for a b :: int
  by simp

lemma square_nonnegative: "0 \<le> a * a" for a :: int
  by simp

subsection \<open>Greatest common divisors\<close>

lemma gcd_equal: "a = c \<and> b = d \<longrightarrow> gcd a b = gcd c d" for a b c d :: int
  by simp

lemma gcd_swap: "gcd a b = gcd b a" for a b :: int
  by (rule gcd.commute)

lemma gcd_bounds:
  "0 \<le> gcd a b
    \<and> (a = 0 \<or> 0 < gcd a b \<and> (gcd a b \<le> a \<or> gcd a b \<le> - a))
    \<and> (b = 0 \<or> 0 < gcd a b \<and> (gcd a b \<le> b \<or> gcd a b \<le> - b))" for a b :: int
proof -
  have bound: "x = 0 \<or> 0 < gcd a b \<and> (gcd a b \<le> x \<or> gcd a b \<le> - x)" if "gcd a b dvd x" for x
  proof (cases "x = 0")
    case False
    with that have "gcd a b \<noteq> 0" by (metis dvd_0_left)
    with dvd_imp_le_int [OF False that] gcd_ge_0_int [of a b] show ?thesis by linarith
  qed simp
  show ?thesis by (intro conjI bound gcd_dvd1 gcd_dvd2 gcd_ge_0_int)
qed

lemma gcd_divides: "a mod gcd a b = 0 \<and> b mod gcd a b = 0" for a b :: int
  by simp

lemma gcd_greatest: "a = c * d \<and> b = c * e \<longrightarrow> gcd a b mod c = 0" for a b c d e :: int
  by (simp add: mod_eq_0_iff_dvd)

lemma gcd_scale:
  "a = e * c \<and> b = e * d \<longrightarrow> gcd a b = e * gcd c d \<or> gcd a b = - (e * gcd c d)"
  for a b c d e :: int
  using gcd_mult_distrib_int [of e c d] by (cases "0 \<le> e") auto

lemma gcd_multiple: "b = a * c \<longrightarrow> gcd a b = a \<or> gcd a b = - a" for a b c :: int
  using gcd_scale [of a a 1 b c] by simp

lemma gcd_bezout:
  "a = c * d \<and> b = c * e \<and> c = f * a + g * b \<longrightarrow> gcd a b = c \<or> gcd a b = - c"
  for a b c d e f g :: int
proof (intro impI, elim conjE)
  assume a: "a = c * d" and b: "b = c * e" and c: "c = f * a + g * b"
  have "c dvd gcd a b" by (rule semiring_gcd_class.gcd_greatest [OF dvdI [OF a] dvdI [OF b]])
  moreover have "gcd a b dvd c" unfolding c by simp
  ultimately have "\<bar>c\<bar> = \<bar>gcd a b\<bar>" by (rule zdvd_antisym_abs)
  then show "gcd a b = c \<or> gcd a b = - c" by linarith
qed

lemma gcd_basis:
  "a = e * c + f * d \<and> b = g * c + h * d \<and> (e * h - f * g = 1 \<or> e * h - f * g = - 1)
    \<longrightarrow> gcd a b = gcd c d" for a b c d e f g h :: int
proof (intro impI, elim conjE)
  assume a: "a = e * c + f * d" and b: "b = g * c + h * d"
    and unit: "e * h - f * g = 1 \<or> e * h - f * g = - 1"
  have "(e * h - f * g) * c = h * a - f * b" "(e * h - f * g) * d = e * b - g * a"
    by (simp_all add: a b algebra_simps)
  then have "gcd a b dvd (e * h - f * g) * c" "gcd a b dvd (e * h - f * g) * d" by simp_all
  with unit have "gcd a b dvd gcd c d" by auto
  moreover have "gcd c d dvd gcd a b" by (simp add: a b)
  ultimately show "gcd a b = gcd c d" by (intro zdvd_antisym_nonneg gcd_ge_0_int)
qed

lemma gcd_odd: "b mod 2 = 1 \<longrightarrow> gcd (2 * a) b = gcd a b" for a b :: int
  by (simp add: gcd_mult_left_left_cancel odd_iff_mod_2_eq_one)

subsection \<open>Powers\<close>

lemma pow_equal: "a = c \<and> b = d \<longrightarrow> a ^ nat b = c ^ nat d" for a b c d :: int
  by simp

lemma pow_zero: "b \<le> 0 \<longrightarrow> a ^ nat b = 1" for a b :: int
  by simp

lemma pow_sum: "b = c + d \<and> 0 \<le> c \<and> 0 \<le> d \<longrightarrow> a ^ nat b = a ^ nat c * a ^ nat d"
  for a b c d :: int
  by (simp add: nat_add_distrib power_add)

lemma pow_product: "a = c * d \<longrightarrow> a ^ nat b = c ^ nat b * d ^ nat b" for a b c d :: int
  by (simp add: power_mult_distrib)

lemma pow_nested: "0 \<le> b \<and> 0 \<le> c \<longrightarrow> (a ^ nat b) ^ nat c = a ^ nat (b * c)" for a b c :: int
  by (simp add: nat_mult_distrib power_mult)

lemma pow_congruent: "a = c + d * e \<longrightarrow> (a ^ nat b - c ^ nat b) mod d = 0" for a b c d e :: int
proof
  assume "a = c + d * e"
  then have "a mod d = c mod d" by simp
  then have "a ^ nat b mod d = c ^ nat b mod d" by (metis power_mod)
  then show "(a ^ nat b - c ^ nat b) mod d = 0" by (simp only: mod_eq_dvd_iff mod_eq_0_iff_dvd)
qed

lemma pow_sign: "(0 \<le> a \<longrightarrow> 0 \<le> a ^ nat b) \<and> (a ^ nat b = 0 \<longrightarrow> a = 0)" for a b :: int
  by simp

lemma pow_one: "a = 1 \<longrightarrow> a ^ nat b = 1" for a b :: int
  by simp

lemma pow_minus_one: "a = - 1 \<and> 0 \<le> b \<longrightarrow> a ^ nat b = 1 - 2 * (b mod 2)" for a b :: int
  by (simp add: minus_one_power_iff even_nat_iff mod_2_eq_odd)

lemma pow_exceeds: "2 \<le> a \<longrightarrow> b < a ^ nat b" for a b :: int
proof
  assume "2 \<le> a"
  have "b \<le> int (nat b)" by simp
  also have "\<dots> < int (2 ^ nat b)" by (simp only: of_nat_less_iff less_exp)
  also have "\<dots> \<le> a ^ nat b" using power_mono [OF \<open>2 \<le> a\<close>] by simp
  finally show "b < a ^ nat b" .
qed

lemma pow_monotone:
  "0 \<le> a \<and> a \<le> c \<and> b \<le> d \<and> (b = d \<or> 0 < c) \<longrightarrow> a ^ nat b \<le> c ^ nat d" for a b c d :: int
proof (intro impI, elim conjE)
  assume "0 \<le> a" "a \<le> c" and exponents: "b \<le> d" "b = d \<or> 0 < c"
  then have "a ^ nat b \<le> c ^ nat b" by (intro power_mono)
  also have "\<dots> \<le> c ^ nat d" using exponents by (auto intro: power_increasing)
  finally show "a ^ nat b \<le> c ^ nat d" .
qed

end
