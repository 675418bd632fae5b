//go:build unix

package drivers

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/formats"
)

const (
	cnf  = "p cnf 3 2\n1 2 0\n-1 3 0\n"
	wcnf = "p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0\n"
)

func formula(t *testing.T, text string) *formats.Formula {
	t.Helper()
	f, _, err := formats.ReadFormula(t.Context(), strings.NewReader(text), "f", 100)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// mock returns a solver that is a shell script. It also gives the test a temporary folder of its
// own, which must be empty again at the end.
func mock(t *testing.T, script, more string) *Solver {
	t.Helper()
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(scratch); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	})
	var c Config
	if err := c.Load(fmt.Appendf(nil, "solvers: [{name: mock, reads: [cnf, wcnf-old], command: [sh, -c, %q, '{formula}'], %s}]", script, more), "mock"); err != nil {
		t.Fatal(err)
	}
	return c.Solvers()[0]
}

func TestFaultsAreErrorsThatNameTheSolver(t *testing.T) {
	for _, c := range [][3]string{
		{cnf, "echo s UNSATISFIABLE; kill -SEGV $$", "crashed"},
		{cnf, "exit 20", "empty"},
		{cnf, "echo parse error >&2; exit 1", "parse error"},
		{cnf, "(echo fatal error: out of memory; echo main.go:1) >&2; exit 2", "out of memory"},
		{cnf, "echo s UNSATISFIABLE; exit 1", "exits with code 1"},
		{cnf, "echo s SATISFIABLE; echo v 1; exit 10", "cut off"},
		{cnf, "echo s SATISFIABLE; echo v 1 -2 -3 0; exit 10", "model is false"},
		{wcnf, "echo o 2; echo s OPTIMUM FOUND; echo v 1 -2; exit 30", "its model costs 3"},
	} {
		a, err := mock(t, c[1], "").Solve(t.Context(), formula(t, c[0]), Options{})
		if err == nil || !strings.Contains(err.Error(), "solver mock") || !strings.Contains(err.Error(), c[2]) || a.Verdict != "" {
			t.Errorf("%s: got %q, %v", c[1], a.Verdict, err)
		}
	}
}

func TestTheMemoryLimitIsNoFault(t *testing.T) {
	s := mock(t, "echo 'what(): std::bad_alloc' >&2; kill -ABRT $$", "")
	if a, err := s.Solve(t.Context(), formula(t, cnf), Options{MemoryLimit: 1 << 30}); err != nil || a.Verdict != formats.Undecided {
		t.Fatalf("got %q, %v", a.Verdict, err)
	}
}

func TestTheLogHasTheCommandLineAndTheSize(t *testing.T) {
	var text strings.Builder
	_, err := mock(t, "echo s UNSATISFIABLE; exit 20", "").Solve(t.Context(), formula(t, cnf), Options{Log: log.New(&text, "", 0)})
	want := regexp.MustCompile(`^running \S*sh -c 'echo s UNSATISFIABLE; exit 20' .*formula.cnf'? \(cnf, 3 variables, 2 clauses\)\n$`)
	if err != nil || !want.MatchString(text.String()) {
		t.Errorf("got %q, %v", &text, err)
	}
}

func TestHeavyWeightsAreRefused(t *testing.T) {
	if _, err := mock(t, "exit 0", "max_weight: 4").Solve(t.Context(), formula(t, wcnf), Options{}); err == nil || !strings.Contains(err.Error(), "refused") {
		t.Fatal(err)
	}
}

// interrupt runs a script until it has made the file $READY, then ends the context.
func interrupt(t *testing.T, script, text string) formats.Answer {
	t.Helper()
	return interruptSolver(t, mock(t, script, ""), formula(t, text))
}

