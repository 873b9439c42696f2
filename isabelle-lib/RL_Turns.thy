section \<open>From the edges of processes to those of their interleaving\<close>

theory RL_Turns
  imports RL_Processes
begin

lemma as_maps:
  "single x es \<equiv> map (\<lambda>e v n w. turn True x (\<lambda>a. a) (\<lambda>_ k. k) e v n w) es"
  "single_in_data x ds \<equiv> map (\<lambda>e v n w. turn True x number (\<lambda>_. Number) e v n w) ds"
  "family x members fs \<equiv> map (\<lambda>e v n w. \<exists>i. member_turn (members i) x i (e i) v n w) fs"
  "couple x cs \<equiv> map (\<lambda>e v n w. \<exists>b. member_turn True x (if b then 1 else 0) (e b) v n w) cs"
  by (simp_all only: single_def single_in_data_def family_def couple_def)

lemma map_none: "map f [] \<equiv> []" by simp
lemma map_more: "map f (x # xs) \<equiv> f x # map f xs" by simp

text \<open>A turn, whose choices and guard \<open>R\<close> are still to be brought to the front.\<close>
definition taking :: "bool \<Rightarrow> bool \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> bool" where
  "taking P A R K \<longleftrightarrow> P \<and> A \<and> (\<exists>u. R u \<and> K u)"

lemma turn_taking: "turn P x get put (s, t, R) v n w \<equiv>
    taking P (get (v x) = s) (R v) (\<lambda>u. n = 0 \<and> w = u(x := put (v x) t))"
  by (simp add: taking_def)

lemma taking_choice: "taking P A (\<lambda>u. Ex (R u)) K \<equiv> \<exists>t. taking P A (\<lambda>u. R u t) K"
  by (rule eq_reflection) (auto simp: taking_def)

lemma taking_guard: "taking P A (\<lambda>u. G \<and> u = a) K \<equiv> (P \<and> A \<and> G) \<and> K a"
  by (simp add: taking_def)

text \<open>The limits of the index and of the other choices come before the rest of the guard.\<close>
lemma limits_first:
  "True \<and> A \<and> B \<and> G \<equiv> B \<and> A \<and> G"
  "P \<and> A \<and> B \<and> G \<equiv> (P \<and> B) \<and> A \<and> G"
  by (rule eq_reflection, blast)+

lemma no_limit: "True \<and> A \<equiv> A" by simp

end
