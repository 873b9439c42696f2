section \<open>The rules for \<open>always\<close> and \<open>eventually\<close>\<close>

theory RL_Temporal
  imports RL_Rules
begin

subsection \<open>Always\<close>

text \<open>The successors of \<open>l\<close>, if it has any, are in the union of \<open>ps\<close>.\<close>
definition keeps :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate list \<Rightarrow> bool" where
  "keeps step l ps \<longleftrightarrow> (\<forall>s t. l s \<longrightarrow> step s t \<longrightarrow> any_of ps t)"

text \<open>A run from the state leaves \<open>kept\<close> before it meets \<open>r\<close>.\<close>
inductive leaves :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> 's \<Rightarrow> bool" for step kept r where
  leaves_now: "\<not> r s \<Longrightarrow> \<not> kept s \<Longrightarrow> leaves step kept r s"
| leaves_later: "\<not> r s \<Longrightarrow> step s t \<Longrightarrow> leaves step kept r t \<Longrightarrow> leaves step kept r s"

definition alw_proof :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "alw_proof step kept l r \<longleftrightarrow> (\<forall>s. l s \<longrightarrow> \<not> leaves step kept r s)"

theorem alw_invariant:
  assumes "covers l [q, r]" and "keeps step q [q, r]" and "covers q [kept]"
  shows "alw_proof step kept l r"
proof -
  have "\<not> q s \<and> \<not> r s" if "leaves step kept r s" for s
    using that by (induction rule: leaves.induct) (use assms(2,3) in \<open>auto simp: keeps_def covers_def\<close>)
  with assms(1) show ?thesis by (auto simp: alw_proof_def covers_def)
qed

theorem alw_sound:
  assumes "alw_proof step kept l r" and "\<And>s. \<not> r s"
  shows "RL_Definitions.always step l kept"
proof -
  have "reaches step s t \<Longrightarrow> \<not> kept t \<Longrightarrow> leaves step kept r s" for s t
    by (induction rule: reaches.induct) (use assms(2) in \<open>blast intro: leaves_now leaves_later\<close>)+
  with assms(1) show ?thesis unfolding alw_proof_def RL_Definitions.always_def by blast
qed

subsection \<open>Eventually\<close>

abbreviation (input) evt_proof :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "evt_proof \<equiv> RL_Definitions.eventually"

lemma path_rest: "path step (Then s tau) \<Longrightarrow> step s (first tau) \<and> path step tau"
  by (erule path.cases) simp_all

theorem eventually_valid:
  assumes "evt_proof step l r"
  shows "valid step l r"
proof -
  have "RL_Definitions.meets r tau \<Longrightarrow> leads_to r tau" for tau
    by (induction rule: RL_Definitions.meets.induct) (erule leads_now, erule leads_later)
  with assms show ?thesis by (simp add: valid_def RL_Definitions.eventually_def)
qed

lemma eventually_pointwise: "(\<And>s. l s \<Longrightarrow> evt_proof step ((=) s) r) \<Longrightarrow> evt_proof step l r"
  unfolding RL_Definitions.eventually_def by blast

lemma evt_trv: "covers l [r] \<Longrightarrow> evt_proof step l r"
  by (simp add: RL_Definitions.eventually_def covers_def RL_Definitions.meets.meets_now)

lemma evt_str: "covers l [p] \<Longrightarrow> evt_proof step p r \<Longrightarrow> evt_proof step l r"
  by (simp add: RL_Definitions.eventually_def covers_def)

lemma evt_or_done: "covers l [p, r] \<Longrightarrow> evt_proof step p r \<Longrightarrow> evt_proof step l r"
  by (auto simp: RL_Definitions.eventually_def covers_def intro: RL_Definitions.meets.meets_now)

lemma evt_stp:
  assumes "advances step l [p]" and "evt_proof step p r"
  shows "evt_proof step l r"
  unfolding RL_Definitions.eventually_def
proof (intro allI impI)
  fix tau assume "path step tau" and "l (first tau)"
  then show "RL_Definitions.meets r tau"
    by (cases rule: path.cases) (use assms in
      \<open>auto simp: advances_def RL_Definitions.eventually_def intro!: RL_Definitions.meets.meets_later\<close>)
qed

text \<open>The step of the induction on a measure: \<open>B\<close> is \<open>X\<close> where the measure has fallen.\<close>
lemma evt_descend: "advances step X [B, r] \<Longrightarrow> evt_proof step B r \<Longrightarrow> evt_proof step X r"
  by (rule evt_stp [of step X "sup B r", OF _ evt_or_done]) (simp_all add: advances_def covers_def)

