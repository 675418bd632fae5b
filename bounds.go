package schedsat

import (
	"context"
	"time"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// BoundReport is what one lower bound or heuristic gave when it ran alone.
type BoundReport struct {
	Name      string
	Heuristic bool  // the value is that of a checked schedule
	Reported  bool  // false if it stood aside, or time ran out
	Value     int64 // in ticks, or a weight
	Elapsed   time.Duration
}

// Bounds runs each lower bound and heuristic of the problem on its own, cheapest first.
// A heuristic stops early if it meets an earlier lower bound.
func Bounds(ctx context.Context, in *problem.Instance, o Options) ([]BoundReport, error) {
	if err := o.check(in); err != nil || in.Jobs() == 0 {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var reports []BoundReport
	var floor int64
	for _, bound := range o.newEngine(in).Bounds() {
		if o.BasicBounds && !bound.Basic {
			continue
		}
		board, open := oracle.NewBoard(ctx, in, oracle.NoBound)
		if bound.Heuristic {
			board.Raise(floor, "earlier bounds") // where a local search may stop
		}
		started := time.Now()
		if bound.Basic || ctx.Err() == nil {
			bound.Run(open, board)
		}
		report := BoundReport{Name: bound.Name, Heuristic: bound.Heuristic, Elapsed: time.Since(started)}
		result, err := board.Result()
		if err != nil {
			return nil, err
		}
		floor = max(floor, result.LowerBound)
		report.Value, report.Reported = result.LowerBound, result.ProvedBy != ""
		if bound.Heuristic {
			report.Value, report.Reported = result.Objective, result.Status.HasSchedule()
		}
		reports = append(reports, report)
	}
	return reports, nil
}
