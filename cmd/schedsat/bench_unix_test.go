//go:build unix

package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// awkwardName must stay text wherever it goes.
const awkwardName = `it's "a" $(b) %j, <script>`

// lab is a folder with instances in data/ and a campaign in c.yaml.
type lab struct {
	testing.TB
	dir string
}

func newLab(t testing.TB, instances int, campaign string) lab {
	l := lab{t, filepath.Join(t.TempDir(), awkwardName)}
	l.write("c.yaml", "instances: [data]\ntime_limit: 5m\n"+campaign)
	for i := range instances {
		l.write(fmt.Sprintf("data/%s %d.txt", awkwardName, i), fmt.Sprintf("p p_cmax 5 2\n3 3 2 2 %d 0\n", i+1))
	}
	return l
}

func (l lab) write(name, text string) {
	path := filepath.Join(l.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		l.Fatal(err)
	}
}

func (l lab) lines(name string) []string {
	text, _ := os.ReadFile(filepath.Join(l.dir, name))
	return slices.Collect(strings.Lines(string(text)))
}

func (l lab) command(args string) *exec.Cmd {
	cmd := exec.Command("schedsat", strings.Fields("bench "+args)...)
	cmd.Dir = l.dir
	return cmd
}

func (l lab) bench(args string) string {
	l.Helper()
	out, err := l.command(args).CombinedOutput()
	if err != nil {
		l.Fatalf("bench %s: %v\n%s", args, err, out)
	}
	return string(out)
}

func (l lab) start(args string) *exec.Cmd {
	cmd := l.command(args)
	if err := cmd.Start(); err != nil {
		l.Fatal(err)
	}
	return cmd
}

// await waits for a condition. The patience only keeps a broken test from hanging.
func (l lab) await(what string, condition func() bool) {
	l.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !condition(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			l.Fatalf("gave up waiting until %s", what)
		}
	}
}

// answers returns the table of runs without the measurements.
func (l lab) answers(out string) []string {
	var rows []string
	for line := range strings.Lines(l.bench("report --format csv --tables runs " + out)) {
		cells := strings.Split(line, ",")
		rows = append(rows, strings.Join(cells[:len(cells)-6], ","))
	}
	return rows
}

// records returns the text of each finished run's record.
func (l lab) records(out string) map[string]string {
	records := map[string]string{}
	entries, _ := os.ReadDir(filepath.Join(l.dir, out, "runs"))
	for _, e := range entries {
		if strings.HasSuffix(e.Name(), ".json") {
			records[e.Name()] = strings.Join(l.lines(filepath.Join(out, "runs", e.Name())), "")
		}
	}
	return records
}

const quickCampaign = `
parallel: 2
configs: [{name: quick, command: [sh, -c, 'echo "o ${#1}"; echo s OPTIMUM FOUND', sh, "{instance}"]}]
`

func TestBenchSurvivesBeingKilled(t *testing.T) {
	const runs = 150
	l := newLab(t, runs, quickCampaign)
	l.bench("run c.yaml --out calm")
	seed := rand.Uint64()
	random, finished := rand.New(rand.NewPCG(seed, 0)), map[string]string{}
	for len(finished) < runs {
		runner, goal := l.start("run c.yaml --out killed"), min(runs, len(finished)+random.IntN(30))
		l.await("some runs have finished", func() bool {
			files, _ := os.ReadDir(filepath.Join(l.dir, "killed", "runs"))
			return len(files) >= 2*goal // a record and an output each
		})
		time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond)
		_ = runner.Process.Kill()
		_ = runner.Wait()
		now := l.records("killed")
		for name, text := range finished {
			if now[name] != text {
				t.Fatalf("seed %d: the run %s was lost or repeated", seed, name)
			}
		}
		finished = now
	}
	if calm, killed := l.answers("calm"), l.answers("killed"); !slices.Equal(calm, killed) {
		t.Errorf("seed %d: the tables differ:\n%q\n%q", seed, calm, killed)
	}
}

// gatedCampaign notes the id of a child in the file pids, and waits until the file open exists.
const gatedCampaign = `
configs: [{name: gated, command: [sh, -c, 'sleep 300 & echo $! >>pids; until [ -e open ]; do sleep 0.1; done; exec schedsat solve "$1"', sh, "{instance}"]}]
`

