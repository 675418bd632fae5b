VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
SOAK ?= 100000
FUZZTIME ?= 10s
GOLANGCI ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: build test lint mutants soak fuzz dist clean

# Without the commit in it, the binary changes only with the code, and campaigns resume.
# The tag leaves out a Markdown library that would slow every start. A copy starts sooner than the
# linker's own file, which Linux caches in single pages.
build:
	CGO_ENABLED=0 go build -buildvcs=false -tags urfave_cli_no_docs -o bin/linked/ ./cmd/schedsat
	install bin/linked/schedsat* bin/

bin/schedsat: build ;

test:
	go test ./...

lint:
	go build ./...
	go vet ./...
	$(GOLANGCI) run ./...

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

include benchmarks/benchmarks.mk
