section \<open>The rules that certificates apply\<close>

theory RL_Rules
  imports RL_CoinductiveSystem RL_MixedSystem RL_InductiveSystem RL_Cycles
begin

text \<open>Derived rules of the three systems, with two kinds of side condition: \<open>covers\<close> and
  \<open>advances\<close>. They compose by \<open>OF\<close> alone. Lists are newest first, and an index into one is a
  chain of the rules of \<open>picks\<close> or \<open>usable\<close>.\<close>

subsection \<open>Side conditions and judgements\<close>

primrec any_of :: "'s predicate list \<Rightarrow> 's predicate" where
  "any_of [] s \<longleftrightarrow> False"
| "any_of (p # ps) s \<longleftrightarrow> p s \<or> any_of ps s"

lemma any_of_sup: "any_of [] = bot" "any_of (p # ps) = sup p (any_of ps)"
  by (simp_all add: fun_eq_iff)

text \<open>\<open>l\<close> implies the union of \<open>ps\<close>.\<close>
definition covers :: "'s predicate \<Rightarrow> 's predicate list \<Rightarrow> bool" where
  "covers l ps \<longleftrightarrow> (\<forall>s. l s \<longrightarrow> any_of ps s)"

text \<open>\<open>l\<close> has no final state, and its successors are in the union of \<open>ps\<close>.\<close>
definition advances :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate list \<Rightarrow> bool" where
  "advances step l ps \<longleftrightarrow> (\<forall>s. l s \<longrightarrow> \<not> final step s \<and> (\<forall>t. step s t \<longrightarrow> any_of ps t))"

text \<open>Every move of \<open>sub\<close> is one of \<open>step\<close>, and where \<open>sub\<close> moves it has all of them.\<close>
definition component :: "'s system \<Rightarrow> 's system \<Rightarrow> bool" where
  "component sub step \<longleftrightarrow> (\<forall>s t. sub s t \<longrightarrow> step s t) \<and> (\<forall>s t u. sub s t \<longrightarrow> step s u \<longrightarrow> sub s u)"

abbreviation (input) holds :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "holds \<equiv> valid"

text \<open>\<open>marks\<close> are the left sides marked by loop; the first \<open>pending\<close> still wait for a step.\<close>
definition coi_proof ::
  "'s system \<Rightarrow> nat \<Rightarrow> 's predicate list \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "coi_proof step pending marks l r \<longleftrightarrow> cyclic (coinductive_rule step) r pending marks l"

definition mix_proof ::
  "'s system \<Rightarrow> nat \<Rightarrow> 's predicate list \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "mix_proof step pending marks l r \<longleftrightarrow> cyclic (mixed_rules step {}) r pending marks l"

definition ind_proof ::
  "'s system \<Rightarrow> 's formula list \<Rightarrow> tag \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "ind_proof step hyps b l r \<longleftrightarrow> inductive_derives step (assumed hyps) b l r"

text \<open>A proof for each left side in \<open>ls\<close>.\<close>
definition mix_branches ::
  "'s system \<Rightarrow> nat \<Rightarrow> 's predicate list \<Rightarrow> 's predicate list \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "mix_branches step pending marks ls r \<longleftrightarrow> (\<forall>l\<in>set ls. mix_proof step pending marks l r)"

definition ind_branches ::
  "'s system \<Rightarrow> 's formula list \<Rightarrow> tag \<Rightarrow> 's predicate list \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "ind_branches step hyps b ls r \<longleftrightarrow> (\<forall>l\<in>set ls. ind_proof step hyps b l r)"

text \<open>Each formula in \<open>proved\<close> follows from the formulas of \<open>grp\<close>.\<close>
definition members :: "'s system \<Rightarrow> 's formula list \<Rightarrow> 's formula list \<Rightarrow> bool" where
  "members step grp proved \<longleftrightarrow> (\<forall>l r. (l, r) \<in> set proved \<longrightarrow> ind_proof step grp TagF l r)"

text \<open>An item of a list, and the list without it.\<close>
inductive picks :: "'a list \<Rightarrow> 'a \<Rightarrow> 'a list \<Rightarrow> bool" where
  picks_here: "picks (x # xs) x xs"
| picks_next: "picks xs x others \<Longrightarrow> picks (y # xs) x (y # others)"

lemma picks_set: "picks xs x others \<Longrightarrow> set xs = insert x (set others)"
  by (induction rule: picks.induct) auto

text \<open>A mark that is no longer pending.\<close>
definition usable :: "nat \<Rightarrow> 'a list \<Rightarrow> 'a \<Rightarrow> bool" where
  "usable pending marks p \<longleftrightarrow> p \<in> set (drop pending marks)"

