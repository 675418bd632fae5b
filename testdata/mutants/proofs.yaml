- name: clauses are not held against the instance
  file: internal/proofcheck/rule.go
  old: "implied := r.empty"
  new: "implied := true"
  packages: [./internal/proofcheck]
  run: TestEachStep

- name: a false atom is taken a tick too early
  file: internal/proofcheck/rule.go
  old: "a.threshold-1)"
  new: "a.threshold-2)"
  packages: [./internal/proofcheck]
  run: TestEachStep

- name: a full machine counts as overloaded
  file: internal/proofcheck/resource.go
  old: "now+running.work > running.deadline"
  new: "now+running.work >= running.deadline"
  packages: [./internal/proofcheck]
  run: TestEachStep

- name: preemptive steps are put in order
  file: internal/proofcheck/resource.go
  old: "&& !r.preemptive && !r.empty"
  new: "&& !r.empty"
  packages: [./internal/proofcheck]
  run: OfAPreemptive

- name: an option that is only possible loads its machine
  file: internal/proofcheck/resource.go
  old: "r.least(op.chosen) == 1"
  new: "r.most(op.chosen) == 1"
  packages: [./internal/proofcheck]
  run: OfAShop

- name: downtimes that overlap count twice
  file: internal/proofcheck/model.go
  old: "sorted[0].Start < d.End"
  new: "sorted[0].Start < 0"
  packages: [./internal/proofcheck]
  run: TestEachStep

- name: the horizon forgets changeovers
  file: internal/proofcheck/model.go
  old: "work+l.most+into[op.Family]"
  new: "work+l.most"
  packages: [./internal/proofcheck]
  run: OfAShop

- name: a job that ends at its due date is late
  file: internal/proofcheck/rule.go
  old: "late <= 0:"
  new: "late < 0:"
  packages: [./internal/proofcheck]
  run: OfAShop

- name: loads count the dearest option
  file: internal/proofcheck/load.go
  old: "least = min(least, o.machine.weight*o.length)"
  new: "least = max(least%maxNumber, o.machine.weight*o.length)"
  packages: [./internal/proofcheck]
  run: TestEachStep|OfAShop

- name: RAT ignores a fixed pivot
  file: internal/proofcheck/drat.go
  old: "if d.falseForGood(pivot) {"
  new: "if false {"
  packages: [./internal/proofcheck]
  run: TestVerdicts

- name: RAT skips the first clause with the variable
  file: internal/proofcheck/database.go
  old: "d.firstIn[l.variable()] == 0"
  new: "d.firstIn[l.variable()] < c"
  packages: [./internal/proofcheck]
  run: TestRandomProofs

- name: a deleted chain clause still propagates
  file: internal/proofcheck/propagate.go
  old: "d.setChain(clause, 0)"
  new: "d.setChain(clause, 1)"
  packages: [./internal/proofcheck]
  run: TestRandomProofs

- name: a sweep runs past the end of its chain
  file: internal/proofcheck/assignment.go
  old: "from+1+bytes.IndexByte(a.chained[from:], 0)]"
  new: "min(len(a.truth), from+2+bytes.IndexByte(a.chained[from:], 0))]"
  packages: [./internal/proofcheck]
  run: TestRandomProofs

- name: a proof may end without the empty clause
  file: internal/proofcheck/scanner.go
  old: "\tif !s.more() {\n\t\treturn nil, false, s.locate(errNoEmptyClause)"
  new: "\tif !s.more() {\n\t\treturn nil, false, nil"
  packages: [./internal/proofcheck]
  run: TestVerdicts

- name: a stored formula is not compared
  file: internal/proofcheck/proofcheck.go
  old: "!slices.Equal(clause, want)"
  new: "!slices.Equal(want, want)"
  packages: [./internal/proofcheck]
  run: TestAStoredFormula

- name: the limit of a proof is a tick too low
  file: verify_proof.go
  old: "checkProof(ctx, in, floor-1, dir, o)"
  new: "checkProof(ctx, in, max(floor-2, 0), dir, o)"
  packages: [.]
  run: TestProofsConfirm

- name: proofs by formula use the engine's preprocessing
  file: prove_encoded.go
  old: "Plain: true"
  new: "Plain: false"
  packages: [.]
  run: TestProofsByFormula

- name: a trivial formula passes for a proof
  file: prove_encoded.go
  old: "unit > 0 && unit.Not() == c.lastUnit"
  new: "false"
  packages: [.]
  run: TestProofsByFormula

- name: a cross-check believes any certificate
  file: crosscheck.go
  old: "c != nil && problem.CheckCertificate(in, c) == nil"
  new: "c != nil"
  packages: [.]
  run: TestCrossChecksTake

- name: an outside checker is believed untested
  file: drivers/checker.go
  old: "err == nil && !verified, err"
  new: "err == nil || verified, err"
  packages: [./drivers]
  run: TestACheckerMust

- name: a machine load counts operations with short tails
  file: problem/certificate_shop.go
  old: "head >= w.Head && tail >= w.Tail"
  new: "head >= w.Head && tail >= 0"
  packages: [./problem]
  run: ShopCertificate

- name: a comment may read cnf
  file: formats/manifest.go
  old: "(rest[:n]), \"cnf\")"
  new: "(rest[:n]), \"cnf!\")"
  packages: [./formats]
  run: TestManifestRoundTrips
