package pcmax

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/lower"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

func (e *engine) Bounds() []oracle.Bound {
	return []oracle.Bound{
		{Name: "trivial", Basic: true, Run: func(_ context.Context, b *oracle.Board) { lower.Trivial(e.ledger(b)) }},
		{Name: "lpt", Basic: true, Heuristic: true, Run: func(_ context.Context, b *oracle.Board) { e.ledger(b).Offer(e.source.Extend(nil), "lpt") }},
	}
}

func (e *engine) Tighten(context.Context, *oracle.Board) {}

func (e *engine) Improve(context.Context, *oracle.Board, problem.Schedule) {}

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	l := e.ledger(b)
	s := &branch.Search{Problem: l.Problem, Rules: e.rules, Memory: e.options.MemoryLimit, AddNodes: b.AddNodes}
	decide := s.ByJob
	switch method {
	case "hj":
		decide = s.ByMachine
		s.Rules &= branch.Classic
	case "dm":
		s.Rules &= branch.Classic
	default:
		method = "cdsm"
	}
	l.Descend(model.NewMeter(ctx), decide, method)
	return nil
}
