package schedsat

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// withoutOutsideChecker returns options under which no outside checker is found.
func withoutOutsideChecker(t *testing.T) Options {
	path := filepath.Join(t.TempDir(), "solvers.yaml")
	if err := os.WriteFile(path, []byte("checker: [no-such-program]"), 0o600); err != nil {
		t.Fatal(err)
	}
	return Options{SolversFile: path, Threads: 1}
}

// delayed returns a result with its schedule a tick later.
func delayed(r problem.Result) problem.Result {
	later := problem.Result{Status: problem.Optimal, Objective: -1, Schedule: slices.Clone(r.Schedule)}
	for i := range later.Schedule {
		later.Schedule[i].Start++
		later.Schedule[i].End++
	}
	return later
}

func TestProofsConfirmTheOptimumAndNoScheduleATickLater(t *testing.T) {
	for _, kind := range problem.Kinds() {
		for _, solver := range []string{"", "gophersat"} {
			o, proved := withoutOutsideChecker(t), 0
			for seed := uint64(0); proved < 3; seed++ {
				if seed == 200 {
					t.Fatalf("%s has only %d proofs", kind, proved)
				}
				if proveAndVerify(t, brute.Instance(kind, seed), solver, o) {
					proved++
				}
			}
		}
	}
}

// proveAndVerify reports false if there is nothing to prove.
func proveAndVerify(t *testing.T, in *problem.Instance, solver string, o Options) bool {
	t.Helper()
	result, err := Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	if c := result.Certificate; result.Objective == 0 || c != nil && c.Kind == problem.AverageLoad { // a pigeonhole formula
		return false
	}
	o.Solver, result.Certificate = solver, nil
	dir := filepath.Join(t.TempDir(), "proof")
	proof, err := Prove(t.Context(), in, result.Objective, dir, o)
	if errors.Is(err, trivialFormula{}) && !exists(dir) {
		return false
	}
	if native := solver == "" && in.Kind.Description().NamesMachines; err != nil || !proof.Checked || native != (proof.Atoms != "") {
		t.Fatalf("%+v: got %+v, %v", in, proof, err)
	}
	confirmed, err := VerifyProof(t.Context(), in, result, dir, o)
	if err != nil || confirmed.Status != problem.Optimal || confirmed.Evidence != problem.ByProof {
		t.Fatalf("%+v: got %+v, %v", in, confirmed, err)
	}
	_ = os.Remove(filepath.Join(dir, labelFile)) // so that the clauses have to give it away
	later := delayed(result)
	if objective, err := problem.Check(in, later.Schedule); err == nil && objective > result.Objective {
		if _, err := VerifyProof(t.Context(), in, later, dir, o); err == nil {
			t.Fatalf("%+v: the proof confirms %d too", in, objective)
		}
	}
	if _, err := Prove(t.Context(), in, result.Objective+1, dir, o); err == nil || exists(proof.DRAT) {
		t.Fatalf("%+v: a false optimum gives %v", in, err)
	}
	return true
}

func TestAStoppedProofLeavesNoFolder(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range []problem.Kind{problem.PCmax, problem.PJSSP} {
		dir := filepath.Join(t.TempDir(), "proof")
		if _, err := Prove(ctx, midSize(kind, 1), 1, dir, Options{}); !errors.Is(err, ErrNoProof) || exists(dir) {
			t.Errorf("%s: got %v", kind, err)
		}
	}
}

// The first machine is overloaded below 6, which the engine's preprocessing sees at once.
func overloadedShop() *problem.Instance {
	return &problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{{{Duration: 2}, {Machine: 1, Duration: 1}}, {{Duration: 3}, {Machine: 2, Duration: 1}}}}
}

func TestProofsByFormulaDoWithoutPreprocessing(t *testing.T) {
	in, o := overloadedShop(), withoutOutsideChecker(t)
	f, _, err := Encode(t.Context(), in, Options{Bound: new(int64(5))})
	if err != nil || refuseTrivial(t.Context(), f) == nil {
		t.Fatalf("preprocessing leaves a real formula: %v", err)
	}
	o.Solver = "gophersat"
	if _, err := Prove(t.Context(), in, 6, t.TempDir(), o); err != nil {
		t.Error(err)
	}
}

func TestCrossChecksDoWithoutPreprocessing(t *testing.T) {
	for seed := range uint64(300) {
		keep := t.TempDir()
		result, err := Solve(t.Context(), brute.Instance(problem.PJSSP, seed), Options{CrossCheck: true, Solver: "gophersat", Keep: keep})
		if err != nil {
			t.Fatal(err)
		}
		if result.Calls == 0 {
			continue
		}
		kept, _ := filepath.Glob(filepath.Join(keep, "*.cnf"))
		text, _ := os.ReadFile(kept[0])
		if m, err := formats.ReadManifest(strings.NewReader(string(text)), kept[0]); err != nil || !m.Plain {
			t.Errorf("got %+v, %v", m, err)
		}
		return
	}
	t.Error("no solver was called")
}

func TestCrossChecksTakeNoBoundOnTheEnginesWord(t *testing.T) {
	in := overloadedShop()
	for want, run := range map[int64]func(context.Context, *oracle.Board){
		0: func(_ context.Context, b *oracle.Board) {
			b.Raise(5, "its word")
			b.Certify(&problem.Certificate{Kind: problem.LongestJob, Bound: 5}, "a false certificate")
		},
		3: func(_ context.Context, b *oracle.Board) {
			b.Certify(&problem.Certificate{Kind: problem.LongestJob, Bound: 3}, "a true certificate")
		},
	} {
		board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		postChecked(t.Context(), in, oracle.Bound{Run: run}, board)
		if board.Lower() != want {
			t.Errorf("got %d, want %d", board.Lower(), want)
		}
	}
}

func TestDratTrimJudgesOurFiles(t *testing.T) {
	if _, err := exec.LookPath("drat-trim"); err != nil {
		t.Skip("drat-trim is not installed")
	}
	in := squareShop(problem.PJSSP, 1)
	r, err := Solve(t.Context(), in, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, solver := range []string{"", "gophersat"} {
		if proof, err := Prove(t.Context(), in, r.Objective, t.TempDir(), Options{Solver: solver}); err != nil || proof.Checker != "drat-trim" {
			t.Errorf("got %+v, %v", proof, err)
		}
	}
}
