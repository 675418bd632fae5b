package generate

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
	"github.com/schedsat/schedsat/problem"
)

// maxRepeats keeps the list of a suite's members small.
const maxRepeats = 10_000

// SuiteOptions choose what part of a suite to write. The zero value gives the paper's instances.
type SuiteOptions struct {
	Repeats int    // seeds for each setting; 0 means as many as the paper
	Seed    uint64 // the first seed; 0 means 1
	Sample  int    // if positive, only so many instances, spread over the settings

	// Formulas, if CNF or a WCNF dialect, also writes the instances as formulas whose answers are known.
	Formulas  formats.Language
	Encoding  string        // of the formulas; "" means each problem's default
	TimeLimit time.Duration // for finding each optimum; 0 means none

	Progress func(done, total int) // if set, called after each instance
}

// member is one instance of a suite.
type member struct {
	setting
	seed uint64
}

// WriteSuite writes the instances of the family's paper into dir, each as [Family.Instance] draws
// it. The optima that are known go into optima.csv. Formulas go into the subfolder formulas, with
// their answers in status.csv.
func (f Family) WriteSuite(ctx context.Context, dir string, o SuiteOptions) error {
	if o.Repeats < 0 || o.Repeats > maxRepeats {
		return fmt.Errorf("%w: repeats must be from 1 to %d", schedsat.ErrUsage, maxRepeats)
	}
	if o.Formulas != "" && o.Formulas != formats.CNF && !o.Formulas.IsWCNF() {
		return fmt.Errorf("%w: a suite can be CNF or WCNF, but not %s", schedsat.ErrUsage, o.Formulas)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	w := suiteWriter{family: f, dir: dir, options: o}
	members := f.members(o)
	for i, m := range members {
		if err := cmp.Or(w.write(ctx, m), ctx.Err()); err != nil {
			return err
		}
		if o.Progress != nil {
			o.Progress(i+1, len(members))
		}
	}
	if err := writeTable(filepath.Join(dir, "optima.csv"), []string{"file", "optimum"}, w.optima); err != nil {
		return err
	}
	return writeTable(filepath.Join(dir, formulaFolder, "status.csv"), statusHeader, w.status)
}

// members lists the suite. A sample takes one member at random from each of so many equal
// stretches, since a fixed stride could meet the same size in every class.
func (f Family) members(o SuiteOptions) []member {
	settings, repeats := f.suite(), int64(cmp.Or(o.Repeats, f.repeats))
	all := int64(len(settings)) * repeats
	stretches := all
	if o.Sample > 0 {
		stretches = min(all, int64(o.Sample))
	}
	s, members := newSource(f.Name), make([]member, stretches)
	for i := range stretches {
		place := s.uniform(i*all/stretches, (i+1)*all/stretches-1)
		members[i] = member{settings[place/repeats], cmp.Or(o.Seed, 1) + uint64(place%repeats)}
	}
	return members
}

// suiteWriter writes instances and gathers the rows of the tables.
type suiteWriter struct {
	family  Family
	dir     string
	options SuiteOptions

	optima, status [][]string
}

func (w *suiteWriter) write(ctx context.Context, m member) error {
	in, err := w.family.Instance(m.values, m.seed)
	if err != nil {
		return err
	}
	stem := fmt.Sprintf("%s-s%d", m.name, m.seed)
	format, file := formats.FormatJSON, stem+".json"
	if in.Kind == problem.PCmax {
		format, file = formats.FormatPCmax, stem+".txt"
	}
	err = atomicfile.Write(filepath.Join(w.dir, file), func(out io.Writer) error { return formats.WriteInstance(out, in, format) })
	if err != nil {
		return err
	}
	known := w.family.planted(m.values)
	if w.options.Formulas != "" {
		if known, err = w.export(ctx, in, file, known); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	if known.Status == problem.Optimal {
		w.optima = append(w.optima, []string{file, strconv.FormatInt(known.Objective, 10)})
	}
	return nil
}

// planted returns what is known of a setting's optimum without solving.
func (f Family) planted(given values) problem.Result {
	if v, err := f.complete(given); err == nil && f.optimum != nil {
		if optimum, ok := f.optimum(v); ok {
			return problem.Result{Status: problem.Optimal, Objective: optimum, LowerBound: optimum}
		}
	}
	return problem.Result{Status: problem.Unknown}
}

// writeTable writes no file for no rows.
func writeTable(path string, header []string, rows [][]string) error {
	if len(rows) == 0 {
		return nil
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		return csv.NewWriter(w).WriteAll(append([][]string{header}, rows...))
	})
}
