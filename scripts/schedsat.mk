# Pattern rules for GNU Make: instance -> formula -> answer -> result -> chart.
#
#     all: jobs.svg jobs.8.result
#     include schedsat.mk
#
# From an instance NAME.txt (or .json, .yaml, .csv, .sms) they make
#
#     NAME.wcnf    NAME.U.cnf       a formula that minimises the objective, or asks for at most U
#     NAME.answer  NAME.U.answer    what the solver printed
#     NAME.result  NAME.U.result    the decoded and checked schedule
#     NAME.svg     NAME.U.svg       its chart
#
# Each file appears whole or not at all and no two rules share one, so `make -j` and Ctrl-C are safe.

SCHEDSAT ?= schedsat
# For schedsat encode, such as --encoding bdd --machines 3.
ENCODE_FLAGS ?=
# Commands that take the formula's file last and print their answer, such as cadical and clasp.
SAT_SOLVER ?= $(SCHEDSAT) sat
MAXSAT_SOLVER ?= $(SCHEDSAT) sat

schedsat_quote = '$(subst ','\'',$1)'
schedsat_source = $(call schedsat_quote,$<)
schedsat_target = $(call schedsat_quote,$@)
schedsat_draft = $(call schedsat_quote,$@.part)
schedsat_bound = $(or $(patsubst .%,%,$(suffix $*)),$(error $@: a CNF has its bound in its name, as in $*.8.cnf))

# Solvers exit with 10, 20 or 30 when they have an answer, which make would take for failure.
schedsat_answer = $1 $(schedsat_source) >$(schedsat_draft) && status=0 || status=$$?; case $$status in \
	0|10|20|30) mv $(schedsat_draft) $(schedsat_target);; *) rm -f $(schedsat_draft); exit $$status;; esac
schedsat_decode = $(SCHEDSAT) decode --format json -o $(schedsat_target) $(schedsat_source) $(call schedsat_quote,$*.answer)

# Make would delete the files in the middle of a chain.
.PRECIOUS: %.wcnf %.cnf %.answer %.result
# The instance behind NAME.U.cnf is known only once the stem is.
.SECONDEXPANSION:

define schedsat_encode
%.wcnf: %.$1
	$$(SCHEDSAT) encode $$(ENCODE_FLAGS) -o $$(schedsat_target) $$(schedsat_source)
%.cnf: $$$$(basename $$$$*).$1
	$$(SCHEDSAT) encode --bound $$(schedsat_bound) $$(ENCODE_FLAGS) -o $$(schedsat_target) $$(schedsat_source)
endef
$(foreach ending,txt json yaml csv sms,$(eval $(call schedsat_encode,$(ending))))

%.answer: %.wcnf
	$(call schedsat_answer,$(MAXSAT_SOLVER))
%.answer: %.cnf
	$(call schedsat_answer,$(SAT_SOLVER))

%.result: %.wcnf %.answer
	$(schedsat_decode)
%.result: %.cnf %.answer
	$(schedsat_decode)

%.svg: %.result
	$(SCHEDSAT) gantt -o $(schedsat_target) $(schedsat_source)
