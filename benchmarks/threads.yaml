# What a second core is worth, on generated instances that are hard for each native engine.
instances: [../results/data/threads]
families: '^[a-z]+'
time_limit: 20s
configs:
  - {name: one-thread}
  - {name: two-threads, args: [--threads, "2"]}
