<#-- Renders one macro of a file in this folder. There, u is always the prefix of a unit's names. -->
<#function list items><#return "[" + items?join("; ") + "]"></#function>
<#function column items><#return (items?size < 2)?then(list(items), "[\n  " + items?join(";\n  ") + "]")></#function>
<#function closing items><#return ""?right_pad(items?size, ")")></#function>
<#include file + ".ftl"><@.vars[macro]?with_args(arguments)/><#rt>
