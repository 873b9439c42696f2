section \<open>Infinite derivations written as finite trees with cycles\<close>

theory RL_Cycles
  imports Main
begin

text \<open>For any system \<open>gfp F\<close> and a fixed right side. A tree may mark a goal, and end a branch at
  a mark once a guarded rule lies in between. Marks are listed newest first; the first \<open>pending\<close>
  of them are not yet usable.\<close>

inductive cyclic :: "(('a \<Rightarrow> 'b \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'b \<Rightarrow> bool) \<Rightarrow> 'b \<Rightarrow> nat \<Rightarrow> 'a list \<Rightarrow> 'a \<Rightarrow> bool"
  for F r where
  cyclic_closed: "gfp F l r \<Longrightarrow> cyclic F r pending marks l"
| cyclic_rule: "(\<And>Y. \<forall>p\<in>ps. F Y p r \<Longrightarrow> F Y l r) \<Longrightarrow> (\<And>p. p \<in> ps \<Longrightarrow> cyclic F r pending marks p)
    \<Longrightarrow> cyclic F r pending marks l"
| cyclic_guarded: "(\<And>Y. Y p r \<Longrightarrow> F Y l r) \<Longrightarrow> cyclic F r 0 marks p \<Longrightarrow> cyclic F r pending marks l"
| cyclic_loop: "cyclic F r (Suc pending) (l # marks) l \<Longrightarrow> cyclic F r pending marks l"
| cyclic_back: "l \<in> set (drop pending marks) \<Longrightarrow> cyclic F r pending marks l"

lemma cyclic_unary:
  assumes "cyclic F r pending marks p" and "\<And>Y. F Y p r \<Longrightarrow> F Y l r"
  shows "cyclic F r pending marks l"
  by (rule cyclic_rule[where ps = "{p}"]) (simp_all add: assms)

context
begin

text \<open>Each mark is the root of a tree, in which it is pending.\<close>
private primrec rooted :: "(('a \<Rightarrow> 'b \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'b \<Rightarrow> bool) \<Rightarrow> 'b \<Rightarrow> 'a list \<Rightarrow> bool" where
  "rooted F r [] \<longleftrightarrow> True"
| "rooted F r (l # older) \<longleftrightarrow> (\<exists>pending. cyclic F r (Suc pending) (l # older) l) \<and> rooted F r older"

theorem cyclic_derives:
  assumes "mono F" and "cyclic F r 0 [] l"
  shows "gfp F l r"
proof -
  define Y where "Y l r' \<longleftrightarrow>
    r' = r \<and> (\<exists>marks. rooted F r marks \<and> cyclic F r 0 marks l) \<or> gfp F l r'" for l r'
  have "gfp F \<le> Y" by (auto simp: Y_def)
  with \<open>mono F\<close> have "F (gfp F) \<le> F Y" by (rule monoD)
  then have closed: "gfp F \<le> F Y" by (simp only: gfp_fixpoint[OF \<open>mono F\<close>])
  have tree: "F Y l r"
    if "cyclic F r pending marks l" "rooted F r marks" "\<forall>p\<in>set (drop pending marks). F Y p r"
    for pending marks l
    using that
  proof (induction rule: cyclic.induct)
    case cyclic_closed
    show ?case by (rule predicate2D[OF closed]) fact
  next
    case cyclic_rule
    show ?case by (rule cyclic_rule.hyps(1)) (use cyclic_rule.IH cyclic_rule.prems in blast)
  next
    case (cyclic_guarded p l marks pending)
    have "Y p r" using cyclic_guarded.hyps(2) cyclic_guarded.prems(1) unfolding Y_def by blast
    then show ?case by (rule cyclic_guarded.hyps(1))
  qed auto
  have marks: "rooted F r marks \<Longrightarrow> \<forall>p\<in>set marks. F Y p r" for marks
  proof (induction marks)
    case (Cons l older)
    then obtain n where root: "cyclic F r (Suc n) (l # older) l" and older: "\<forall>p\<in>set older. F Y p r"
      by auto
    have "F Y l r" by (rule tree[OF root Cons.prems]) (use older in \<open>auto dest: in_set_dropD\<close>)
    with older show ?case by simp
  qed simp
  have "Y \<le> F Y"
  proof (rule predicate2I)
    fix p r' assume "Y p r'"
    then consider marks where "r' = r" "rooted F r marks" "cyclic F r 0 marks p" | "gfp F p r'"
      unfolding Y_def by blast
    then show "F Y p r'"
    proof cases
      case 1
      with tree[OF 1(3,2)] marks[OF 1(2)] show ?thesis by simp
    qed (rule predicate2D[OF closed])
  qed
  then have "Y \<le> gfp F" by (rule gfp_upperbound)
  moreover have "Y l r" unfolding Y_def using assms(2) rooted.simps(1)[of F r] by blast
  ultimately show ?thesis by (rule predicate2D)
qed

end

end
