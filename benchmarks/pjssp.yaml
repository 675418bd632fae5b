# The job shop beside the method of Juvin et al. (2023), as we implement it and in Mistral. The peer is
# any program on PATH of this name that takes an instance and seconds, and prints o and s lines.
instances: [../results/data/pjssp]
time_limit: 60s
memory_limit: 8GiB
configs:
  - {name: learning}
  - {name: edge-finding, args: [--method, edge-finding, --bounds, basic]}
  - {name: mistral, command: [mistral-pjssp, "{instance}", "{time_limit}"]}
