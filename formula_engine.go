package schedsat

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// formulaEngine is the route through formulas, with the choices that the options leave open made.
type formulaEngine struct {
	in       *problem.Instance
	options  Options
	toolkit  toolkit
	pool     *solverPool
	language formats.Language // CNF means decision calls; any other, one call that minimises

	mu      sync.Mutex
	largest formats.Size
}

// newFormulaEngine fails at once if the options cannot work, even where bounds alone would settle
// the instance.
func newFormulaEngine(in *problem.Instance, o Options) (*formulaEngine, error) {
	pool, err := newSolverPool(o)
	if err != nil {
		return nil, err
	}
	e := &formulaEngine{in: in, options: o, toolkit: toolkitFor(in.Kind), pool: pool}
	if e.language, err = languageFor(in.Kind, o, e.likelyLanguages()); err != nil {
		return nil, err
	}
	if o.Search != "" && e.language != formats.CNF {
		return nil, usageError{errors.New("a search order needs the sat engine")}
	}
	_, err = pool.pick(&formats.Formula{Language: e.language})
	return e, err
}

// likelyLanguages lists, best first, the languages that suit the problem and the solvers at hand.
func (e *formulaEngine) likelyLanguages() []formats.Language {
	languages := []formats.Language{formats.CNF, formats.OldWCNF, formats.LP, formats.SMT}
	readsWCNF := func(s *drivers.Solver) bool { return s.Reads(formats.OldWCNF) }
	isSum := e.in.Objective() != problem.Makespan // MaxSAT solvers are built for sums; a makespan suits decision calls
	if isSum && e.options.Search == "" && e.pool.first(readsWCNF) != nil {
		languages[0], languages[1] = languages[1], languages[0]
	}
	if named := e.pool.named; named != nil {
		languages = slices.DeleteFunc(languages, func(l formats.Language) bool { return !named.Reads(l) })
	}
	return languages
}

var engineLanguages = map[Engine]formats.Language{
	EngineSAT: formats.CNF, EngineMaxSAT: formats.OldWCNF, EngineILP: formats.LP, EngineSMT: formats.SMT,
}

// languageFor returns the engine's language, or with no engine named the first likely language in
// which the encodings can be written.
func languageFor(kind problem.Kind, o Options, likely []formats.Language) (formats.Language, error) {
	if l, ok := engineLanguages[o.Engine]; ok {
		likely = []formats.Language{l}
	}
	for _, l := range likely {
		writers := 0
		for _, e := range Encodings(kind) {
			if e.Writes(l) && (len(o.Encodings) == 0 || slices.Contains(o.Encodings, e.Name)) {
				writers++
			}
		}
		if writers >= max(1, len(o.Encodings)) {
			return l, nil
		}
	}
	if len(o.Encodings) == 0 {
		return "", usageError{fmt.Errorf("%s has no encoding into %v; `schedsat encodings` lists what there is", kind, likely)}
	}
	return "", usageError{fmt.Errorf("%v cannot be written as %v, which this engine or solver needs; `schedsat encodings` lists what there is", o.Encodings, likely)}
}

// encodingFor returns the named encoding, or for "" the one that suits the goal best.
func encodingFor(ctx context.Context, in *problem.Instance, name string, goal encoders.Goal, l formats.Language) (encoders.Encoding, error) {
	family := toolkitFor(in.Kind).family
	switch {
	case name != "":
		return findEncoding(in.Kind, name)
	case l == formats.LP || l == formats.SMT || in.Jobs() == 0:
		return family.Encodings[slices.IndexFunc(family.Encodings, func(e encoders.Encoding) bool { return e.Writes(l) })], nil
	default:
		return findEncoding(in.Kind, family.Default(ctx, in, goal))
	}
}

// lineUp returns the encodings that run side by side; "" stands for the default.
func (e *formulaEngine) lineUp(ctx context.Context, goal encoders.Goal) []string {
	if len(e.options.Encodings) > 0 {
		return e.options.Encodings
	}
	portfolio := e.toolkit.portfolio
	tooLarge := func(name string) bool {
		encoding, err := findEncoding(e.in.Kind, name)
		return err != nil || encoding.Draft(ctx, e.in, goal).Estimate > goal.MaxSize/int64(len(portfolio))
	}
	if len(portfolio) == 0 || e.language != formats.CNF || e.options.threads() < len(portfolio) || slices.ContainsFunc(portfolio, tooLarge) {
		return []string{""}
	}
	if !slices.Contains(portfolio, e.toolkit.family.Default(ctx, e.in, goal)) {
		return append([]string{""}, portfolio[1:]...)
	}
	return portfolio
}

func (e *formulaEngine) measure(size formats.Size) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if size.Clauses > e.largest.Clauses {
		e.largest = size
	}
}

// account adds the number of calls and the size of the largest formula to a result.
func (e *formulaEngine) account(r *problem.Result) {
	e.mu.Lock()
	defer e.mu.Unlock()
	r.Calls, r.Variables, r.Clauses = int(e.pool.calls.Load()), e.largest.Variables, e.largest.Clauses
}
