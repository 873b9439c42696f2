
session ${session} = ${library} +
  description "Certificates. Check them with: isabelle build -D ."
  options [quick_and_dirty = false, document = false, pide_reports = false]
<#if theories?has_content>
  theories
  <#list theories as theory>
    ${theory}
  </#list>
</#if>
