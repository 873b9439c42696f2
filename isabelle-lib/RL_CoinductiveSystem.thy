section \<open>The coinductive system: one rule, applied for ever\<close>

theory RL_CoinductiveSystem
  imports RL_Semantics
begin

coinductive coinductive_derives :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" for step where
  CoinductiveStp: "l \<le> sup p r \<Longrightarrow> live step p \<Longrightarrow> coinductive_derives step (post step p) r
    \<Longrightarrow> coinductive_derives step l r"

definition coinductive_rule ::
  "'s system \<Rightarrow> ('s predicate \<Rightarrow> 's predicate \<Rightarrow> bool) \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "coinductive_rule step Y l r \<longleftrightarrow> (\<exists>p. l \<le> sup p r \<and> live step p \<and> Y (post step p) r)"

lemma coinductive_monotone: "mono (coinductive_rule step)"
  unfolding coinductive_rule_def by (intro monoI predicate2I) blast

lemma coinductive_unfold:
  "coinductive_derives step l r \<Longrightarrow> coinductive_rule step (coinductive_derives step) l r"
  unfolding coinductive_rule_def by (erule coinductive_derives.cases) blast

text \<open>Lemma 2 of the paper.\<close>
theorem coinductive_coinduction:
  assumes "Y l r" and closed: "\<And>l r. Y l r \<Longrightarrow> coinductive_rule step Y l r"
  shows "coinductive_derives step l r"
  using \<open>Y l r\<close>
  by (rule coinductive_derives.coinduct[where X = Y]) (drule closed, unfold coinductive_rule_def, blast)

lemma coinductive_gfp: "gfp (coinductive_rule step) = coinductive_derives step"
proof (rule antisym)
  show "gfp (coinductive_rule step) \<le> coinductive_derives step"
  proof (intro gfp_least predicate2I)
    fix Y l r assume closed: "Y \<le> coinductive_rule step Y" and "Y l r"
    from \<open>Y l r\<close> show "coinductive_derives step l r"
      by (rule coinductive_coinduction[where Y = Y]) (rule predicate2D[OF closed])
  qed
  show "coinductive_derives step \<le> gfp (coinductive_rule step)"
    by (intro gfp_upperbound predicate2I coinductive_unfold)
qed

lemma coinductive_rule_str: "l \<le> p \<Longrightarrow> coinductive_rule step Y p r \<Longrightarrow> coinductive_rule step Y l r"
  unfolding coinductive_rule_def by (elim exE conjE, intro exI conjI, erule (1) order_trans)

theorem coinductive_invariant:
  assumes "invariant step l q r"
  shows "coinductive_derives step l r"
  using assms
proof (rule coinductive_coinduction[where Y = "\<lambda>l r. invariant step l q r"])
  fix l r assume "invariant step l q r"
  from invariantD[OF this] show "coinductive_rule step (\<lambda>l r. invariant step l q r) l r"
    unfolding coinductive_rule_def by blast
qed

theorem coinductive_sound:
  assumes "coinductive_derives step l r"
  shows "valid step l r"
proof -
  have "within step n l r" for n
    using assms
  proof (induction n arbitrary: l)
    case (Suc n)
    from coinductive_unfold[OF Suc.prems] obtain p
      where lp: "l \<le> sup p r" and "live step p" and "coinductive_derives step (post step p) r"
      unfolding coinductive_rule_def by blast
    then have "within step (Suc n) p r" by (intro within_stp Suc.IH)
    then show ?case by (rule within_str[OF lp within_spl[OF _ within_trv]])
  qed simp
  then show ?thesis by (simp add: valid_iff_within)
qed

end
