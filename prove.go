package schedsat

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/problem"
)

// Proof describes a DRAT refutation that Prove has stored.
type Proof struct {
	Formula string // the path of the CNF
	DRAT    string // the path of the proof
	Atoms   string // the path of what the variables mean, or "" if the CNF comes from an encoding
	Solver  string // what wrote the proof
	Checked bool   // the checker of VerifyProof accepted it; false if that needed too much memory
	Checker string // the outside checker that confirmed the refutation, or "" if none did

	// Immediate says that a native formula is just the empty clause: the instance's own bounds rule out
	// the limit. The check of that clause is then the whole proof, and no outside checker is asked.
	Immediate bool

	Fallback string // why a native engine that has proofs left this one to an encoding, if it did
	Caveat   string // why a checker that is at hand did not count, if one did not
}

// ErrNoProof says that the solver or the checker did not finish, or that there was nothing to refute.
var ErrNoProof = errors.New("the proof was not finished")

// Prove stores in a folder a proof that no schedule has an objective below the given one, which must
// be positive. It checks the proof as [VerifyProof] does, and has the configured outside checker
// confirm the refutation if that is installed, unless a native proof is large. If it fails, the folder holds no proof.
//
// The native engines of the shops log a proof whose every clause is checked against the instance.
// For other problems, or if the options name a solver or an encoding, a SAT solver refutes the
// formula for objective-1. The encoding is the first of the options' that writes CNF, or else the
// default, without the native engine's preprocessing. That it stands for the instance is tested but
// not proved. A formula that is false on its face gives ErrNoProof.
func Prove(ctx context.Context, in *problem.Instance, objective int64, dir string, o Options) (Proof, error) {
	native := o.Solver == "" && len(o.Encodings) == 0
	o = o.forProof(in.Kind, objective-1)
	if err := o.check(in); err != nil {
		return Proof{}, err
	}
	pool, err := newSolverPool(o)
	if err != nil {
		return Proof{}, err
	}
	folder, err := openProofFolder(dir)
	if err != nil {
		return Proof{}, usageError{err}
	}
	defer folder.cleanUp()

	p := prover{in: in, options: o, pool: pool, folder: folder}
	err = p.write(ctx, native)
	if err == nil {
		err = p.check(ctx)
	}
	if err != nil && ctx.Err() != nil {
		err = ErrNoProof
	}
	if err == nil {
		err = folder.publish(p.note())
	}
	if err != nil {
		return Proof{}, err
	}
	p.Formula, p.DRAT = folder.final(proofcheck.FormulaFile), folder.final(proofcheck.DRATFile)
	if p.encoding == "" {
		p.Atoms = folder.final(proofcheck.AtomsFile)
	}
	return p.Proof, nil
}

// prover makes one proof in a folder's place for drafts.
type prover struct {
	Proof
	in       *problem.Instance
	options  Options // Bound is the limit to refute
	pool     *solverPool
	folder   proofFolder
	encoding string // "" for a native proof
}

func (p *prover) write(ctx context.Context, native bool) error {
	if !native || p.in.Jobs() == 0 {
		return p.writeEncoded(ctx)
	}
	engine, ok := p.options.newEngine(p.in).(prooffiles.Refuter)
	if !ok {
		return p.writeEncoded(ctx)
	}
	err := p.writeNative(ctx, engine)
	if errors.Is(err, prooffiles.ErrUnsupported) {
		p.Fallback = err.Error()
		p.options.logf("%s; taking the formula route", p.Fallback)
		if err = p.writeEncoded(ctx); err != nil {
			err = fmt.Errorf("%w (the formula route was taken because %s)", err, p.Fallback)
		}
	}
	return err
}

