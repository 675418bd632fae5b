# The campaigns on shops without preemption, with the variables of benchmarks.mk. A peer runs beside
# schedsat if its path is given:
#
#     make bench-shop-job TEMPO=path/to/scheduler CPSAT=path/to/cpsat.mjs NODE=path/to/node
#
# CPSAT is a script for Node that takes a shop in JSON and seconds, and prints o and s lines.
TEMPO ?=
CPSAT ?=
NODE ?= node

SHOP_CAMPAIGNS = $(addprefix bench-shop-,job open large flexible planner)
.PHONY: bench-shop bench-shop-cnf $(SHOP_CAMPAIGNS) shop-peers
bench-shop: $(SHOP_CAMPAIGNS)
$(SHOP_CAMPAIGNS): shop-peers | $(SCHEDSAT)

gen-shop-job = job-shop --sample 30
gen-shop-open = open-shop --sample 30
gen-shop-flexible = flexible-shop --sample 30
gen-shop-planner = week --sample 16

$(RESULTS)/data/shop-large: | $(SCHEDSAT)
	mkdir -p $@.part
	for jobs in 20 30 50 100; do $(SCHEDSAT) gen job-shop --jobs $$jobs --machines 20 -o $@.part/$${jobs}x20.json || exit; done
	mv $@.part $@

# The peers get the names that shop.yaml uses. A campaign watches only the file that it starts, so the
# launcher of CP-SAT holds the checksum of its script. That prints its answer at its own limit, which
# the start of Node delays, so it must outlive SIGTERM.
PEERS = $(abspath $(RESULTS))/peers
shop-peers:
	@mkdir -p '$(PEERS)'
	@$(if $(TEMPO),test -x '$(TEMPO)' && ln -sf '$(abspath $(TEMPO))' '$(PEERS)/tempo-shop')
	@$(if $(CPSAT),sum=$$(cksum <'$(CPSAT)') && node=$$(command -v '$(NODE)') && \
		printf '#!/bin/sh\n# %s\nexec "%s" --import "%s" "%s" "$$@"\n' "$$sum" "$$(realpath "$$node")" \
			"data:text/javascript$(comma)process.on('SIGTERM'$(comma)()=>{})" '$(abspath $(CPSAT))' >'$(PEERS)/cpsat-shop' && \
		chmod +x '$(PEERS)/cpsat-shop')

# Generated sets are JSON, which needs no layout and which Tempo does not read.
if-public = $(if $(wildcard $(DATA)/$(@:bench-%=%)),$1)
shop-configs = --configs auto$(if $(CPSAT),$(comma)cp-sat)$(if $(and $(TEMPO),$1),$(call if-public,$(comma)$1))
# $(call shop-campaign,TEMPO'S CONFIGURATION,RUN FLAGS)
shop-campaign = PATH='$(PEERS)':"$$PATH"; \
	$(call campaign,shop,$(call set,$(@:bench-%=%)),$(call shop-configs,$1) $2,--tables summary$(comma)common$(comma)instances$(comma)faults)

bench-shop-job: $(call set,shop-job)
	$(call shop-campaign,tempo-jsp)

bench-shop-open: $(call set,shop-open)
	$(call shop-campaign,tempo-osp,$(call if-public,--layout open-shop))

bench-shop-large: $(call set,shop-large)
	$(call shop-campaign,tempo-jsp)

bench-shop-flexible: $(call set,shop-flexible)
	$(call shop-campaign)

bench-shop-planner: $(call set,shop-planner)
	$(call shop-campaign)

bench-shop-cnf: $(call set,shop-job) | $(SCHEDSAT)
	benchmarks/shop-cnf.sh $(SCHEDSAT) shop $<
