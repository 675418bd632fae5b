package schedsat

// Large neighbourhood search by formulas. A formula over whole time windows costs a solver about the
// same at any bound near the optimum, and bisection needs five or six of them. One that asks only for
// schedules near the best so far is many times smaller. So those bring the objective down, and the
// whole formula is written when they find no more, for one below the best schedule. Mostly that
// happens once or twice. Only whole formulas ever raise the lower bound.
//
// The solver is asked to search only. Probing and elimination find little in these long chains of
// implications, and would take most of the time of a call that ends within seconds.

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

const (
	trivialSize   = 2       // the clauses of a formula that preprocessing has refuted
	smallSize     = 150_000 // clauses that a solver mostly settles at once
	maxNearSize   = 300_000 // the clauses of a neighbourhood
	maxFailures   = 24      // neighbourhoods in a row without a better schedule
	failureShare  = 3       // together they may be one of so many parts of the whole formula
	firstStepPart = 8       // the first goal lies one of so many parts of the gap below the best
	maxMisses     = 2       // whole formulas that still find a schedule, before bisection helps out
)

// searchesNear reports whether the formulas are CNF and the options leave the way to the optimum open.
func (e *formulaEngine) searchesNear() bool {
	o := &e.options
	return e.toolkit.near && e.language == formats.CNF && o.Search == "" && len(o.Encodings) == 0 && o.Bound == nil && !o.plain
}

// descend closes the gap from above, unless the solver gives up.
func (w worker) descend(ctx context.Context) error {
	if err := w.takeEasyBounds(ctx); err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(w.options.Seed, 0))
	for misses, searched := 0, int64(-1); w.open(ctx); {
		if w.board.Upper() != searched {
			if err := w.improveNearby(ctx, random); err != nil || !w.open(ctx) {
				return err
			}
			searched = w.board.Upper()
		}
		bound := searched - 1
		if misses >= maxMisses {
			bound, misses = w.board.Lower()+(bound-w.board.Lower())/2, maxMisses-2
		}
		if err := w.ask(ctx, encoders.Goal{Upper: bound}); err != nil || !w.settled(bound) {
			return err
		}
		misses++
	}
	return nil
}

func (w worker) open(ctx context.Context) bool { return ctx.Err() == nil && !w.board.Closed() }

// takeEasyBounds raises the lower bound as far as preprocessing goes. The windows for that bound
// are often so narrow that its formula is small, and then it is asked too.
func (w worker) takeEasyBounds(ctx context.Context) error {
	encoding := w.toolkit.family.Encodings[0] // all have the same preprocessing
	low, high := w.board.Lower(), w.board.Upper()
	for bound := low; low < high && ctx.Err() == nil; bound = low + (high-low)/2 {
		if encoding.Draft(ctx, w.in, encoders.Goal{Upper: bound, MaxSize: w.options.maxSize()}).Estimate <= trivialSize {
			low = bound + 1
		} else {
			high = bound
		}
	}
	if low > w.board.Lower() {
		if err := w.ask(ctx, encoders.Goal{Upper: low - 1}); err != nil {
			return err
		}
	}
	if w.open(ctx) && w.wholeSize(ctx, low) <= smallSize {
		return w.ask(ctx, encoders.Goal{Upper: low})
	}
	return nil
}

// improveNearby asks for better schedules in neighbourhoods that grow while it finds none.
func (w worker) improveNearby(ctx context.Context, random *rand.Rand) error {
	step := (w.board.Upper() - w.board.Lower()) / firstStepPart
	var wasted, allowance int64 // clauses
	for failures := 0; failures < maxFailures && wasted <= allowance && w.open(ctx); {
		upper := w.board.Upper()
		goal := encoders.Goal{Upper: max(upper-max(step, 1), w.board.Lower()), Near: w.neighbourhood(failures, random)}
		size, err := w.askAndMeasure(ctx, goal)
		switch {
		case err != nil && !errors.Is(err, formats.ErrTooLarge):
			return err
		case w.board.Upper() < upper:
			failures, wasted = 0, 0
		case step > 1:
			step /= 2
		default:
			if failures == 0 {
				allowance = w.wholeSize(ctx, upper-1) / failureShare
			}
			failures, wasted = failures+1, wasted+max(size, trivialSize)
		}
	}
	return nil
}

func (w worker) wholeSize(ctx context.Context, bound int64) int64 {
	goal := encoders.Goal{Upper: bound, MaxSize: w.options.maxSize()}
	encoding, err := encodingFor(ctx, w.in, w.encoding, goal, w.language)
	if err != nil {
		return 0
	}
	return encoding.Draft(ctx, w.in, goal).Estimate
}

// neighbourhood lets all work move a little. By turns it also sets free some jobs, or a stretch of time.
func (w worker) neighbourhood(failures int, random *rand.Rand) *encoders.Neighbourhood {
	centre, makespan, growth := w.board.Best(), int64(1), int64(failures)
	for _, p := range centre {
		makespan = max(makespan, p.End)
	}
	percent := func(p int64) int64 { return makespan/100*p + makespan%100*p/100 }
	radius, stretch := 1+percent(5+growth/3), percent(45+growth)
	from := random.Int64N(makespan) - stretch/2
	jobs := random.Perm(w.in.Jobs())
	jobs = jobs[:min(len(jobs), 3+failures/8)]
	return &encoders.Neighbourhood{Centre: centre, Radius: func(p problem.Piece) int64 {
		if failures%3 == 1 && slices.Contains(jobs, p.Job) || failures%3 == 2 && p.End > from && p.Start < from+stretch {
			return makespan
		}
		return radius
	}}
}
