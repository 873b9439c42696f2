section \<open>Assume-guarantee proofs about processes that take turns\<close>

theory RL_Interleaving
  imports RL_Library.RL_Definitions
begin

text \<open>The rule behind \<open>compose\<close>, after C. B. Jones, Tentative Steps Toward a Development Method
  for Interfering Programs, 1983. Each member of a family is a process of its own, and a guarantee
  includes that a move leaves the others' nodes and variables alone.\<close>

definition interleaving :: "('p \<Rightarrow> 's \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> 's \<Rightarrow> bool" where
  "interleaving M s t \<longleftrightarrow> (\<exists>p. M p s t)"

abbreviation (input) "starts A l \<equiv> \<forall>p s. l s \<longrightarrow> A p s"
abbreviation (input) "proceeds M A \<equiv> \<forall>p s t. A p s \<longrightarrow> M p s t \<longrightarrow> A p t"
abbreviation (input) "honours M A G \<equiv> \<forall>p s t. A p s \<longrightarrow> M p s t \<longrightarrow> G p s t"
abbreviation (input) "survives A G other \<equiv> \<forall>p q s t. other p q \<longrightarrow> A q s \<longrightarrow> G p s t \<longrightarrow> A q t"
abbreviation (input) "concludes A r \<equiv> \<forall>s. (\<forall>p. A p s) \<longrightarrow> r s"

context
  fixes M G :: "'p \<Rightarrow> 's \<Rightarrow> 's \<Rightarrow> bool" and A :: "'p \<Rightarrow> 's \<Rightarrow> bool"
  assumes own: "proceeds M A" and honest: "honours M A G" and stable: "survives A G (\<noteq>)"
begin

lemma together:
  assumes all: "\<forall>p. A p s" and "interleaving M s t"
  shows "\<forall>q. A q t"
proof
  fix q
  from \<open>interleaving M s t\<close> obtain p where move: "M p s t" unfolding interleaving_def ..
  show "A q t"
  proof (cases "p = q")
    case True
    from own [rule_format, OF all [rule_format] move] show ?thesis unfolding True .
  next
    case False
    from False all [rule_format] honest [rule_format, OF all [rule_format] move]
    show ?thesis by (rule stable [rule_format])
  qed
qed

theorem compose_always:
  assumes "starts A l" and "concludes A r"
  shows "RL_Definitions.always (interleaving M) l r"
proof -
  have "reaches (interleaving M) s t \<Longrightarrow> \<forall>p. A p s \<Longrightarrow> \<forall>p. A p t" for s t
  proof (induction rule: reaches.induct)
    case (reaches_step s t u)
    show ?case by (rule reaches_step.IH, rule together [OF reaches_step.prems reaches_step.hyps(1)])
  qed
  note kept = this
  show ?thesis unfolding RL_Definitions.always_def
  proof (intro allI impI)
    fix s t assume "l s" and run: "reaches (interleaving M) s t"
    have "\<forall>p. A p s" by (intro allI assms(1) [rule_format] \<open>l s\<close>)
    from kept [OF run this, rule_format] show "r t" by (rule assms(2) [rule_format])
  qed
qed

theorem compose_valid:
  assumes "starts A l" and finish: "concludes A (\<lambda>s. final (interleaving M) s \<longrightarrow> r s)"
  shows "valid (interleaving M) l r"
proof -
  have "leads_to r tau" if "path (interleaving M) tau" and "\<forall>p. A p (first tau)" for tau
    using that
  proof (coinduction arbitrary: tau)
    case (leads_to tau)
    note all = leads_to(2)
    from leads_to(1) show ?case
    proof (cases rule: path.cases)
      case (path_last s)
      then have "final (interleaving M) (first tau)" by simp
      with all [rule_format] have "r (first tau)" by (rule finish [rule_format])
      then show ?thesis by blast
    next
      case (path_then s rest)
      then have "interleaving M (first tau) (first rest)" by simp
      from together [OF all this] path_then(1,3) show ?thesis by blast
    qed
  qed
  note leads = this
  show ?thesis unfolding valid_def by (intro allI impI, erule leads, intro allI, erule assms(1) [rule_format])
qed

end

subsection \<open>Each condition is needed\<close>

text \<open>Of two processes, \<open>True\<close> can move from 0 to 1. So ``always 0'' is false, and yet it follows
  from any four of the five conditions.\<close>

abbreviation (input) "once \<equiv> \<lambda>p (s::nat) (t::nat). p \<and> s = 0 \<and> t = 1"
abbreviation (input) "nought \<equiv> \<lambda>s::nat. s = 0"

theorem zero_is_left: "\<not> RL_Definitions.always (interleaving once) nought nought"
proof
  have "interleaving once 0 1" unfolding interleaving_def by (rule exI [of _ True]) simp
  then have run: "reaches (interleaving once) 0 1" by (rule reaches_step) (rule reaches_refl)
  assume "RL_Definitions.always (interleaving once) nought nought"
  from this [unfolded RL_Definitions.always_def, rule_format, OF refl run] show False by simp
qed

theorem compose_needs_start:
  "\<exists>A G. proceeds once A \<and> honours once A G \<and> survives A G (\<noteq>) \<and> concludes A nought"
  by (rule exI [of _ "\<lambda>_ _. False"], rule exI [of _ "\<lambda>_ _ _. True"]) simp

theorem compose_needs_own_edges:
  "\<exists>A G. starts A nought \<and> honours once A G \<and> survives A G (\<noteq>) \<and> concludes A nought"
  by (rule exI [of _ "\<lambda>p s. p \<longrightarrow> s = 0"], rule exI [of _ "\<lambda>p _ _. p"]) auto

theorem compose_needs_guarantees:
  "\<exists>A G. starts A nought \<and> proceeds once A \<and> survives A G (\<noteq>) \<and> concludes A nought"
  by (rule exI [of _ "\<lambda>p s. p \<or> s = 0"], rule exI [of _ "\<lambda>_ _ _. False"]) auto

theorem compose_needs_stability:
  "\<exists>A G. starts A nought \<and> proceeds once A \<and> honours once A G \<and> concludes A nought"
  by (rule exI [of _ "\<lambda>p s. p \<or> s = 0"], rule exI [of _ "\<lambda>_ _ _. True"]) auto

text \<open>With both in one family, it is not enough to survive the guarantees of other families.\<close>
theorem compose_needs_members:
  "\<exists>A G. starts A nought \<and> proceeds once A \<and> honours once A G \<and>
    survives A G (\<lambda>_ _. family \<noteq> family) \<and> concludes A nought"
  by (rule exI [of _ "\<lambda>p s. p \<or> s = 0"], rule exI [of _ "\<lambda>_ _ _. True"]) auto

theorem compose_needs_conclusion:
  "\<exists>A G. starts A nought \<and> proceeds once A \<and> honours once A G \<and> survives A G (\<noteq>)"
  by (rule exI [of _ "\<lambda>_ _. True"], rule exI [of _ "\<lambda>_ _ _. True"]) simp

end
