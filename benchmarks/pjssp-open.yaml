# The three job shops that the literature leaves open.
instances: [../results/data/pjssp]
time_limit: 1h
configs:
  - {name: auto}
