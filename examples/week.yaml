# The workshop of orders.csv, changeovers.csv and downtime.csv in one file; see docs/planner.md.
problem: shop
name: Metal workshop
objective: tardiness
unit: min
start: "2027-03-01 08:00"
working_hours: "Mon-Fri 08:00-16:30, break 12:00-12:30"
jobs:
  - name: gate
    due: "2027-03-01 15:00"
    weight: 3
    operations:
      - {machine: saw, duration: 60, setup: 10}
      - {options: [{machine: welder A, duration: 150}, {machine: welder B, duration: 150}], setup: 20}
      - {machine: paint booth, duration: 60, family: black}
  - name: railing
    due: "2027-03-01 15:00"
    weight: 2
    operations:
      - {machine: saw, duration: 90, setup: 10}
      - {options: [{machine: welder A, duration: 180}, {machine: welder B, duration: 240}]}
      - {machine: paint booth, duration: 90, family: white}
  - name: shelf
    due: "2027-03-01 14:00"
    operations:
      - {machine: saw, duration: 30}
      - {machine: drill, duration: 45, setup: 15}
      - {machine: paint booth, duration: 45, family: white}
  - name: brackets
    order: any
    operations:
      - {machine: drill, duration: 90, setup: 15}
      - {machine: saw, duration: 45}
  - name: frame
    release: "2027-03-01 10:00"
    due: "2027-03-02 09:00"
    operations:
      - {machine: saw, duration: 75, setup: 10}
      - {options: [{machine: welder A, duration: 120}, {machine: welder B, duration: 120}], setup: 20}
  - name: bench
    due: "2027-03-02 10:30"
    weight: 2
    after: [frame, brackets]
    operations:
      - {machine: drill, duration: 60}
      - {machine: paint booth, duration: 75, family: black}
changeovers:
  - {from: black, to: white, duration: 45}
  - {from: white, to: black, duration: 15}
downtime:
  - {machine: welder B, start: "2027-03-01 13:00", end: "2027-03-01 15:00"}
  - {machine: paint booth, start: "2027-03-02 08:00", end: "2027-03-02 09:00"}
