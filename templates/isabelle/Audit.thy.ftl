(* Fails unless each of these claims is proved exactly as stated, with no oracle and no axiom. *)

theory ${stem}_Audit
  imports ${stem}_Proof
begin

audit_claims ${stem}_Statement:
<#list claims as claim>
  "${claim}"
</#list>

end