lemma usable_here: "usable 0 (p # marks) p"
  and usable_next: "usable 0 marks p \<Longrightarrow> usable 0 (m # marks) p"
  and usable_pending: "usable pending marks p \<Longrightarrow> usable (Suc pending) (m # marks) p"
  by (simp_all add: usable_def)

lemma covers_le: "covers l ps \<Longrightarrow> l \<le> any_of ps"
  by (auto simp: covers_def)

lemma covers_entails: "covers l [p] \<Longrightarrow> l \<le> p"
  by (auto simp: covers_def)

lemma covers_join: "covers l [p, q] \<Longrightarrow> l \<le> sup p q"
  by (auto simp: covers_def)

lemma advances_live: "advances step l ps \<Longrightarrow> live step l"
  by (simp add: advances_def live_def)

lemma advances_post: "advances step l ps \<Longrightarrow> covers (post step l) ps"
  by (auto simp: advances_def covers_def post_def)

lemma covers_invariant: "covers l [q, r] \<Longrightarrow> advances step q [q, r] \<Longrightarrow> invariant step l q r"
  by (simp add: invariant_def covers_join advances_live advances_post)

lemma covers_trivial: "covers l [r] \<Longrightarrow> invariant step l bot r"
  by (rule covers_invariant) (simp_all add: covers_def advances_def)

subsection \<open>Components\<close>

lemma advances_component: "component sub step \<Longrightarrow> advances sub l ps \<Longrightarrow> advances step l ps"
  unfolding component_def advances_def final_def by blast

subsection \<open>Consequence, safety and refutation\<close>

lemma holds_consequence:
  assumes "holds step p q" and "covers l [p]" and "covers q [r]"
  shows "holds step l r"
  unfolding valid_iff_within
proof
  fix n
  from assms(1) have "within step n p q" by (simp add: valid_iff_within)
  moreover have "within step n q r" by (rule within_str[OF covers_entails[OF assms(3)] within_trv])
  ultimately show "within step n l r" by (rule within_str[OF covers_entails[OF assms(2)] within_tra])
qed

text \<open>\<open>C\<close> says that the arguments of an earlier theorem have their types.\<close>
lemma holds_use:
  assumes "C \<longrightarrow> holds step p q" and "covers l [\<lambda>_. C]" and "covers l [p]" and "covers q [r]"
  shows "holds step l r"
proof (cases C)
  case True
  with assms(1) have "holds step p q" ..
  then show ?thesis using assms(3,4) by (rule holds_consequence)
next
  case False
  with assms(2) show ?thesis by (simp add: covers_def valid_def)
qed

text \<open>If \<open>r\<close> has only final states, a run from \<open>l\<close> can end nowhere else.\<close>
theorem holds_safe:
  assumes "holds step l r" and ends: "\<forall>s. r s \<longrightarrow> final step s"
    and "l s" and "reaches step s t" and "final step t"
  shows "r t"
proof (rule ccontr)
  assume "\<not> r t"
  with \<open>reaches step s t\<close> \<open>final step t\<close> have "escapes step r s"
  proof (induction rule: reaches.induct)
    case (reaches_step s t u)
    with ends have "\<not> r s" unfolding final_def by blast
    with reaches_step show ?case by (blast intro: escapes_step)
  qed (rule escapes_final)
  with assms(1,3) show False by (simp add: valid_iff_no_escape)
qed

theorem escapes_not_valid: "l s \<Longrightarrow> escapes step r s \<Longrightarrow> \<not> valid step l r"
  by (auto simp: valid_iff_no_escape)

subsection \<open>The coinductive system\<close>

lemma coi_closed: "coinductive_derives step l r \<Longrightarrow> coi_proof step pending marks l r"
  unfolding coi_proof_def by (rule cyclic_closed) (simp only: coinductive_gfp)

lemma coi_trv: "covers l [r] \<Longrightarrow> coi_proof step pending marks l r"
  by (rule coi_closed[OF coinductive_invariant[OF covers_trivial]])

lemma coi_str:
  "covers l [p] \<Longrightarrow> coi_proof step pending marks p r \<Longrightarrow> coi_proof step pending marks l r"
  unfolding coi_proof_def by (erule cyclic_unary) (erule (1) coinductive_rule_str[OF covers_entails])

lemma coi_invariant:
  "covers l [q, r] \<Longrightarrow> advances step q [q, r] \<Longrightarrow> coi_proof step pending marks l r"
  by (rule coi_closed[OF coinductive_invariant[OF covers_invariant]])

lemma coi_stp:
  assumes "covers l [p, r]" and "advances step p [p']" and "coi_proof step 0 marks p' r"
  shows "coi_proof step pending marks l r"
  unfolding coi_proof_def
proof (rule cyclic_guarded[where p = "post step p"])
  show "coinductive_rule step Y l r" if "Y (post step p) r" for Y
    using covers_join[OF assms(1)] advances_live[OF assms(2)] that
    unfolding coinductive_rule_def by blast
  show "cyclic (coinductive_rule step) r 0 marks (post step p)"
    using coi_str[OF advances_post[OF assms(2)] assms(3)] unfolding coi_proof_def .
