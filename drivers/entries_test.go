//go:build unix

package drivers

// These tests run the entries of solvers.yaml against scripts that behave as the solvers' sources say.

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/formats"
)

// standIn makes a script the only solver on PATH, through a link to its place in HOME/build, and
// returns the entry. The test goes on in an empty folder.
func standIn(t *testing.T, entry, program, script string) *Solver {
	t.Helper()
	var config Config
	data, err := os.ReadFile("../solvers.yaml")
	bin, target := t.TempDir(), filepath.Join(t.TempDir(), "build", program)
	script = "#!/bin/sh\nPATH='" + os.Getenv("PATH") + "'\n" + script
	if err := errors.Join(err, config.Load(data, "solvers.yaml"), os.Mkdir(filepath.Dir(target), 0o700),
		os.WriteFile(target, []byte(script), 0o700), os.Symlink(target, filepath.Join(bin, program))); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin)
	t.Chdir(t.TempDir())
	s, _ := config.Find(entry)
	return s
}

// program returns an integer program that minimises one variable between 0 and 5.
func program() *formats.Formula {
	var p formats.Program
	p.Objective = []formats.Term{{Coefficient: 1, Var: p.NewVar(0, 5)}}
	return p.Formula(true)
}

func TestEntriesFindTheNamesThatBuildsMake(t *testing.T) {
	for entry, name := range map[string]string{"evalmaxsat": "EvalMaxSAT_bin", "glucose": "glucose-simp", "open-wbo": "open-wbo_static"} {
		t.Run(entry, func(t *testing.T) {
			if path, err := standIn(t, entry, name, "").Path(); err != nil || filepath.Base(path) != name {
				t.Errorf("got %q, %v", path, err)
			}
		})
	}
}

func TestEntriesGiveSolversWhatTheyNeed(t *testing.T) {
	const optimum = `echo o 2; echo s OPTIMUM FOUND; echo v 01; exit 30`
	for _, c := range []struct {
		entry, program, script string
		formula                *formats.Formula
	}{
		{"evalmaxsat", "EvalMaxSAT", `[ "$1" = --TCT ] && [ "$2" -le 601 ] && { ` + optimum + `; }`, formula(t, wcnf)},
		{"z3", "z3", `case "$*" in *-t:59????" "*) echo unknown; echo '(define-fun k!2 () Bool true)'; esac`, formula(t, wcnf)},
		{"mallob", "mallob", `[ -x build/mallob ] && [ -f "${1#-mono=}" ] && printf 's SATISFIABLE\nv 1 2 3 0\n'`, formula(t, cnf)},
		{"highs", "highs", `: >Highs.log; grep -qx 'threads = 3' "$6" && printf 'Model status\nOptimal\nObjective 0\n' >"$4"`, program()},
		{"gurobi", "gurobi_cl", `: >gurobi.log; echo Optimal solution found; echo '# Objective value = 0'`, program()},
	} {
		t.Run(c.entry, func(t *testing.T) {
			s := standIn(t, c.entry, c.program, c.script)
			t.Setenv("TMPDIR", ".") // the solver must find its files from any folder
			ctx, cancel := context.WithTimeout(t.Context(), 10*time.Minute)
			defer cancel()
			if a, err := s.Solve(ctx, c.formula, Options{Threads: 3}); err != nil || a.Model == nil {
				t.Errorf("got %q, %v", a.Verdict, err)
			}
			if left, _ := os.ReadDir("."); len(left) > 0 {
				t.Errorf("left in the user's folder: %v", left)
			}
		})
	}
}

func TestEntriesStopSolversByTheSignalThatKeepsTheModel(t *testing.T) {
	if signal.Ignored(os.Interrupt) { // as in a background job; a shell that inherits this can set no trap
		signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	}
	for entry, c := range map[string]struct {
		onInterrupt string
		formula     *formats.Formula
	}{
		"z3":  {`echo unknown; echo "(define-fun k!2 () Bool true)"`, formula(t, wcnf)},
		"cbc": {`printf "Stopped on ctrl-c - objective value 1\n0 x1 1 0\n" >"$last"`, program()},
	} {
		t.Run(entry, func(t *testing.T) {
			script := strings.Replace(`for last; do :; done; trap 'ACTION; exit' INT; : >"$READY"; while :; do sleep 0.01; done`, "ACTION", c.onInterrupt, 1)
			if a := interruptSolver(t, standIn(t, entry, entry, script), c.formula); a.Verdict != formats.Satisfiable {
				t.Errorf("got %q", a.Verdict)
			}
		})
	}
}
