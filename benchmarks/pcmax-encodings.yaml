# The encodings of P||Cmax, from the basic bounds, with the first installed SAT or ILP solver.
instances: [../results/data/pcmax-lawrinenko]
time_limit: 3s
configs:
  - {name: adder, args: [--bounds, basic, --encoding, adder]}
  - {name: binmerge, args: [--bounds, basic, --encoding, binmerge]}
  - {name: binmerge-parity, args: [--bounds, basic, --encoding, binmerge-parity]}
  - {name: bdd, args: [--bounds, basic, --encoding, bdd]}
  - {name: bdd-prec, args: [--bounds, basic, --encoding, bdd-prec]}
  - {name: bdd-inter, args: [--bounds, basic, --encoding, bdd-inter]}
  - {name: bdd-fur, args: [--bounds, basic, --encoding, bdd-fur]}
  - {name: bdd-tight, args: [--bounds, basic, --encoding, bdd-tight]}
  - {name: patterns, args: [--bounds, basic, --encoding, patterns]}
  - {name: arcflow, args: [--bounds, basic, --encoding, arcflow]}
