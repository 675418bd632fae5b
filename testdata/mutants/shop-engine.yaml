- name: a precedence is detected between tasks that may just touch
  file: oracle/shop/internal/unary/plain.go
  old: t.Deadline-t.Duration < end
  new: t.Deadline-t.Duration <= end
  packages: [./oracle/shop/internal/unary]
  run: TestNoCutLosesASchedule

- name: a precedence clause lets its set start a tick later
  file: oracle/shop/internal/exact/explain.go
  old: r.task.before(direction, end-1+r.duration)
  new: r.task.before(direction, end+r.duration)
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: an explanation forgets that a task is optional
  file: oracle/shop/internal/exact/resource.go
  old: return append(lits, t.present)
  new: return lits
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: a choice forgets which options are ruled out
  file: oracle/shop/internal/exact/choice.go
  old: lits = append(lits, c.chosen[k].Not())
  new: _ = k
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: changeovers keep their direction when time is reversed
  file: oracle/shop/internal/exact/changeovers.go
  old: if direction == 1 {
  new: if direction == 2 {
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: a job may not use all that is left of the limit
  file: oracle/shop/internal/exact/cost.go
  old: room/t.weight
  new: max(room-1, 0)/t.weight
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: an option that just fits the weighted load is ruled out
  file: oracle/shop/internal/exact/load.go
  old: o.cost-l.cheapest[i] > slack
  new: o.cost-l.cheapest[i] >= max(slack, 1)
  packages: [./oracle/shop/internal/exact]
  run: TestEveryExplanation

- name: a shop with releases is taken to be symmetric in time
  file: oracle/shop/internal/exact/mirror.go
  old: job.Release > 0 || !job.AnyOrder
  new: "!job.AnyOrder"
  packages: [./oracle/shop]
  run: TestSymmetryInTime

- name: the load of a set of machines rounds up too far
  file: oracle/shop/bounds.go
  old: (lateness+k-1)/k
  new: (lateness+k)/k
  packages: [./oracle/shop]
  run: TestEachBoundIsCertified

- name: the bound on tardiness takes the worst order
  file: oracle/shop/sums.go
  old: compareRatios(b.multiplier, b.work, a.multiplier, a.work)
  new: compareRatios(a.multiplier, a.work, b.multiplier, b.work)
  packages: [./oracle/shop]
  run: TestLoadBoundsOfSums|TestEachBound

- name: the bound on late weight drops the dearest work
  file: oracle/shop/sums.go
  old: kept.Push(int64(k), k)
  new: kept.Push(-int64(k), k)
  packages: [./oracle/shop]
  run: TestLoadBoundsOfSums|TestEachBound