qed

lemma coi_loop: "coi_proof step (Suc pending) (l # marks) l r \<Longrightarrow> coi_proof step pending marks l r"
  unfolding coi_proof_def by (rule cyclic_loop)

lemma coi_back: "usable pending marks p \<Longrightarrow> covers l [p] \<Longrightarrow> coi_proof step pending marks l r"
  by (erule coi_str) (simp add: coi_proof_def usable_def cyclic_back)

theorem coi_derives: "coi_proof step 0 [] l r \<Longrightarrow> coinductive_derives step l r"
  unfolding coi_proof_def coinductive_gfp[symmetric] by (rule cyclic_derives[OF coinductive_monotone])

theorem coi_sound: "coi_proof step 0 [] l r \<Longrightarrow> holds step l r"
  by (rule coinductive_sound[OF coi_derives])

subsection \<open>The mixed system\<close>

lemma mix_closed: "mixed_derives step {} l r \<Longrightarrow> mix_proof step pending marks l r"
  unfolding mix_proof_def by (rule cyclic_closed) (simp only: mixed_gfp)

lemma mix_trv: "covers l [r] \<Longrightarrow> mix_proof step pending marks l r"
  by (rule mix_closed[OF mixed_invariant[OF covers_trivial]])

lemma mix_str:
  "covers l [p] \<Longrightarrow> mix_proof step pending marks p r \<Longrightarrow> mix_proof step pending marks l r"
  unfolding mix_proof_def by (erule cyclic_unary) (erule (1) MixedStr[OF covers_entails])

lemma mix_invariant:
  "covers l [q, r] \<Longrightarrow> advances step q [q, r] \<Longrightarrow> mix_proof step pending marks l r"
  by (rule mix_closed[OF mixed_invariant[OF covers_invariant]])

lemma mix_stp:
  assumes "advances step l [p]" and "mix_proof step 0 marks p r"
  shows "mix_proof step pending marks l r"
  unfolding mix_proof_def
proof (rule cyclic_guarded[where p = "post step l"])
  show "mixed_rules step {} Y l r" if "Y (post step l) r" for Y
    using advances_live[OF assms(1)] that by (rule MixedStp[where Y = Y and l = l and r = r and step = step])
  show "cyclic (mixed_rules step {}) r 0 marks (post step l)"
    using mix_str[OF advances_post[OF assms(1)] assms(2)] unfolding mix_proof_def .
qed

lemma mix_nil: "mix_branches step pending marks [] r"
  by (simp add: mix_branches_def)

