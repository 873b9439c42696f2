Recursion.recursive (A := ${types?join(" * ", "Datatypes.unit")}) ${zero} [<#list measure as part>fun ${pattern} => ${part}<#sep>; </#list>]
    (fun ${name} ${pattern} => ${body})
    ${arguments}<#rt>
