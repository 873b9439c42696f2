<#-- The theorem about an imported problem's clauses. The tables "open" say what a division by zero gives. -->

<#function each items><#return items?map(item -> " " + item)?join("")></#function>

<#function tables open><#return open?has_content?then(" (${open?join(' ')} : Data.data)", "")></#function>

<#function numbered stem count><#return (0..<count)?map(i -> stem + i)></#function>

<#-- Coq finds the formulas of the lemmas on stability in the statement, where they are small. -->
<#macro solved u theorem open meanings clauses>
<#list clauses as c>
Lemma ${u}_clause${c?index}${tables(open)} : ${c.statement}.
Proof. <#if c.binders?has_content>refine (fun${c.binders} => _). </#if><#rt>
<#if c.premises gte 0>refine (<#list 0..<c.premises as i>Stability.stable_implies (</#list>Stability.stable_${c.absurd?then("false", "not")}<#list 0..<c.premises as i>)</#list> _). </#if><#rt>
exact_no_check (${c.fact}). Qed.
</#list>

Theorem ${u}_clauses : Statement.${theorem}.
Proof.
  <#if open?has_content>intros${each(open)}. </#if><#if meanings?has_content>exists ${meanings?join(", ")}.</#if>
<#list clauses as c>
  <#if c?has_next>refine (conj (${u}_clause${c?index}${each(open)}) _).<#else>exact (${u}_clause${c?index}${each(open)}).</#if>
</#list>
Qed.
</#macro>

<#macro refuted u theorem open predicates clauses rules steps>
<#list rules as r>
Lemma ${u}_rule${r?index}${tables(open)}${r.binders} (clause : ${r.clause}) (condition : ~ ~ ${r.condition})<#rt>
<#list r.body as atom> (atom${atom?index} : ${atom})</#list><#if r.head?has_content> (denied : ~ ${r.head})</#if> : False.
Proof.
  refine (condition _). intros <#if r.conjuncts gt 1>(${numbered("known", r.conjuncts)?join(" & ")})<#else>known0</#if>.
  ${r.script}.
Qed.
</#list>

<#list steps as s>
Lemma ${u}_step${s?index}${tables(open)} : ~ ~ ${s.condition}.
Proof. exact_no_check (${s.fact}). Qed.
</#list>

Theorem ${u}_clauses : Statement.${theorem}.
Proof.
  intros${each(open)} <#if predicates + clauses gt 1>(${(numbered("p", predicates) + numbered("clause", clauses))?join(" & ")})<#else>clause0</#if>.
<#list steps as s>
  ${s?has_next?then("refine", "exact")} (${u}_rule${s.rule}${each(open)} clause${s.clause} (${u}_step${s?index}${each(open)})<#rt>
<#list s.premises as p> atom${p}</#list><#if s?has_next> (fun atom${s?index} => _)</#if>).
</#list>
Qed.
</#macro>
