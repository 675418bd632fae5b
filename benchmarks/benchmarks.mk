# The campaigns behind docs/benchmarks.md. Each target runs one, resumably, and prints its tables.
#
# DATA holds the public instance sets, one folder each with its optima.csv. Without a set, the target
# runs on generated instances of the same kind. BENCH takes further flags for `bench run`, such as
# BENCH='--time-limit 1s --parallel 2'. A peer or a solver that is not on PATH is left out.
DATA ?= ../shared/benchmarks
RESULTS ?= results
SCHEDSAT ?= bin/schedsat

comma := ,
if-installed = $(if $(shell command -v $1),$2)
also = $(call if-installed,$1,$(comma)$2)
set = $(or $(wildcard $(DATA)/$1),$(RESULTS)/data/$1)
# $(call campaign,FILE,INSTANCES,RUN FLAGS,REPORT FLAGS)
campaign = $(SCHEDSAT) bench run benchmarks/$1.yaml --out $(RESULTS)/$(@:bench-%=%) $(foreach i,$2,--instances '$i') $3 $(BENCH) \
	&& $(SCHEDSAT) bench report $(RESULTS)/$(@:bench-%=%) $4

# The arguments of `schedsat gen` for each set.
gen-pcmax-lawrinenko = lawrinenko --repeats 1
gen-pcmax-applications = planted --sample 120
gen-pjssp = pjssp --sample 30
gen-kpmtn = kpmtn --sample 32
gen-overload = overload --sample 20
gen-overload-sms = overload --sample 17 --seed 1000
gen-triplets = triplets --repeats 2
gen-frangioni = frangioni --repeats 1

$(RESULTS)/data/%: | $(SCHEDSAT)
	$(SCHEDSAT) gen $(gen-$*) --suite $@

LAWRINENKO = $(call set,pcmax-lawrinenko)
# The public files have _N20M10 in their names, and the generated ones -n20-m10.
UP_TO_40_JOBS = $(wildcard $(LAWRINENKO)/*[_-][Nn][23][0-9][M-]* $(LAWRINENKO)/*[_-][Nn]40[M-]*)
SHOPS = $(call set,pjssp)
OVERLOAD = $(call set,overload) $(call set,overload-sms)

CAMPAIGNS = $(addprefix bench-,lawrinenko lawrinenko-peer applications pcmax-hard pcmax-encodings ablation \
	pjssp pjssp-peer pjssp-cnf pjssp-open kpmtn overload threads scale)
.PHONY: $(CAMPAIGNS) bench-encode
$(CAMPAIGNS): | $(SCHEDSAT)

bench-lawrinenko: $(LAWRINENKO)
	$(call campaign,pcmax,$<,--configs auto)

bench-lawrinenko-peer: $(LAWRINENKO)
	$(call campaign,pcmax,$</*Class[37]* $</class[37]*,--configs auto$(call also,akram-pcmax,akram))

bench-applications: $(call set,pcmax-applications)
	$(call campaign,pcmax,$<,--configs auto$(call also,akram-pcmax,akram))

bench-pcmax-hard: $(RESULTS)/data/triplets $(RESULTS)/data/frangioni
	$(call campaign,threads,$^,,--over 1s --tables summary$(comma)families$(comma)hard)

bench-pcmax-encodings: $(LAWRINENKO)
	@$(call campaign,pcmax-encodings,$(UP_TO_40_JOBS),,--tables summary$(comma)faults)

bench-ablation: $(LAWRINENKO)
	@$(call campaign,ablation,$(UP_TO_40_JOBS),,--tables summary$(comma)common$(comma)faults)

bench-pjssp: $(SHOPS)
	$(call campaign,pjssp,$<,--configs learning,--tables summary$(comma)instances$(comma)faults$(if $(wildcard $(DATA)/pjssp),$(comma)published --published paper_mistral_s --over 10s))

bench-pjssp-peer: $(SHOPS)
	$(call campaign,pjssp,$<,--time-limit 10s --configs edge-finding$(comma)learning$(call also,mistral-pjssp,mistral),--tables summary$(comma)common$(comma)faults)

bench-kpmtn: $(call set,kpmtn)
	$(call campaign,kpmtn,$<,--configs auto$(call also,cadical,compact$(comma)subtask$(comma)slots))

bench-overload: $(OVERLOAD)
	$(call campaign,overload,$^,--configs auto$(call also,clasp,wpm$(comma)pm)$(call also,z3,smt)$(call also,cbc,time-indexed),--tables summary$(comma)families$(comma)common$(comma)faults)

bench-encode:
	go test -run '^$$' -bench Encode -benchtime 1x .
