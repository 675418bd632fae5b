//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// refused runs a command that must fail, and returns what it said.
func (l lab) refused(args string) string {
	l.Helper()
	out, err := l.command(args).CombinedOutput()
	if err == nil {
		l.Errorf("bench %s is not refused: %s", args, out)
	}
	return string(out)
}

func (l lab) expect(args, want string) {
	l.Helper()
	if got := l.bench(args); !strings.Contains(got, want) {
		l.Errorf("bench %s gives %q, not %q", args, got, want)
	}
}

func TestSlurmTasksKeepTheirPlan(t *testing.T) {
	needCluster(t)
	l := newLab(t, 1, quickCampaign)
	l.bench("run c.yaml --out out --slurm --sbatch=--hold")
	plan := l.lines("out/plan.json")
	for _, args := range []string{"run c.yaml --out out --time-limit 1h --slurm", "run c.yaml --out out --seeds 1,2"} {
		if got := l.refused(args); !strings.Contains(got, "still has Slurm tasks") || !slices.Equal(l.lines("out/plan.json"), plan) {
			t.Errorf("bench %s says %q and leaves the plan %s", args, got, l.lines("out/plan.json"))
		}
	}
	l.bench("cancel out")
	l.awaitEmptyQueue("out")
	l.expect("run c.yaml --out out --seeds 1,2", "2 solved")
}

func TestSlurmTasksAreFoundFromAnywhere(t *testing.T) {
	needCluster(t)
	l := newLab(t, 1, quickCampaign)
	if err := os.Symlink(".", filepath.Join(l.dir, "link")); err != nil {
		t.Fatal(err)
	}
	l.bench("run c.yaml --out link/out --slurm --sbatch=--hold")
	t.Setenv("SQUEUE_STATES", "running")
	t.Setenv("SCANCEL_STATE", "running")
	l.expect("status out", "1 pending")

	if err := os.CopyFS(filepath.Join(l.dir, "copy"), os.DirFS(filepath.Join(l.dir, "out"))); err != nil {
		t.Fatal(err)
	}
	l.bench("cancel copy")
	if err := os.Remove(filepath.Join(l.dir, "out", "slurm", "receipt.json")); err != nil { // as in a folder of the first release
		t.Fatal(err)
	}
	l.expect("status out", "1 pending")
	l.bench("cancel out")
	if got := l.bench("status out"); strings.Contains(got, "pending") {
		t.Errorf("after cancelling: %q", got)
	}
}

func TestSlurmSaysWhyATaskWaits(t *testing.T) {
	needCluster(t)
	l := newLab(t, 1, quickCampaign)
	l.bench("run c.yaml --out out --slurm --sbatch=--partition=brief")
	l.await("the reason is shown", func() bool {
		status := l.bench("status out")
		return strings.Contains(status, "Pending because of: 1 PartitionTimeLimit") && strings.Contains(status, "will never start")
	})
	l.bench("cancel out")
}

func TestSlurmFindsSolversThatOnlyTheNodesHave(t *testing.T) {
	needCluster(t)
	l := newLab(t, 2, `configs:
  - {name: own, args: [--solvers, solvers.yaml, --solver, remote, --bounds, basic]}
  - {name: outside, command: [remote-command, "{instance}"]}`)
	l.write("solvers.yaml", "solvers: [{name: remote, command: [remote-solver]}]")
	nodes := lab{t, t.TempDir()}
	install := func(name, command string) {
		nodes.write(name, "#!/bin/sh\nexec schedsat "+command+"\n")
		if err := os.Chmod(filepath.Join(nodes.dir, name), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	install("remote-solver", "sat")
	install("remote-command", `solve "$1"`)
	const submit = "run c.yaml --out out --slurm --tasks 1 --solvers-on-nodes"
	onNodes := " --sbatch=--export=ALL,PATH=" + nodes.dir + ":" + os.Getenv("PATH")

	for _, config := range []string{"own", "outside"} { // the nodes lack them too, which must cost no run
		l.bench(submit + " --configs " + config)
		l.awaitEmptyQueue("out")
		l.expect("status out", "0 of 2 runs finished")
	}
	l.bench(submit + onNodes)
	l.awaitEmptyQueue("out")
	l.expect("status out", "4 solved")

	install("remote-solver", "sat # rebuilt")
	l.bench(submit + onNodes + " --seeds 1,2")
	l.awaitEmptyQueue("out")
	l.expect("report out", `MIXED: the runs of "own" used 2 different builds`)
}

// The test cluster is a single one, and root sees its hidden partitions anyway. So this test puts
// scripts in place of Slurm's commands, which know a job only if they are asked for it properly.
func TestBenchFindsTasksInAHiddenPartitionOfAnotherCluster(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	for _, flags := range []string{"--sbatch=--clusters=far", "--sbatch=-M --sbatch=far", "--sbatch=-Mfar"} {
		l, bin := newLab(t, 1, quickCampaign), lab{t, t.TempDir()}
		for name, script := range map[string]string{
			"scontrol": `[ "$1" = --clusters=far ] && echo 'MaxArraySize = 9'`,
			"sbatch":   `: >queued; echo '7;far'`,
			"squeue":   `case "$*" in *--clusters=far*--all*) echo 'CLUSTER: far'; [ ! -e queued ] || echo 'RUNNING|None'; esac`,
			"scancel":  `case "$*" in *--clusters=far*) rm queued; esac`,
		} {
			bin.write(name, "#!/bin/sh\n"+script)
			if err := os.Chmod(filepath.Join(bin.dir, name), 0o700); err != nil {
				t.Fatal(err)
			}
		}
		t.Setenv("PATH", bin.dir+":"+os.Getenv("PATH"))
		l.bench("run c.yaml --out out --slurm " + flags)
		l.expect("status out", "Slurm tasks: 1 running\n")
		l.bench("cancel out")
		if got := l.bench("status out"); strings.Contains(got, "Slurm") {
			t.Errorf("with %s, after cancelling: %q", flags, got)
		}
	}
}

func TestBenchKeepsFlagsThatChangeTheInstanceOutOfConfigurations(t *testing.T) {
	for _, flag := range instanceFlags() {
		for _, name := range flag.Names() {
			l := newLab(t, 1, "configs: [{name: a, args: [--"+name+"=1]}]")
			if got := l.refused("run c.yaml --out out"); !strings.Contains(got, "would change the instance") {
				t.Errorf("--%s gives %q", name, got)
			}
		}
	}
}
