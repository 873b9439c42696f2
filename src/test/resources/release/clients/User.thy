(* A user's theory, written against the certificate that release 0.1.0 made of lamp.rl. *)
theory User
  imports Lamp_Audit
begin

definition dark :: state where "dark = (off, (\<lambda>_. 0)(level := 7))"

lemma parts: "node_count Lamp = 3" "variables Lamp = [(level, Integer), (presses, Natural), (lit, Boolean)]"
  by (simp_all add: Lamp_def)

lemma dark_is_state: "is_state Lamp dark"
  by (auto simp: is_state_def typed_def dark_def parts)

lemma reads: "snd dark level = 7" "\<not> truth (snd dark lit)"
  by (simp_all add: dark_def truth_def)

lemma lamp_lights:
  assumes "path (moves Lamp) tau" and "first tau = dark"
  shows "leads_to (states Lamp (\<lambda>n v. n = on \<and> bright 5 (truth (v lit)) (v level))) tau"
proof -
  have "valid (moves Lamp) (states Lamp (\<lambda>n v. n = off \<and> v level \<ge> 5))
      (states Lamp (\<lambda>n v. n = on \<and> bright 5 (truth (v lit)) (v level)))"
    using lights[unfolded lights_def, rule_format, of 5] by simp
  moreover have "states Lamp (\<lambda>n v. n = off \<and> v level \<ge> 5) dark"
    using dark_is_state by (simp add: states_def dark_def)
  ultimately show ?thesis using assms by (simp add: valid_def)
qed

lemma never_broken: "reaches (moves Lamp) dark s \<Longrightarrow> fst s \<noteq> broken"
  using dark_is_state by (intro whole_safe[unfolded whole_safe_def, rule_format]) (simp_all add: states_def dark_def)

lemma "final (moves Lamp) (broken, v)"
  by (simp add: final_def moves_def Lamp_def)

end
