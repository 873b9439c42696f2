section \<open>Validity as a limit, for the soundness proofs\<close>

theory RL_Semantics
  imports RL_Formulas
begin

text \<open>A run from the state ends without meeting \<open>r\<close>.\<close>
inductive escapes :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's \<Rightarrow> bool" for step r where
  escapes_final: "\<not> r s \<Longrightarrow> final step s \<Longrightarrow> escapes step r s"
| escapes_step: "\<not> r s \<Longrightarrow> step s t \<Longrightarrow> escapes step r t \<Longrightarrow> escapes step r s"

lemma escapes_path:
  assumes "escapes step r s"
  shows "\<exists>tau. path step tau \<and> first tau = s \<and> \<not> leads_to r tau"
  using assms
proof (induction rule: escapes.induct)
  case (escapes_final s)
  then have "path step (Last s)" and "\<not> leads_to r (Last s)"
    by (auto intro: path_last elim: leads_to.cases)
  then show ?case by (intro exI[of _ "Last s"]) simp
next
  case (escapes_step s t)
  then obtain tau where "path step tau" "first tau = t" "\<not> leads_to r tau" by blast
  with escapes_step.hyps have "path step (Then s tau)" and "\<not> leads_to r (Then s tau)"
    by (auto intro: path_then elim: leads_to.cases)
  then show ?case by (intro exI[of _ "Then s tau"]) simp
qed

lemma valid_iff_no_escape: "valid step l r \<longleftrightarrow> (\<forall>s. l s \<longrightarrow> \<not> escapes step r s)"
proof
  assume "valid step l r"
  then show "\<forall>s. l s \<longrightarrow> \<not> escapes step r s" by (auto simp: valid_def dest!: escapes_path)
next
  have "leads_to r tau" if "path step tau \<and> \<not> escapes step r (first tau)" for tau
    using that
  proof (rule leads_to.coinduct[where X = "\<lambda>tau. path step tau \<and> \<not> escapes step r (first tau)"],
      goal_cases)
    case (1 tau)
    then have "path step tau" and "\<not> escapes step r (first tau)" by simp_all
    then show ?case by (cases rule: path.cases) (auto intro: escapes.intros)
  qed
  then show "\<forall>s. l s \<longrightarrow> \<not> escapes step r s \<Longrightarrow> valid step l r" by (simp add: valid_def)
qed

text \<open>Every run from the state that ends in fewer than \<open>n\<close> steps meets \<open>r\<close>.\<close>
primrec ensured :: "'s system \<Rightarrow> nat \<Rightarrow> 's predicate \<Rightarrow> 's \<Rightarrow> bool" where
  "ensured step 0 r s \<longleftrightarrow> True"
| "ensured step (Suc n) r s \<longleftrightarrow> r s \<or> \<not> final step s \<and> (\<forall>t. step s t \<longrightarrow> ensured step n r t)"

lemma ensured_descends: "ensured step (Suc n) r s \<Longrightarrow> ensured step n r s"
proof (induction n arbitrary: s)
  case (Suc n)
  then show ?case unfolding ensured.simps(2)[of step "Suc n"] ensured.simps(2)[of step n r s] by blast
qed simp

lemma ensured_sequence:
  "ensured step n m s \<Longrightarrow> (\<And>t. m t \<Longrightarrow> ensured step n r t) \<Longrightarrow> ensured step n r s"
proof (induction n arbitrary: s)
  case (Suc n)
  have "ensured step n r t" if "ensured step n m t" for t
    using that by (rule Suc.IH) (rule ensured_descends, rule Suc.prems(2))
  then show ?case using Suc.prems(1) Suc.prems(2)[of s] by auto
qed simp

lemma escapes_iff_not_ensured: "escapes step r s \<longleftrightarrow> (\<exists>n. \<not> ensured step n r s)"
proof
  show "\<exists>n. \<not> ensured step n r s" if "escapes step r s"
    using that
  proof (induction rule: escapes.induct)
    case (escapes_final s)
    then have "\<not> ensured step (Suc 0) r s" by simp
    then show ?case ..
  next
    case (escapes_step s t)
    then obtain n where "\<not> ensured step n r t" by blast
    with escapes_step.hyps have "\<not> ensured step (Suc n) r s" by auto
    then show ?case ..
  qed
  have "\<not> ensured step n r s \<Longrightarrow> escapes step r s" for n
    by (induction n arbitrary: s) (auto intro: escapes.intros)
  then show "\<exists>n. \<not> ensured step n r s \<Longrightarrow> escapes step r s" by blast
qed

text \<open>The formula holds of the runs that end in fewer than \<open>n\<close> steps. Each rule is sound at each \<open>n\<close>.\<close>
definition within :: "'s system \<Rightarrow> nat \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" where
  "within step n l r \<longleftrightarrow> (\<forall>s. l s \<longrightarrow> ensured step n r s)"

lemma valid_iff_within: "valid step l r \<longleftrightarrow> (\<forall>n. within step n l r)"
  by (auto simp: valid_iff_no_escape escapes_iff_not_ensured within_def)

lemma within_0 [simp]: "within step 0 l r"
  by (simp add: within_def)

lemma within_descends: "within step (Suc n) l r \<Longrightarrow> within step n l r"
  unfolding within_def by (blast intro: ensured_descends)

lemma within_trv: "within step n r r"
  by (cases n) (simp_all add: within_def)

lemma within_str: "l \<le> p \<Longrightarrow> within step n p r \<Longrightarrow> within step n l r"
  by (auto simp: within_def)

lemma within_spl: "within step n p r \<Longrightarrow> within step n q r \<Longrightarrow> within step n (sup p q) r"
  by (simp add: within_def)

lemma within_tra: "within step n l m \<Longrightarrow> within step n m r \<Longrightarrow> within step n l r"
  unfolding within_def by (blast intro: ensured_sequence)

lemma within_stp: "live step l \<Longrightarrow> within step n (post step l) r \<Longrightarrow> within step (Suc n) l r"
  by (auto simp: within_def live_def post_def)

text \<open>Validity yields an invariant, hence a derivation in each system.\<close>
lemma valid_invariant:
  assumes "valid step l r"
  shows "invariant step l (\<lambda>s. \<not> r s \<and> \<not> escapes step r s) r"
  using assms
  by (auto simp: valid_iff_no_escape invariant_def live_def post_def intro: escapes.intros)

end
