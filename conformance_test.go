package schedsat

// One suite holds every route to a schedule against brute force: each native method, each encoding
// in each language, and each installed solver. The soak runs the same routes on many more seeds.

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

var (
	soakCount = flag.Uint64("soak", 400, "instances in TestSoak, over all problems")
	soakFrom  = flag.Uint64("soak-from", 1000, "the first seed of TestSoak")
)

// A route solves an instance in one way and compares the outcome with the optimum.
type route struct {
	name  string
	check func(ctx context.Context, in *problem.Instance, optimum int64) error
}

func nativeRoutes(kind problem.Kind) []route {
	if len(Methods(kind)) == 0 { // without an exact search, no native run is sure to end
		return nil
	}
	routes := []route{
		solving("auto", Options{Threads: 1}),
		solving("portfolio", Options{Threads: 3, BasicBounds: true}),
	}
	for _, m := range Methods(kind) {
		routes = append(routes, solving(m.Name, Options{Method: m.Name, BasicBounds: true, Threads: 1}))
	}
	return routes
}

func formulaRoutes(kind problem.Kind, s *drivers.Solver) []route {
	var routes []route
	for _, e := range Encodings(kind) {
		for _, engine := range []Engine{EngineSAT, EngineMaxSAT, EngineILP, EngineSMT} {
			l := engineLanguages[engine]
			if !e.Writes(l) || !s.Reads(l) && (!l.IsWCNF() || !s.Reads(formats.CNF)) {
				continue
			}
			name := fmt.Sprintf("%s/%s/%s", s.Name(), e.Name, engine)
			o := Options{Engine: engine, Encodings: []string{e.Name}, Solver: s.Name(), BasicBounds: true, Threads: 1}
			routes = append(routes, solving(name+"/solve", o))
			switch {
			case l == formats.CNF:
				routes = append(routes, deciding(name, o))
			case l.IsWCNF():
				routes = append(routes, minimising(name+"/old", o, formats.OldWCNF), minimising(name+"/new", o, formats.NewWCNF))
			default:
				routes = append(routes, deciding(name+"/bound", o), minimising(name, o, l))
			}
		}
	}
	if s.Reads(formats.CNF) {
		for _, order := range []Search{SearchDown, SearchUp, SearchBinary, ""} {
			routes = append(routes, solving(s.Name()+"/"+string(order), Options{Engine: EngineSAT, Solver: s.Name(), Search: order, BasicBounds: true, Threads: 2}))
		}
	}
	return routes
}

func expect(r problem.Result, status problem.Status, objective int64) error {
	if r.Status != status || r.Objective != objective {
		return fmt.Errorf("got %s at %d (found by %s, proved by %s), want %s at %d", r.Status, r.Objective, r.FoundBy, r.ProvedBy, status, objective)
	}
	return nil
}

func solving(name string, o Options) route {
	return route{name, func(ctx context.Context, in *problem.Instance, optimum int64) error {
		r, err := Solve(ctx, in, o)
		if err != nil {
			return err
		}
		if err := expect(r, problem.Optimal, optimum); err != nil || optimum == 0 {
			return err
		}
		if _, err := Verify(in, r); err != nil {
			return err
		}
		below := o
		below.Bound = new(optimum - 1)
		if r, err = Solve(ctx, in, below); err != nil {
			return err
		}
		return expect(r, problem.Infeasible, 0)
	}}
}

func checkBounds(ctx context.Context, in *problem.Instance, optimum int64) error {
	reports, err := Bounds(ctx, in, Options{Threads: 1})
	for _, r := range reports {
		if r.Reported && r.Value != optimum && r.Heuristic != (r.Value > optimum) {
			return fmt.Errorf("%s gives %d but the optimum is %d", r.Name, r.Value, optimum)
		}
	}
	return err
}

