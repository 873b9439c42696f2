(** * The audit

    Each theorem has the type that the statement file gives it, and must be closed under the
    global context. No proof file is imported, so none can change what a name means here. *)

Require ${prefix}.Statement ${prefix}.Proofs.
<#list entries as e>

<#if e.stated>
Theorem ${e.name} : ${prefix}.Statement.${e.name}.
Proof. exact ${prefix}.Proofs.${e.proof}. Qed.
Print Assumptions ${e.name}.
<#else>
Print Assumptions ${prefix}.Proofs.${e.proof}.
</#if>
</#list>
