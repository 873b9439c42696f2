(** * The audit

    Each theorem has the type that the statement file gives it, and must be closed under the
    global context. No proof file is imported, so none can change what a name means here. *)

Require ${prefix}.Statement ${prefix}.Proofs.
<#list entries?filter(e -> e.stated) as e>

Theorem ${e.name} : ${prefix}.Statement.${e.name}.
Proof. exact ${prefix}.Proofs.${e.proof}. Qed.
</#list>

(** Coq walks the whole library for each question, so one is asked about all of them. *)
Module Together.
  Definition all :=
<#list entries as e>
    let _ := ${e.stated?then(e.name, "${prefix}.Proofs.${e.proof}")} in
</#list>
    Coq.Init.Logic.I.
End Together.
Print Assumptions Together.all.
