section \<open>The side conditions matter\<close>

theory RL_Counterexamples
  imports RL_Completeness RL_Library.RL_Temporal
begin

text \<open>Each theorem relaxes one of them, and derives a formula that is not valid.\<close>

text \<open>State 0 moves to 1 or to 2; the other states are final.\<close>
definition fork :: "nat system" where
  "fork s t \<longleftrightarrow> s = 0 \<and> (t = 1 \<or> t = 2)"

lemma fork_misses: "\<not> valid fork (\<lambda>s. s = 0) (\<lambda>s. s = 1)"
proof (rule escapes_not_valid[where s = 0])
  have "escapes fork (\<lambda>s. s = 1) 2" by (rule escapes_final) (simp_all add: final_def fork_def)
  then show "escapes fork (\<lambda>s. s = 1) 0" by (rule escapes_step[rotated 2]) (simp_all add: fork_def)
qed simp

text \<open>Cof, and a Hyp that does not ask for the tag T.\<close>
inductive untagged_hyp :: "(tag \<times> nat formula) set \<Rightarrow> tag \<Rightarrow> nat predicate \<Rightarrow> nat predicate \<Rightarrow> bool" where
  UntaggedHyp: "(TagF, l, r) \<in> H \<Longrightarrow> untagged_hyp H b l r"
| UntaggedCof: "untagged_hyp (insert (TagF, l, r) H) TagF l r \<Longrightarrow> untagged_hyp H b l r"

theorem hyp_needs_tag: "\<exists>l r. untagged_hyp {} TagF l r \<and> \<not> valid fork l r"
proof -
  have "untagged_hyp {} TagF (\<lambda>s. s = 0) (\<lambda>s. s = 1)" by (rule UntaggedCof, rule UntaggedHyp) simp
  with fork_misses show ?thesis by blast
qed

text \<open>Trv, Str, and a Stp that does not ask that no state be final.\<close>
inductive unchecked_stp :: "nat predicate \<Rightarrow> nat predicate \<Rightarrow> bool" where
  UncheckedTrv: "unchecked_stp r r"
| UncheckedStr: "l \<le> p \<Longrightarrow> unchecked_stp p r \<Longrightarrow> unchecked_stp l r"
| UncheckedStp: "unchecked_stp (post fork l) r \<Longrightarrow> unchecked_stp l r"

theorem stp_needs_live: "\<exists>l r. unchecked_stp l r \<and> \<not> valid fork l r"
proof -
  have "post fork (post fork (\<lambda>s. s = 0)) \<le> (\<lambda>s. s = 1)" by (auto simp: post_def fork_def)
  then have "unchecked_stp (\<lambda>s. s = 0) (\<lambda>s. s = 1)"
    by (rule UncheckedStp[OF UncheckedStp[OF UncheckedStr[OF _ UncheckedTrv]]])
  with fork_misses show ?thesis by blast
qed

text \<open>Str, applied for ever.\<close>
coinductive endless_str :: "nat predicate \<Rightarrow> nat predicate \<Rightarrow> bool" where
  "l \<le> p \<Longrightarrow> endless_str p r \<Longrightarrow> endless_str l r"

theorem str_needs_induction: "\<exists>l r. endless_str l r \<and> \<not> valid fork l r"
proof -
  have "endless_str (\<lambda>s. s = 0) (\<lambda>s. s = 1)"
    by (rule endless_str.coinduct[where X = "\<lambda>_ _. True"]) auto
  with fork_misses show ?thesis by blast
qed

text \<open>Some of the moves of a system are not enough for Theorem 1.\<close>
theorem component_needs_all_moves: "\<exists>sub l r. sub \<le> fork \<and> valid sub l r \<and> \<not> valid fork l r"
proof -
  let ?sub = "\<lambda>s t :: nat. s = (0 :: nat) \<and> t = 1"
  have "?sub \<le> fork" by (auto simp: fork_def)
  moreover have "valid ?sub (\<lambda>s. s = 0) (\<lambda>s. s = 1)"
    by (rule invariant_valid[where q = "\<lambda>s. s = 0"]) (auto simp: invariant_def live_def final_def post_def)
  ultimately show ?thesis using fork_misses by blast
qed

