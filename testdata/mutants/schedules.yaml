- name: a changeover holds only between neighbours
  file: problem/check_workshop.go
  old: return family(q) == to })
  new: return true })
  packages: [./problem]
  run: TestWorkshopRulesAreEnforced

- name: work may run across a stop
  file: problem/check_workshop.go
  old: p.Start < d.End {
  new: p.Start < d.End && d.Start < d.End {
  packages: [./internal/brute]
  run: TestShopSchedulesPassTheChecker

- name: a job in any order runs on two machines at once
  file: problem/check_workshop.go
  old: own = withoutEmpty(own)
  new: own = nil
  packages: [./problem]
  run: TestWorkshopRulesAreEnforced

- name: a job that ends on its due date is late
  file: problem/check_workshop.go
  old: ends[j] > job.Due
  new: ends[j] >= job.Due
  packages: [./problem]
  run: TestWorkshopObjectives

- name: brute force skips an order that matters
  file: internal/brute/shop.go
  old: " && last.Machine != o.Machine"
  new: ""
  packages: [./internal/brute]
  run: TestShopOptimumOverAllStartTimes

- name: an edit to the first sheet of a plan is lost
  file: formats/internal/result/workbook_read.go
  old: if differs || !edited {
  new: if true {
  packages: [./formats]
  run: TestEditsToEitherSheetCount
