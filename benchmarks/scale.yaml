# Time and memory on very large instances.
instances: [../results/data/scale]
time_limit: 15s
configs:
  - {name: auto}
