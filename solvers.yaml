# The solvers that schedsat can drive; docs/solvers.md explains the keys.
# Without --solver, the first installed entry that reads the formula is used.
format: 1
solvers:
  - name: kissat
    command: [kissat, -q, "{flags}", "{proof}"]
    seed: ["--seed={seed}"]
    time: ["--time={seconds}"]
    proof: ["{formula}", "{proof}"] # it cannot read standard input then
    search_only: [--probe=false, --eliminate=false]

  - name: cadical
    command: [cadical, -q, "{flags}", "{proof}"]
    seed: ["--seed={seed}"]
    time: [-t, "{seconds}"]
    proof: ["-", "{proof}"]

  - name: cryptominisat # its proofs are FRAT, which drat-trim does not read
    command: [cryptominisat5, --verb, "0", "{flags}"]
    seed: [--random, "{seed}"]
    time: [--maxtime, "{seconds}"]
    threads: [--threads, "{threads}"]
    exit_codes: {unknown: [0, 15]}

  - name: glucose
    command: [glucose, -verb=0, -model, "{flags}", "{formula}"]
    other_names: [glucose-simp, glucose_static, glucose_release]
    seed: [-rnd-init, "-rnd-seed={seed}"]
    time: ["-cpu-lim={seconds}"]
    proof: [-certified, "-certified-output={proof}"]

  - name: gimsatul
    command: [gimsatul, "{flags}", "{formula}", "{proof}"]
    time: ["--time={seconds}"]
    threads: ["--threads={threads}"]
    proof: ["{proof}"]

  - name: minisat # prints the model only to a file
    command: [minisat, -verb=0, "{flags}", "{formula}", "{answer}"]
    seed: [-rnd-init, "-rnd-seed={seed}"]
    time: ["-cpu-lim={seconds}"]

  - name: evalmaxsat
    command: [EvalMaxSAT, "{flags}", "{formula}"]
    other_names: [EvalMaxSAT_bin]
    reads: [wcnf-new]
    time: [--TCT, "{seconds}"] # no limit, but the time that it paces itself for; by default an hour

  - name: uwrmaxsat
    command: [uwrmaxsat, -m, -v0, "{flags}", "{formula}"]
    reads: [wcnf-new]
    time: ["-cpu-lim={seconds}"]

  - name: open-wbo
    command: [open-wbo, "{flags}", "{formula}"]
    other_names: [open-wbo_static, open-wbo_release]
    reads: [wcnf-old]
    max_weight: 2147483646
    time: ["-cpu-lim={seconds}"]
    exit_codes: {satisfiable: [10, 30, 40], unknown: [0, 40]}

  - name: clasp # core-guided, with options that make it find models on the way
    command: [clasp, --quiet=1, "--opt-strategy=usc,oll,disjoint,stratify", --opt-usc-shrink=rgs, "{flags}"]
    reads: [cnf, wcnf-old]
    max_weight: 2147483646
    seed: ["--seed={seed}"]
    time: ["--time-limit={seconds}"]
    exit_codes: {satisfiable: [10, 11, 30], unknown: [0, 1]}

  - name: clasp-usc # plain core-guided search, whose first model may be its last
    command: [clasp, --quiet=1, --opt-strategy=usc, "{flags}"]
    reads: [wcnf-old]
    max_weight: 2147483646
    seed: ["--seed={seed}"]
    time: ["--time-limit={seconds}"]
    exit_codes: {satisfiable: [10, 11, 30], unknown: [0, 1]}

  - name: rc2
    command: [rc2.py, -vv, "{formula}"]
    reads: [wcnf-old]
    exit_codes: {satisfiable: [0], unsatisfiable: [0], optimal: [0]}

  - name: picosat
    command: [picosat, "{flags}"]
    seed: [-s, "{seed}"]
    time: [-L, "{seconds}"]

  - name: gophersat
    bundled: true
    proof: ["{proof}"]

  # The entries below are used only when named, or for languages that nothing above reads.

  - name: mallob # put mpirun or srun in front to solve one formula on a cluster
    command: [mallob, "-mono={formula}", "{flags}"]
    dir: "{program_dir}/.." # it starts its helpers as build/NAME
    seed: ["-seed={seed}"]
    time: ["-T={seconds}"]
    threads: ["-t={threads}"]
    exit_codes: {satisfiable: [0, 10], unsatisfiable: [0, 20]}

  - name: z3 # the file's ending picks the parser; WCNF weights wrap at 32 bits
    command: [z3, "{flags}", "{formula}"]
    reads: [smt2, wcnf-old, cnf]
    flags: {wcnf-old: [-wcnf, -model]}
    answer: z3
    max_weight: 2147483646
    seed: ["sat.random_seed={seed}", "smt.random_seed={seed}"]
    time: ["-t:{early_milliseconds}", "-T:{seconds}"] # after -t it prints its best model; after -T, nothing
    stop_signal: INT
    exit_codes: {satisfiable: [0], unsatisfiable: [0, 1], optimal: [0], unknown: [0, 1]}

  # ILP solvers write their solution only at their own limit, so that comes a little early.
  # Those that leave a log in their working folder, or read settings from it, get an empty one.

  - name: gurobi
    command: [gurobi_cl, MIPGap=0, "{flags}", "ResultFile={answer}", "{formula}"]
    dir: "{scratch}"
    reads: [lp]
    answer: gurobi
    max_weight: 1000000
    seed: ["Seed={seed}"]
    time: ["TimeLimit={early_seconds}"]
    threads: ["Threads={threads}"]
    exit_codes: &zero {satisfiable: [0], unsatisfiable: [0], optimal: [0], unknown: [0]}

  - name: highs
    command: [highs, --model_file, "{formula}", --solution_file, "{answer}", --options_file, "{settings}", "{flags}"]
    settings: "mip_rel_gap = 0\nthreads = {threads}\n"
    dir: "{scratch}"
    reads: [lp]
    answer: highs
    max_weight: 1000000
    seed: [--random_seed, "{seed}"]
    time: [--time_limit, "{early_seconds}"]
    exit_codes: {satisfiable: [0, 1], unsatisfiable: [0], optimal: [0], unknown: [0, 1]}

  - name: scip
    command: [scip, -c, "set limits gap 0", "{flags}", -c, 'read "{formula}"', -c, optimize, -c, 'write solution "{answer}"', -c, quit]
    dir: "{scratch}"
    reads: [lp]
    answer: scip
    max_weight: 1000000
    seed: [-c, "set randomization randomseedshift {seed}"]
    time: [-c, "set limits time {early_seconds}"]
    exit_codes: *zero

  - name: cbc
    command: [cbc, "{formula}", ratioGap, "0", "{flags}", solve, solution, "{answer}"]
    reads: [lp]
    answer: cbc
    max_weight: 1000000
    seed: [randomCbcSeed, "{seed}"]
    time: [timeMode, elapsed, seconds, "{early_seconds}"]
    stop_signal: INT
    exit_codes: *zero

# Checks the DRAT proofs of `solve --proof`. It must print the line "s VERIFIED".
checker: [drat-trim, "{formula}", "{proof}"]
