section \<open>Replaying and auditing certificates\<close>

theory RL_Replay
  imports RL_Plans RL_Runs RL_Turns
  keywords "replay_proofs" :: thy_load and "audit_claims" :: thy_decl
begin

text \<open>\<open>replay_proofs\<close> rebuilds the proofs of a file with the kernel's inferences, and names the
  theorems. \<open>audit_claims\<close> fails unless each is exactly its claim, with no oracle and no axiom.\<close>

ML_file \<open>replay/stores.ML\<close>
ML_file \<open>replay/edges.ML\<close>
ML_file \<open>replay/tables.ML\<close>
ML_file \<open>replay/processes.ML\<close>
ML_file \<open>replay/machine.ML\<close>
ML_file \<open>replay/regions.ML\<close>
ML_file \<open>replay/conditions.ML\<close>
ML_file \<open>replay/descent.ML\<close>
ML_file \<open>replay/derivations.ML\<close>
ML_file \<open>replay/claims.ML\<close>
ML_file \<open>replay/refutations.ML\<close>
ML_file \<open>replay/horn.ML\<close>
ML_file \<open>replay/replay.ML\<close>
ML_file \<open>replay/audit.ML\<close>

declare [[ML_write_global = true]]
ML_file \<open>replay/batch.ML\<close>
declare [[ML_write_global = false]]

text \<open>A theory that imports a certificate sees these constants by their short names only if the
  statement imports them, so that they take no name from its own variables.\<close>

setup \<open>fn thy =>
  let
    val hidden = ["RL_Data", "RL_Recursion", "RL_TypedMachine", "RL_Measures", "RL_Temporal",
      "RL_Stores", "RL_Regions", "RL_Runs", "RL_Processes", "RL_Turns"]
    val names = map fst (#constants (Consts.dest (Sign.consts_of thy)))
  in fold (Sign.hide_const false) (filter (member (op =) hidden o hd o Long_Name.explode) names) thy end
\<close>

end
