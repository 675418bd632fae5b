# The formula route from the basic bounds. The baseline is another build of schedsat, which the make target
# puts on PATH under this name.
instances: [../results/data/pjssp]
time_limit: 10s
configs:
  - {name: kissat, args: [--bounds, basic, --engine, sat, --solver, kissat]}
  - {name: cadical, args: [--bounds, basic, --engine, sat, --solver, cadical]}
  - {name: clasp, args: [--bounds, basic, --engine, maxsat, --solver, clasp]}
  - name: baseline-kissat
    command: [schedsat-baseline, solve, "{instance}", --threads, "1", --bounds, basic, --engine, sat, --solver, kissat]
  - name: baseline-cadical
    command: [schedsat-baseline, solve, "{instance}", --threads, "1", --bounds, basic, --engine, sat, --solver, cadical]
  - name: baseline-clasp
    command: [schedsat-baseline, solve, "{instance}", --threads, "1", --bounds, basic, --engine, maxsat, --solver, clasp]
