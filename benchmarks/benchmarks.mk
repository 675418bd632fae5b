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

$(RESULTS)/data/threads: | $(SCHEDSAT)
	mkdir -p $@.part
	for seed in 101 102 103 104 105 106 107 108; do \
		$(SCHEDSAT) gen pjssp --jobs 16 --machines 16 --seed $$seed -o $@.part/pjssp-$$seed.json && \
		$(SCHEDSAT) gen overload --rate 80 --machines 3 --seed $$seed -o $@.part/overload-$$seed.json && \
		$(SCHEDSAT) gen triplets --machines 110 --makespan 13000 --seed $$seed -o $@.part/pcmax-$$seed.txt && \
		$(SCHEDSAT) gen kpmtn --jobs 19 --machines 6 --min 300000 --max 1000000 --granularity 900000 --seed $$seed -o $@.part/kpmtn-$$seed.json || exit; \
	done
	mv $@.part $@

# Fifty durations of 48 bits.
$(RESULTS)/data/partition: | $(SCHEDSAT)
	mkdir -p $@.part
	for m in 3 4 5 6 7 8 9 10 11 12; do for seed in 1 2; do \
		$(SCHEDSAT) gen berndt --jobs 50 --machines $$m --min 1 --max 281474976710655 --seed $$m$$seed -o $@.part/m$$m-$$seed.txt || exit; \
	done; done
	mv $@.part $@

$(RESULTS)/data/scale: | $(SCHEDSAT)
	mkdir -p $@.part
	for n in 100000 1000000 10000000; do $(SCHEDSAT) gen berndt --jobs $$n --machines 1000 --max 100000 -o $@.part/pcmax-$$n.txt || exit; done
	$(SCHEDSAT) gen berndt --jobs 1000 --machines 10 --min 500000000000 --max 1000000000000 -o $@.part/pcmax-long.txt
	$(SCHEDSAT) gen kpmtn --jobs 10000 --machines 100 --granularity 5 -o $@.part/kpmtn-10000.json
	for n in 1000 10000 100000; do $(SCHEDSAT) gen overload --jobs $$n -o $@.part/overload-$$n.json || exit; done
	$(SCHEDSAT) gen pjssp --jobs 100 --machines 20 -o $@.part/pjssp-100x20.json
	$(SCHEDSAT) gen pjssp --jobs 25 --machines 20 -o $@.part/pjssp-25x20.json
	$(SCHEDSAT) gen pjssp --jobs 25 --machines 20 --min 1000 --max 99999 -o $@.part/pjssp-25x20-long.json
	mv $@.part $@

LAWRINENKO = $(call set,pcmax-lawrinenko)
# The public files have _N20M10 in their names, and the generated ones -n20-m10.
UP_TO_40_JOBS = $(wildcard $(LAWRINENKO)/*[_-][Nn][23][0-9][M-]* $(LAWRINENKO)/*[_-][Nn]40[M-]*)
SHOPS = $(call set,pjssp)
OVERLOAD = $(call set,overload) $(call set,overload-sms)

CAMPAIGNS = $(addprefix bench-,lawrinenko lawrinenko-peer applications pcmax-hard augmented partition pcmax-encodings ablation \
	pjssp pjssp-peer pjssp-cnf pjssp-open kpmtn overload threads scale)
.PHONY: $(CAMPAIGNS) bench-encode bench-overhead
$(CAMPAIGNS): | $(SCHEDSAT)

bench-lawrinenko: $(LAWRINENKO)
	$(call campaign,pcmax,$<,--configs auto)

# The peer needs minutes, so it gets the fifth of the set with 2.5 jobs a machine.
bench-lawrinenko-peer: $(LAWRINENKO)
	@$(call campaign,pcmax,$(or $(wildcard $</R2.5-*),$<),--configs auto$(call also,akram-pcmax,akram))

bench-applications: $(call set,pcmax-applications)
	$(call campaign,pcmax,$<,--configs auto$(call also,akram-pcmax,akram))

bench-pcmax-hard: $(RESULTS)/data/triplets $(RESULTS)/data/frangioni
	$(call campaign,pcmax,$^,--configs auto)

# Without the public set, triplets stand in: they also fill every machine exactly.
bench-augmented: $(or $(wildcard $(DATA)/pcmax-augmented),$(RESULTS)/data/triplets)
	$(call campaign,pcmax,$<,--configs auto --time-limit 60s,--tables summary$(comma)instances$(comma)faults)

bench-partition: $(RESULTS)/data/partition
	$(call campaign,pcmax,$<,--configs auto --time-limit 20s,--tables summary$(comma)runs$(comma)faults)

bench-pcmax-encodings: $(LAWRINENKO)
	@$(call campaign,pcmax-encodings,$(UP_TO_40_JOBS),,--tables summary$(comma)faults)

bench-ablation: $(LAWRINENKO)
	@$(call campaign,ablation,$(UP_TO_40_JOBS),,--tables summary$(comma)common$(comma)faults)

bench-pjssp: $(SHOPS)
	$(call campaign,pjssp,$<,--configs learning,--tables summary$(comma)instances$(comma)faults$(if $(wildcard $(DATA)/pjssp),$(comma)published --published paper_mistral_s --over 10s))

bench-pjssp-peer: $(SHOPS)
	$(call campaign,pjssp,$<,--time-limit 10s --configs edge-finding$(comma)learning$(call also,mistral-pjssp,mistral),--tables summary$(comma)common$(comma)faults)

bench-pjssp-cnf: $(SHOPS)
	benchmarks/shop-cnf.sh $(SCHEDSAT) pjssp $<

bench-pjssp-open: $(SHOPS)
	$(call campaign,pjssp-open,$(addprefix $</,la29 abz8 abz9),,--tables instances$(comma)faults)

bench-kpmtn: $(call set,kpmtn)
	$(call campaign,kpmtn,$<,--configs auto$(call also,cadical,compact$(comma)subtask$(comma)slots))

bench-overload: $(OVERLOAD)
	$(call campaign,overload,$^,--configs auto$(call also,clasp,wpm$(comma)pm)$(call also,z3,smt)$(call also,cbc,time-indexed),--tables summary$(comma)families$(comma)common$(comma)faults)

bench-threads: $(RESULTS)/data/threads
	$(call campaign,threads,$<,,--over 1s --tables summary$(comma)families$(comma)hard$(comma)faults)

bench-scale: $(RESULTS)/data/scale
	$(call campaign,scale,$<,,--tables runs)

bench-encode:
	go test -run '^$$' -bench Encode -benchtime 1x .

bench-overhead:
	go test -run '^$$' -bench BenchOverhead -benchtime 1x ./cmd/schedsat
