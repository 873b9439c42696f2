section \<open>Replaying arithmetic plans\<close>

theory RL_Plans
  imports RL_Facts RL_Machine RL_Data RL_Measures
begin

text \<open>The inference rules from which the ML code builds the proof of a side condition, with no
  search. Each is instantiated and applied as it stands, so its shape matters.\<close>

subsection \<open>Connectives and quantifiers\<close>

lemma logic_contradiction: "\<not> A \<Longrightarrow> A \<Longrightarrow> False"
  and logic_not_not: "A \<Longrightarrow> \<not> \<not> A"
  and logic_same: "A \<longrightarrow> A"
  and logic_nor: "\<not> A \<Longrightarrow> \<not> B \<Longrightarrow> \<not> (A \<or> B)"
  and logic_nor_left: "\<not> (A \<or> B) \<Longrightarrow> \<not> A"
  and logic_nor_right: "\<not> (A \<or> B) \<Longrightarrow> \<not> B"
  and logic_cases: "A \<longrightarrow> C \<Longrightarrow> B \<longrightarrow> C \<Longrightarrow> A \<or> B \<longrightarrow> C"
  and logic_no_case: "False \<longrightarrow> C"
  and logic_case_left: "A \<or> B \<longrightarrow> C \<Longrightarrow> A \<longrightarrow> C"
  and logic_case_right: "A \<or> B \<longrightarrow> C \<Longrightarrow> B \<longrightarrow> C"
  and logic_not_equal: "A = B \<Longrightarrow> \<not> B \<Longrightarrow> \<not> A"
  by blast+

lemma logic_witness: "P x \<Longrightarrow> Ex P"
  by (rule exI)

lemma logic_obtain: "Ex P \<Longrightarrow> (\<And>x. P x \<Longrightarrow> C) \<Longrightarrow> C"
  and logic_special: "All P \<Longrightarrow> P x"
  and logic_general: "(\<And>x. P x) \<Longrightarrow> All P"
  by auto

lemma logic_example: "A \<longrightarrow> Ex P \<Longrightarrow> x \<equiv> Eps P \<Longrightarrow> A \<longrightarrow> P x"
  by (simp add: some_eq_ex)

lemma logic_counterexample: "All P \<longrightarrow> A \<Longrightarrow> x \<equiv> Eps (Not \<circ> P) \<Longrightarrow> P x \<longrightarrow> A"
  using some_eq_ex[of "Not \<circ> P"] by (auto simp: comp_def)

text \<open>A clause is a rule from the negations of its literals to \<open>False\<close>.\<close>

lemma clause_true: "\<not> True \<Longrightarrow> False"
  and clause_implies:
    "\<not> (A \<longrightarrow> B) \<Longrightarrow> \<not> A \<Longrightarrow> False"
    "\<not> (A \<longrightarrow> B) \<Longrightarrow> B \<Longrightarrow> False"
    "A \<longrightarrow> B \<Longrightarrow> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
  and clause_iff:
    "A = B \<Longrightarrow> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
    "A = B \<Longrightarrow> \<not> A \<Longrightarrow> B \<Longrightarrow> False"
    "\<not> A = B \<Longrightarrow> \<not> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
    "\<not> A = B \<Longrightarrow> A \<Longrightarrow> B \<Longrightarrow> False"
  and clause_if:
    "if C then A else B \<Longrightarrow> C \<Longrightarrow> \<not> A \<Longrightarrow> False"
    "if C then A else B \<Longrightarrow> \<not> C \<Longrightarrow> \<not> B \<Longrightarrow> False"
    "\<not> (if C then A else B) \<Longrightarrow> C \<Longrightarrow> A \<Longrightarrow> False"
    "\<not> (if C then A else B) \<Longrightarrow> \<not> C \<Longrightarrow> B \<Longrightarrow> False"
  by simp_all

lemma clause_trichotomy: "a \<noteq> b \<Longrightarrow> \<not> a < b \<Longrightarrow> \<not> b < a \<Longrightarrow> False" for a b :: int
  by simp

subsection \<open>Binary numerals\<close>