func interruptSolver(t *testing.T, s *Solver, f *formats.Formula) formats.Answer {
	t.Helper()
	ready := filepath.Join(t.TempDir(), "ready")
	t.Setenv("READY", ready)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		for _, err := os.Stat(ready); err != nil && ctx.Err() == nil; _, err = os.Stat(ready) {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	a, err := s.Solve(ctx, f, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestAHangingSolverIsKilledWithItsChildren(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	t.Setenv("PIPE", pipe)
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		for _, err := os.ReadFile(pipe); err != nil; _, err = os.ReadFile(pipe) { // returns when the grandchild is dead
			time.Sleep(time.Millisecond)
		}
	}()
	a := interrupt(t, `trap '' TERM; mkfifo "$PIPE"; (: >"$READY"; exec sleep 3600) >"$PIPE" & wait`, cnf)
	<-closed
	if a.Verdict != formats.Undecided {
		t.Fatal(a.Verdict)
	}
}

func TestAStoppedSolverKeepsItsModelButProvesNothing(t *testing.T) {
	const wait = ` TERM; : >"$READY"; while :; do sleep 0.01; done`
	a := interrupt(t, `echo o 3; echo s OPTIMUM FOUND; echo v 10; trap 'exit 30'`+wait, wcnf)
	if a.Verdict != formats.Satisfiable || a.Cost != 3 {
		t.Errorf("got %q at cost %d", a.Verdict, a.Cost)
	}
	if a := interrupt(t, `trap 'echo s UNSATISFIABLE; exit 20'`+wait, cnf); a.Verdict != formats.Undecided {
		t.Errorf("got %q", a.Verdict)
	}
}

func TestCommandTemplate(t *testing.T) {
	e := entry{
		Command: []string{"x", "-q", "{flags}", "{formula}", "{proof}"},
		Seed:    []string{"-s", "{seed}"}, Time: []string{"-t={seconds}"}, Threads: []string{"-j{threads}"}, Proof: []string{"{proof}"},
		SearchOnly: []string{"--plain"},
	}
	c := call{entry: &e, formula: formula(t, cnf), options: Options{Seed: 7, Threads: 2, Keep: "/a b/{seed}", Proof: "/p"}}
	if got, want := c.arguments(timeLimit{}), []string{"-q", "-s", "7", "-j2", "/a b/{seed}.cnf", "/p"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	c.options.SearchOnly = true
	if got := c.arguments(timeLimit{}); !slices.Contains(got, "--plain") {
		t.Errorf("got %q for search only", got)
	}
}

func TestTimeFlags(t *testing.T) {
	c := call{entry: &entry{Command: []string{"x"}, Time: []string{"{seconds}", "{early_seconds}"}}, formula: formula(t, cnf)}
	for left, want := range map[time.Duration][]string{
		0:                       {"1", "0.01"},
		1234 * time.Millisecond: {"3", "1.11"},
		time.Minute:             {"61", "58.00"},
	} {
		if got := c.arguments(timeLimit{set: true, left: left}); !slices.Equal(got, want) {
			t.Errorf("%v: got %q, want %q", left, got, want)
		}
	}
}

func TestOnlyTheWholeLineConfirmsAProof(t *testing.T) {
	for script, want := range map[string]bool{`printf '\rs VERIFIED\n'; exit 1`: true, "echo s NOT VERIFIED": false, "exit 0": false} {
		c := Config{checker: []string{"sh", "-c", script}}
		if _, err := c.CheckProof(t.Context(), "f", "p"); (err == nil) != want {
			t.Errorf("%s: %v", script, err)
		}
	}
}

func TestAProofAfterTheSolversOwnLimitIsNotBelieved(t *testing.T) {
	s := mock(t, "sleep 0.05; echo s UNSATISFIABLE; exit 20", "time: ['{early_seconds}']")
	if a, err := s.Solve(dueNow{t.Context()}, formula(t, cnf), Options{}); err != nil || a.Verdict != formats.Undecided {
		t.Fatalf("got %q, %v", a.Verdict, err)
	}
}

// dueNow has no time left but never ends, so the solver's own limit is what expires.
type dueNow struct{ context.Context }

func (dueNow) Deadline() (time.Time, bool) { return time.Now(), true }
