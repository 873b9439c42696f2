(** * A certificate in one file

    Read the module Statement and the modules that it names; nothing else needs to be trusted.
    The last module must print "Closed under the global context". *)

From Coq Require ${standard?join(" ")}.
<#if outside?has_content>
Require ${outside?join(" ")}.
</#if>
${body}<#rt>
