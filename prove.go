package schedsat

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
	"github.com/schedsat/schedsat/problem"
)

// Proof describes a DRAT refutation that Prove has stored.
type Proof struct {
	Formula string // the path of the CNF
	DRAT    string // the path of the proof
	Solver  string // what wrote the proof
	Checker string // what confirmed the proof, or "" if no checker is installed
}

// ErrNoProof says that the solver or the checker did not finish.
var ErrNoProof = errors.New("the proof was not finished")

// Prove has a SAT solver refute the formula for objective-1, keeps the formula, the proof and a
// note on their reach in a folder, and has the configured checker confirm the proof if that is
// installed. The objective must be positive. The encoding is the first of the options' that writes
// CNF, or else the default.
//
// The proof shows that this CNF is unsatisfiable. That the CNF stands for the instance, with its
// preprocessing and symmetry breaking, is tested but not proved.
func Prove(ctx context.Context, in *problem.Instance, objective int64, dir string, o Options) (Proof, error) {
	below := objective - 1
	encodings := slices.DeleteFunc(slices.Clone(o.Encodings), func(name string) bool {
		encoding, err := findEncoding(in.Kind, name)
		return err == nil && !encoding.Writes(formats.CNF)
	})
	o = Options{
		Engine: EngineSAT, Encodings: encodings[:min(1, len(encodings))], Bound: &below, Solver: o.Solver, SolversFile: o.SolversFile,
		Threads: o.threads(), Seed: o.Seed, MemoryLimit: o.MemoryLimit, MaxSize: o.MaxSize, Keep: dir,
	}
	pool, err := newSolverPool(o)
	if err != nil {
		return Proof{}, err
	}
	solver := pool.first(func(s *drivers.Solver) bool { return s.Proves() && s.Reads(formats.CNF) })
	if solver == nil {
		return Proof{}, usageError{fmt.Errorf("solver %s writes no DRAT proofs", o.Solver)}
	}
	proof := Proof{Formula: filepath.Join(dir, "formula.cnf"), DRAT: filepath.Join(dir, "proof.drat"), Solver: solver.Name()}
	note := filepath.Join(dir, "README.txt")
	for _, stale := range []string{note, proof.DRAT} {
		_ = os.Remove(stale) // usually there is none
	}
	f, manifest, err := Encode(ctx, in, o)
	if err == nil {
		err = refute(ctx, solver, f, proof, drivers.Options{Seed: o.Seed, Threads: o.Threads, MemoryLimit: o.MemoryLimit, Keep: filepath.Join(dir, "formula")})
	}
	if err == nil {
		proof.Checker, err = pool.config.CheckProof(ctx, proof.Formula, proof.DRAT)
	}
	if err != nil && ctx.Err() != nil {
		err = ErrNoProof
	}
	if err != nil {
		return Proof{}, err
	}
	return proof, atomicfile.WriteBytes(note, proof.note(manifest))
}

// refute gives the proof its name only once it is whole.
func refute(ctx context.Context, solver *drivers.Solver, f *formats.Formula, proof Proof, o drivers.Options) error {
	o.Proof = proof.DRAT + ".part"
	defer os.Remove(o.Proof)
	answer, err := solver.Solve(ctx, f, o)
	switch {
	case err != nil:
		return err
	case answer.Model != nil:
		return fmt.Errorf("the objective is not optimal: solver %s found a model below it", solver.Name())
	case answer.Verdict != formats.Unsatisfiable:
		return ErrNoProof
	}
	if err := os.Rename(o.Proof, proof.DRAT); err != nil {
		return fmt.Errorf("solver %s failed: it wrote no proof: %w", solver.Name(), err)
	}
	return nil
}

func (p Proof) note(m *formats.Manifest) []byte {
	checked := "No checker was installed, so the proof is unchecked."
	if p.Checker != "" {
		checked = p.Checker + " confirmed the proof."
	}
	return fmt.Appendf(nil, `formula.cnf asks for a %s schedule with an objective of at most %s (encoding %s).
proof.drat is %s's proof that the formula is unsatisfiable. %s
To check it yourself: drat-trim formula.cnf proof.drat

The proof covers the step from this formula to a contradiction, so the SAT solver need not be trusted.
It takes on trust that the formula stands for the instance: the file reader, the encoding, and the
preprocessing and symmetry breaking inside it. Those are tested against brute force, not proved.
That the optimum can be reached is shown by the schedule, which `+"`schedsat verify`"+` checks.
`, m.Instance.Kind, m.Instance.ObjectiveUnit().Format(m.Bound), m.Encoding, p.Solver, checked)
}
