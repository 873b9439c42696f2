<#-- The machine as data, and its tie to the statement. -->

<#macro model variables limits definitions shapes groups nodes>
<#list variables as x>
Definition v${x?counter} := stored (${x}).
</#list>
Definition the_limits : list (slot * expr) := ${column(limits?keys?map(x -> "(${x}, ${limits[x]})"))}.
Definition the_definitions : list definition := ${column(definitions)}.
Definition the_terms := extend Leaf the_definitions.
${shapes}<#rt>
<#list groups as edges>
Definition edges${edges?counter} := ${column(edges)}.
</#list>
Definition the_reified := Reified ${nodes} (map slot_named [<#list variables as x>v${x?counter}<#sep>; </#list>]) the_limits <#rt>
[<#list groups as edges>edges${edges?counter}<#sep>; </#list>].
Definition u0_scope := whole the_reified.
</#macro>

<#macro transition serial from to choices bounds guard updates>
<#if choices?has_content>Transition<#else>choiceless</#if> ${serial} ${from} ${to} <#rt>
<#if choices?has_content>${list(choices)} ${list(bounds)} </#if>${guard} <#rt>
<#list updates as v, value>(assign ${v} ${value} </#list>no_more${closing(updates)}<#rt>
</#macro>

<#macro meaning label sort value proposition>
Definition meaning${label} (values : list value) :=
  ${{"Integer": "numeric", "Boolean": "verdict", "Data": "structured"}[sort]} (${value})<#if sort == "Boolean"> (${proposition})</#if>.
</#macro>

<#macro unfolding label binders call>
Definition unfolding${label}${binders} := ltac:(Measures.unfolding (${call})).
</#macro>

<#-- indexed has the nodes of each family whose index has a limit. -->
<#macro link machine plain processes indexed theories meanings functions table>
<#list theories as theory>
Require RL.${theory}.
</#list>
${meanings}<#rt>
<#if functions?has_content>
Strategy 90 [${functions?join(" ")}].
</#if>
Definition the_interpretation := interpretation_of ${table}.
Lemma the_definitions_defined : all_defined the_interpretation the_definitions.
Proof. by_conversion. Qed.
Definition the_terms_explained : explains the_interpretation the_terms :=
  explains_extend the_definitions (explains_nothing the_interpretation) the_definitions_defined.
<#local from = plain?then("", "DataFrame.")>
<#local reified = processes?then("(ProcessFrame.all_as_written ${list(indexed)} the_reified)", "the_reified")>
Lemma the_machine : ${from}realise the_interpretation ${reified} = Statement.${machine}.
Proof. by_conversion. Qed.
Definition the_frame := ${from}frame_of Statement.${machine}.
Lemma the_laws : presents the_interpretation the_reified the_frame.
Proof. <#if plain>refine (plain_presents the_machine _). by_computation.<#else>exact (${processes?then("ProcessFrame.processes_present", "DataFrame.data_presents")} the_machine).</#if> Qed.
</#macro>

<#macro limitSequents>limit_sequents u0_setting the_reified</#macro>

<#macro wellFormed check final>
Lemma well_made : well_formed the_interpretation the_reified the_frame.
Proof. exact (limits_checked the_interpretation the_reified the_frame the_laws u0_ground eq_refl ${check}). Qed.
Definition u0_faithful : faithful the_interpretation the_reified the_frame u0_scope := whole_faithful _ _ _ well_made.
<#if final?has_content>
Theorem u0_final : Statement.${final}.
Proof. exact_no_check (Finality.stuck_final well_made). Qed.
</#if>
</#macro>

<#macro scope u serials>
Definition ${u}_edges := ${list(serials)}%positive : list positive.
Definition ${u}_scope := Subscopes.subscope the_reified ${u}_edges.
</#macro>

<#macro componentSequents u>Subscopes.component_sequents the_reified ${u}_edges</#macro>

<#macro component u check>
Lemma ${u}_faithful : faithful the_interpretation the_reified the_frame ${u}_scope.
Proof. exact_no_check (Subscopes.component_checked well_made ${u}_ground eq_refl ${check}). Qed.
</#macro>