lemma bits_plus_1_1: "num.One + num.One = num.Bit0 num.One"
  and bits_plus_1_even: "num.One + num.Bit0 n = num.Bit1 n"
  and bits_plus_1_odd: "num.One + n = k \<Longrightarrow> num.One + num.Bit1 n = num.Bit0 k"
  and bits_plus_even_even: "m + n = k \<Longrightarrow> num.Bit0 m + num.Bit0 n = num.Bit0 k"
  and bits_plus_even_odd: "m + n = k \<Longrightarrow> num.Bit0 m + num.Bit1 n = num.Bit1 k"
  and bits_plus_odd_even: "m + n = k \<Longrightarrow> num.Bit1 m + num.Bit0 n = num.Bit1 k"
  and bits_plus_odd_odd: "m + n = k \<Longrightarrow> num.One + k = j \<Longrightarrow> num.Bit1 m + num.Bit1 n = num.Bit0 j"
  and bits_plus_swap: "m + n = k \<Longrightarrow> n + m = k"
  and bits_times_1: "num.One * n = n"
  and bits_times_even: "m * n = k \<Longrightarrow> num.Bit0 m * n = num.Bit0 k"
  and bits_times_odd: "m * n = k \<Longrightarrow> n + num.Bit0 k = j \<Longrightarrow> num.Bit1 m * n = j"
  by (auto simp: num_eq_iff nat_of_num_add nat_of_num_mult add_mult_distrib)

lemma number_one: "(1 :: int) = numeral num.One"
  by simp

lemma
  fixes a b c :: int
  shows number_plus: "a = numeral m \<Longrightarrow> b = numeral n \<Longrightarrow> c = numeral k \<Longrightarrow> m + n = k \<Longrightarrow> a + b = c"
    and number_times: "a = numeral m \<Longrightarrow> b = numeral n \<Longrightarrow> c = numeral k \<Longrightarrow> m * n = k \<Longrightarrow> a * b = c"
    and number_positive: "a = numeral m \<Longrightarrow> 0 < a"
  by simp_all

lemma
  fixes a b c :: int
  shows plus_zero: "a + 0 = a"
    and zero_plus: "0 + a = a"
    and plus_swap: "a + b = c \<Longrightarrow> b + a = c"
    and plus_negatives: "a + b = c \<Longrightarrow> - a + - b = - c"
    and plus_opposite: "a + - a = 0"
    and plus_smaller: "c + b = a \<Longrightarrow> a + - b = c"
    and plus_larger: "a + c = b \<Longrightarrow> a + - b = - c"
    and zero_times: "0 * a = 0"
    and one_times: "1 * a = a"
    and times_swap: "a * b = c \<Longrightarrow> b * a = c"
    and times_negative: "a * b = c \<Longrightarrow> - a * b = - c"
    and times_negatives: "a * b = c \<Longrightarrow> - a * - b = c"
    and less_by_gap: "a + c = b \<Longrightarrow> 0 < c \<Longrightarrow> a < b"
    and at_most_same: "a \<le> a"
    and at_most_less: "a < b \<Longrightarrow> a \<le> b"
    and apart_less: "a < b \<Longrightarrow> a \<noteq> b"
    and apart_greater: "b < a \<Longrightarrow> a \<noteq> b"
  by (auto simp: algebra_simps)

subsection \<open>The other operators on literals\<close>

lemma
  fixes a b c :: int
  shows value_negate: "a + b = 0 \<Longrightarrow> - a = b"
    and value_minus: "c + b = a \<Longrightarrow> a - b = c"
    and value_abs: "0 \<le> a \<Longrightarrow> \<bar>a\<bar> = a" "a < 0 \<Longrightarrow> a + b = 0 \<Longrightarrow> \<bar>a\<bar> = b"
    and value_min: "a \<le> b \<Longrightarrow> min a b = a" "b < a \<Longrightarrow> min a b = b"
    and value_max: "a \<le> b \<Longrightarrow> max a b = b" "b < a \<Longrightarrow> max a b = a"
    and value_divide_zero: "a div 0 = 0 \<and> a mod 0 = a"
    and value_gcd_zero: "\<bar>a\<bar> = c \<Longrightarrow> gcd a 0 = c"
    and value_power_zero: "b \<le> 0 \<Longrightarrow> a ^ nat b = 1"
  by auto

lemma value_divide_positive: "b * q = p \<Longrightarrow> p + r = a \<Longrightarrow> 0 \<le> r \<Longrightarrow> r < b \<Longrightarrow> a div b = q \<and> a mod b = r"
  for a b :: int
  by auto

lemma value_divide_negative: "b * q = p \<Longrightarrow> p + r = a \<Longrightarrow> r \<le> 0 \<Longrightarrow> b < r \<Longrightarrow> a div b = q \<and> a mod b = r"
  for a b :: int
  by auto

lemma value_gcd: "a mod b = r \<Longrightarrow> gcd b r = c \<Longrightarrow> gcd a b = c" for a b :: int
  using gcd_red_int[of a b] by (rule_tac trans) simp_all

lemma value_power_next: "0 \<le> d \<Longrightarrow> d + 1 = e \<Longrightarrow> a ^ nat d = p \<Longrightarrow> a = q \<Longrightarrow> q * p = r \<Longrightarrow> a ^ nat e = r"
  for a :: int
  by (auto simp: nat_add_distrib)

