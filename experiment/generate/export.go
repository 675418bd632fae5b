package generate

// Formulas with known answers, for those who develop solvers. The answers come from the native
// engine or from the planted schedule, never from solving the formula itself.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
	"github.com/schedsat/schedsat/problem"
)

const formulaFolder = "formulas"

var statusHeader = []string{"file", "instance", "status", "bound", "cost", "variables", "clauses"}

// question is one formula to write, and its answer.
type question struct {
	status string
	bound  *int64 // of a CNF
}

// export writes the formulas of an instance, and returns what is then known of its optimum.
func (w *suiteWriter) export(ctx context.Context, in *problem.Instance, file string, known problem.Result) (_ problem.Result, err error) {
	if known.Status != problem.Optimal {
		if known, err = w.solve(ctx, in); err != nil {
			return known, err
		}
	}
	if err := os.MkdirAll(filepath.Join(w.dir, formulaFolder), 0o777); err != nil {
		return known, err
	}
	for _, q := range questions(w.options.Formulas, known) {
		if err := w.writeFormula(ctx, in, file, q, known); err != nil {
			return known, err
		}
	}
	return known, nil
}

func (w *suiteWriter) solve(ctx context.Context, in *problem.Instance) (problem.Result, error) {
	if w.options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, w.options.TimeLimit)
		defer cancel()
	}
	return schedsat.Solve(ctx, in, schedsat.Options{})
}

// questions asks a CNF about the best schedule and about one below the lower bound. Both answers
// are certain even if the two have not met.
func questions(language formats.Language, known problem.Result) []question {
	switch {
	case language.IsWCNF() && known.Status == problem.Optimal:
		return []question{{"optimum", nil}}
	case language.IsWCNF():
		return []question{{"unknown", nil}}
	case known.LowerBound == 0:
		return []question{{"satisfiable", &known.Objective}}
	}
	return []question{{"satisfiable", &known.Objective}, {"unsatisfiable", new(known.LowerBound - 1)}}
}

func (w *suiteWriter) writeFormula(ctx context.Context, in *problem.Instance, file string, q question, known problem.Result) error {
	// The full bounds would often leave a solver nothing to do.
	options := schedsat.Options{Engine: schedsat.EngineMaxSAT, Bound: q.bound, BasicBounds: true}
	if w.options.Encoding != "" {
		options.Encodings = []string{w.options.Encoding}
	}
	name, bound, cost := strings.TrimSuffix(file, filepath.Ext(file)), "", ""
	if q.bound != nil {
		options.Engine, bound = schedsat.EngineSAT, fmt.Sprint(*q.bound)
		name += "-b" + bound
	}
	formula, _, err := schedsat.Encode(ctx, in, options)
	if errors.Is(err, formats.ErrTooLarge) {
		w.status = append(w.status, []string{"", file, "too large", bound, "", "", ""})
		return nil
	}
	if err != nil {
		return err
	}
	formula.Language = w.options.Formulas
	if q.status == "optimum" {
		cost = fmt.Sprint(known.Objective - formula.Size.Offset)
	}
	name += formula.Language.Extension()
	w.status = append(w.status, []string{name, file, q.status, bound, cost, fmt.Sprint(formula.Size.Variables), fmt.Sprint(formula.Size.Clauses)})
	return atomicfile.Write(filepath.Join(w.dir, formulaFolder, name), func(out io.Writer) error { return formula.Write(ctx, out) })
}
