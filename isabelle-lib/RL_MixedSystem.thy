section \<open>The mixed system: finitely many rules between one step and the next\<close>

theory RL_MixedSystem
  imports RL_Semantics
begin

inductive mixed_rules :: "'s system \<Rightarrow> 's formula set \<Rightarrow> ('s predicate \<Rightarrow> 's predicate \<Rightarrow> bool)
    \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" for step H Y where
  MixedHyp: "(l, r) \<in> H \<Longrightarrow> mixed_rules step H Y l r"
| MixedTrv: "mixed_rules step H Y r r"
| MixedStr: "l \<le> p \<Longrightarrow> mixed_rules step H Y p r \<Longrightarrow> mixed_rules step H Y l r"
| MixedSpl: "mixed_rules step H Y p r \<Longrightarrow> mixed_rules step H Y q r \<Longrightarrow> mixed_rules step H Y (sup p q) r"
| MixedTra: "valid step l m \<Longrightarrow> mixed_rules step H Y m r \<Longrightarrow> mixed_rules step H Y l r"
| MixedStp: "live step l \<Longrightarrow> Y (post step l) r \<Longrightarrow> mixed_rules step H Y l r"

lemma mixed_rules_weaken:
  assumes "mixed_rules step H X l r" and incl: "\<And>l r. X l r \<Longrightarrow> Y l r"
  shows "mixed_rules step H Y l r"
  using assms(1)
proof (induction rule: mixed_rules.induct)
  case (MixedStp l r)
  then show ?case by (intro mixed_rules.MixedStp incl)
qed (blast intro: MixedHyp MixedTrv MixedStr MixedSpl MixedTra)+

lemma mixed_rules_mono:
  "(\<And>l r. X l r \<longrightarrow> Y l r) \<Longrightarrow> mixed_rules step H X l r \<longrightarrow> mixed_rules step H Y l r"
  by (rule impI, erule mixed_rules_weaken) blast

lemma mixed_monotone: "mono (mixed_rules step H)"
  by (intro monoI predicate2I, erule mixed_rules_weaken) (erule (1) predicate2D)

coinductive mixed_derives :: "'s system \<Rightarrow> 's formula set \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool"
  for step H where
  mixed_fold: "mixed_rules step H (mixed_derives step H) l r \<Longrightarrow> mixed_derives step H l r"
  monos mixed_rules_mono

lemma mixed_unfold: "mixed_derives step H l r \<Longrightarrow> mixed_rules step H (mixed_derives step H) l r"
  by (erule mixed_derives.cases) simp

text \<open>Lemma 4 of the paper.\<close>
theorem mixed_coinduction:
  assumes "Y l r" and closed: "\<And>l r. Y l r \<Longrightarrow> mixed_rules step H Y l r"
  shows "mixed_derives step H l r"
proof -
  have "mixed_rules step H (\<lambda>l r. Y l r \<or> mixed_derives step H l r) l r" if "Y l r" for l r
    using closed[OF that] by (rule mixed_rules_weaken) simp
  then show ?thesis by (intro mixed_derives.coinduct[where X = Y, OF \<open>Y l r\<close>]) simp
qed

lemma mixed_gfp: "gfp (mixed_rules step H) = mixed_derives step H"
proof (rule antisym)
  show "gfp (mixed_rules step H) \<le> mixed_derives step H"
  proof (intro gfp_least predicate2I)
    fix Y l r assume closed: "Y \<le> mixed_rules step H Y" and "Y l r"
    from \<open>Y l r\<close> show "mixed_derives step H l r"
      by (rule mixed_coinduction[where Y = Y]) (rule predicate2D[OF closed])
  qed
  show "mixed_derives step H \<le> gfp (mixed_rules step H)"
    by (intro gfp_upperbound predicate2I mixed_unfold)
qed

theorem mixed_invariant:
  assumes "invariant step l q r"
  shows "mixed_derives step H l r"
  using assms
proof (rule mixed_coinduction[where Y = "\<lambda>l r. invariant step l q r"])
  fix l r assume "invariant step l q r"
  note inv = invariantD[OF this]
  have "mixed_rules step H (\<lambda>l r. invariant step l q r) q r" by (rule MixedStp) (fact inv)+
  then show "mixed_rules step H (\<lambda>l r. invariant step l q r) l r"
    by (rule MixedStr[OF inv(1) MixedSpl[OF _ MixedTrv]])
qed

theorem mixed_sound:
  assumes hyps: "\<And>p q. (p, q) \<in> H \<Longrightarrow> valid step p q" and "mixed_derives step H l r"
  shows "valid step l r"
proof -
  have "within step n l r" for n
    using assms(2)
  proof (induction n arbitrary: l r)
    case (Suc n)
    from mixed_unfold[OF Suc.prems] show ?case
    proof (induction rule: mixed_rules.induct)
      case (MixedHyp l r)
      from hyps[OF this] show ?case by (simp add: valid_iff_within)
    next
      case (MixedTra l m r)
      then show ?case unfolding valid_iff_within by (blast intro: within_tra)
    next
      case (MixedStp l r)
      then show ?case by (intro within_stp Suc.IH)
    qed (blast intro: within_trv within_str within_spl)+
  qed simp
  then show ?thesis by (simp add: valid_iff_within)
qed

end
