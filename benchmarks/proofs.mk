# The tables of docs/benchmarks.md about proofs and certificates. PROOF_TIME limits each step, in seconds.
PROOF_TIME ?= 120

.PHONY: bench-proofs bench-shop-proofs bench-evidence
bench-proofs bench-shop-proofs bench-evidence: | $(SCHEDSAT)

bench-proofs: $(call set,pjssp)
	benchmarks/proofs.sh $(SCHEDSAT) $(PROOF_TIME) $<

# Without the public set, this reads generated job shops as shops without preemption.
bench-shop-proofs: $(or $(wildcard $(DATA)/shop-job),$(call set,pjssp))
	benchmarks/proofs.sh $(SCHEDSAT) $(PROOF_TIME) $< --problem shop

bench-evidence: $(call set,kpmtn) $(OVERLOAD)
	benchmarks/evidence.sh $(SCHEDSAT) $(PROOF_TIME) $^
