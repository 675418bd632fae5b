package execute

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/experiment/internal/supervise"
)

const (
	instance = `{"problem": "pcmax", "machines": 1, "jobs": [{"duration": 5}]}`
	schedule = `"schedule": [{"job": 1, "step": 1, "machine": 1, "start": 0, "end": 5}]}`
	optimal  = `{"format": 1, "problem": "pcmax", "status": "optimal", "objective": 5, "lower_bound": 5, ` + schedule
)

func judged(t *testing.T, output string, o supervise.Outcome) *campaign.Record {
	t.Helper()
	dir := t.TempDir()
	in, attempt := &campaign.Instance{Path: filepath.Join(dir, "in")}, campaign.Attempt{Stdout: filepath.Join(dir, "out")}
	if err := errors.Join(os.WriteFile(in.Path, []byte(instance), 0o666), os.WriteFile(attempt.Stdout, []byte(output), 0o666)); err != nil {
		t.Fatal(err)
	}
	r := &campaign.Record{Outcome: o}
	judge(r, &campaign.Plan{TimeLimit: time.Second, MemoryLimit: 100}, in, attempt)
	return r
}

func TestVerdicts(t *testing.T) {
	type outcome = supervise.Outcome
	late := 1001 * time.Millisecond
	for _, c := range []struct {
		output    string
		outcome   outcome
		verdict   campaign.Verdict
		objective campaign.Number
		checked   bool
	}{
		{optimal, outcome{}, campaign.Solved, "5", true},
		{optimal, outcome{Wall: late}, campaign.Timeout, "5", true},
		{optimal, outcome{PeakMemory: 101}, campaign.Memout, "5", true},
		{optimal, outcome{ExitCode: 1}, campaign.Failed, "", false},
		{optimal[:60], outcome{}, campaign.Failed, "", false},
		{`{"status": "feasible", "objective": 5, ` + schedule, outcome{}, campaign.Unproved, "5", true},
		{`{"status": "optimal", "objective": 4, ` + schedule, outcome{}, campaign.Wrong, "", false},
		{"job,machine,start,end\n1,1,0,4\n", outcome{}, campaign.Wrong, "", false},
		{"c hello\no 9\no 5\ns OPTIMUM FOUND\n", outcome{ExitCode: 30}, campaign.Solved, "5", false},
		{"o 9\ns SATISFIABLE\n", outcome{ExitCode: 10}, campaign.Unproved, "9", false},
		{"o 123\no 1", outcome{ExitCode: -1, Wall: late}, campaign.Timeout, "123", false},
		{"s OPTIMUM FOUND\n", outcome{}, campaign.Failed, "", false},
		{"o five\n", outcome{}, campaign.Failed, "", false},
		{"", outcome{}, campaign.Failed, "", false},
	} {
		r := judged(t, c.output, c.outcome)
		if r.Verdict != c.verdict || r.Objective != c.objective || r.Checked != c.checked {
			t.Errorf("%q after %+v: got %s, %+v (%s)", c.output, c.outcome, r.Verdict, r.Answer, r.Message)
		}
	}
}

func FuzzReadClaim(f *testing.F) {
	f.Add("o 5\ns OPTIMUM FOUND\n")
	f.Fuzz(func(t *testing.T, output string) {
		if a, _ := readClaim([]byte(output)); a.Checked || a.Objective != "" && !a.Objective.Valid() {
			t.Errorf("got %+v", a)
		}
	})
}
