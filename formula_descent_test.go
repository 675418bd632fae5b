package schedsat

import (
	"context"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// squareShop returns a random job shop of five jobs and five machines, with or without preemption.
func squareShop(kind problem.Kind, seed uint64) *problem.Instance {
	const size = 5
	r, in := rand.New(rand.NewPCG(seed, 0)), &problem.Instance{Kind: kind}
	for range size {
		var route []problem.Operation
		var job problem.ShopJob
		for _, machine := range r.Perm(size) {
			duration := r.Int64N(20)
			route = append(route, problem.Operation{Machine: machine, Duration: duration})
			job.Operations = append(job.Operations, problem.ShopOperation{Options: []problem.Option{{Machine: machine, Duration: duration}}})
		}
		if kind == problem.PJSSP {
			in.Routes = append(in.Routes, route)
		} else {
			in.Workshop.Objective, in.Workshop.Jobs = problem.Makespan, append(in.Workshop.Jobs, job)
		}
	}
	return in
}

// TestNeighbourhoodsFindSchedulesAndProveNothing also holds the rest of the descent against bisection.
func TestNeighbourhoodsFindSchedulesAndProveNothing(t *testing.T) {
	for _, kind := range []problem.Kind{problem.PJSSP, problem.Shop} {
		improved := 0
		for seed := range uint64(6) {
			in := squareShop(kind, seed)
			o := Options{Engine: EngineSAT, Solver: "gophersat", BasicBounds: true, Threads: 1, Keep: t.TempDir()}
			e, err := newFormulaEngine(in, o)
			if err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			board, native, ctx := openBoard(ctx, in, o, o.limit())
			w, lower, upper := worker{e, board, native, "", 1}, board.Lower(), board.Upper()
			if err := w.improveNearby(ctx, rand.New(rand.NewPCG(seed, 1))); err != nil || board.Lower() != lower {
				t.Fatalf("%s seed %d: the lower bound went from %d to %d, error %v", kind, seed, lower, board.Lower(), err)
			}
			if board.Upper() < upper {
				improved++
				expectNoManifests(t, o.Keep)
			}
			o.Search = SearchBinary
			want, err := Solve(t.Context(), in, o)
			if err == nil {
				err = w.descend(ctx)
			}
			if err != nil || board.Lower() != want.Objective || board.Upper() != want.Objective {
				t.Fatalf("%s seed %d: from %d to %d, error %v; want %d", kind, seed, board.Lower(), board.Upper(), err, want.Objective)
			}
		}
		if improved < 2 {
			t.Errorf("%s: the neighbourhoods improved only %d schedules", kind, improved)
		}
	}
}

// Preprocessing refutes the empty neighbourhoods of small shops, so a stand-in refutes the others.
func TestARefutedNeighbourhoodRaisesNoBound(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	const refuter = `solvers: [{name: refuter, command: [sh, -c, "cat >/dev/null; echo s UNSATISFIABLE; exit 20"]}]`
	o := Options{Engine: EngineSAT, Solver: "refuter", SolversFile: filepath.Join(t.TempDir(), "solvers.yaml"), BasicBounds: true, Threads: 1}
	if err := os.WriteFile(o.SolversFile, []byte(refuter), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, kind := range []problem.Kind{problem.PJSSP, problem.Shop} {
		var calls int64
		for seed := range uint64(6) {
			in := squareShop(kind, seed)
			e, err := newFormulaEngine(in, o)
			if err != nil {
				t.Fatal(err)
			}
			board, native, ctx := openBoard(t.Context(), in, o, o.limit())
			w, lower := worker{e, board, native, "", 1}, board.Lower()
			if err := w.improveNearby(ctx, rand.New(rand.NewPCG(seed, 1))); err != nil || board.Lower() != lower {
				t.Errorf("%s seed %d: the lower bound went from %d to %d, error %v", kind, seed, lower, board.Lower(), err)
			}
			calls += e.pool.calls.Load()
		}
		if calls == 0 {
			t.Errorf("%s: the solver got no neighbourhood", kind)
		}
	}
}

func expectNoManifests(t *testing.T, folder string) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(folder, "*-near*.cnf"))
	if len(files) == 0 || slices.ContainsFunc(files, hasManifest) {
		t.Errorf("kept %q; want formulas without manifests", files)
	}
}

func hasManifest(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, err = formats.ReadManifest(file, path)
	return err == nil
}
