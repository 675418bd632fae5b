version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, exhaustive, gocognit, gocritic, nolintlint, revive, unconvert, unparam]
  settings:
    exhaustive:
      default-signifies-exhaustive: false # a default branch would take a new problem without a word
    gocognit:
      min-complexity: 30
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
