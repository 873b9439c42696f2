lemma "${name}":
<#if fixes?has_content>
  fixes ${fixes?join(" and ")}
</#if>
  shows "${statement}"
  ${script}

