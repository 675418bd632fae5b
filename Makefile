VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
SOAK ?= 100000
FUZZTIME ?= 10s
GOLANGCI ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF ?= go run golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
# The commit whose Go API is promised.
RELEASED ?= 6dfec16b5a7614109a24bcd9fa617c5f3aba6e39

.PHONY: build test lint api mutants soak fuzz dist clean

# Without the commit in it, the binary changes only with the code, and campaigns resume.
build:
	go build -buildvcs=false -o bin/ ./cmd/schedsat

bin/schedsat: build ;

test:
	go test ./...

lint:
	go build ./...
	go vet ./...
	$(GOLANGCI) run ./...

api:
	scripts/api.sh $(RELEASED) $(APIDIFF)

# MUTANTS is a regular expression that selects faults by AREA/NAME.
mutants:
	go run ./scripts/mutants '$(value MUTANTS)'

soak:
	go test . -v -timeout 0 -run TestSoak -soak $(SOAK)
	go test . -race -run 'TestNativeEngines|TestPortfolios'

fuzz:
	scripts/fuzz.sh $(FUZZTIME)

dist:
	scripts/dist.sh dist $(VERSION) $(PLATFORMS)

clean:
	rm -rf bin dist

include benchmarks/benchmarks.mk benchmarks/proofs.mk
include benchmarks/shop.mk benchmarks/formulas.mk
