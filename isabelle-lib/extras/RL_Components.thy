section \<open>From a component to the whole system\<close>

theory RL_Components
  imports RL_Completeness
begin

lemma live_whole: "component sub step \<Longrightarrow> live sub l \<Longrightarrow> live step l"
  unfolding component_def live_def final_def by blast

lemma post_whole: "component sub step \<Longrightarrow> live sub l \<Longrightarrow> post step l = post sub l"
  unfolding component_def live_def final_def post_def fun_eq_iff by blast

theorem coinductive_component:
  assumes inside: "component sub step" and "coinductive_derives sub l r"
  shows "coinductive_derives step l r"
  using assms(2)
proof (rule coinductive_coinduction[where Y = "coinductive_derives sub"])
  fix l r assume "coinductive_derives sub l r"
  from coinductive_unfold[OF this] obtain p
    where "l \<le> sup p r" "live sub p" "coinductive_derives sub (post sub p) r"
    unfolding coinductive_rule_def by blast
  then show "coinductive_rule step (coinductive_derives sub) l r"
    unfolding coinductive_rule_def
    by (intro exI[of _ p]) (simp add: live_whole[OF inside] post_whole[OF inside])
qed

text \<open>Theorem 1 of the paper.\<close>
theorem valid_component: "component sub step \<Longrightarrow> valid sub l r \<Longrightarrow> valid step l r"
  by (rule coinductive_sound[OF coinductive_component[OF _ coinductive_complete]])

theorem mixed_component:
  assumes inside: "component sub step" and "mixed_derives sub H l r"
  shows "mixed_derives step H l r"
  using assms(2)
proof (rule mixed_coinduction[where Y = "mixed_derives sub H"])
  fix l r assume "mixed_derives sub H l r"
  from mixed_unfold[OF this] show "mixed_rules step H (mixed_derives sub H) l r"
  proof (induction rule: mixed_rules.induct)
    case MixedTra
    show ?case by (rule mixed_rules.MixedTra[OF valid_component[OF inside MixedTra.hyps(1)] MixedTra.IH])
  next
    case MixedStp
    then show ?case
      by (intro mixed_rules.MixedStp) (simp_all add: live_whole[OF inside] post_whole[OF inside])
  qed (blast intro: MixedHyp MixedTrv MixedStr MixedSpl)+
qed

theorem inductive_component:
  assumes inside: "component sub step" and "inductive_derives sub H b l r"
  shows "inductive_derives step H b l r"
  using assms(2)
proof (induction rule: inductive_derives.induct)
  case InductiveStp
  show ?case
    by (rule inductive_derives.InductiveStp)
      (simp_all add: InductiveStp live_whole[OF inside] post_whole[OF inside])
qed (rule inductive_derives.intros; assumption)+

subsection \<open>The paper's Definition 3 is a special case\<close>

text \<open>All the moves between two states of the subset.\<close>
definition induced :: "'s system \<Rightarrow> 's set \<Rightarrow> 's system" where
  "induced step S s t \<longleftrightarrow> s \<in> S \<and> t \<in> S \<and> step s t"

text \<open>A move leaves the subset only from a state that is final in it.\<close>
definition subset_component :: "'s system \<Rightarrow> 's set \<Rightarrow> bool" where
  "subset_component step S \<longleftrightarrow> (\<forall>s t. s \<in> S \<longrightarrow> step s t \<longrightarrow> t \<notin> S \<longrightarrow> final (induced step S) s)"

theorem subset_component_is_component: "subset_component step S \<Longrightarrow> component (induced step S) step"
  unfolding subset_component_def component_def final_def induced_def by blast

text \<open>Theorem 1 as printed: the component has states of its own, and \<open>l\<close> lies among them.\<close>
theorem valid_subset_component:
  assumes exits: "subset_component step (range embed)" and inside: "\<And>s. l s \<Longrightarrow> s \<in> range embed"
    and part: "valid (\<lambda>a b. step (embed a) (embed b)) (\<lambda>a. l (embed a)) (\<lambda>a. r (embed a))"
  shows "valid step l r"
proof (rule valid_component[OF subset_component_is_component[OF exits]])
  let ?sub = "induced step (range embed)" and ?part = "\<lambda>a b. step (embed a) (embed b)"
  have "escapes ?part (\<lambda>a. r (embed a)) a" if "escapes ?sub r s" and "s = embed a" for s a
    using that
  proof (induction arbitrary: a rule: escapes.induct)
    case (escapes_final s)
    then show ?case by (intro escapes.escapes_final) (auto simp: final_def induced_def)
  next
    case (escapes_step s t)
    then obtain b where b: "t = embed b" and "?part a b" by (auto simp: induced_def)
    then show ?case
      by (intro escapes.escapes_step[OF _ _ escapes_step.IH[OF b]]) (use escapes_step in simp_all)
  qed
  with part inside show "valid ?sub l r" unfolding valid_iff_no_escape by blast
qed

end
