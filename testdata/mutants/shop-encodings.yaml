- name: a pair on a machine takes the changeover of the other direction
  file: encoders/shop/pairs.go
  old: p.separate(p.machineUse(a), p.machineUse(b), ab, ba)
  new: p.separate(p.machineUse(a), p.machineUse(b), ba, ab)
  packages: [./encoders/shop]
  run: TestEncodingsAgainstBruteForce/order-wide

- name: edge-finding moves a task that just fits
  file: encoders/shop/edgefinding.go
  old: case earlierEnd+t.length > deadline
  new: case earlierEnd+t.length >= deadline
  packages: [./encoders/shop]
  run: TestWindowsKeepEverySchedule

- name: shaving cuts a tick more than it has refuted
  file: encoders/shop/shaving.go
  old: interval{window.low + ticks, window.high}
  new: interval{window.low + ticks + 1, window.high}
  packages: [./encoders/shop]
  run: TestWindowsKeepEverySchedule

- name: the decoder leaves no changeover before work that is already placed
  file: decode/shop.go
  old: b.start-p.rules.Changeover(o.Machine, family, b.family)
  new: b.start
  packages: [./decode]
  run: TestShopPlansAreActive
