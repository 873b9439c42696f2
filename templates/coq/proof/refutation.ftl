<#-- A claim, refuted by a run. -->

<#macro refuted u name parameters node start decidable instance>
Lemma ${u}_followed : Runs.run_refused the_interpretation the_reified ${u}_setting ${list(parameters)} ${u}_right ${u}_left
  ${node} ${list(start)} (Runs.strides ${u}_run) (plans ${u}_plans) = None.
Proof. none_refused. Qed.
Theorem ${u}_refuted : Statement.${name}.
Proof.
  refine (fun claim => <#if decidable>Runs.not_valid </#if>(Runs.run_checked ${u}_ground well_made the_machine ${u}_followed) _).
  exact_no_check (claim${instance}).
Qed.
</#macro>
