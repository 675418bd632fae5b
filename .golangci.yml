version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocognit, gocritic, nolintlint, revive, unconvert, unparam]
  settings:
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
