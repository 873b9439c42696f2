section \<open>Predicates and side conditions\<close>

theory RL_Formulas
  imports RL_Definitions
begin

type_synonym 's predicate = "'s \<Rightarrow> bool"
type_synonym 's system = "'s \<Rightarrow> 's \<Rightarrow> bool"

text \<open>The pair \<open>(l, r)\<close> is the formula \<open>l ~> r\<close>.\<close>
type_synonym 's formula = "'s predicate \<times> 's predicate"

text \<open>In the inductive system, a goal is tagged T once a step lies between it and its hypotheses.\<close>
datatype (plugins only:) tag = TagT | TagF

text \<open>The successors of the states of \<open>p\<close>.\<close>
definition post :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate" where
  "post step p t \<longleftrightarrow> (\<exists>s. p s \<and> step s t)"

text \<open>No state of \<open>p\<close> is final.\<close>
definition live :: "'s system \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "live step p \<longleftrightarrow> (\<forall>s. p s \<longrightarrow> \<not> final step s)"

text \<open>The premises of the invariant lemmas.\<close>
definition invariant :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "invariant step l q r \<longleftrightarrow> l \<le> sup q r \<and> live step q \<and> post step q \<le> sup q r"

lemma invariantD:
  assumes "invariant step l q r"
  shows "l \<le> sup q r" and "live step q" and "invariant step (post step q) q r"
  using assms by (simp_all add: invariant_def)

end
