section \<open>Other views of paths and of leading to a predicate\<close>

theory RL_Paths
  imports RL_Library.RL_Semantics
begin

theorem leads_to_coinduction:
  assumes "X tau" and closed: "\<And>tau. X tau \<Longrightarrow> r (first tau) \<or> (\<exists>s rest. tau = Then s rest \<and> X rest)"
  shows "leads_to r tau"
  using \<open>X tau\<close> by (rule leads_to.coinduct[where X = X]) (drule closed, blast)

subsection \<open>Skipping ahead\<close>

inductive suffix :: "'s trace \<Rightarrow> 's trace \<Rightarrow> bool" for rest where
  suffix_refl: "suffix rest rest"
| suffix_then: "suffix rest tau \<Longrightarrow> suffix rest (Then s tau)"

text \<open>Like \<open>leads_to\<close>, but any finite prefix of the tail may be dropped.\<close>
coinductive skips_to :: "'s predicate \<Rightarrow> 's trace \<Rightarrow> bool" for r where
  skips_now: "r (first tau) \<Longrightarrow> skips_to r tau"
| skips_later: "suffix rest tau \<Longrightarrow> skips_to r rest \<Longrightarrow> skips_to r (Then s tau)"

text \<open>Lemma 7 of the paper.\<close>
theorem skipping_ahead: "skips_to r tau \<longleftrightarrow> leads_to r tau"
proof
  let ?X = "\<lambda>tau. \<exists>rest. suffix rest tau \<and> skips_to r rest"
  assume "skips_to r tau"
  then have "?X tau" by (blast intro: suffix_refl)
  then show "leads_to r tau"
  proof (rule leads_to_coinduction[where X = ?X])
    fix tau assume "?X tau"
    then obtain rest where "suffix rest tau" and skips: "skips_to r rest" by blast
    then show "r (first tau) \<or> (\<exists>s tail. tau = Then s tail \<and> ?X tail)"
    proof (cases rule: suffix.cases)
      case suffix_refl
      from skips show ?thesis by (cases rule: skips_to.cases) (auto simp: suffix_refl)
    qed (use skips in blast)
  qed
next
  assume "leads_to r tau"
  then show "skips_to r tau"
    by (rule skips_to.coinduct[where X = "leads_to r"]) (erule leads_to.cases; blast intro: suffix_refl)
qed

subsection \<open>Finite paths\<close>

text \<open>\<open>s # rest\<close> follows the steps and ends in a final state.\<close>
inductive finite_path :: "'s system \<Rightarrow> 's \<Rightarrow> 's list \<Rightarrow> bool" for step where
  finite_last: "final step s \<Longrightarrow> finite_path step s []"
| finite_then: "step s t \<Longrightarrow> finite_path step t rest \<Longrightarrow> finite_path step s (t # rest)"

definition finitely_valid :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "finitely_valid step l r \<longleftrightarrow> (\<forall>s rest. l s \<longrightarrow> finite_path step s rest \<longrightarrow> (\<exists>t\<in>set (s # rest). r t))"

lemma escapes_iff_finite_path:
  "escapes step r s \<longleftrightarrow> (\<exists>rest. finite_path step s rest \<and> (\<forall>t\<in>set (s # rest). \<not> r t))"
proof
  show "\<exists>rest. finite_path step s rest \<and> (\<forall>t\<in>set (s # rest). \<not> r t)" if "escapes step r s"
    using that
  proof (induction rule: escapes.induct)
    case (escapes_final s)
    then show ?case by (intro exI[of _ "[]"]) (simp add: finite_last)
  next
    case (escapes_step s t)
    then obtain rest where "finite_path step t rest" "\<forall>u\<in>set (t # rest). \<not> r u" by blast
    with escapes_step.hyps show ?case by (intro exI[of _ "t # rest"]) (simp add: finite_then)
  qed
  have "finite_path step s rest \<Longrightarrow> \<forall>t\<in>set (s # rest). \<not> r t \<Longrightarrow> escapes step r s" for rest
    by (induction rule: finite_path.induct) (auto intro: escapes.intros)
  then show "\<exists>rest. finite_path step s rest \<and> (\<forall>t\<in>set (s # rest). \<not> r t) \<Longrightarrow> escapes step r s" by blast
qed

theorem valid_iff_finitely: "valid step l r \<longleftrightarrow> finitely_valid step l r"
  unfolding valid_iff_no_escape escapes_iff_finite_path finitely_valid_def by blast

corollary valid_finitely: "valid step l r \<Longrightarrow> finitely_valid step l r"
  by (simp add: valid_iff_finitely)

end
