# make                   compiles every proof, on up to 8 cores unless -j is given, and audits every theorem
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
# For work that makes too little garbage to be worth collecting.
BRIEF = export OCAMLRUNPARAM=$$OCAMLRUNPARAM,o=10000;
CLOSED = Closed under the global context

OBJECTS =<#list rules as rule> \
  ${rule.target}</#list>

.PHONY: all audit coqchk clean<#list inputs as input> audit-${input.folder}</#list>
.DELETE_ON_ERROR:

# A compiled file is kept only if this Makefile made it, from the same source, with the same Coq,
# standard library and Paco. Dates decide nothing.
all:
	@mkdir -p .make
	@case '$(RL_PACO)' in auto|real|builtin) ;; *) echo 'RL_PACO must be auto, real or builtin' >&2; exit 2;; esac; \
	home=$$($(COQC) -where) || exit 1; \
	( echo $(RL_PACO); cat "$$home/theories/Init/Prelude.vo"; places="$$home/user-contrib:$$COQPATH:$$ROCQPATH"; IFS=:; \
	  for place in $$places; do cat "$$place/${standard}" "$$place/Paco/paco2.vo"; done ) 2>/dev/null | cksum > .make/new; \
	cmp -s .make/new .make/setup || rm -f $(OBJECTS); mv .make/new .make/setup; \
	for object in $(OBJECTS); do \
	  [ -e $$object ] || continue; \
	  source=$${"$"}{object%o}; [ $$object != lib/Coinduction.vo ] || source=$$(echo paco/*/Coinduction.v); \
	  cat $$source $$object 2>/dev/null | cksum | cmp -s - $$object.sum || rm -f $$object; \
	done; \
	cores=$$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1); [ $$cores -le 8 ] || cores=8; \
	case "$$MAKEFLAGS" in *-j*) jobs=;; *) jobs=-j$$cores;; esac; \
	$(MAKE) --no-print-directory $$jobs audit

audit:<#list inputs as input> audit-${input.folder}</#list>
<#list inputs as input>

audit-${input.folder}: ${input.folder}/Proofs.vo
	@$(BRIEF) $(COMPILE) ${input.folder}/Audit.v > ${input.folder}/Audit.log
	@cat ${input.folder}/Audit.log
	@test "$$(cat ${input.folder}/Audit.log)" = '$(CLOSED)' \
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

lib/Coinduction.vo: paco/builtin/Coinduction.v paco/real/Coinduction.v
	@if [ $(RL_PACO) != builtin ] && ($(COMPILE) -o $@ paco/real/Coinduction.v) 2>&1 | grep -x '$(CLOSED)' >/dev/null; \
	then echo 'Coinduction: real Paco'; \
	elif [ $(RL_PACO) = real ]; then echo 'Paco 4.1.0 or newer is not installed' >&2; exit 1; \
	else echo 'Coinduction: built in'; $(COMPILE) -o $@ $<; fi && cat $^ $@ | cksum > $@.sum

%.vo: %.v
	@echo 'COQC $<'; $(COMPILE) $< && cat $< $@ | cksum > $@.sum

# Load keeps no state to go back to after each sentence, and so is quicker. But it gives an error
# no place, and leaves what the tactic abstract proves as an assumption, so proof files do without it.
$(filter-out lib/Coinduction.vo,$(filter lib/% %/Statement.vo,$(OBJECTS))): %.vo: %.v
	@echo 'COQC $<'; mkdir -p .make/$(@D); echo 'Load "./$<".' > .make/$<
	@{ ($(if $(filter lib/%,$@),$(BRIEF)) $(COMPILE) -o $@ .make/$<) 2>/dev/null || ($(COMPILE) $<); } && cat $< $@ | cksum > $@.sum

<#list rules as rule>
<#if rule.needs?has_content>
${rule.target}: ${rule.needs?join(" ")}
</#if>
</#list>
