package schedsat

import (
	_ "embed"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/formats"
)

//go:embed solvers.yaml
var embeddedSolvers []byte

const maxSolversFile = 1 << 20

// Solvers returns the embedded solvers.yaml with the named file, if any, laid over it.
func Solvers(file string) (*drivers.Config, error) {
	config := &drivers.Config{}
	if err := config.Load(embeddedSolvers, "embedded solvers.yaml"); err != nil || file == "" {
		return config, err
	}
	f, err := os.Open(file)
	if err != nil {
		return nil, usageError{err}
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxSolversFile+1))
	if err == nil && len(data) > maxSolversFile {
		err = fmt.Errorf("%s is larger than the limit of 1 MiB", file)
	}
	if err != nil {
		return nil, usageError{err}
	}
	return config, config.Load(data, file)
}

// solverPool picks solvers and sets up their calls.
type solverPool struct {
	config  *drivers.Config
	named   *drivers.Solver // by Options.Solver; it is installed
	options Options
	calls   atomic.Int64

	searchOnly bool // as in drivers.Options
}

func newSolverPool(o Options) (*solverPool, error) {
	config, err := Solvers(o.SolversFile)
	if err != nil {
		return nil, err
	}
	p := &solverPool{config: config, options: o}
	if o.Solver != "" {
		var ok bool
		if p.named, ok = config.Find(o.Solver); !ok {
			var names []string
			for _, s := range config.Solvers() {
				names = append(names, s.Name())
			}
			return nil, unknown("solver", o.Solver, names)
		}
		if _, err := p.named.Path(); err != nil {
			return nil, err
		}
	}
	if o.Keep != "" {
		if err := os.MkdirAll(o.Keep, 0o777); err != nil {
			return nil, usageError{err}
		}
	}
	return p, nil
}

// first returns the named solver if it suits, or with none named the first installed one that does.
func (p *solverPool) first(suits func(*drivers.Solver) bool) *drivers.Solver {
	candidates := p.config.Solvers()
	if p.named != nil {
		candidates = []*drivers.Solver{p.named}
	}
	for _, s := range candidates {
		if !suits(s) {
			continue
		}
		if _, err := s.Path(); err == nil {
			return s
		}
	}
	return nil
}

// pick returns a solver for a formula. A WCNF falls to a plain SAT solver if no MaxSAT solver can
// take it.
func (p *solverPool) pick(f *formats.Formula) (*drivers.Solver, error) {
	s := p.first(func(s *drivers.Solver) bool { return s.Reads(f.Language) && (s == p.named || s.Accepts(f) == nil) })
	if s == nil && f.Language.IsWCNF() {
		s = p.first(func(s *drivers.Solver) bool { return s.Reads(formats.CNF) })
	}
	if s == nil { // let one that reads the language say why it refuses
		s = p.first(func(s *drivers.Solver) bool { return s.Reads(f.Language) })
	}
	switch {
	case s != nil:
		return s, nil
	case p.named != nil:
		return nil, usageError{fmt.Errorf("solver %s reads %v, not %s", p.named.Name(), p.named.Languages(), f.Language)}
	default:
		return nil, fmt.Errorf("no solver that reads %s is installed; `schedsat solvers` lists the known ones", f.Language)
	}
}

// nextCall counts a call and returns its options. The label names the files that are kept.
func (p *solverPool) nextCall(label string, threads int) drivers.Options {
	o := drivers.Options{Seed: p.options.Seed, Threads: threads, MemoryLimit: p.options.MemoryLimit, Log: p.options.Log, SearchOnly: p.searchOnly}
	if number := p.calls.Add(1); p.options.Keep != "" {
		o.Keep = filepath.Join(p.options.Keep, fmt.Sprintf("%03d-%s", number, label))
	}
	return o
}
