package pjssp

// The method of Juvin, Hebrard, Houssin and Lopez (2023): backtracking over the boundaries with
// edge-finding at every node. It splits the window with the least ratio of width to weight, where a
// machine gains weight whenever it fails and old failures fade (Boussemart, Hemery, Lecoutre and
// Sais, 2004). The boundary of the last failure goes first (Lecoutre, Sais, Tabary and Vidal, 2009),
// and the search restarts after a geometrically growing number of failures.
//
// It learns nothing, so it shares only propagation with the learning method and can check it.

import (
	"context"

	"github.com/schedsat/schedsat/internal/shop"
	"github.com/schedsat/schedsat/oracle"
)

const (
	firstRestart  = 200 // failures
	restartGrowth = 1.05
	weightDecay   = 0.96
	noBoundary    = -1
)

type plainSearch struct {
	*engine
	windows   *shop.Windows
	weights   []float64 // by machine
	increment float64
	suspect   int // the boundary whose split failed last, or noBoundary
	choices   []choice
}

// choice is a split whose later half is still to be tried.
type choice struct {
	mark, boundary int
	middle         int64
}

type verdict int

const (
	undecided verdict = iota
	solved
	refuted
)

func (e *engine) searchPlainly(ctx context.Context, b *oracle.Board) {
	p := &plainSearch{engine: e, weights: make([]float64, len(e.shop.Machines)), increment: 1}
	for cutoff := float64(firstRestart); ctx.Err() == nil; {
		limit := b.Upper() - 1
		if p.windows == nil || limit < p.windows.Latest(shop.Horizon) {
			p.windows = e.shop.Windows(ctx, limit)
		}
		switch p.dive(ctx, b, int64(cutoff)) {
		case refuted:
			b.Raise(limit+1, edgeFinding)
			return
		case solved:
			e.offer(ctx, b, e.times(p.windows.Earliest), edgeFinding)
		case undecided:
			cutoff *= restartGrowth
			p.restart()
		}
	}
}

// dive searches from the root until it has failed the given number of times.
func (p *plainSearch) dive(ctx context.Context, b *oracle.Board, failures int64) verdict {
	w := p.windows
	if w == nil {
		return refuted
	}
	p.choices, p.suspect = p.choices[:0], noBoundary
	// Propagation stops short when the context ends, so the context is asked before a leaf is trusted.
	for failures > 0 && ctx.Err() == nil {
		v := p.pick()
		if v == noBoundary {
			return solved
		}
		c := choice{w.Mark(), v, w.Earliest(v) + (w.Latest(v)-w.Earliest(v))/2}
		p.choices = append(p.choices, c)
		b.AddNodes(1)
		for open := w.Restrict(shop.Late(v), -c.middle); !open; open = w.Restrict(shop.Early(c.boundary), c.middle+1) {
			if len(p.choices) == 0 {
				return refuted
			}
			failures--
			p.blame(c.boundary, w.Culprit)
			c, p.choices = p.choices[len(p.choices)-1], p.choices[:len(p.choices)-1]
			w.Undo(c.mark)
		}
	}
	return undecided
}

// restart takes back the open choices. What was refuted above the first of them stays refuted.
func (p *plainSearch) restart() {
	if len(p.choices) > 0 {
		p.windows.Undo(p.choices[0].mark)
	}
}

// pick returns the boundary to split, or noBoundary if all are fixed.
func (p *plainSearch) pick() int {
	w, ops := p.windows, p.shop.Ops
	if v := p.suspect; v != noBoundary && w.Earliest(v) < w.Latest(v) {
		return v
	}
	p.suspect = noBoundary
	best, bestScore := noBoundary, -1.0
	for i := range ops {
		v := ops[i].End
		if width := w.Latest(v) - w.Earliest(v); width > 0 {
			weight := 1 + p.weights[ops[i].Machine] + p.weights[ops[i+1].Machine]
			if score := weight / float64(width+1); score > bestScore {
				best, bestScore = v, score
			}
		}
	}
	return best
}

func (p *plainSearch) blame(boundary, machine int) {
	const ceiling = 1e100
	p.suspect = boundary
	p.weights[machine] += p.increment
	if p.increment /= weightDecay; p.increment > ceiling {
		p.increment /= ceiling
		for m := range p.weights {
			p.weights[m] /= ceiling
		}
	}
}
