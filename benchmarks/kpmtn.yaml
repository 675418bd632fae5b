# k-restricted preemption: the native engine, and three encodings on equal terms.
instances: [../results/data/kpmtn]
time_limit: 10s
configs:
  - {name: auto}
  - {name: compact, args: [--bounds, basic, --solver, cadical, --encoding, compact]}
  - {name: subtask, args: [--bounds, basic, --solver, cadical, --encoding, subtask]}
  - {name: slots, args: [--bounds, basic, --solver, cadical, --encoding, slots]}
