# The three job shops that the literature leaves open.
instances: [../results/data/pjssp]
time_limit: 20m
configs:
  - {name: two-threads, args: [--threads, "2"]}
