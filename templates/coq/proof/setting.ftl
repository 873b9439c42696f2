<#-- A unit's data, its runs of the checker, and the proof that what its plans draw on is true. -->

<#macro define name value>
Definition ${name} := ${value}.
</#macro>

<#-- A long list is defined in pieces, which keeps Coq shallow. -->
<#macro region name pieces>
<#if pieces?size lte 1>
Definition ${name} := region_of ${column(pieces[0]![])}.
<#else>
<#list pieces as rows>
Definition ${name}_${rows?counter} := ${column(rows)}.
</#list>
Definition ${name} := region_of (concat [<#list pieces as rows>${name}_${rows?counter}<#sep>; </#list>]).
</#if>
</#macro>

<#-- Each piece is some rows of bytes, and goes on in the next. -->
<#macro bytes name pieces>
<#list pieces?reverse as rows>
<#local k = pieces?size - rows?counter>
Definition ${name}<#if k gt 0>_${k}</#if> :=
Row${rows?join(" (\nRow")} ${rows?is_first?then("Stop", name + "_" + (k + 1))}${closing(rows)[1..]}.
</#list>
</#macro>

<#macro check u name sequents start stop last>
<#local from = "proved_from ${u}_setting (${sequents})">
Lemma ${name} : <#if !last>${from} ${stop} ->${"\n  "}</#if>${from} ${start}.
Proof. ${last?then("by_plans", "by_some_plans")} ${stop}%N ${name}_plans. Qed.
</#macro>

<#macro open name binders goal functions>
Lemma ${name}${binders} :
  ~ ~ ${goal}.
Proof. <#if functions?has_content>cbv beta delta [${functions?join(" ")}]. </#if>Fallback.fallback. Qed.
</#macro>

<#macro limits name limits>
Definition ${name} : list (positive * expr) := ${column(limits?keys?map(n -> "(${n}%positive, ${limits[n]})"))}.
</#macro>

<#-- A fact is about no state, and only in a theorem do the parameters have their limits. -->
<#macro setting u definitions facts kind>
<#if definitions?has_content>
Definition ${u}_definitions := ${column(definitions)}.
</#if>
<#list facts as fact>
Definition ${u}_fact${fact?counter} := ${fact}.
</#list>
Definition ${u}_setting := Setting ${definitions?has_content?then("(extend the_terms ${u}_definitions)", "the_terms")} <#rt>
[<#list facts as fact>${u}_fact${fact?counter}<#sep>; </#list>] <#rt>
${{"fact": "unlimited", "theorem": "(limits_of the_limits ${u}_limits)"}[kind]!"(limits_of the_limits [])"}.
</#macro>

<#macro ground u defines proofs>
<#list proofs as proof>
Lemma ${u}_fact${proof?counter}_holds : fact_holds the_interpretation ${u}_fact${proof?counter}.
Proof. exact_no_check (fun values : list value => ${proof}). Qed.
</#list>
<#if defines>
Lemma ${u}_defined : all_defined the_interpretation ${u}_definitions.
Proof. by_conversion. Qed.
</#if>
Lemma ${u}_ground : grounded the_interpretation ${u}_setting.
Proof. exact_no_check (conj <#if defines>(explains_extend ${u}_definitions the_terms_explained ${u}_defined)<#else>the_terms_explained</#if> <#rt>
<#list proofs as proof>(also ${u}_fact${proof?counter}_holds </#list>(no_facts the_interpretation)${closing(proofs)}). Qed.
</#macro>
