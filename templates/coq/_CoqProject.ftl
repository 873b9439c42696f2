# For editors and coq_makefile. For real Paco, write paco/real where it says paco/builtin.
-Q lib RL
-Q paco/builtin RL
<#list inputs as input>
-Q ${input.folder} ${input.prefix}
</#list>

<#list sources as source>
${source}
</#list>