lemma mix_cons: "mix_proof step pending marks l r \<Longrightarrow> mix_branches step pending marks ls r
    \<Longrightarrow> mix_branches step pending marks (l # ls) r"
  by (simp add: mix_branches_def)

lemma mix_spl:
  assumes "covers l ls" and "mix_branches step pending marks ls r"
  shows "mix_proof step pending marks l r"
  unfolding mix_proof_def
proof (rule cyclic_rule[where ps = "set ls"])
  fix Y assume "\<forall>p\<in>set ls. mixed_rules step {} Y p r"
  then have "mixed_rules step {} Y (any_of ls) r"
  proof (induction ls)
    case Nil
    show ?case unfolding any_of_sup by (rule MixedStr[OF bot_least MixedTrv])
  next
    case (Cons p ls)
    then show ?case unfolding any_of_sup by (intro MixedSpl) simp_all
  qed
  then show "mixed_rules step {} Y l r" by (rule MixedStr[OF covers_le[OF assms(1)]])
qed (use assms(2) in \<open>simp add: mix_branches_def mix_proof_def\<close>)

lemma mix_tra:
  "holds step l m \<Longrightarrow> mix_proof step pending marks m r \<Longrightarrow> mix_proof step pending marks l r"
  unfolding mix_proof_def by (erule cyclic_unary) (erule (1) MixedTra)

lemma mix_use: "C \<longrightarrow> holds step p q \<Longrightarrow> covers l [\<lambda>_. C] \<Longrightarrow> covers l [p] \<Longrightarrow> covers q [r]
    \<Longrightarrow> mix_proof step pending marks l r"
  by (rule mix_closed[OF mixed_invariant[OF valid_invariant]]) (rule holds_use)

lemma mix_loop: "mix_proof step (Suc pending) (l # marks) l r \<Longrightarrow> mix_proof step pending marks l r"
  unfolding mix_proof_def by (rule cyclic_loop)

lemma mix_back: "usable pending marks p \<Longrightarrow> covers l [p] \<Longrightarrow> mix_proof step pending marks l r"
  by (erule mix_str) (simp add: mix_proof_def usable_def cyclic_back)

theorem mix_derives: "mix_proof step 0 [] l r \<Longrightarrow> mixed_derives step {} l r"
  unfolding mix_proof_def mixed_gfp[symmetric] by (rule cyclic_derives[OF mixed_monotone])

theorem mix_sound: "mix_proof step 0 [] l r \<Longrightarrow> holds step l r"
  by (rule mixed_sound[OF _ mix_derives]) simp_all

subsection \<open>The inductive system\<close>

lemma ind_str: "covers l [p] \<Longrightarrow> ind_proof step hyps b p r \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule InductiveStr[OF covers_entails])

lemma ind_trv: "covers l [r] \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule InductiveStr[OF covers_entails InductiveTrv])

lemma ind_invariant: "covers l [q, r] \<Longrightarrow> advances step q [q, r] \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule inductive_invariant[OF covers_invariant])

lemma ind_stp:
  assumes "advances step l [p]" and "ind_proof step hyps TagT p r"
  shows "ind_proof step hyps b l r"
  using advances_live[OF assms(1)] ind_str[OF advances_post[OF assms(1)] assms(2)]
  unfolding ind_proof_def by (rule InductiveStp)

lemma ind_nil: "ind_branches step hyps b [] r"
  by (simp add: ind_branches_def)

lemma ind_cons:
  "ind_proof step hyps b l r \<Longrightarrow> ind_branches step hyps b ls r \<Longrightarrow> ind_branches step hyps b (l # ls) r"
  by (simp add: ind_branches_def)

lemma ind_spl:
  assumes "covers l ls" and "ind_branches step hyps b ls r"
  shows "ind_proof step hyps b l r"
proof -
  from assms(2) have "inductive_derives step (assumed hyps) b (any_of ls) r"
    unfolding ind_branches_def ind_proof_def
  proof (induction ls)
    case Nil
    show ?case unfolding any_of_sup by (rule InductiveStr[OF bot_least InductiveTrv])
  next
    case (Cons p ls)
    then show ?case unfolding any_of_sup by (intro InductiveSpl) simp_all
  qed
  then show ?thesis unfolding ind_proof_def by (rule InductiveStr[OF covers_le[OF assms(1)]])
qed

lemma ind_tra: "ind_proof step hyps b l m \<Longrightarrow> ind_proof step hyps b m r \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule InductiveTra)

lemma ind_use: "C \<longrightarrow> holds step p q \<Longrightarrow> covers l [\<lambda>_. C] \<Longrightarrow> covers l [p] \<Longrightarrow> covers q [r]
    \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def by (rule inductive_invariant[OF valid_invariant]) (rule holds_use)

lemma ind_cof: "ind_proof step ((l, r) # hyps) TagF l r \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def assumed_simps by (rule InductiveCof)

lemma ind_cut:
  "ind_proof step hyps TagF p q \<Longrightarrow> ind_proof step ((p, q) # hyps) b l r \<Longrightarrow> ind_proof step hyps b l r"
  unfolding ind_proof_def assumed_simps by (rule InductiveCut)

lemma ind_clr: "picks hyps h others \<Longrightarrow> ind_proof step others b l r \<Longrightarrow> ind_proof step hyps b l r"
  by (simp add: ind_proof_def assumed_def picks_set InductiveClr)

lemma ind_hyp:
  assumes "picks hyps (p, q) others" and "covers l [p]" and "covers q [r]"
  shows "ind_proof step hyps TagT l r"
proof -
  have "ind_proof step hyps TagT p q"
    unfolding ind_proof_def by (rule InductiveHyp) (simp add: assumed_def picks_set[OF assms(1)])
  then show ?thesis by (rule ind_str[OF assms(2) ind_tra[OF _ ind_trv[OF assms(3)]]])
qed

theorem ind_sound: "ind_proof step [] TagF l r \<Longrightarrow> holds step l r"
  unfolding ind_proof_def assumed_simps by (rule inductive_sound[where H = "{}"]) simp_all

subsection \<open>Symmetric composition: each member is proved under all the others\<close>

lemma members_nil: "members step grp []"
  by (simp add: members_def)

lemma members_cons: "picks grp (l, r) others \<Longrightarrow> ind_proof step others TagF l r
    \<Longrightarrow> members step grp proved \<Longrightarrow> members step grp ((l, r) # proved)"
  by (drule (1) ind_clr) (simp add: members_def)

theorem ind_mutual:
  assumes "picks grp (l, r) others" and "members step grp grp"
  shows "ind_proof step [] TagF l r"
  unfolding ind_proof_def assumed_simps
proof (rule symmetric_composition_all[where fs = grp])
  show "(l, r) \<in> set grp" by (simp add: picks_set[OF assms(1)])
qed (use assms(2) in \<open>simp add: members_def ind_proof_def\<close>)

end
