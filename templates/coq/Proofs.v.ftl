(** * ${title} *)

Require Import <#if derives>RL.Rules </#if>RL.Certificates.
<#list library as module>
Require RL.${module}.
</#list>
<#list required as module>
Require ${module}.
</#list>
<#list imported as module>
Require Import ${module}.
</#list>
<#if library?seq_contains("Fallback")>
Local Unset Lia Cache.
Local Unset Nia Cache.
</#if>
Local Open Scope Z_scope.
<#list sections as section>

${section}<#rt>
</#list>
