<#-- The machine as data, and its tie to the statement. In all these files, u is a unit's prefix. -->

<#macro model variables definitions groups nodes>
<#list variables as x>
Definition v${x?counter} := stored (${x}).
</#list>
Definition the_definitions : list definition := ${column(definitions)}.
Definition the_terms := extend Leaf the_definitions.
<#list groups as edges>
Definition edges${edges?counter} := ${column(edges)}.
</#list>
Definition the_reified := Reified ${nodes} ${list(variables)} [<#list groups as edges>edges${edges?counter}<#sep>; </#list>].
Definition u0_scope := whole the_reified.
</#macro>

<#macro transition serial from to choices guard updates>
Transition ${serial} ${from} ${to} ${choices?has_content?then(list(choices), "no_choice")} ${guard} <#rt>
<#list updates as x, value>(update (${x}) ${value} </#list>no_more${closing(updates)}<#rt>
</#macro>

<#macro meaning label function test arguments>
Definition meaning${label} (values : list value) :=
<#if test?has_content>
  verdict ${test} (${function}${arguments}).
<#else>
  number (${function}${arguments}).
</#if>
</#macro>

<#macro link machine meanings functions table>
${meanings}<#rt>
<#if functions?has_content>
Strategy 90 [${functions?join(" ")}].
</#if>
Definition the_interpretation := interpretation_of ${table}.
Lemma the_definitions_defined : all_defined the_interpretation the_definitions.
Proof. by_conversion. Qed.
Definition the_terms_explained : explains the_interpretation the_terms :=
  explains_extend the_definitions (explains_nothing the_interpretation) the_definitions_defined.
Lemma the_machine : realise the_interpretation the_reified = Statement.${machine}.
Proof. by_conversion. Qed.
</#macro>

<#macro limitSequents>keep_sequents u0_setting the_reified</#macro>

<#macro wellFormed check>
Lemma well_made : well_formed the_interpretation the_reified.
Proof. exact (keeps_checked the_interpretation the_reified u0_ground eq_refl ${check}). Qed.
Definition u0_faithful : faithful the_interpretation the_reified u0_scope := whole_faithful the_interpretation the_reified.
</#macro>

<#macro scope u serials>
Definition ${u}_edges := ${list(serials)}%positive : list positive.
Definition ${u}_scope := part the_reified ${u}_edges.
</#macro>

<#macro componentSequents u>component_sequents the_reified ${u}_edges</#macro>

<#macro component u check>
Lemma ${u}_faithful : faithful the_interpretation the_reified ${u}_scope.
Proof. exact_no_check (component_checked the_interpretation the_reified ${u}_ground eq_refl well_made ${check}). Qed.
</#macro>
