<#-- The processes of a statement, and their interleaving. -->
<#list processes as p>

(** ** ${p.title} *)

<#list p.edges as e>
<@edge e p.binder/>
</#list>

Definition ${p.name} := ${p.kind} <@listed p.groups/>.
</#list>

(** ** The machine *)

Definition ${machine} : machine := interleaving
  [${scalars?join("; ")}] [${tables?join("; ")}]
  (fun st =>
    ${limits?join(" /\\\n    ", "True")})
  <@listed processGroups/>.
