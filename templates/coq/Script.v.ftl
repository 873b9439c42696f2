(** * A fact, proved by its author's script *)

From Coq Require Import ZArith Lia.
Require Import RL.Machines<#if data> RL.Data</#if>.
<#list imported as module>
Require Import ${module}.
</#list>
Local Unset Lia Cache.
Local Unset Nia Cache.
Local Open Scope Z_scope.

Lemma ${name}${statement}.
Proof.
${script}
Qed.
