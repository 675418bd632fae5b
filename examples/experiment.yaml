# schedsat bench run examples/experiment.yaml --out results
# schedsat bench report results
instances: [jobs.txt, kpmtn.json, overload.json, shop.txt] # relative to this file
time_limit: 10s
memory_limit: 2GiB
seeds: [1, 2]
parallel: 2
configs:
  - name: native
  - name: sat
    args: [--engine, sat, --bounds, basic]
  - name: outside # any command that prints a result
    command: [schedsat, solve, --engine, maxsat, --seed, "{seed}", --time-limit, "{time_limit}", "{instance}"]