func TestBenchLeavesNoChildAndNoRecordWhenStopped(t *testing.T) {
	for _, signal := range []os.Signal{syscall.SIGKILL, syscall.SIGINT} {
		l := newLab(t, 1, gatedCampaign)
		runner := l.start("run c.yaml --out out")
		l.await("the run has started", func() bool { return len(l.lines("pids")) == 1 })
		_ = runner.Process.Signal(signal)
		_ = runner.Wait()
		var child int
		_, _ = fmt.Sscan(l.lines("pids")[0], &child)
		l.await("the child is gone", func() bool { return syscall.Kill(child, 0) != nil })
		if records := l.records("out"); len(records) > 0 {
			t.Errorf("after %s there is a record: %v", signal, records)
		}
		l.write("open", "")
		if got := l.bench("run c.yaml --out out"); got != "1 of 1 runs finished: 1 solved\n" {
			t.Errorf("after %s, resuming gives %q", signal, got)
		}
		if left, _ := os.ReadDir(filepath.Join(l.dir, "out", "running")); len(left) > 0 {
			t.Errorf("after %s, %v is left", signal, left)
		}
	}
}

func needCluster(t *testing.T) {
	if os.Getenv("SCHEDSAT_TEST_CLUSTER") == "" { // never submit to somebody's real cluster
		t.Skip("a private Slurm cluster is not installed here; run this test under scripts/slurm-cluster.sh")
	}
}

func (l lab) awaitEmptyQueue(out string) {
	l.Helper()
	l.await("the queue is empty", func() bool {
		time.Sleep(200 * time.Millisecond)
		return !strings.Contains(l.bench("status "+out), "Slurm")
	})
}

func TestSlurmGivesTheLocalAnswers(t *testing.T) {
	needCluster(t)
	l := newLab(t, 5, "memory_limit: 1GiB\nconfigs: [{name: auto}, {name: sat, args: [--solver, gophersat, --bounds, basic]}]")
	l.bench("run c.yaml --out local")
	if got := l.bench("run c.yaml --out cluster --slurm --tasks 7 --sbatch=--comment=a,b"); !strings.Contains(got, "submitted: 2") {
		t.Errorf("seven tasks should need two arrays: %s", got)
	}
	l.awaitEmptyQueue("cluster")
	if local, cluster := l.answers("local"), l.answers("cluster"); !slices.Equal(local, cluster) {
		t.Errorf("the tables differ:\n%q\n%q", local, cluster)
	}
	if got := l.bench("run c.yaml --out cluster --slurm"); got != "10 of 10 runs finished: 10 solved; job arrays submitted: 0\n" {
		t.Errorf("submitting again gives %q", got)
	}
}

func TestSlurmCancelAndRequeueLoseNothing(t *testing.T) {
	needCluster(t)
	l := newLab(t, 1, gatedCampaign)
	l.bench("run c.yaml --out out --slurm")
	l.await("the run has started", func() bool { return len(l.lines("pids")) == 1 })
	if out, err := l.command("run c.yaml --out out --slurm").CombinedOutput(); err == nil {
		t.Errorf("the campaign was submitted twice: %s", out)
	}
	l.bench("cancel out")
	l.awaitEmptyQueue("out")

	job := strings.Fields(l.bench("run c.yaml --out out --slurm"))[0]
	l.await("the run has started again", func() bool { return len(l.lines("pids")) == 2 })
	if out, err := exec.Command("scontrol", "requeue", job).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	l.await("the task is back in the queue", func() bool { return strings.Contains(l.bench("status out"), "pending") })
	l.write("open", "")
	l.await("the requeued task has finished", func() bool {
		// Slurm would keep the task back for minutes. But it refuses a restart within a second of the
		// requeue, and then holds the task.
		time.Sleep(3 * time.Second)
		_ = exec.Command("scontrol", "release", job).Run()
		_ = exec.Command("scontrol", "update", "JobId="+job, "StartTime=now").Run()
		return len(l.records("out")) > 0
	})
	l.awaitEmptyQueue("out")
	if got := l.bench("status out"); got != "1 of 1 runs finished: 1 solved\n" {
		t.Errorf("got %q", got)
	}
}

// BenchmarkBenchOverhead gives the whole time of a run that does nothing, in a campaign of 1,000.
func BenchmarkBenchOverhead(b *testing.B) {
	const runs = 1000
	l := newLab(b, runs, quickCampaign)
	for i := 0; b.Loop(); i++ {
		l.bench(fmt.Sprint("run c.yaml --parallel 1 --out out", i))
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*runs), "ms/run")
}