lemma value_power_double: "0 \<le> d \<Longrightarrow> d + d = e \<Longrightarrow> a ^ nat d = p \<Longrightarrow> p * p = r \<Longrightarrow> a ^ nat e = r"
  for a :: int
  by (hypsubst_thin, simp only: nat_add_distrib power_add)

subsection \<open>Polynomials\<close>

text \<open>The normal form is \<open>c * m + (d * n + ... + k)\<close>, with monomials \<open>x * (y * ... * 1)\<close>.\<close>

lemma
  fixes a b c d e k m n p q r s t x :: int
  shows poly_unknown: "x = 1 * (x * 1) + 0"
    and poly_plus_left: "p + q = r \<Longrightarrow> (t + p) + q = t + r"
    and poly_plus_right: "p + q = r \<Longrightarrow> p + (t + q) = t + r"
    and poly_plus_both: "c + d = e \<Longrightarrow> p + q = r \<Longrightarrow> (c * m + p) + (d * m + q) = e * m + r"
    and poly_scale: "k * c = d \<Longrightarrow> k * p = r \<Longrightarrow> k * (c * m + p) = d * m + r"
    and poly_times_constant: "c * k = d \<Longrightarrow> (c * m) * k = d * m + 0"
    and poly_times_term:
      "c * d = e \<Longrightarrow> m * n = x \<Longrightarrow> (c * m) * p = r \<Longrightarrow> (c * m) * (d * n + p) = e * x + r"
    and poly_times: "t * q = r \<Longrightarrow> p * q = s \<Longrightarrow> r + s = x \<Longrightarrow> (t + p) * q = x"
    and monomial_left: "m * n = r \<Longrightarrow> (x * m) * n = x * r"
    and monomial_right: "m * n = r \<Longrightarrow> m * (x * n) = x * r"
    and times_one: "a * 1 = a"
    and times_zero: "a * 0 = 0"
    and poly_of_plus: "a = p \<Longrightarrow> b = q \<Longrightarrow> p + q = r \<Longrightarrow> a + b = r"
    and poly_of_times: "a = p \<Longrightarrow> b = q \<Longrightarrow> p * q = r \<Longrightarrow> a * b = r"
    and poly_of_negate: "a = p \<Longrightarrow> - 1 * p = r \<Longrightarrow> - a = r"
    and poly_of_minus: "a = p \<Longrightarrow> b = q \<Longrightarrow> - 1 * q = r \<Longrightarrow> p + r = s \<Longrightarrow> a - b = s"
  by (auto simp: algebra_simps)

lemma poly_plus_cancel: "c + d = 0 \<Longrightarrow> p + q = r \<Longrightarrow> (c * m + p) + (d * m + q) = r" for m :: int
  using poly_plus_both[of c d 0 p q r m] by simp

subsection \<open>Farkas sums\<close>

lemma
  fixes a b k p q r :: int
  shows farkas_at_most: "b - a = p \<Longrightarrow> a \<le> b \<Longrightarrow> 0 \<le> p"
    and farkas_not_less: "a - b = p \<Longrightarrow> \<not> a < b \<Longrightarrow> 0 \<le> p"
    and farkas_less: "b - a = p \<Longrightarrow> p + - 1 = q \<Longrightarrow> a < b \<Longrightarrow> 0 \<le> q"
    and farkas_not_at_most: "a - b = p \<Longrightarrow> p + - 1 = q \<Longrightarrow> \<not> a \<le> b \<Longrightarrow> 0 \<le> q"
    and farkas_equal: "a - b = p \<Longrightarrow> a = b \<Longrightarrow> p = 0"
    and farkas_not_apart: "a - b = p \<Longrightarrow> \<not> a \<noteq> b \<Longrightarrow> p = 0"
    and farkas_scale: "0 \<le> p \<Longrightarrow> 0 < k \<Longrightarrow> k * p = q \<Longrightarrow> 0 \<le> q"
    and farkas_scale_equal: "p = 0 \<Longrightarrow> k * p = q \<Longrightarrow> 0 \<le> q"
    and farkas_plus: "0 \<le> p \<Longrightarrow> 0 \<le> q \<Longrightarrow> p + q = r \<Longrightarrow> 0 \<le> r"
    and farkas_absurd: "0 \<le> k \<Longrightarrow> k < 0 \<Longrightarrow> False"
  by auto

ML_file \<open>replay/sexp.ML\<close>
ML_file \<open>replay/rule.ML\<close>
ML_file \<open>replay/logic.ML\<close>
ML_file \<open>replay/numbers.ML\<close>
ML_file \<open>replay/terms.ML\<close>
ML_file \<open>replay/measures.ML\<close>
ML_file \<open>replay/definitions.ML\<close>
ML_file \<open>replay/polynomials.ML\<close>
ML_file \<open>replay/clauses.ML\<close>
ML_file \<open>replay/plans.ML\<close>

end