definition evt_branches :: "'s system \<Rightarrow> 's predicate list \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "evt_branches step ls r \<longleftrightarrow> evt_proof step (any_of ls) r"

lemma evt_nil: "evt_branches step [] r"
  and evt_cons: "evt_proof step l r \<Longrightarrow> evt_branches step ls r \<Longrightarrow> evt_branches step (l # ls) r"
  and evt_spl: "covers l ls \<Longrightarrow> evt_branches step ls r \<Longrightarrow> evt_proof step l r"
  by (simp_all add: evt_branches_def RL_Definitions.eventually_def covers_def)

lemma evt_tra:
  assumes "evt_proof step l m" and "evt_proof step m r"
  shows "evt_proof step l r"
proof -
  have "RL_Definitions.meets m tau \<Longrightarrow> path step tau \<Longrightarrow> RL_Definitions.meets r tau" for tau
  proof (induction rule: RL_Definitions.meets.induct)
    case meets_now
    with assms(2) show ?case by (simp add: RL_Definitions.eventually_def)
  qed (blast dest: path_rest intro: RL_Definitions.meets.meets_later)
  with assms(1) show ?thesis by (simp add: RL_Definitions.eventually_def)
qed

lemma evt_consequence: "evt_proof step p q \<Longrightarrow> covers l [p] \<Longrightarrow> covers q [r] \<Longrightarrow> evt_proof step l r"
  by (erule evt_str, erule evt_tra, erule evt_trv)

lemma evt_use:
  assumes "C \<longrightarrow> evt_proof step p q" and "covers l [\<lambda>_. C]" and "covers l [p]" and "covers q [r]"
  shows "evt_proof step l r"
proof (cases C)
  case True
  with assms(1) have "evt_proof step p q" ..
  then show ?thesis using assms(3,4) by (rule evt_consequence)
qed (use assms(2) in \<open>simp add: covers_def RL_Definitions.eventually_def\<close>)

lemma eventually_used: "C \<longrightarrow> evt_proof step p q \<Longrightarrow> C \<longrightarrow> holds step p q"
  by (simp add: eventually_valid)

subsection \<open>What an earlier \<open>always\<close> theorem gives\<close>

text \<open>No run from \<open>l\<close> reaches \<open>bad\<close>.\<close>
definition avoids :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "avoids step l bad \<longleftrightarrow> RL_Definitions.always step l (\<lambda>s. \<not> bad s)"

text \<open>On the runs from \<open>l\<close>, the wider right side \<open>w\<close> is as good as \<open>r\<close>.\<close>
definition narrows :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "narrows step l w r \<longleftrightarrow> (\<forall>s t. l s \<longrightarrow> reaches step s t \<longrightarrow> w t \<longrightarrow> r t)"

lemma narrowsI:
  "C \<longrightarrow> avoids step p bad \<Longrightarrow> covers l [\<lambda>_. C] \<Longrightarrow> covers l [p] \<Longrightarrow> covers w [r, bad]
    \<Longrightarrow> narrows step l w r"
  unfolding narrows_def avoids_def RL_Definitions.always_def covers_def any_of.simps by blast

lemma narrows_start: "narrows step l w r \<Longrightarrow> l s \<Longrightarrow> narrows step ((=) s) w r"
  and narrows_now: "narrows step ((=) s) w r \<Longrightarrow> w s \<Longrightarrow> r s"
  and narrows_next: "narrows step ((=) s) w r \<Longrightarrow> step s t \<Longrightarrow> narrows step ((=) t) w r"
  unfolding narrows_def by (blast intro: reaches.intros)+

theorem holds_given:
  assumes "narrows step l w r" and "holds step l w"
  shows "holds step l r"
proof -
  have "escapes step r s \<Longrightarrow> narrows step ((=) s) w r \<Longrightarrow> escapes step w s" for s
  proof (induction rule: escapes.induct)
    case (escapes_step s t)
    then have "\<not> w s" and "narrows step ((=) t) w r" by (meson narrows_now narrows_next)+
    then show ?case using \<open>step s t\<close> by (intro escapes.escapes_step [of w s step t] escapes_step.IH)
  qed (rule escapes_final, auto dest: narrows_now)
  with narrows_start [OF assms(1)] assms(2) show ?thesis unfolding valid_iff_no_escape by blast
qed

