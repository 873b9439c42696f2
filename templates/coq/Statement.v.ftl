<#macro claim c>
Definition ${c.name} : Prop :=${c.prefix}
  ${c.valid} (step ${machine})
    (fun st => is_state ${machine} st /\ ${c.left})
    (fun st => ${c.right}).
</#macro>
(** * The machine and the claims of ${source}

    Read this file with Definitions.v and Machines.v of the library; nothing else needs to be
    trusted. [st x] is the value of the variable [x] in the state [st]. *)

Require Import RL.Machines.
Local Open Scope Z_scope.

(** ** Variables and nodes *)

<#list variables as v>
Definition ${v.name} := ${v.value}.
</#list>
<#if variables?has_content>

</#if>
<#list nodes as n>
Definition ${n} := ${n?index}.
</#list>
<#if definitions?has_content>

(** ** Definitions *)
<#list definitions as d>

${d}<#rt>
</#list>
</#if>

(** ** The machine *)

<#list edges as e>
Definition ${e.name} := Edge ${e.from} ${e.to} (fun st =>
  ${e.action}).
</#list>

Definition ${machine} : machine := {|
  node_count := ${nodes?size};
  variables := [<#list variables as v>${v.name}<#sep>; </#list>];
<#if groups?size == 1>
  edges := [${groups[0]?join("; ")}]
<#else>
  edges := concat [<#list groups as g>
    [${g?join("; ")}]<#sep>;
</#list>]
</#if>
|}.

(** ** Claims *)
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
