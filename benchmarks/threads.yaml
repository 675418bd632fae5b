# What a second core is worth.
instances: [../results/data/triplets]
time_limit: 10s
configs:
  - {name: one-thread}
  - {name: two-threads, args: [--threads, "2"]}
