- name: the backward pass takes off losses that a state's bound already holds
  file: oracle/overload/internal/dp/backward.go
  old: return o[k-1].amount
  new: return o[len(o)-1].amount
  packages: [./oracle/overload]
  run: TestPruningSparesTheOptimum
- name: dominance ignores the clocks
  file: oracle/overload/internal/dp/layout.go
  old: w.noHigher |= clock.guard()
  new: _ = w
  packages: [./oracle/overload]
  run: TestDominanceMindsTheClocks
- name: a twin waits even when it is not equally far
  file: oracle/overload/internal/dp/symmetry.go
  old: w.levels[twin] == w.levels[j]
  new: w.levels[twin] != 0
  packages: [./oracle/overload]
  run: TestSelectionAndSymmetry
- name: a job with a narrower window dominates
  file: oracle/overload/internal/selection/dominance.go
  old: ' || a.Due < b.Due'
  new: ''
  packages: [./oracle/overload]
  run: TestSelection
- name: a set that ran out of budget counts as infeasible
  file: oracle/overload/internal/selection/selection.go
  old: s.undecided = max(s.undecided, c.value)
  new: s.undecided = 0
  packages: [./oracle/overload]
  run: TestSelection
- name: the depth-first search stores siblings without limit
  file: oracle/overload/internal/dp/depthfirst.go
  old: if bytes <= room {
  new: if true {
  packages: [./oracle/overload]
  run: TestManyMachines
- name: the depth-first search skips siblings that it generates again
  file: oracle/overload/internal/dp/depthfirst.go
  old: compareBranches(b, child) <= 0
  new: b.bound >= child.bound
  packages: [./oracle/overload]
  run: TestLittleMemory
- name: a plain formula lets a cycle without work run
  file: encoders/overload/jobs.go
  old: if onPath[i] {
  new: if i == j {
  packages: [./encoders/overload]
  run: TestPlain
- name: the certificate checker tries no later start for a first fragment
  file: problem/certificate_overload.go
  old: if from < len(ticks) {
  new: if from < len(ticks) && len(earlier) > 1 {
  packages: [./problem]
  run: Lagrangian
- name: the certificate checker wants a predecessor to end a tick early
  file: problem/certificate_overload.go
  old: e.end <= l.latest(d.After-1)
  new: e.end < l.latest(d.After-1)
  packages: [./problem]
  run: Lagrangian
