(* The machine and the claims of ${source}. With RL_Definitions and RL_Machine, this is all that a
   reader must trust. It holds no proof. *)

theory ${stem}_Statement
  imports "${library}.RL_Machine"
begin

(* Nodes. *)

<#list nodes as node>
abbreviation (input) "${node}" :: int where "${node} == ${node?index}"
</#list>
<#if variables?has_content>

(* Variables. In a store ${store}, the value of ${variables[0]} is "${store} ${variables[0]}". *)

  <#list variables as variable>
abbreviation (input) "${variable}" :: int where "${variable} == ${variable?index}"
  </#list>
</#if>
<#if definitions?has_content>

(* Definitions. What one reads of the state is among its parameters. *)
  <#list definitions as definition>

definition "${definition.name}" :: "${definition.type}" where
  "${definition.equation}"<#if definition.fixes?has_content> for${definition.fixes}</#if>
  </#list>
</#if>

(* The machine: its number of nodes, its variables, and the edges that leave each node. An edge
   relates a store to the next node and the next store. *)
<#list machine.parts as part>

definition "${part.name}" :: "${part.type}" where
  "${part.name} = ${part.items}"
</#list>

definition "${machine.name}" :: machine where
  "${machine.name} = Machine ${nodes?size} ${machine.variables} ${machine.edges}"
<#if claims?has_content>

(* Claims. *)
  <#list claims as claim>

    <#if claim.kind == "safety">
(* In plain terms, no run from its left side reaches these nodes. *)
    <#elseif claim.kind == "refutation">
(* That claim is false: the certificate proves its negation. *)
    </#if>
definition "${claim.name}" :: bool where
  "${claim.equation}"
  </#list>
</#if>

end
