# Overload: the native engine beside the three formulations that Liao et al. (2021) compare.
instances: [../results/data/overload]
time_limit: 10s
configs:
  - {name: auto}
  - {name: wpm, args: [--bounds, basic, --solver, clasp-usc, --encoding, wpm]}
  - {name: pm, args: [--bounds, basic, --solver, clasp-usc, --encoding, pm]}
  - {name: smt, args: [--bounds, basic, --solver, z3, --encoding, smt]}
  - {name: time-indexed, args: [--bounds, basic, --solver, cbc, --encoding, time-indexed]}
