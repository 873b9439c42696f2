
<#if jointly>
Definition audited :=
<#list terms as term>
  let theorem := ${term} in
</#list>
  Coq.Init.Logic.I.
Goal Coq.Init.Logic.True. idtac "${mark}". Abort.
Print Assumptions audited.
<#else>
<#list terms as term>
Definition audited${term?counter} := ${term}.
Goal Coq.Init.Logic.True. idtac "${mark}". Abort.
Print Assumptions audited${term?counter}.
</#list>
</#if>
