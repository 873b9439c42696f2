<#macro badge text><span class="badge ${text?replace(" ", "-")}">${text}</span></#macro>

<#macro conditions table>
<#if table.count gt 0>
<table>
<tr><th>Side condition</th><th>rl-export</th><#list targets as target><th>${target}</th></#list></tr>
<#list table.rows as row>
<tr><td>${row.demand}<code>${row.formula}</code></td><#list row.statuses as status><td><@badge status/></td></#list></tr>
</#list>
</table>
<#if table.count gt table.rows?size><p class="quiet">${table.count - table.rows?size} more are proved and not listed.</p></#if>
</#if>
</#macro>

<#-- A step, its branches folded beneath it, and then the step that goes on from it. -->
<#macro tree step>
<details class="step<#if step.failed> failed</#if>" id="${step.id}"<#if step.failed> open</#if>>
<summary><code><b>${step.keyword}</b> ${step.argument}</code>
<#if step.target != ""> <a href="#${step.target}"><#if step.keyword == "use">↗ theorem<#else>↺ cycle</#if></a></#if>
<span class="quiet">line ${step.line}<#if step.conditions.count gt 0>, ${step.conditions.count} side condition<#if step.conditions.count gt 1>s</#if></#if></span></summary>
<#if step.context?has_content><pre>${step.context?join("\n")}</pre></#if>
<@conditions step.conditions/>
</details>
<#list step.children as child>
<#if step.continues && child?is_last>
<@tree child/>
<#else>
<details class="branch" open><summary><code><#if child.condition??>case ${child.condition}<#else>{ … }</#if></code></summary>
<@tree child/>
</details>
</#if>
</#list>
</#macro>

<#macro diagram picture id>
<div class="diagram"><svg width="${picture.width}" height="${picture.height}" role="img" aria-label="The machine's nodes and edges">
<defs><marker id="${id}-arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L10 5L0 10z"/></marker></defs>
<#list picture.edges as edge>
<g class="edge<#if edge.marked> marked</#if>"><title>${edge.title}</title>
<polyline points="${edge.points}" marker-end="url(#${id}-arrow)"/>
<#list edge.lines as line><text x="${edge.x}" y="${edge.y + 15 * line?counter - 3}"<#if line?is_first> class="name"</#if>>${line}</text></#list></g>
</#list>
<#list picture.nodes as node>
<g class="node<#if node.sink> sink</#if>"><rect x="${node.x}" y="${node.y}" width="${node.width}" height="${node.height}" rx="7"/><text x="${node.x + node.width / 2}" y="${node.y + 20}">${node.name}</text></g>
</#list>
</svg></div>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>rl-export report</title>
<style>
:root { color-scheme: light dark; --ink: light-dark(#1d2430, #dfe4ec); --quiet: light-dark(#5f6b7a, #9aa5b4);
  --line: light-dark(#d5dae1, #39414d); --panel: light-dark(#f5f7f9, #1e232b); --good: light-dark(#146c38, #6fd394);
  --bad: light-dark(#b3261e, #ff9088); --doubt: light-dark(#8a5a00, #eec064); }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
h2 { font-size: 1.15rem; margin: 1.8rem 0 .4rem; }
code, pre, svg text { font: 12px/1.45 ui-monospace, "DejaVu Sans Mono", monospace; }
code, pre { font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; }
pre { background: var(--panel); padding: .5rem .7rem; margin: .4rem 0; border-radius: 4px; }
table { border-collapse: collapse; width: 100%; margin: .4rem 0; }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--line); }
td code { display: block; color: var(--quiet); }
summary { cursor: pointer; }
.quiet { color: var(--quiet); font-size: 13px; }
.badge { font-size: 12px; font-weight: 600; white-space: nowrap; padding: 0 .5em; border: 1px solid; border-radius: 1em; color: var(--quiet); }
.badge:is(.certified, .accepted, .proved, .checked) { color: var(--good); }
.badge:is(.rejected, .refuted, .invalid, .false, .refused), .failed > summary code { color: var(--bad); }
.badge:is(.open, .undecided, .warning, .unconfirmed) { color: var(--doubt); }
.branch { margin-left: 1rem; padding-left: .6rem; border-left: 2px solid var(--line); }
.branch > details { margin-left: 1rem; }
.step > :not(summary) { margin-left: 1rem; max-width: calc(100% - 1rem); box-sizing: border-box; }
:target > summary, h2:target { outline: 2px solid var(--doubt); }
.diagram { overflow: auto; max-height: 46rem; border: 1px solid var(--line); border-radius: 4px; }
svg { display: block; margin: auto; fill: var(--ink); }
.edge polyline { fill: none; stroke: var(--quiet); stroke-width: 1.3; }
.edge .name { font-weight: bold; }
.marked polyline { stroke: var(--bad); stroke-width: 2.4; }
.marked text { fill: var(--bad); }
.node rect { fill: var(--panel); stroke: var(--ink); }
.sink rect { stroke-width: 3; }
.node text { text-anchor: middle; }
</style>
</head>
<body>
<#list files as file>
<section>
<h1>${file.name}</h1>
<#if file.theorems??>
<p><#list file.theorems as theorem><a href="#${theorem.id}">${theorem.name}</a> <@badge theorem.verdict/><#sep> &ensp; </#list></p>
</#if>
<#list file.findings as finding>
<p><@badge finding.kind/> <code>${finding.place}</code> ${finding.message}</p>
<#if finding.details?has_content><pre>${finding.details?join("\n")}</pre></#if>
</#list>
<#if file.machine??>
<h2>Machine ${file.machine}</h2>
<p><code>${file.variables?join(", ")}</code></p>
<#if file.diagrams??>
<#list file.diagrams as picture>
<#if picture.title != ""><h3>Process ${picture.title}</h3></#if>
<@diagram picture "${file.id}-${picture?index}"/>
</#list>
<#else>
<p>With ${file.nodeCount} nodes and ${file.edgeCount} edges it is too large to draw here; <code>--dot</code> prints it.</p>
</#if>
<#if file.shared.count gt 0>
<details><summary>Side conditions of the edges, components and facts (${file.shared.count})</summary><@conditions file.shared/></details>
</#if>
<#list file.theorems as theorem>
<h2 id="${theorem.id}">Theorem ${theorem.name}<#if theorem.parameters?has_content>(${theorem.parameters?join(", ")})</#if> <@badge theorem.verdict/></h2>
<pre>${theorem.claim}</pre>
<p class="quiet">In the ${theorem.system} system<#if theorem.component != "">, on component ${theorem.component}</#if>.<#if theorem.provers?has_content> Checked by ${theorem.provers?join(" and ")}.</#if></p>
<#if theorem.run??>
<p>${theorem.escape?cap_first}:</p>
<#if theorem.columns??>
<table><#list theorem.columns as row><tr><#list row as cell><#if row?is_first><th>${cell}</th><#else><td><code>${cell}</code></td></#if></#list></tr>
</#list></table>
</#if>
<pre>${theorem.run?join("\n")}</pre>
<#else>
<@tree theorem.proof/>
</#if>
</#list>
</#if>
</section>
</#list>
</body>
</html>
