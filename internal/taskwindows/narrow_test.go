package taskwindows_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/problem"
)

func task(release, due, length int64, after ...int) problem.Task {
	return problem.Task{Release: release, Due: due, Weight: 1, Fragments: []int64{length}, After: after}
}

func TestWarnings(t *testing.T) {
	in := &problem.Instance{Kind: problem.Overload, Machines: 1, Names: []string{"a\n", "b"}, Tasks: []problem.Task{
		task(0, 9, 1, 1), task(0, 9, 1, 0), task(3, 4, 2), task(0, 9, 5), task(0, 6, 2, 3),
	}}
	for range 7 {
		in.Tasks = append(in.Tasks, task(0, 9, 1, 2))
	}
	want := []string{
		`jobs 1 ("a\n"), 2 ("b") are late because of a dependency cycle`,
		"job 3 is late because of a window shorter than the work",
		"job 5 is late because of a window shorter than the work once the predecessors have run",
		"jobs 6, 7, 8, 9, 10 and 2 more are late because of a predecessor that is always late",
	}
	if got := taskwindows.Warnings(in); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := taskwindows.Warnings(brute.Instance(problem.PCmax, 1)); got != nil {
		t.Errorf("another problem gives %q", got)
	}
}

// With a machine for each job, exactly the jobs that Narrow keeps can be on time.
func TestNarrowKeepsWhatCanRun(t *testing.T) {
	for seed := range uint64(300) {
		in := brute.Instance(problem.Overload, seed)
		in.Machines = in.Jobs()
		jobs, lost := taskwindows.Narrow(in)
		starts := make(taskwindows.Starts, in.Jobs())
		for _, job := range jobs {
			now := job.Release
			for _, length := range job.Lengths {
				starts[job.Index], now = append(starts[job.Index], now), now+length
			}
		}
		late, err := problem.Check(in, taskwindows.Schedule(in, starts))
		if want := brute.Optimum(in); err != nil || late != lost || lost != want {
			t.Fatalf("seed %d: lost %d, schedule %d (%v), optimum %d", seed, lost, late, err, want)
		}
	}
}

func TestParts(t *testing.T) {
	jobs, _ := taskwindows.Narrow(&problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: []problem.Task{
		task(0, 4, 1), task(3, 5, 1), task(5, 8, 1), task(9, 12, 1, 1), task(10, 11, 1),
	}})
	for binds, want := range map[bool][][]int{false: {{0, 1}, {2}, {3, 4}}, true: {{0, 1, 3, 4}, {2}}} {
		if got := jobs.Parts(func(int, int) bool { return binds }); !reflect.DeepEqual(got, want) {
			t.Errorf("dependencies bind: %t; got %v, want %v", binds, got, want)
		}
	}
	if got := jobs.Subset([]int{1, 3})[1].After; !slices.Equal(got, []int{0}) {
		t.Errorf("the subset's second job comes after %v", got)
	}
}
