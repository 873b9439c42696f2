(* Proves the claims of ${stem}_Statement, each as a theorem of the same name. The file is data for
   Isabelle's kernel, and need not be trusted. *)

theory ${stem}_Proof
  imports "${library}.RL_Replay"<#list theories as theory> "${library}.${theory}"</#list> ${previous}
begin

replay_proofs "${stem}.proofs"

end
