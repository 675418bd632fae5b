# P||Cmax beside the solver of Akram et al. (2025). The peer is any program on PATH of this name that
# takes an instance and seconds, and prints o and s lines.
instances: [../results/data/pcmax-lawrinenko]
families: '^(?:R[0-9.]+-)?([A-Za-z]+[0-9]*)'
time_limit: 10s
memory_limit: 8GiB
configs:
  - {name: auto}
  - {name: akram, command: [akram-pcmax, "{instance}", "{time_limit}"]}
