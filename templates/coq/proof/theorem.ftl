<#-- Theorem number k of a unit: its derivation, and then its claim. -->

<#include "rule.ftl">

<#macro opening u>
Proof.
  intros ps bounds. pose proof (on ${u}_ground well_made ps bounds) as foot.
</#macro>

<#macro members u nats formulas derivations>
Definition ${u}_group ps : list (formula state) := ${column(formulas?map(f -> "(${states(f[0])}, ${states(f[1])})"))}.
Lemma ${u}_members : forall ps, bounded ${nats} ps ->
  members (step (realise the_interpretation the_reified)) (${u}_group ps) (${u}_group ps).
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

<#macro derivation u k nats regions system steps>
Lemma ${u}_established${k} : established the_interpretation the_reified ${nats} ${regions?join(" ")}.
<@opening u/>
  refine (${system}_sound _).
${steps}<#rt>
Qed.
</#macro>

<#macro linkSequents u k regions>link_sequents the_reified ${u}_left${k} ${u}_right${k} ${regions?join(" ")}</#macro>

<#-- The group's parameters have these values, and bounds proves their limits. -->
<#macro claim u k name binders values bounds check decidable safety>
<#local foot = "(on ${u}_ground well_made ${list(values)} ${bounds?map(b -> '(conj ' + b + ' ')?join('')}I${closing(bounds)})">
<#local holds = "(claim_checked ${foot} the_machine ${u}_established${k} ${check})">
<#local opening = binders?has_content?then("fun " + binders?join(" ") + " => ", "")>
<#if decidable>
Lemma ${u}_decided${k} : is_value (decided (terms ${u}_setting)) ${u}_right${k} = true.
Proof. by_computation. Qed.
</#if>
Theorem ${u}_theorem${k} : Statement.${name}.
Proof. exact_no_check (${opening}<#if decidable>claim_valid ${foot} ${u}_decided${k}<#else>holds_valid_classically</#if> ${holds}). Qed.
<#if safety?has_content>
<#local nodes = "${safety.goal} ${list(safety.avoided)}">
Lemma ${u}_sinks${k} : are_sinks (whole the_reified) ${nodes} = true.
Proof. by_computation. Qed.
Theorem ${u}_safety${k} : Statement.${safety.name}.
Proof. exact_no_check (${opening}claim_safe ${nodes} the_machine ${u}_sinks${k} ${holds}). Qed.
</#if>
</#macro>
