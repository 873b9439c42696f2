section \<open>Completeness of the three systems\<close>

theory RL_Completeness
  imports RL_Library.RL_Rules
begin

lemma invariant_valid: "invariant step l q r \<Longrightarrow> valid step l r"
  by (rule coinductive_sound[OF coinductive_invariant])

theorem coinductive_complete: "valid step l r \<Longrightarrow> coinductive_derives step l r"
  by (rule coinductive_invariant[OF valid_invariant])

theorem mixed_complete: "valid step l r \<Longrightarrow> mixed_derives step H l r"
  by (rule mixed_invariant[OF valid_invariant])

theorem inductive_complete: "valid step l r \<Longrightarrow> inductive_derives step H b l r"
  by (rule inductive_invariant[OF valid_invariant])

end
