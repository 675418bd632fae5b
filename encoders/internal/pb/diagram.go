package pb

// A reduced decision diagram with two clauses a node (Abío et al., 2012), on which unit propagation
// is as strong as on the constraint. The variable of a node says that the remaining true literals
// weigh no more than its room.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/ret"
)

// diagram has one layer after each literal.
type diagram struct {
	lits   []formats.Lit
	layers []ret.Layer
}

// planDiagram returns the diagram and its number of clauses, or gives up with a size over budget.
func planDiagram(c constraint, budget int64) (diagram, int64) {
	// The budget keeps this short, so it needs no context.
	table := ret.New(context.Background(), c.weights, c.limit, 2*budget/int64(len(c.weights)))
	if table == nil {
		return diagram{}, budget + 1
	}
	d := diagram{c.lits, make([]ret.Layer, len(c.lits))}
	row := table.Row(0, nil)
	rooms := slices.Clone(row.Between(c.limit, c.limit))
	var size int64
	for i, weight := range c.weights {
		row = table.Row(i+1, row)
		d.layers[i].Follow(rooms, weight, ret.Either, row)
		size += 2 * int64(len(rooms))
		rooms = d.layers[i].Rooms
	}
	return d, size
}

func (d diagram) encode(b *formats.Builder) {
	nodes := b.NewLit()
	b.Add(nodes)
	for i, layer := range d.layers {
		nodes = Descend(b, nodes, &layer, d.lits[i], formats.False)
	}
}

// Descend ties a level of a decision diagram to the next, whose first variable it returns.
// The variables of a level are consecutive. A node implies the end of its Take edge if taken is
// true, and that of its Skip edge unless excused is true.
func Descend(b *formats.Builder, nodes formats.Lit, next *ret.Layer, taken, excused formats.Lit) formats.Lit {
	children := b.NewBlock(int64(len(next.Rooms)))
	child := func(edge int32) formats.Lit {
		if edge == ret.Fail {
			return formats.False
		}
		return children + formats.Lit(edge)
	}
	for k, skip := range next.Skip {
		node := nodes + formats.Lit(k)
		b.Add(node.Not(), excused, child(skip))
		b.Add(node.Not(), taken.Not(), child(next.Take[k]))
	}
	return children
}
