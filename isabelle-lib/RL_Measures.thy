section \<open>Induction and recursion on a measure\<close>

theory RL_Measures
  imports RL_Recursion
begin

definition lower :: "int list \<Rightarrow> int list \<Rightarrow> bool" where
  "lower new old \<longleftrightarrow> length new = length old \<and> falls new old"

theorem falls_wf: "wf {(new, old). lower new old}"
proof (rule wf_subset)
  let ?parts = "measure (\<lambda>n :: int. nat (n + 1))"
  show "wf (lex ?parts)" by (intro wf_lex wf_measure)
  have "length new = length old \<Longrightarrow> falls new old \<Longrightarrow> (new, old) \<in> lex ?parts" for new old
    by (induction rule: list_induct2) auto
  then show "{(new, old). lower new old} \<subseteq> lex ?parts" by (auto simp: lower_def)
qed

text \<open>The measures have one length, and \<open>A\<close> spells out that the first is the lower.\<close>
definition lower_if :: "int list \<Rightarrow> int list \<Rightarrow> bool \<Rightarrow> bool" where
  "lower_if new old A \<longleftrightarrow> length new = length old \<and> falls new old = A"

lemma lower_last: "lower_if [n] [m] (n < m \<and> 0 \<le> m)"
  and lower_more: "lower_if ns ms A \<Longrightarrow> lower_if (n # ns) (m # ms) (n < m \<and> 0 \<le> m \<or> n = m \<and> A)"
  by (simp_all add: lower_if_def)

definition holds_below :: "(int list \<Rightarrow> bool) \<Rightarrow> int list \<Rightarrow> bool" where
  "holds_below Q old \<longleftrightarrow> (\<forall>new. lower new old \<longrightarrow> Q new)"

theorem falls_induction: "(\<And>old. holds_below Q old \<Longrightarrow> Q old) \<Longrightarrow> Q ms"
  by (rule wf_induct [OF falls_wf]) (simp add: holds_below_def)

lemma holds_belowD: "holds_below Q old \<Longrightarrow> ms = old \<Longrightarrow> lower_if ns ms A \<Longrightarrow> A \<Longrightarrow> Q ns"
  by (simp add: holds_below_def lower_if_def lower_def)

lemma falls_last: "falls [n] [m] \<equiv> n < m \<and> 0 \<le> m"
  and falls_more:
    "falls (n # n' # ns) (m # ms) \<equiv> n < m \<and> 0 \<le> m \<or> n = m \<and> falls (n' # ns) ms"
  by (rule eq_reflection, simp)+

theorem recursive_unfold:
  assumes "\<And>y x. length (M y) = length (M x)"
  shows "recursive M z F x = F (\<lambda>y. if falls (M y) (M x) then recursive M z F y else z) x"
proof -
  have "{(y, x). falls (M y) (M x)} = inv_image {(new, old). lower new old} M"
    using assms by (auto simp: lower_def)
  then have "wf {(y, x). falls (M y) (M x)}" by (simp only: wf_inv_image falls_wf)
  then show ?thesis
    unfolding recursive_def by (subst wfrec) (simp_all add: cut_apply cong: if_cong)
qed

end
