- name: the bound by residues refutes a capacity with just enough idle time
  file: oracle/pcmax/internal/lower/residues.go
  old: capacity, g) > model.Slack(
  new: capacity, g) >= model.Slack(
  packages: [./oracle/pcmax/internal/lower]
  run: TestResidues
- name: a triple is fixed although its longest job has another completion
  file: oracle/pcmax/internal/model/core.go
  old: if int64(idle.TrailingZeroBits()) <= slack {
  new: if int64(idle.TrailingZeroBits()) < slack {
  packages: [./oracle/pcmax/internal/model]
  run: TestTriples
- name: a pattern counts as dominated by a job that does not fit
  file: oracle/pcmax/internal/pattern/dominance.go
  old: s.classes[longer].Duration <= s.classes[row].Duration+room;
  new: s.classes[longer].Duration <= s.classes[row].Duration+room+1;
  packages: [./oracle/pcmax/internal/pattern]
  run: TestEachSearch|TestExactCover
- name: number partitioning lets no two machines run equal sets
  file: oracle/pcmax/internal/multiway/cover.go
  old: c.filter(depth+1, size, group[i:])
  new: c.filter(depth+1, size, group[i+1:])
  packages: [./oracle/pcmax/internal/multiway]
  run: TestSolve
- name: the encoder puts equal jobs on strictly later machines
  file: encoders/pcmax/assignment.go
  old: a.machine[i-1], 0, a.machine[i])
  new: a.machine[i-1], 1, a.machine[i])
  packages: [./encoders/pcmax]
  run: TestRulesAreSoundTogether
- name: a measure lets a full machine weigh one less than it can
  file: encoders/pcmax/measure.go
  old: m.full = k * (c - m.discount)
  new: m.full = k*(c-m.discount) - 1
  packages: [./encoders/pcmax]
  run: TestJobsThatFitOneMachineWeighAtMostAFullOne
- name: equal jobs must lead different patterns
  file: encoders/pcmax/patterns.go
  old: previous, 0, choice)
  new: previous, 1, choice)
  packages: [./encoders/pcmax]
  run: TestPlantedSolutionsSurvive
