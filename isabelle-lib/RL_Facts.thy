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

end