func (p *prover) writeNative(ctx context.Context, engine prooffiles.Refuter) error {
	limit := p.options.limit()
	p.Solver = "the native engine"
	p.options.logf("logging a proof that no objective is at most %s", p.in.ObjectiveUnit().Format(limit))
	err := p.folder.writeNative(p.in, limit, func(files prooffiles.Files) error { return engine.Refute(ctx, limit, files) })
	switch {
	case err == nil:
		return nil
	case errors.Is(err, prooffiles.ErrFeasible):
		return fmt.Errorf("the objective is not optimal: %w", err)
	}
	return usageError{fmt.Errorf("no proof was written: %w", err)} // for want of memory or of disk space
}

// largestForOutside is the number of clauses above which a native proof that our checker has accepted
// is not also given to the outside one. drat-trim takes several times as long on large proofs.
const largestForOutside = 50_000

// check runs our checker and then the outside one. A proof that either refuses is an error.
func (p *prover) check(ctx context.Context) error {
	p.options.logf("checking the proof")
	proof, err := checkProof(ctx, p.in, p.options.limit(), p.folder.drafts(), p.options)
	p.Checked, p.Immediate = err == nil, err == nil && p.encoding == "" && proof.Clauses == 1
	if errors.Is(err, proofcheck.ErrMemory) {
		p.Caveat = err.Error()
	} else if err != nil {
		return fmt.Errorf("the proof by %s is invalid: %w", p.Solver, err)
	}
	if p.Immediate || p.encoding == "" && proof.Clauses > largestForOutside {
		return nil
	}
	err = p.checkOutside(ctx, p.pool.config)
	if err != nil && ctx.Err() != nil && p.Checked {
		p.Caveat = "time ran out before the outside checker had finished"
		return nil
	}
	return err
}

func (p *prover) checkOutside(ctx context.Context, config *drivers.Config) error {
	formula := p.folder.draft(proofcheck.FormulaFile)
	name, err := config.CheckProof(ctx, formula, p.folder.draft(proofcheck.DRATFile))
	if err != nil || name == "" {
		return err
	}
	refuses, err := config.RefusesBadProof(ctx, formula)
	if refuses {
		p.Checker = name
	} else {
		p.Caveat = name + " also confirms a bad proof, so its word does not count"
	}
	return err
}

// note returns the folder's README.txt.
func (p *prover) note() []byte {
	limit := p.in.ObjectiveUnit().Format(p.options.limit())
	about := fmt.Sprintf("formula.cnf holds clauses that are true of every %s schedule with an objective of at most %s.\n"+
		"atoms.txt says what its variables mean, and proof.json what the files are about.", p.in.Kind, limit)
	trust := "`schedsat verify` checks each clause against the instance, so no engine or encoder need be trusted.\n" +
		"It takes on trust the reader of the instance file, and itself."
	if p.encoding != "" {
		about = fmt.Sprintf("formula.cnf asks for a %s schedule with an objective of at most %s (encoding %s).", p.in.Kind, limit, p.encoding)
		trust = "The proof covers the step from this formula to a contradiction, so the SAT solver need not be trusted.\n" +
			"It takes on trust that the formula stands for the instance: the file reader, the encoding, and the\n" +
			"symmetry breaking inside it. Those are tested against brute force, not proved."
	}
	checked := "schedsat's checker accepted it."
	if !p.Checked {
		checked = "schedsat's checker had too little memory to judge it."
	}
	if p.Immediate {
		checked += "\nThe formula is just the empty clause, so checking it against the instance is the whole proof."
	}
	if p.Checker != "" {
		checked += fmt.Sprintf(" %s confirmed the proof, and refused a bad one.", p.Checker)
	}
	return fmt.Appendf(nil, `%s
proof.drat is %s's proof that the formula is unsatisfiable.
%s

To check it yourself:      schedsat verify INSTANCE RESULT --proof THIS_FOLDER
Or the refutation alone:   drat-trim formula.cnf proof.drat

%s
That the optimum can be reached is shown by the result's schedule.
`, about, p.Solver, checked, trust)
}

// exists reports whether there is a file at the path.
func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
