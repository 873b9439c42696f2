# make                   compiles every proof, and audits every theorem
# make RL_PACO=real      insists on the installed Paco; RL_PACO=builtin does without it
# make coqchk            also checks the compiled files with Coq's independent checker
# make clean

RL_PACO ?= auto
COQC ?= $(shell command -v coqc >/dev/null 2>&1 && echo coqc || echo rocq compile)
COQCHK ?= $(shell command -v coqchk >/dev/null 2>&1 && echo coqchk || echo rocq check)
COQC := $(COQC)
<#list memory as name, value>
${name} ?= ${value}
export ${name}
</#list>

PATHS = -Q lib RL<#list inputs as input> -Q ${input.folder} ${input.prefix}</#list>
DEEP = ulimit -s $$(ulimit -Hs) 2>/dev/null;
COMPILE = $(DEEP) $(COQC) ${flags} $(PATHS)
CLOSED = Closed under the global context

OBJECTS =<#list rules as rule> \
  ${rule.target}</#list>

.PHONY: all audit coqchk clean<#list inputs as input> audit-${input.folder}</#list>
.DELETE_ON_ERROR:

# A compiled file is kept only if this Makefile made it, from the same source, with the same Coq,
# standard library and Paco. Dates decide nothing.
all:
	@mkdir -p .make
	@case '$(RL_PACO)' in \
	  real|builtin) paco='$(RL_PACO)';; \
	  auto) paco=builtin; cp paco/Probe.v .make/Probe.v; \
	    if $(COQC) -q .make/Probe.v 2>/dev/null | grep -qx '$(CLOSED)'; then paco=real; fi;; \
	  *) echo 'RL_PACO must be auto, real or builtin' >&2; exit 2;; \
	esac; \
	if [ $$paco = real ]; then echo 'Coinduction: real Paco'; else echo 'Coinduction: built in'; fi; \
	{ echo $$paco; $(COQC) --version; } > .make/new || exit 1; \
	( places="$$($(COQC) -where)/user-contrib:$$COQPATH:$$ROCQPATH"; IFS=:; \
	  for place in $$places; do cat "$$place/${standard}" "$$place/Paco/paco2.vo"; done ) 2>/dev/null | cksum >> .make/new; \
	cmp -s .make/new .make/setup || rm -f $(OBJECTS); mv .make/new .make/setup; \
	for object in $(OBJECTS); do \
	  source=$${"$"}{object%o}; [ $$object != lib/Coinduction.vo ] || source=paco/$$paco/Coinduction.v; \
	  cat $$source $$object 2>/dev/null | cksum | cmp -s - $$object.sum || rm -f $$object; \
	done; \
	$(MAKE) --no-print-directory audit CHOSEN=$$paco

audit:<#list inputs as input> audit-${input.folder}</#list>
<#list inputs as input>

audit-${input.folder}: ${input.folder}/Proofs.vo
	@$(COMPILE) ${input.folder}/Audit.v > ${input.folder}/Audit.log
	@cat ${input.folder}/Audit.log
	@test "$$(grep -cx '$(CLOSED)' ${input.folder}/Audit.log)" = ${input.audited} \
	  || { echo '${input.folder}: the audit failed' >&2; exit 1; }
	@echo '${input.folder}: audited'
</#list>

coqchk: all
	$(DEEP) $(COQCHK) -silent -bytecode-compiler yes $(PATHS)<#list inputs as input> ${input.prefix}.Audit</#list>

clean:
	rm -rf .make .replay
	for object in $(OBJECTS)<#list inputs as input> ${input.folder}/Audit.vo</#list>; do \
	  rm -f $$object $${"$"}{object}s $${"$"}{object}k $$object.sum; \
	  rm -f $$(dirname $$object)/.$$(basename $$object .vo).aux; \
	done
	rm -f<#list inputs as input> ${input.folder}/Audit.log</#list>

lib/Coinduction.vo: paco/$(CHOSEN)/Coinduction.v
	@echo 'COQC $<'; $(COMPILE) -o $@ $< && cat $< $@ | cksum > $@.sum

%.vo: %.v
	@echo 'COQC $<'; $(COMPILE) $< && cat $< $@ | cksum > $@.sum

<#list rules as rule>
<#if rule.needs?has_content>
${rule.target}: ${rule.needs?join(" ")}
</#if>
</#list>
