<#-- A fact of the user's. -->

<#macro sequents u>[Sequent [] ${u}_formula]</#macro>

<#macro holds u>
Lemma ${u}_fact : fact_holds the_interpretation ${u}_formula.
Proof. exact_no_check (<#nested>). Qed.
</#macro>

<#macro planned u check><@holds u>proved_fact ${u}_ground eq_refl ${check}</@holds></#macro>

<#macro scripted u lemma><@holds u>fun values : list value => surely (${lemma})</@holds></#macro>
