section \<open>The inductive system: finite trees with tagged goals and hypotheses\<close>

theory RL_InductiveSystem
  imports RL_Semantics
begin

inductive inductive_derives ::
  "'s system \<Rightarrow> (tag \<times> 's formula) set \<Rightarrow> tag \<Rightarrow> 's predicate \<Rightarrow> 's predicate \<Rightarrow> bool" for step where
  InductiveHyp: "(TagF, l, r) \<in> H \<Longrightarrow> inductive_derives step H TagT l r"
| InductiveTrv: "inductive_derives step H b r r"
| InductiveStr: "l \<le> p \<Longrightarrow> inductive_derives step H b p r \<Longrightarrow> inductive_derives step H b l r"
| InductiveSpl: "inductive_derives step H b p r \<Longrightarrow> inductive_derives step H b q r
    \<Longrightarrow> inductive_derives step H b (sup p q) r"
| InductiveTra: "inductive_derives step H b l m \<Longrightarrow> inductive_derives step H b m r
    \<Longrightarrow> inductive_derives step H b l r"
| InductiveStp: "live step l \<Longrightarrow> inductive_derives step H TagT (post step l) r
    \<Longrightarrow> inductive_derives step H b l r"
| InductiveCut: "inductive_derives step H TagF p q \<Longrightarrow> inductive_derives step (insert (TagF, p, q) H) b l r
    \<Longrightarrow> inductive_derives step H b l r"
| InductiveCof: "inductive_derives step (insert (TagF, l, r) H) TagF l r \<Longrightarrow> inductive_derives step H b l r"
| InductiveClr: "inductive_derives step H b l r \<Longrightarrow> inductive_derives step (insert h H) b l r"

lemma inductive_weaken:
  "inductive_derives step H b l r \<Longrightarrow> H \<subseteq> H' \<Longrightarrow> inductive_derives step H' b l r"
