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

- name: solver has one name
  file: drivers/config.go
  old: "slices.Concat(s.entry.Command[:1], s.entry.OtherNames)"
  new: "s.entry.Command[:1]"
  packages: [./drivers]
  run: TestEntriesFind

- name: solver always gets TERM
  file: drivers/process.go
  old: "p.stop == stopByInterrupt"
  new: "false"
  packages: [./drivers]
  run: TestEntriesStop

- name: solver starts in the user's folder
  file: drivers/process.go
  old: "cmd.Dir = p.dir"
  new: "_ = p.dir"
  packages: [./drivers]
  run: TestEntriesGive

- name: solver is believed after its own limit
  file: drivers/run.go
  old: "&& limit.earlyHasPassed()"
  new: "&& false"
  packages: [./drivers]
  run: TestAProofAfter

- name: solver's best model after unknown is lost
  file: formats/answer_z3.go
  old: "hasBest := verdict == \"unknown\""
  new: "hasBest := false"
  packages: [./formats]
  run: TestAnswers

- name: solver status after TERM is not known
  file: formats/answer_ilp.go
  old: "\"termination signal\""
  new: "\"no such status\""
  packages: [./formats]
  run: TestAnswers

- name: campaign is not checked before it starts
  file: experiment/campaign.go
  old: "err := c.plan.Preflight(); err != nil"
  new: "err := c.plan.Preflight(); err != nil && false"
  packages: [./cmd/schedsat]
  run: TestScripts/bench-preflight

- name: campaign resumes with another solver
  file: experiment/internal/campaign/plan.go
  old: "for _, file := range c.Files {"
  new: "for _, file := range c.Files[:0] {"
  packages: [./cmd/schedsat]
  run: TestScripts/bench-preflight

- name: campaign takes its results for instances
  file: experiment/internal/campaign/folder.go
  old: "return holdsPlan[folder]"
  new: "return false"
  packages: [./cmd/schedsat]
  run: TestScripts/bench-preflight

- name: campaign lets a configuration fix the seed
  file: experiment/internal/campaign/config.go
  old: "case \"seed\":"
  new: "case \"sead\":"
  packages: [./cmd/schedsat]
  run: TestScripts/bench-preflight

- name: campaign judges another instance of the file
  file: experiment/internal/campaign/contents.go
  old: "Instance: in.Part,"
  new: "Instance: strings.Replace(in.Part, \"two\", \"one\", 1),"
  packages: [./cmd/schedsat]
  run: TestScripts/bench-shop

- name: campaign misses hidden partitions
  file: experiment/internal/slurm/queue.go
  old: "\"--all\", "
  new: ""
  packages: [./cmd/schedsat]
  run: TestBenchFindsTasks

- name: campaign forgets its cluster
  file: experiment/internal/slurm/queue.go
  old: "if r.Clusters != \"\" {"
  new: "if false {"
  packages: [./cmd/schedsat]
  run: TestBenchFindsTasks
