# Shops without preemption, on one thread. benchmarks/shop.mk chooses the set and its layout, and puts
# the peers that it is given on PATH under the names below.
instances: [../results/data/shop-job]
problem: shop
time_limit: 20s
memory_limit: 8GiB
configs:
  - {name: auto}
  # CP-SAT takes the instance as JSON, which is written before the clock starts, and seconds.
  - {name: cp-sat, command: [cpsat-shop, "{instance_json}", "{time_limit}"]}
  # Tempo's scheduler example (Hebrard) reads the public files as they are. These entries are untried:
  # the program must end on SIGTERM and print o and s lines, which may take a wrapper around it.
  - {name: tempo-jsp, command: [tempo-shop, "{instance}", --input-format, jsp]}
  - {name: tempo-osp, command: [tempo-shop, "{instance}", --input-format, osp]}