subsection \<open>\<open>always\<close> and \<open>eventually\<close>\<close>

definition countdown :: "int system" where
  "countdown s t \<longleftrightarrow> t = s - 1"

lemma countdown_is_endless: "\<not> evt_proof countdown (\<lambda>_. True) (\<lambda>_. False)"
  by (rule trap_not_eventually [where T = "\<lambda>_. True"]) (simp_all add: trap_def countdown_def)

text \<open>Descend, with a measure that gets smaller but may be negative.\<close>
theorem descend_needs_bound:
  "\<exists>(X :: int \<Rightarrow> int predicate) l r. covers l [\<lambda>s. \<exists>g. X g s, r]
    \<and> (\<forall>g. advances countdown (X g) [\<lambda>s. \<exists>h < g. X h s, r]) \<and> \<not> evt_proof countdown l r"
  by (rule exI [of _ "(=)"], rule exI [of _ "\<lambda>_. True"], rule exI [of _ "\<lambda>_. False"])
    (simp add: countdown_is_endless covers_def advances_def final_def countdown_def)

text \<open>Descend, without asking that no state be final.\<close>
theorem eventually_needs_progress:
  "\<exists>(X :: nat \<Rightarrow> nat predicate) l r. covers l [\<lambda>s. \<exists>g. X g s, r]
    \<and> (\<forall>g. keeps fork (X g) [\<lambda>s. \<exists>h < g. X h s, r]) \<and> \<not> evt_proof fork l r"
proof (rule exI [of _ "\<lambda>_ s. s = 2"], rule exI [of _ "\<lambda>s. s = 2"], rule exI [of _ "\<lambda>s. s = 1"], intro conjI)
  have "\<not> valid fork (\<lambda>s. s = 2) (\<lambda>s. s = 1)"
    by (rule escapes_not_valid [where s = 2]) (simp_all add: escapes_final final_def fork_def)
  then show "\<not> evt_proof fork (\<lambda>s. s = 2) (\<lambda>s. s = 1)" by (rule contrapos_nn) (rule eventually_valid)
qed (simp_all add: covers_def keeps_def fork_def)

text \<open>The invariant rule of \<open>~>\<close>, which is coinductive.\<close>
theorem eventually_needs_induction:
  "\<exists>l q r. covers l [q, r] \<and> advances countdown q [q, r] \<and> \<not> evt_proof countdown l r"
  by (rule exI [of _ "\<lambda>_. True"], rule exI [of _ "\<lambda>_. True"], rule exI [of _ "\<lambda>_. False"])
    (simp add: countdown_is_endless covers_def advances_def final_def countdown_def)

text \<open>A component may stop where the machine goes on.\<close>
theorem always_needs_whole:
  "\<exists>sub l P. component sub fork \<and> RL_Definitions.always sub l P \<and> \<not> RL_Definitions.always fork l P"
proof (rule exI [of _ "\<lambda>_ _. False"], rule exI [of _ "\<lambda>s. s = 0"], rule exI [of _ "\<lambda>s. s = 0"], intro conjI)
  have "reaches fork 0 1" by (rule reaches_step [OF _ reaches_refl]) (simp add: fork_def)
  then show "\<not> RL_Definitions.always fork (\<lambda>s. s = 0) (\<lambda>s. s = 0)"
    by (auto simp: RL_Definitions.always_def)
qed (auto simp: component_def RL_Definitions.always_def elim: reaches.cases)

text \<open>Given, without asking that the goal's left side imply the theorem's.\<close>
theorem given_needs_left:
  "\<exists>p bad l w r. avoids fork p bad \<and> covers w [r, bad] \<and> valid fork l w \<and> \<not> valid fork l r"
proof -
  have "avoids fork (\<lambda>s. s = 1) (\<lambda>s. s = 0)"
    by (auto simp: avoids_def RL_Definitions.always_def fork_def elim: reaches.cases)
  moreover have "covers (\<lambda>s :: nat. s = 0) [\<lambda>s. s = 1, \<lambda>s. s = 0]" by (simp add: covers_def)
  moreover have "valid fork (\<lambda>s. s = 0) (\<lambda>s. s = 0)" by (simp add: valid_def leads_now)
  ultimately show ?thesis using fork_misses by blast
qed

end
