section \<open>\<open>always\<close> in Reachability Logic\<close>

theory RL_Modalities
  imports RL_Library.RL_Temporal
begin

text \<open>The machine that may stop anywhere. A state says whether it has stopped.\<close>
definition stoppable :: "'s system \<Rightarrow> ('s \<times> bool) system" where
  "stoppable step x y \<longleftrightarrow> \<not> snd x \<and> (if snd y then fst y = fst x else step (fst x) (fst y))"

lemma stoppable_final: "final (stoppable step) x \<longleftrightarrow> snd x"
  by (auto simp: final_def stoppable_def)

theorem always_iff_valid:
  "RL_Definitions.always step l P
    \<longleftrightarrow> valid (stoppable step) (\<lambda>x. l (fst x) \<and> \<not> snd x) (\<lambda>x. P (fst x) \<and> snd x)"
proof -
  let ?escapes = "escapes (stoppable step) (\<lambda>x. P (fst x) \<and> snd x)"
  have "\<exists>t. \<not> P t \<and> reaches step (fst x) t" if "?escapes x" for x
    using that
  proof (induction rule: escapes.induct)
    case (escapes_final x)
    then show ?case by (intro exI [of _ "fst x"]) (simp add: stoppable_final reaches_refl)
  next
    case (escapes_step x y)
    then show ?case by (cases "snd y") (auto simp: stoppable_def intro: reaches_step)
  qed
  moreover have "?escapes (s, False)" if "reaches step s t" and "\<not> P t" for s t
    using that
  proof (induction rule: reaches.induct)
    case (reaches_refl s)
    then have "?escapes (s, True)" by (intro escapes_final) (simp_all add: stoppable_final)
    then show ?case by (rule escapes_step [rotated 2]) (simp_all add: stoppable_def)
  next
    case (reaches_step s t u)
    then have "?escapes (t, False)" by simp
    then show ?case by (rule escapes_step [rotated 2]) (simp_all add: stoppable_def reaches_step.hyps)
  qed
  ultimately show ?thesis unfolding RL_Definitions.always_def valid_iff_no_escape by fastforce
qed

end
