(** * A part of the library

    Nothing here needs to be trusted. Each module is a file of rl-export's library; they are
    joined because Coq compiles one file much sooner than many. *)

From Coq Require ${standard?join(" ")}.
Require ${outside?join(" ")}.
<#if outside?seq_contains("RL.Machines")>
Import RL.Machines.
</#if>
${body}<#rt>
