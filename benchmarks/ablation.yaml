# The ablation of Akram et al. (2025): each step adds one device to the one before.
instances: [../results/data/pcmax-lawrinenko]
time_limit: 3s
configs:
  - {name: base, args: [--bounds, basic, --method, cdsm, --off, "two-durations,state-table,irrelevant-jobs,fill-up,equivalent-loads,one-duration"]}
  - {name: R5, args: [--bounds, basic, --method, cdsm, --off, "two-durations,state-table,irrelevant-jobs,fill-up,equivalent-loads"]}
  - {name: R6, args: [--bounds, basic, --method, cdsm, --off, "two-durations,state-table,irrelevant-jobs,fill-up"]}
  - {name: fill-up, args: [--bounds, basic, --method, cdsm, --off, "two-durations,state-table,irrelevant-jobs"]}
  - {name: irrelevance, args: [--bounds, basic, --method, cdsm, --off, "two-durations,state-table"]}
  - {name: cdsm, args: [--bounds, basic, --method, cdsm, --off, "two-durations"]}
