<#-- The end of the statement of an imported problem. -->
<#function words items><#return items?map(item -> " " + item)?join("")></#function>
<#macro typed predicates><#list predicates as name, type> (${name} : ${type})</#list></#macro>
<#assign open = horn.open?has_content?then(" (${horn.open?join(' ')} : data)", "")>

(** ** The clauses of the file

    One for one, and not simplified. Nothing here depends on the machine.<#if horn.open?has_content> SMT-LIB leaves
    open what a division by zero gives: here a table says it, and the claim is for every table.</#if> *)

Module Horn.
<#list horn.clauses as c>

(** Line ${c.line}. *)
Definition ${c.name}${open}<@typed c.predicates/> : Prop :=<#if c.binders?has_content> forall${c.binders},</#if>
  ${c.formula}.
</#list>

Definition is_model${open}<@typed horn.predicates/> : Prop :=
<#list horn.clauses as c>
  ${c.name}${words(horn.open)}${words(c.predicates?keys)}${c?has_next?then(" /\\", ".")}
</#list>

End Horn.

(** The clauses have ${horn.solved?then("a", "no")} model. *)
Definition ${horn.theorem} : Prop :=<#if open?has_content> forall${open},</#if>
  <#if !horn.solved>~ </#if><#if horn.predicates?has_content>exists<@typed horn.predicates/>,
    </#if>Horn.is_model${words(horn.open)}${words(horn.predicates?keys)}.
