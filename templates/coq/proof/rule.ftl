<#--
  One step of a derivation, by its lemma in Rules.v or TemporalRules.v, whose name begins with s.
  c holds the proofs of its side conditions, and foot is the unit's footing.
-->

<#function states region><#return "(states_of the_interpretation the_frame (arguments ps) ${region})"></#function>

<#-- Proves the limits of a group's parameters. One with no proof is not the member's own. -->
<#macro within proofs>
<#list proofs as proof>split; [${proof?has_content?then("exact_no_check ${proof}", "by_zero")}|]. </#list>exact I.<#rt>
</#macro>

<#macro trv s c>refine (${s}_trv ${c}).</#macro>
<#macro invariant s c>refine (${s}_invariant ${c}).</#macro>
<#macro str s c>refine (${s}_str ${c} _).</#macro>
<#macro stp s c>refine (${s}_stp ${c} _).</#macro>
<#macro stpvia s c><@stp s c/></#macro>
<#macro spl s c cases>refine (${s}_spl ${c} <#list cases as case>(${s}_cons _ </#list>${s}_nil${closing(cases)}).</#macro>
<#macro tra s c middle>refine (${s}_tra (m := ${states(middle)}) ${(s == "mix")?then("(mix_sound _)", "_")} _).</#macro>
<#macro loop s c>refine (${s}_loop _).</#macro>
<#macro back s c place>refine (${s}_back ${place} _ ${c}). reflexivity.</#macro>
<#macro cof s c>refine (${s}_cof _).</#macro>
<#macro cut s c left right>refine (${s}_cut (p := ${states(left)}) (q := ${states(right)}) _ _).</#macro>
<#macro clr s c place>refine (${s}_clr ${place} _).</#macro>
<#macro hyp s c place>refine (${s}_hyp ${place} _ ${c}). reflexivity.</#macro>

<#-- t describes an earlier theorem at arguments. -->
<#function instance t extensional><#return "(use_checked foot ${t.arguments} ${extensional} ${t.lemma} _)"></#function>
<#macro fitting t> { intros own. <@within t.limits/> }</#macro>

<#macro use s c t>
<#local used = instance(t, t.eventually?then("TemporalRules.eventually_extensional", "holds_extensional"))>
<#if t.eventually && !s?ends_with("evt")>
<#local used = "(fun fit => TemporalRules.eventually_holds (${used} fit))">
</#if>
refine (${s}_use ${used} (arguments_checked foot ${t.fit}) ${c}).<@fitting t/><#rt>
</#macro>

<#macro given s c t>
<#local narrows = "(TemporalRules.never_narrows ${instance(t, 'TemporalRules.never_extensional')} (arguments_checked foot ${t.fit}) ${c})">
refine (<#if s?contains(".")>${s}_given ${narrows} _<#else>${s}_holds (TemporalRules.holds_given ${narrows} (${s}_sound _))</#if>).<@fitting t/><#rt>
</#macro>

<#macro descent name count witnesses>
Definition ${name} := Descent.Descent ${list(1..count)}%positive ${column(witnesses?keys?map(n -> "(${n}, ${list(witnesses[n])})"))}.
</#macro>
<#macro derived kind descent region>(Descent.${kind} ${descent} ${region})</#macro>
<#macro ghostless region>(Descent.ghostless ${region})</#macro>
<#macro descend descent scope start next>
refine (Descent.descend_checked ${descent} foot ${scope}_faithful _ ${start} ${next}). by_computation.<#rt>
</#macro>

<#macro coverSequents left targets>cover_sequents ${left} ${list(targets)}</#macro>
<#macro covers check>(covers_checked foot ${check})</#macro>

<#macro advanceSequents scope left targets>advance_sequents ${scope}_scope ${left} ${list(targets)}</#macro>
<#macro advances scope check>(advances_checked foot ${scope}_faithful ${check})</#macro>

<#macro keepSequents left targets>Invariants.keep_sequents u0_scope ${left} ${list(targets)}</#macro>
<#macro keeps check>(Invariants.keeps_checked foot ${check})</#macro>

<#macro applied arguments region>(applied ${arguments} ${region})</#macro>
<#macro argumentSequents u left own arguments>argument_sequents ${u}_setting ${left} ${own} ${arguments}</#macro>
