<#macro claim c>
Definition ${c.name} : Prop :=${c.prefix}
  ${c.modality} (step ${machine})
    (fun st => is_state ${machine} st /\ ${c.left})
    (fun st => ${c.right}).
</#macro>
<#macro edge e binder="">
Definition ${e.name}${binder} := Edge ${e.from} ${e.to} (fun st =>
  <#list e.choices as name, type>any_${type} (fun ${name} => </#list>when ${e.guard} [${e.scalars?join("; ")}]<#rt>
<#if !plain> [${e.tables?join("; ")}]</#if><#list e.choices as name, type>)</#list>).
</#macro>
<#macro listed groups><#if groups?size lte 1>[${(groups[0]![])?join("; ")}]<#else>(concat [<#list groups as g>[${g?join("; ")}]<#sep>; </#list>])</#if></#macro>
<#assign trusted = ["Definitions.v", "Machines.v"] + data?then(["Data.v"], []) + plain?then([], ["DataMachines.v"]) + processes?has_content?then(["Processes.v"], []) + recursion?then(["Recursion.v"], [])>
(** * The machine and the claims of ${source}

    Read this file with ${trusted[0..<trusted?size - 1]?join(", ")} and ${trusted?last} of the library; nothing else needs to be
    trusted. [st x] is the value of the variable [x] in the state [st]<#if tables?has_content>, and [held st a] that of
    the map or record [a]</#if>. *)

Require Import <#if plain>RL.Machines<#if data> RL.Data</#if><#else>RL.DataMachines<#if processes?has_content> RL.Processes</#if></#if>.
<#if recursion>
Require RL.Recursion.
</#if>
Local Open Scope Z_scope.

(** ** Variables and nodes *)

<#list variables as name, value>
Definition ${name} := ${value}.
</#list>
<#if variables?has_content>

</#if>
<#list nodes as n>
Definition ${n} := ${n?index}.
</#list>
<#list processes as p>
Definition ${p.place}.
</#list>
<#list types as type>

(** The ${type.parts} of ${type.name}. *)
<#list type.labels as label>
Definition ${label} := ${label?index}.
</#list>
</#list>
<#if definitions?has_content>

(** ** Definitions *)
<#list definitions as d>

${d}<#rt>
</#list>
<#list equations as name, equation>

Definition ${name} : Prop :=${equation}.
</#list>
</#if>
<#if processes?has_content>
<#include "Processes.ftl">
<#else>

(** ** The machine *)

<#list edges as e>
<@edge e/>
</#list>

Definition ${machine} : machine := {|
  node_count := ${nodes?size};
  variables := [${scalars?join("; ")}];
<#if !plain>
  data_variables := [${tables?join("; ")}];
  limits := fun st =>
    ${limits?join(" /\\\n    ", "True")};
</#if>
<#if groups?size == 1>
  edges := [${groups[0]?join("; ")}]
<#else>
  edges := concat [<#list groups as g>
    [${g?join("; ")}]<#sep>;
</#list>]
</#if>
|}.
</#if>

(** ** Claims *)
<#list finality as name, formula>

(** The formula for [final] says that no edge can be taken. *)
Definition ${name} : Prop :=
  forall st, is_state ${machine} st -> (${formula} <-> Definitions.final (step ${machine}) st).
</#list>
<#list theorems as c>

<@claim c/>
<#if c.safety??>

(** No run from there reaches these nodes. *)
Definition ${c.safety} : Prop :=${c.prefix}
  forall st next, is_state ${machine} st /\ ${c.left} ->
    reaches (step ${machine}) st next -> ~ In (node next) [${c.avoided?join("; ")}].
</#if>
</#list>
<#list refutations as c>

<@claim c/>

(** That claim is false. *)
Definition ${c.denial} : Prop := ~ ${c.name}.
</#list>
<#if horn??><#include "Clauses.ftl"></#if>
