- name: a neighbourhood without a model raises the lower bound
  file: formula_search.go
  old: if err != nil || goal.Near != nil && answer.Model == nil {
  new: if err != nil {
  packages: [.]
  run: TestARefutedNeighbourhoodRaisesNoBound
