<#-- The end of the statement of an imported problem. -->

(* The clauses of the file: one for one, and not simplified. Nothing here depends on the machine.<#if horn.open>
   SMT-LIB leaves open what a division by zero gives: here a table says it, and the claim is for
   every table.</#if> *)
<#list horn.clauses as c>

(* Line ${c.line}. *)
definition "${c.name}" :: "${c.type}" where
  "${c.equation}"<#if c.fixes?has_content> for<#list c.fixes as name> "${name}"</#list></#if>
</#list>

(* The clauses have ${horn.solved?then("a", "no")} model. *)
definition "${horn.theorem}" :: bool where
  "${horn.claim}"
