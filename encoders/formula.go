package encoders

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// maxVisibleOffset keeps a formula's top weight within the 32 bits that some solvers have.
const maxVisibleOffset = 1 << 30

// Writes reports whether the encoding can be written in a language.
func (e Encoding) Writes(l formats.Language) bool {
	switch l {
	case formats.LP:
		return e.Linear
	case formats.SMT:
		return e.SMT
	case formats.CNF, formats.OldWCNF, formats.NewWCNF:
		return e.Clauses
	}
	return false
}

// Encode returns a formula for the goal, in a language that the encoding writes, and its manifest.
// A formula above Goal.MaxSize is refused with formats.ErrTooLarge before it is built.
func (e Encoding) Encode(ctx context.Context, in *problem.Instance, goal Goal, l formats.Language) (*formats.Formula, *formats.Manifest, error) {
	if !e.Writes(l) {
		return nil, nil, fmt.Errorf("%s cannot be written as %s", e.Name, l)
	}
	draft := emptyDraft
	if in.Jobs() > 0 {
		draft = e.Draft(ctx, in, goal)
	}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if draft.Estimate > goal.MaxSize {
		return nil, nil, fmt.Errorf("%w: %s needs about %d clauses and the limit is %d", formats.ErrTooLarge, e.Name, draft.Estimate, goal.MaxSize)
	}
	m := &formats.Manifest{Instance: in, Encoding: e.Name, Language: l, Minimise: goal.Minimise, Bound: goal.Upper, LowerBound: goal.Lower}
	if goal.Plain {
		m.Plain, m.MaxSize = true, goal.MaxSize
	}
	var f *formats.Formula
	switch l {
	case formats.LP:
		var program formats.Program
		m.Vars = draft.Linear(&program)
		f = program.Formula(goal.Minimise)
	case formats.SMT:
		var script formats.Script
		m.Vars = draft.SMT(&script)
		f = script.Formula(goal.Minimise)
	case formats.CNF, formats.OldWCNF, formats.NewWCNF:
		var err error
		if f, m.Vars, err = draft.count(ctx, l, goal.MaxSize); err != nil {
			return nil, nil, fmt.Errorf("%s, with a limit of %d clauses: %w", e.Name, goal.MaxSize, err)
		}
	}
	m.Size = f.Size
	return f, m, nil
}

// count sizes the clauses. It turns a moderate offset into a soft clause that is always false, so
// that the cost that a MaxSAT solver prints is the objective itself.
func (d Draft) count(ctx context.Context, l formats.Language, limit int64) (*formats.Formula, formats.VarMap, error) {
	var vars formats.VarMap
	counted := false
	f, err := formats.NewClauses(ctx, l, limit, func(b *formats.Builder) {
		built := d.Clauses(b)
		if size := b.Size(); l.IsWCNF() && size.Offset > 0 && size.Offset+size.Weight <= maxVisibleOffset {
			b.Soft(size.Offset, formats.False)
			b.Offset(-size.Offset)
		}
		if !counted {
			vars, counted = built, true
		}
	})
	return f, vars, err
}

// emptyDraft stands for an instance without jobs.
var emptyDraft = Draft{
	Clauses: func(*formats.Builder) formats.VarMap { return formats.VarMap{} },
	Linear:  func(*formats.Program) formats.VarMap { return formats.VarMap{} },
	SMT:     func(*formats.Script) formats.VarMap { return formats.VarMap{} },
}
