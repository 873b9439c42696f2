<#function roff text><#return text?trim?replace("-", "\\-")></#function>
.TH RL\-EXPORT 1
.SH NAME
rl\-export \- ${roff(summary)}
.SH SYNOPSIS
.B rl\-export
.RI [ OPTION ]...\& " FILE" ...
.SH DESCRIPTION
${roff(description)}
The manual is in the
.I docs
folder of the installation.
.SH OPTIONS
<#list options as flag, meaning>
.TP
.B ${roff(flag)}
\&${roff(meaning)}
</#list>
.SH EXIT STATUS
<#list exits as code, meaning>
.TP
.B ${code}
${roff(meaning)}
</#list>
.SH EXAMPLES
.nf
<#list examples as example>
${roff(example)}
</#list>
.fi