proof (induction arbitrary: H' rule: inductive_derives.induct)
  case (InductiveHyp l r H)
  then show ?case by (blast intro: inductive_derives.InductiveHyp)
next
  case InductiveTrv
  show ?case by (rule inductive_derives.InductiveTrv)
next
  case InductiveStr
  show ?case by (rule inductive_derives.InductiveStr[OF InductiveStr.hyps(1) InductiveStr.IH]) fact
next
  case InductiveSpl
  show ?case by (rule inductive_derives.InductiveSpl[OF InductiveSpl.IH]) fact+
next
  case InductiveTra
  show ?case by (rule inductive_derives.InductiveTra[OF InductiveTra.IH]) fact+
next
  case InductiveStp
  show ?case by (rule inductive_derives.InductiveStp[OF InductiveStp.hyps(1) InductiveStp.IH]) fact
next
  case InductiveCut
  show ?case by (rule inductive_derives.InductiveCut[OF InductiveCut.IH]) (use InductiveCut.prems in blast)+
next
  case InductiveCof
  show ?case by (rule inductive_derives.InductiveCof[OF InductiveCof.IH]) (use InductiveCof.prems in blast)
next
  case InductiveClr
  then show ?case by simp
qed

theorem inductive_invariant:
  assumes "invariant step l q r"
  shows "inductive_derives step H b l r"
proof -
  note inv = invariantD[OF assms]
  let ?H = "insert (TagF, q, r) H"
  have "inductive_derives step ?H TagT q r" by (rule InductiveHyp) simp
  then have "inductive_derives step ?H TagT (post step q) r"
    by (rule InductiveStr[OF invariantD(1)[OF inv(3)] InductiveSpl[OF _ InductiveTrv]])
  then have "inductive_derives step H b q r" by (rule InductiveCof[OF InductiveStp[OF inv(2)]])
  then show ?thesis by (rule InductiveStr[OF inv(1) InductiveSpl[OF _ InductiveTrv]])
qed

subsection \<open>Symmetric composition\<close>

definition assumed :: "'s formula list \<Rightarrow> (tag \<times> 's formula) set" where
  "assumed fs = Pair TagF ` set fs"

lemma assumed_simps [simp]:
  "assumed [] = {}"
  "assumed (f # fs) = insert (TagF, f) (assumed fs)"
  by (simp_all add: assumed_def)

lemma inductive_cut_all:
  assumes "\<And>p q. (p, q) \<in> set fs \<Longrightarrow> inductive_derives step H TagF p q"
    and "inductive_derives step (assumed fs \<union> H) b l r"
  shows "inductive_derives step H b l r"
  using assms
proof (induction fs)
  case (Cons f fs)
  obtain p q where f: "f = (p, q)" by (cases f)
  with Cons.prems(1) have "inductive_derives step H TagF p q" by simp
  then have "inductive_derives step (assumed fs \<union> H) TagF p q" by (rule inductive_weaken) blast
  then have "inductive_derives step (assumed fs \<union> H) b l r"
    by (rule InductiveCut) (use Cons.prems(2) f in simp)
  with Cons.IH Cons.prems(1) show ?case by simp
qed simp

text \<open>Formulas that follow from one another all hold.\<close>
theorem symmetric_composition_all:
  assumes "\<And>l r. (l, r) \<in> set fs \<Longrightarrow> inductive_derives step (assumed fs \<union> H) TagF l r"
    and "(l, r) \<in> set fs"
  shows "inductive_derives step H TagF l r"
  using assms
proof (induction fs arbitrary: H l r)
  case (Cons f fs)
  obtain p q where f: "f = (p, q)" by (cases f)
  let ?H = "insert (TagF, p, q) H"
  have moved: "inductive_derives step (assumed fs \<union> ?H) TagF l r" if "(l, r) \<in> set (f # fs)" for l r
    using Cons.prems(1)[OF that] f by simp
  have others: "inductive_derives step ?H TagF l r" if "(l, r) \<in> set fs" for l r
    by (rule Cons.IH[OF moved that]) simp
  have all: "inductive_derives step ?H TagF l r" if "(l, r) \<in> set (f # fs)" for l r
    by (rule inductive_cut_all[OF others moved[OF that]])
  have "inductive_derives step H TagF p q" by (rule InductiveCof, rule all) (simp add: f)
  then show ?case using all[OF Cons.prems(2)] by (rule InductiveCut)
qed simp

subsection \<open>Soundness\<close>

text \<open>Where the hypotheses hold for \<open>n\<close> steps, so does a T goal, and an F goal for one more.\<close>
lemma inductive_within:
  assumes "inductive_derives step H b l r" and "\<forall>p q. (TagF, p, q) \<in> H \<longrightarrow> within step n p q"
  shows "within step (if b = TagT then n else Suc n) l r"
  using assms
proof (induction arbitrary: n rule: inductive_derives.induct)
  case InductiveTrv
  show ?case by (rule within_trv)
next
  case InductiveStr
  show ?case by (rule within_str[OF InductiveStr.hyps(1) InductiveStr.IH]) fact
next
  case InductiveSpl
  show ?case by (rule within_spl[OF InductiveSpl.IH]) fact+
next
  case InductiveTra
  show ?case by (rule within_tra[OF InductiveTra.IH]) fact+
next
  case (InductiveStp l H r b)
  then have "within step (Suc n) l r" by (simp add: within_stp)
  with within_descends[OF this] show ?case by simp
next
  case (InductiveCut H p q b l r)
  from InductiveCut.IH(1)[OF InductiveCut.prems] have "within step (Suc n) p q" by simp
  then have "within step n p q" by (rule within_descends)
  then show ?case by (intro InductiveCut.IH(2)) (use InductiveCut.prems in blast)
next
  case (InductiveCof l r H b)
  let ?hyps = "\<lambda>n. \<forall>p q. (TagF, p, q) \<in> H \<longrightarrow> within step n p q"
  have more: "within step (Suc k) l r" if "?hyps k" and "within step k l r" for k
    using InductiveCof.IH[of k] that by auto
  have "?hyps k \<Longrightarrow> within step k l r" for k
  proof (induction k)
    case (Suc k)
    from Suc.prems have "?hyps k" by (blast intro: within_descends)
    then show ?case by (intro more Suc.IH)
  qed simp
  from this[OF InductiveCof.prems] more[OF InductiveCof.prems] show ?case by simp
next
  case InductiveClr
  show ?case by (rule InductiveClr.IH) (use InductiveClr.prems in blast)
qed simp

theorem inductive_sound:
  assumes hyps: "\<And>p q. (TagF, p, q) \<in> H \<Longrightarrow> valid step p q" and D: "inductive_derives step H b l r"
  shows "valid step l r"
proof -
  have "within step n l r" for n
  proof -
    have "within step (if b = TagT then n else Suc n) l r"
      by (rule inductive_within[OF D]) (use hyps in \<open>simp add: valid_iff_within\<close>)
    then show ?thesis using within_descends[of step n l r] by (cases b) auto
  qed
  then show ?thesis by (simp add: valid_iff_within)
qed

end
