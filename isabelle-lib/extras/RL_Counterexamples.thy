section \<open>The side conditions matter\<close>

theory RL_Counterexamples
  imports RL_Completeness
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

end