// deciding requires a schedule at the optimum and none one below it.
func deciding(name string, o Options) route {
	return route{name, func(ctx context.Context, in *problem.Instance, optimum int64) error {
		for bound := optimum; bound >= max(0, optimum-1); bound-- {
			o := o
			o.Bound = &bound
			r, err := inStages(ctx, in, o, engineLanguages[o.Engine])
			if err != nil {
				return err
			}
			if r.Status.HasSchedule() != (bound == optimum) || r.Status == problem.Unknown {
				return fmt.Errorf("%s at bound %d, but the optimum is %d", r.Status, bound, optimum)
			}
		}
		return nil
	}}
}

func minimising(name string, o Options, l formats.Language) route {
	return route{name, func(ctx context.Context, in *problem.Instance, optimum int64) error {
		r, err := inStages(ctx, in, o, l)
		if err != nil {
			return err
		}
		return expect(r, problem.Optimal, optimum)
	}}
}

// inStages is encode | solver | decode, with the formula and the manifest read back from the file.
func inStages(ctx context.Context, in *problem.Instance, o Options, l formats.Language) (problem.Result, error) {
	f, _, err := Encode(ctx, in, o)
	if err != nil {
		return problem.Result{}, err
	}
	f.Language = l
	var file bytes.Buffer
	if err := f.Write(ctx, &file); err != nil {
		return problem.Result{}, err
	}
	manifest, err := formats.ReadManifest(bytes.NewReader(file.Bytes()), "formula")
	if err == nil && l != formats.LP && l != formats.SMT {
		f, _, err = formats.ReadFormula(ctx, &file, "formula", DefaultMaxSize)
	}
	if err != nil {
		return problem.Result{}, err
	}
	answer, err := SolveFormula(ctx, f, o)
	if err != nil {
		return problem.Result{}, err
	}
	return decode.Result(manifest, answer, o.Solver)
}

// run fails the test unless the route gives the optimum.
func (r route) run(t *testing.T, in *problem.Instance, optimum int64, seed uint64) {
	t.Helper()
	if !r.try(t, in, optimum, seed, 2*time.Minute) { // so that a hang names its seed
		t.Fatalf("%s seed %d, route %s did not finish\n%+v", in.Kind, seed, r.name, *in)
	}
}

// try fails the test on a wrong outcome, and reports whether the route finished within its patience.
func (r route) try(t *testing.T, in *problem.Instance, optimum int64, seed uint64, patience time.Duration) bool {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	err := r.check(ctx, in, optimum)
	if err != nil && ctx.Err() == nil {
		t.Fatalf("%s seed %d, route %s: %v\n%+v", in.Kind, seed, r.name, err, *in)
	}
	return err == nil
}

// suits is false where refuting many interchangeable subtasks would take a solver minutes.
func (r route) suits(in *problem.Instance) bool {
	return !strings.Contains(r.name, "/subtask/") || subtasks(in) <= 9
}

func subtasks(in *problem.Instance) (count int64) {
	for _, p := range in.Durations {
		count += (p + in.Granularity - 1) / in.Granularity
	}
	return count
}

// isOpen reports whether the basic bounds leave a gap.
func isOpen(t *testing.T, in *problem.Instance) bool {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	board, _, _ := openBoard(ctx, in, Options{}, problem.MaxTotal)
	return !board.Closed()
}

func openSeeds(t *testing.T, kind problem.Kind, count int) []uint64 {
	var seeds []uint64
	for seed := uint64(0); len(seeds) < count; seed++ {
		if isOpen(t, brute.Instance(kind, seed)) {
			seeds = append(seeds, seed)
		}
	}
	return seeds
}

func conform(t *testing.T, instances int, routes func(problem.Kind) []route) {
	for _, kind := range problem.Kinds() {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			for _, seed := range openSeeds(t, kind, instances) {
				in := brute.Instance(kind, seed)
				optimum := brute.Optimum(in)
				for _, r := range routes(kind) {
					if r.suits(in) {
						r.run(t, in, optimum, seed)
					}
				}
			}
		})
	}
}

