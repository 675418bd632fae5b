- name: a clause is shared with a higher limit
  file: oracle/internal/team/exchange.go
  old: c.author != reader && c.limit >= limit
  new: c.author != reader
  packages: [./oracle/internal/team]
  run: TestClausesFromALowerLimitAreNotUsed

- name: a refuted limit raises the bound by two
  file: oracle/internal/team/descent.go
  old: "case learn.Refuted:\n\t\t\td.board.Raise(d.limit+1, d.name)"
  new: "case learn.Refuted:\n\t\t\td.board.Raise(d.limit+2, d.name)"
  packages: [./oracle/internal/team]
  run: TestTeamsAgreeWithBruteForce

- name: minimisation drops a literal that is one tick too strong
  file: oracle/internal/learn/minimize.go
  old: if a.kept[l.Side] < l.Bound {
  new: if a.kept[l.Side] < l.Bound-1 {
  packages: [./oracle/shop]
  run: TestEachOptimumOfALargerShopHasAProof

- name: the log leaves out the reasons of minimisation
  file: oracle/internal/learn/minimize.go
  old: "\t\ts.logReason(e, a.reasons[base:], implied)\n"
  new: ""
  packages: [./oracle/pjssp]
  run: TestEachOptimumHasAProof

- name: an explanation of preemptive edge-finding allows a later deadline
  file: oracle/pjssp/machine.go
  old: "learn.Lit{Side: learn.Side(arc.To), Bound: until}.Not()"
  new: "learn.Lit{Side: learn.Side(arc.To), Bound: until + 1}.Not()"
  packages: [./oracle/pjssp]
  run: TestEveryExplanationIsAValidClause

- name: the one-machine bound is a tick too high
  file: internal/boundaries/jackson.go
  old: "Bound: bound, Window: window"
  new: "Bound: bound + 1, Window: window"
  packages: [./oracle/pjssp]
  run: TestEachBoundHoldsOnAnEmptyBoard
