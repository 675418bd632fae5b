# Time and memory on very large instances.
instances: [../results/data/scale]
time_limit: 60s
configs:
  - {name: auto}