func configuredSolvers(t *testing.T) []*drivers.Solver {
	config, err := Solvers("")
	if err != nil {
		t.Fatal(err)
	}
	return config.Solvers()
}

func TestNativeEngines(t *testing.T) { conform(t, 100, nativeRoutes) }

func TestBounds(t *testing.T) {
	conform(t, 10, func(problem.Kind) []route { return []route{{"bounds", checkBounds}} })
}

// TestEveryKindOfShop takes each combination of features, with each objective, through the native
// routes. Package encoders/shop does the same for the clauses.
func TestEveryKindOfShop(t *testing.T) {
	t.Parallel()
	for seed := range 3 * (uint64(brute.AllFeatures) + 1) {
		in := brute.Instance(problem.Shop, seed)
		optimum := brute.Optimum(in)
		for _, r := range append(nativeRoutes(problem.Shop), route{"bounds", checkBounds}) {
			r.run(t, in, optimum, seed)
		}
	}
}

func TestEveryProblemIsRegistered(t *testing.T) {
	for _, kind := range problem.Kinds() {
		if err := checkRegistered(kind); err != nil || len(Encodings(kind)) == 0 {
			t.Errorf("%s has %d encodings: %v", kind, len(Encodings(kind)), err)
		}
	}
	if err := checkRegistered("new"); err == nil {
		t.Error("an unknown problem passes")
	}
}

func TestSolvers(t *testing.T) {
	for _, s := range configuredSolvers(t) {
		t.Run(s.Name(), func(t *testing.T) {
			if _, err := s.Path(); err != nil {
				t.Skip(err)
			}
			instances := 1
			if s.Bundled() {
				instances = 5
			}
			conform(t, instances, func(kind problem.Kind) []route { return formulaRoutes(kind, s) })
		})
	}
}

func TestNoJobs(t *testing.T) {
	bundled := configuredSolvers(t)[slices.IndexFunc(configuredSolvers(t), (*drivers.Solver).Bundled)]
	for _, kind := range problem.Kinds() {
		for _, r := range append(nativeRoutes(kind), deciding("cnf", Options{Engine: EngineSAT, Solver: bundled.Name()})) {
			r.run(t, &problem.Instance{Kind: kind, Machines: 1, Granularity: 1, Workshop: problem.Workshop{Objective: problem.Makespan}}, 0, 0)
		}
	}
}

// TestSoak gives each instance to brute force and every native route. Those that the basic bounds
// leave open, and an eighth of the rest, also take one formula route by lot.
func TestSoak(t *testing.T) {
	for _, kind := range problem.Kinds() {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			formulas := []route{{"bounds", checkBounds}}
			for _, s := range configuredSolvers(t) {
				if _, err := s.Path(); err == nil {
					formulas = append(formulas, formulaRoutes(kind, s)...)
				}
			}
			soak(t, kind, formulas)
		})
	}
}

// soak lets a formula route give up, because even five jobs can hide a hard pigeonhole formula.
func soak(t *testing.T, kind problem.Kind, formulas []route) {
	count, finished := *soakCount/uint64(len(problem.Kinds())), map[bool]int{}
	for seed := *soakFrom; seed < *soakFrom+count; seed++ {
		in := brute.Instance(kind, seed)
		optimum := brute.Optimum(in)
		for _, r := range nativeRoutes(kind) {
			r.run(t, in, optimum, seed)
		}
		lot := rand.New(rand.NewPCG(seed, 2))
		if !isOpen(t, in) && lot.IntN(8) > 0 {
			continue
		}
		if r := formulas[lot.IntN(len(formulas))]; r.suits(in) {
			finished[r.try(t, in, optimum, seed, 5*time.Second)]++
		}
	}
	t.Logf("%d instances; %d also went through one of %d formula routes, and %d more gave up", count, finished[true], len(formulas), finished[false])
}
