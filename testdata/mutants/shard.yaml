- name: log lines of go test -list count as tests
  file: cmd/schedsat/internal/timings/listing.go
  old: "case goWholeName.MatchString(line):"
  new: "case goWholeName.MatchString(line), !goEndsInName.MatchString(line):"
  packages: [./cmd/schedsat/internal/timings]
  run: TestGoListKeepsOnlyTests

- name: a name glued to a log line is dropped
  file: cmd/schedsat/internal/timings/listing.go
  old: "case goEndsInName.MatchString(line):"
  new: "case false:"
  packages: [./cmd/schedsat/internal/timings]
  run: TestGoListKeepsOnlyTests

- name: nobody checks which tests ran
  file: cmd/schedsat/internal/runner/runner.go
  old: if !without[name] {
  new: if false {
  packages: [./cmd/schedsat]
  run: TestShardRunsGoTests