theorem alw_given:
  assumes "narrows step l w r" and "alw_proof step kept l w"
  shows "alw_proof step kept l r"
proof -
  have "leaves step kept r s \<Longrightarrow> narrows step ((=) s) w r \<Longrightarrow> leaves step kept w s" for s
  proof (induction rule: leaves.induct)
    case (leaves_later s t)
    then have "\<not> w s" and "narrows step ((=) t) w r" by (meson narrows_now narrows_next)+
    then show ?case using \<open>step s t\<close> by (intro leaves.leaves_later [of w s step t] leaves_later.IH)
  qed (rule leaves_now, auto dest: narrows_now)
  with narrows_start [OF assms(1)] assms(2) show ?thesis unfolding alw_proof_def by blast
qed

theorem evt_given:
  assumes "narrows step l w r" and "evt_proof step l w"
  shows "evt_proof step l r"
proof -
  have "RL_Definitions.meets r tau"
    if "RL_Definitions.meets w tau" "path step tau" "narrows step ((=) (first tau)) w r" for tau
    using that
  proof (induction rule: RL_Definitions.meets.induct)
    case (meets_now tau)
    show ?case by (rule RL_Definitions.meets.meets_now, rule narrows_now [OF meets_now(3,1)])
  next
    case (meets_later tau s)
    with path_rest [of step s tau] narrows_next [of step s w r] show ?case
      by (simp add: RL_Definitions.meets.meets_later)
  qed
  with narrows_start [OF assms(1)] assms(2) show ?thesis
    unfolding RL_Definitions.eventually_def by blast
qed

lemma coi_given: "narrows step l w r \<Longrightarrow> holds step l w \<Longrightarrow> coi_proof step pending marks l r"
  by (rule coi_closed [OF coinductive_invariant [OF valid_invariant [OF holds_given]]])

lemma mix_given: "narrows step l w r \<Longrightarrow> holds step l w \<Longrightarrow> mix_proof step pending marks l r"
  by (rule mix_closed [OF mixed_invariant [OF valid_invariant [OF holds_given]]])

lemma ind_given: "narrows step l w r \<Longrightarrow> holds step l w \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule inductive_invariant [OF valid_invariant [OF holds_given]])

subsection \<open>Refutation\<close>

theorem leaves_not_always:
  assumes "l s" and "leaves step P r s"
  shows "\<not> RL_Definitions.always step l P"
proof -
  from assms(2) have "\<exists>t. reaches step s t \<and> \<not> P t"
    by (induction rule: leaves.induct) (blast intro: reaches.intros)+
  with assms(1) show ?thesis unfolding RL_Definitions.always_def by blast
qed

text \<open>A run can stay in \<open>T\<close> for ever, and away from \<open>r\<close>.\<close>
definition trap :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "trap step r T \<longleftrightarrow> (\<forall>s. T s \<longrightarrow> \<not> r s \<and> (\<exists>t. step s t \<and> T t))"

primcorec iterates :: "('s \<Rightarrow> 's) \<Rightarrow> 's \<Rightarrow> 's trace" where
  "iterates f s = Then s (iterates f (f s))"

theorem trap_not_eventually:
  assumes "trap step r T" and "T s" and "l s"
  shows "\<not> evt_proof step l r"
proof -
  from assms(1) obtain f where f: "\<And>s. T s \<Longrightarrow> \<not> r s \<and> step s (f s) \<and> T (f s)"
    unfolding trap_def by metis
  have first: "first (iterates f s) = s" for s by (subst iterates.code) simp
  have "path step (iterates f s)"
  proof (rule path.coinduct [where X = "\<lambda>tau. \<exists>s. T s \<and> tau = iterates f s"], goal_cases)
    case (2 tau)
    then obtain s where "T s" and "tau = Then s (iterates f (f s))" by (metis iterates.code)
    with f first show ?case by auto
  qed (use \<open>T s\<close> in blast)
  moreover have "RL_Definitions.meets r tau \<Longrightarrow> tau = iterates f s \<Longrightarrow> \<not> T s" for tau s
  proof (induction arbitrary: s rule: RL_Definitions.meets.induct)
    case meets_now
    with f first show ?case by auto
  next
    case (meets_later tau t)
    then have "tau = iterates f (f s)" by (subst (asm) (2) iterates.code) simp
    with f meets_later.IH show ?case by blast
  qed
  ultimately show ?thesis using assms(2,3) first unfolding RL_Definitions.eventually_def by metis
qed

end
