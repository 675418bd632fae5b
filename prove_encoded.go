package schedsat

// The formula route to a proof: an encoding states the question, and a SAT solver refutes it.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/problem"
)

// forProof keeps the options that concern a proof for a limit.
func (o *Options) forProof(kind problem.Kind, limit int64) Options {
	encodings := slices.DeleteFunc(slices.Clone(o.Encodings), func(name string) bool {
		encoding, err := findEncoding(kind, name)
		return err == nil && !encoding.Writes(formats.CNF)
	})
	return Options{
		Engine: EngineSAT, Encodings: encodings[:min(1, len(encodings))], Bound: &limit, Solver: o.Solver, SolversFile: o.SolversFile,
		Threads: o.threads(), Seed: o.Seed, MemoryLimit: o.MemoryLimit, MaxSize: o.MaxSize, Log: o.Log,
	}
}

func (p *prover) writeEncoded(ctx context.Context) error {
	o := p.options
	solver := p.pool.first(func(s *drivers.Solver) bool { return s.Proves() && s.Reads(formats.CNF) })
	if solver == nil {
		return usageError{fmt.Errorf("solver %s writes no DRAT proofs", o.Solver)}
	}
	f, manifest, err := p.formula(ctx)
	if err != nil {
		return err
	}
	p.Solver, p.encoding = solver.Name(), manifest.Encoding
	call := p.pool.nextCall("", o.Threads)
	call.Keep, call.Proof = p.folder.draft(keptStem), p.folder.draft(proofcheck.DRATFile)
	answer, err := solver.Solve(ctx, f, call)
	switch {
	case err != nil:
		return err
	case answer.Model != nil:
		return fmt.Errorf("the objective is not optimal: solver %s found a model below it", solver.Name())
	case answer.Verdict != formats.Unsatisfiable:
		return ErrNoProof
	case !exists(call.Proof):
		return fmt.Errorf("solver %s failed: it wrote no proof", solver.Name())
	}
	return nil
}

// wideSuffix ends the name of an encoding that is another one without its narrowing of windows.
const wideSuffix = "-wide"

// formula returns the named encoding's formula. With none named it returns the default's, or if that
// is trivial, the formula of its wide variant.
func (p *prover) formula(ctx context.Context) (*formats.Formula, *formats.Manifest, error) {
	try := func(name string) (*formats.Formula, *formats.Manifest, error) {
		goal := encoders.Goal{Upper: p.options.limit(), MaxSize: p.options.maxSize(), Plain: true}
		f, manifest, err := build(ctx, p.in, name, goal, formats.CNF, true)
		if err != nil {
			return nil, nil, err
		}
		return f, manifest, refuseTrivial(ctx, f)
	}
	if names := p.options.Encodings; len(names) > 0 {
		return try(names[0])
	}
	f, manifest, err := try("")
	if !errors.Is(err, ErrNoProof) {
		return f, manifest, err
	}
	if wide, unknown := findEncoding(p.in.Kind, manifest.Encoding+wideSuffix); unknown == nil {
		return try(wide.Name)
	}
	return nil, nil, err
}

// trivialFormula is the ErrNoProof of a formula whose encoder gave the verdict itself.
type trivialFormula struct{}

func (trivialFormula) Is(target error) bool { return errors.Is(ErrNoProof, target) }

func (trivialFormula) Error() string {
	return "the formula is trivial: its encoder wrote a plain contradiction, and refuting that would prove nothing"
}

func refuseTrivial(ctx context.Context, f *formats.Formula) error {
	var finder contradictionFinder
	if err := f.Stream(ctx, &finder); err != nil || !finder.found {
		return err
	}
	return trivialFormula{}
}

// contradictionFinder looks for an empty clause, which a formats.Builder writes as the unit clauses
// -x and x for a new variable x.
type contradictionFinder struct {
	lastUnit formats.Lit // of the previous clause, or 0
	found    bool
}

func (c *contradictionFinder) Soft(int64, []formats.Lit) {}

func (c *contradictionFinder) Hard(clause []formats.Lit) {
	var unit formats.Lit
	if len(clause) == 1 {
		unit = clause[0]
	}
	c.found = c.found || unit > 0 && unit.Not() == c.lastUnit
	c.lastUnit = unit
}
