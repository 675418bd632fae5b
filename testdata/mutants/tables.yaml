- name: a setup column is dropped
  file: formats/internal/instance/csv_cells.go
  old: return r.length("the setup", cell, own)
  new: return 0, nil
  packages: [./formats]
  run: TestColumnsThatConstrain

- name: a quantity is dropped
  file: formats/internal/instance/csv_cells.go
  old: return duration * quantity, nil
  new: return duration, nil
  packages: [./formats]
  run: TestColumnsThatConstrain

- name: rows of one step are a route
  file: formats/internal/instance/csv_steps.go
  old: e.alternative = true
  new: e.alternative = false
  packages: [./formats]
  run: TestStepsAndOptions

- name: a day is due at its beginning
  file: formats/internal/instance/dates.go
  old: date.Clock = oneDay
  new: date.Clock = 0
  packages: [./formats]
  run: TestDatesAndWorkingHours

- name: a downtime within closed hours is dropped
  file: formats/internal/instance/rules.go
  old: if end.ticks > 0 {
  new: if end.ticks > start.ticks {
  packages: [./formats]
  run: TestDatesAndWorkingHours

- name: offsets do not widen the periodic window
  file: formats/internal/instance/periodic.go
  old: latestOffset + 2*about.Hyperperiod
  new: latestOffset + about.Hyperperiod
  packages: [./formats]
  run: TestPeriodicTasks

- name: holidays are worked
  file: problem/calendar.go
  old: open -= c.openOn(holiday.Weekday(), unix-midnight)
  new: open -= 0
  packages: [./problem]
  run: TestCalendar

- name: a cut-off sheet is taken as whole
  file: formats/internal/workbook/sheet.go
  old: rooted && len(open) == 0
  new: rooted
  packages: [./formats/internal/workbook]
  run: TestRefusals
