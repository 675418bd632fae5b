- name: a mutant that does not compile counts as caught
  file: scripts/mutants/workspace.go
  old: return mutated.failed, mutated.broken
  new: return mutated.failed + fmt.Sprint(mutated.broken)[5:], nil
  packages: [./scripts/mutants]
  run: TestVerdicts

- name: signals are caught only after a while
  file: cmd/schedsat/signals.go
  old: "ctx, _ := signal.NotifyContext(c.Context, signals...)"
  new: "ctx := c.Context"
  packages: [./cmd/schedsat]
  run: TestCtrlCIsCaughtFromTheFirstMoment

- name: the collector hears of the memory limit only after reading
  file: cmd/schedsat/main.go
  old: command.Before = followMemoryLimit
  new: _ = followMemoryLimit
  packages: [./cmd/schedsat]
  run: TestTheMemoryLimitHoldsBeforeTheInputIsRead
