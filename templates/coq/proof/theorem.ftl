<#-- Theorem number k of a unit: its derivation, and then its claim. -->

<#include "rule.ftl">

<#assign judgements = {"LEADS_TO": "holds", "ALWAYS": "TemporalRules.confined", "EVENTUALLY": "Temporal.eventually"}>
<#assign consequences = {"LEADS_TO": "holds", "ALWAYS": "TemporalRules.confined", "EVENTUALLY": "TemporalRules.eventually"}>

<#macro opening u>
Proof.
  intros ps bounds. pose proof (on ${u}_foundation ps bounds) as foot.
</#macro>

<#macro foundation u>
Definition ${u}_foundation : foundation the_interpretation the_reified the_frame ${u}_setting ${u}_limits :=
  conj ${u}_ground (conj well_made eq_refl).
</#macro>

<#macro members u formulas derivations>
Definition ${u}_group ps : list (formula the_frame) := ${column(formulas?map(f -> "(${states(f[0])}, ${states(f[1])})"))}.
Lemma ${u}_members : forall ps, bounded the_interpretation ${u}_limits (arguments ps) ->
  members (relation the_frame) (${u}_group ps) (${u}_group ps).
<@opening u/>
<#list derivations as steps>
  refine (members_cons ${steps?index} _ _).
${steps}<#rt>
</#list>
  exact members_nil.
Qed.
</#macro>

<#macro member u k>
  refine (ind_mutual ${k - 1} _ (${u}_members ps bounds)). reflexivity.
</#macro>

<#-- For always, regions are the left side and the kept states, and right is the empty right side. -->
<#macro derivation u k modality regions right system steps>
Lemma ${u}_established${k} : established the_interpretation the_frame (${judgements[modality]} (relation the_frame)) ${u}_limits ${regions?join(" ")}.
<@opening u/>
<#if modality == "LEADS_TO">
  refine (${system}_sound _).
<#elseif modality == "ALWAYS">
  refine (${system}_sound (Invariants.no_states (W := the_interpretation) (cs := arguments ps) (R := ${right}) eq_refl) _).
</#if>
${steps}<#rt>
Qed.
</#macro>

<#macro linkSequents u k regions>link_sequents the_reified ${u}_left${k} ${u}_right${k} ${regions?join(" ")}</#macro>

<#macro badSequents u k bad>[link the_reified (as_formula ${bad}) (op1 Not ${u}_right${k})]</#macro>

<#macro never u k links bad>
Definition ${u}_never${k} := Invariants.never_checked ${u}_foundation ${u}_established${k} ${links} ${bad}.
</#macro>

<#-- The statement's theorem. The group's parameters have c.values, and c.bounds proves their limits. -->
<#macro stated u k role name c>
Theorem ${u}_${role}${k} : Statement.${name}.
Proof.
  <#if c.names?has_content>intros ${c.names?join(" ")}. </#if>pose (ps := ${list(c.values)} : list value).
  assert (bounds : bounded the_interpretation ${u}_limits (arguments ps)). { <@within c.bounds/> }
  pose proof (on ${u}_foundation ps bounds) as foot.
  pose proof (claim_checked foot (@${consequences[c.modality]}_consequence _ (relation the_frame)) (${u}_established${k} ps bounds) ${c.links}) as proof.
  exact_no_check (<#nested>).
Qed.
</#macro>

<#macro claim u k name c decidable safety>
<#if decidable>
Lemma ${u}_decided${k} : is_value (decided (terms ${u}_setting)) ${u}_right${k} = true.
Proof. by_computation. Qed.
</#if>
<@stated u k "theorem" name c><#rt>
<#if decidable>
${(c.modality == "ALWAYS")?then("TemporalRules.confined_always", "holds_valid")} proof (value_decided foot ${u}_decided${k})<#t>
<#else>
<#if c.modality == "LEADS_TO">holds_valid_classically </#if>proof<#t>
</#if>
</@stated>
<#if safety?has_content>
<#local nodes = "${safety.goal} ${list(safety.avoided)}">
Lemma ${u}_sinks${k} : are_sinks (whole the_reified) ${nodes} = true.
Proof. by_computation. Qed.
<@stated u k "safety" safety.name c>claim_safe ${nodes} well_made ${u}_sinks${k} (holds_safe proof)</@stated>
</#if>
</#macro>
