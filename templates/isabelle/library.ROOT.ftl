session ${session} in lib = HOL +
  description "Reachability Logic: the definitions, the proof systems and the replay of proofs."
  options [quick_and_dirty = false, document = false, pide_reports = false]
  theories
<#list theories as theory>
    ${theory}
</#list>
