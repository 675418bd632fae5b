problem: pcmax
machines: 2
unit: h
jobs:
  - {name: frame, duration: 4.5}
  - {name: doors, duration: 4.5}
  - {name: shelves, duration: 3}
  - {name: drawers, duration: 3}
  - {name: varnish, duration: 3}
