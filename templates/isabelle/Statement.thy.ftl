<#-- Each abbreviation costs Isabelle a walk over those of its print mode. No such mode is printed. -->
<#macro constant name number>
abbreviation (input<#if number gte 100>_${(number / 100)?int}</#if>) "${name}" :: int where "${name} == ${number}"
</#macro>
(* The machine and the claims of ${source}. With RL_Definitions and RL_Machine, this is all that a
   reader must trust<#if imports?has_content>, but for the other theories that it imports</#if>. It holds no proof. *)

theory ${stem}_Statement
  imports "${library}.RL_Machine"
<#list imports as theory>
    "${library}.${theory}"
</#list>
begin
<#if data>

(* The part of a map or a record at a key, and the same with that part changed. *)

notation part ("_.[_]" [1000, 0] 1000) and update ("_.[_ := _]" [1000, 0, 0] 1000)
</#if>
<#list nodes>

(* Nodes. *)

  <#items as node>
<@constant node node?index/>
  </#items>
</#list>
<#if variables?has_content>

(* Variables. In a store ${store}, the value of ${variables[0]} is "${store} ${variables[0]}". *)

  <#list variables as variable>
<@constant variable variable?index/>
  </#list>
</#if>
<#if held == "data">

(* The integer that a variable holds. *)

abbreviation (input) number_at :: "data valuation => int => int" ("_$_" [1000, 1000] 1000) where
  "number_at == %v x. number (v x)"
</#if>
<#list locations>

(* Where each process is. *)

abbreviation (input) is_at :: "${held} valuation => (${held} valuation => int) => int => bool" where
  "is_at == %v p n. p v = n"
  <#items as p>
abbreviation (input) "${p.name}" :: "<#if p.family>int => </#if>${held} valuation => int" where "${p.name} == ${p.body}"
  </#items>
</#list>
<#if labels?has_content>

(* The <#if locations?has_content>nodes of processes, the </#if>values of enumerations, and the fields of records. *)

  <#list labels as label>
<@constant label.name label.number/>
  </#list>
</#if>
<#if definitions?has_content>

(* Definitions. What one reads of the state is among its parameters. *)
  <#list definitions as definition>

definition "${definition.name}" :: "${definition.type}" where
  "${definition.equation}"<#if definition.fixes?has_content> for${definition.fixes}</#if>
  </#list>
</#if>

<#if locations?has_content>
(* The processes, and the machine in which they take turns. An edge has its source and its target, and
   relates a store to the next. Each variable has the set of its values. *)
<#else>
(* The machine: its number of nodes, its variables, and the edges that leave each node. An edge
   relates a store to the next node and the next store.<#if !plain> Each variable has the set of its values.</#if> *)
</#if>
<#list machine.parts as part>

definition "${part.name}" :: "${part.type}" where
  "${part.name} = ${part.items}"
</#list>
<#list machine.processes as process>

definition "${process.name}" :: "${machine.edgeType} list" where
  "${process.equation}"
</#list>

definition "${machine.name}" :: <#if plain>machine<#else>"${machine.type}"</#if> where
<#if locations?has_content>
  "${machine.name} = interleaving ${machine.variables}
    (${machine.edges})"
<#else>
  "${machine.name} = <#if !plain>Typed</#if>Machine ${nodes?size} ${machine.variables} ${machine.edges}"
</#if>
<#if claims?has_content>

(* Claims. *)
  <#list claims as claim>

    <#if claim.kind == "safety">
(* In plain terms, no run from its left side reaches these nodes. *)
    <#elseif claim.kind == "refutation">
(* That claim is false: the certificate proves its negation. *)
    <#elseif claim.kind == "equation">
(* A recursive definition equals its body. *)
    <#elseif claim.kind == "finality">
(* The definition of final is true of just the states that have no successor. *)
    </#if>
definition "${claim.name}" :: bool where
  "${claim.equation}"
  </#list>
</#if>
<#if horn??><#include "Clauses.ftl"></#if>

end
