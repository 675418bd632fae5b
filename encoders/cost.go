package encoders

import (
	"cmp"
	"context"

	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

// LimitCost turns a WCNF into a CNF whose models are those that cost at most limit, without the
// offset. That lets any SAT solver optimise through repeated calls. The variables keep their numbers.
//
// Beyond a fixed allowance, the added clauses are linear in the binary digits of the weights. More
// than maxSize clauses in all give formats.ErrTooLarge.
func LimitCost(ctx context.Context, f *formats.Formula, limit, maxSize int64) (*formats.Formula, error) {
	var streamErr error
	limited, err := formats.NewClauses(ctx, formats.CNF, maxSize, func(b *formats.Builder) {
		b.NewBlock(f.Size.Variables)
		relaxed := excuses{b: b}
		if err := f.Stream(context.WithoutCancel(ctx), &relaxed); err != nil { // b watches the context
			streamErr = err
		}
		pb.AtMost(b, relaxed.lits, relaxed.weights, limit)
	})
	if err := cmp.Or(err, streamErr); err != nil {
		return nil, err
	}
	return limited, nil
}

// excuses copies a WCNF into a builder, with a literal for each soft clause that is true if the
// clause is false.
type excuses struct {
	b       *formats.Builder
	lits    []formats.Lit
	weights []int64
}

func (e *excuses) Hard(clause []formats.Lit) { e.b.Add(clause...) }

func (e *excuses) Soft(weight int64, clause []formats.Lit) {
	excuse := clause[0].Not()
	if len(clause) > 1 {
		excuse = e.b.NewLit()
		e.b.Add(append([]formats.Lit{excuse}, clause...)...)
	}
	e.lits, e.weights = append(e.lits, excuse), append(e.weights, weight)
}
