# The formula route, with the variables of benchmarks.mk. BASELINE=path/to/schedsat runs another build beside it.
BASELINE ?=

FORMULA_CAMPAIGNS = $(addprefix bench-formulas-,pjssp shop pcmax overload)
.PHONY: bench-formulas $(FORMULA_CAMPAIGNS) baseline
bench-formulas: $(FORMULA_CAMPAIGNS)
$(FORMULA_CAMPAIGNS): baseline | $(SCHEDSAT)

baseline:
	@mkdir -p '$(PEERS)'
	@$(if $(BASELINE),test -x '$(BASELINE)' && ln -sf '$(abspath $(BASELINE))' '$(PEERS)/schedsat-baseline')

space := $() $()
installed = $(foreach s,$1,$(call if-installed,$s,$s))
with-baseline = $1 $(if $(BASELINE),$(addprefix baseline-,$1))
# $(call formula-campaign,INSTANCES,CONFIGURATIONS,RUN FLAGS)
formula-campaign = $(if $(strip $2),PATH='$(PEERS)':"$$PATH"; \
	$(call campaign,formulas,$1,--configs $(subst $(space),$(comma),$(strip $2)) $3,--tables summary$(comma)faults), \
	echo '$@: no solver for it is installed')
# The 18 public job shops of 10 jobs on 10 machines, or else the whole folder.
ten-by-ten = $(or $(wildcard $(addprefix $1/,abz[56] ft10 la1[6-9] la20 orb[01][0-9])),$1)

bench-formulas-pjssp: $(SHOPS)
	@$(call formula-campaign,$(call ten-by-ten,$<),$(call with-baseline,$(call installed,kissat cadical)))

bench-formulas-shop: $(call set,shop-job)
	@$(call formula-campaign,$(call ten-by-ten,$<),$(call installed,kissat cadical),--problem shop)

bench-formulas-pcmax: $(LAWRINENKO)
	@$(call formula-campaign,$(UP_TO_40_JOBS),$(call with-baseline,$(firstword $(call installed,kissat cadical))))

bench-formulas-overload: $(OVERLOAD)
	@$(call formula-campaign,$(OVERLOAD),$(call with-baseline,$(call installed,clasp)))
