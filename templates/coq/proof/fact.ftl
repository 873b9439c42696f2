<#-- A fact of the user's, or the equation of a recursive definition. -->

<#macro sequents u inductive>[Sequent [<#if inductive>${u}_hypothesis</#if>] ${u}_formula]</#macro>

<#macro holds u>
Lemma ${u}_fact : fact_holds the_interpretation ${u}_formula.
Proof. <#nested> Qed.
</#macro>

<#macro planned u check><@holds u>exact_no_check (proved_fact ${u}_ground eq_refl ${check}).</@holds></#macro>

<#macro scripted u lemma><@holds u>exact_no_check (fun values : list value => surely (${lemma})).</@holds></#macro>

<#function given binders><#return binders?has_content?then("fun ${binders?join(' ')} => ", "")></#function>

<#macro inductive u check measure binders values classical>
<@holds u>refine (Measures.fact_by_induction ${list(measure)} ${u}_ground eq_refl ${check} _).
  intros old earlier. exact_no_check (${given(binders)}<#if classical>surely </#if>(earlier ${list(values)})).</@holds>
</#macro>

<#-- An equation between integers needs no double negation. -->
<#macro equation u name binders values integer limited>
Theorem ${u}_equation : Statement.${name}.
Proof. exact_no_check (${given(binders)}<#if integer>Measures.${limited?then("limited_", "")}equation_stable </#if>(${u}_fact ${list(values)})). Qed.
</#macro>
