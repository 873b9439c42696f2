<#-- A claim, refuted by a run. -->

<#macro run u parameters node start>
Definition ${u}_run := Runs.Run ${list(parameters)} ${node} ${list(start)} (Runs.strides ${u}_strides).
</#macro>

<#macro trap u region ways>
Definition ${u}_trap := Traps.Trap ${region} ${column(ways?keys?map(n -> "(${n}, ${list(ways[n])})"))}.
</#macro>

<#macro way edge choices>Traps.Way ${edge} ${list(choices)}</#macro>

<#macro trapSequents u>Traps.trap_sequents ${u}_setting the_reified ${u}_trap (Runs.actuals ${u}_run) ${u}_right</#macro>

<#-- trapped proves the sequents of the trap, if there is one. -->
<#macro refuted u name modality decidable trapped instance>
<#local ending = "${u}_right (Runs.all_disabled u0_scope)">
<#local theorem = "${(modality == 'LEADS_TO')?then('Runs.valid_refuted', 'Traps.eventually_stuck')} ${u}_ground well_made ${u}_followed">
<#if modality == "ALWAYS">
<#local ending = "bottom (fun _ => [op1 Not ${u}_right])">
<#local theorem = "Traps.always_refuted ${u}_ground well_made ${u}_followed">
<#elseif trapped?has_content>
<#local ending = "${u}_right (Traps.inside_trap ${u}_trap)">
<#local theorem = "Traps.eventually_trapped (conj ${u}_ground (conj well_made eq_refl)) ${u}_followed ${trapped}">
</#if>
Lemma ${u}_followed : Runs.run_refused the_interpretation the_reified ${u}_setting ${u}_limits ${u}_left
  ${ending} ${u}_run (plans ${u}_plans) = None.
Proof. none_refused. Qed.
Theorem ${u}_refuted : Statement.${name}.
Proof.
  refine (fun claim => ${theorem} _). intros values own.
  exact_no_check (<#if decidable>${(modality == "ALWAYS")?then("Traps.always_weakly", "Runs.valid_weakly")} </#if>(claim${instance})).
Qed.
</#macro>
