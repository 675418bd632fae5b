- name: a mutant that does not compile counts as caught
  file: scripts/mutants/workspace.go
  old: return mutated.failed, mutated.broken
  new: return mutated.failed + fmt.Sprint(mutated.broken)[5:], nil
  packages: [./scripts/mutants]
  run: TestVerdicts
