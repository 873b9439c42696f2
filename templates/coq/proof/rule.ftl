<#-- One step of a derivation: the arguments of its lemma in Rules.v. foot is the unit's footing. -->

<#function states region><#return "(states_of the_interpretation the_reified ps ${region})"></#function>

<#macro trv s conditions>refine (${s}_trv ${conditions}).</#macro>
<#macro invariant s conditions>refine (${s}_invariant ${conditions}).</#macro>
<#macro str s conditions>refine (${s}_str ${conditions} _).</#macro>
<#macro stp s conditions>refine (${s}_stp ${conditions} _).</#macro>
<#macro stpvia s conditions><@stp s conditions/></#macro>
<#macro spl s conditions cases>refine (${s}_spl ${conditions} <#list cases as case>(${s}_cons _ </#list>${s}_nil${closing(cases)}).</#macro>
<#macro tra s conditions middle>refine (${s}_tra (m := ${states(middle)}) ${(s == "mix")?then("(mix_sound _)", "_")} _).</#macro>
<#macro loop s conditions>refine (${s}_loop _).</#macro>
<#macro back s conditions place>refine (${s}_back ${place} _ ${conditions}). reflexivity.</#macro>
<#macro cof s conditions>refine (${s}_cof _).</#macro>
<#macro cut s conditions left right>refine (${s}_cut (p := ${states(left)}) (q := ${states(right)}) _ _).</#macro>
<#macro clr s conditions place>refine (${s}_clr ${place} _).</#macro>
<#macro hyp s conditions place>refine (${s}_hyp ${place} _ ${conditions}). reflexivity.</#macro>
<#macro use s conditions arguments theorem fit>
refine (${s}_use (use_checked foot ${arguments} ${theorem}) (arguments_checked foot ${fit}) ${conditions}).<#rt>
</#macro>

<#macro coverSequents left targets>cover_sequents ${left} ${list(targets)}</#macro>
<#macro covers check>(covers_checked foot ${check})</#macro>

<#macro advanceSequents scope left targets>advance_sequents ${scope}_scope ${left} ${list(targets)}</#macro>
<#macro advances scope check>(advances_checked foot ${scope}_faithful ${check})</#macro>

<#macro applied arguments region>(applied ${arguments} ${region})</#macro>
<#macro argumentSequents u left needed own arguments>argument_sequents ${u}_setting ${left} ${needed} ${own} ${arguments}</#macro>
