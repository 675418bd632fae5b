package pjssp

// The method of Juvin, Hebrard, Houssin and Lopez (2023): backtracking over the boundaries with
// edge-finding at every node. It splits the window with the least ratio of width to weight (Boussemart,
// Hemery, Lecoutre and Sais, 2004), and old weights fade. The boundary of the last failure goes first
// (Lecoutre, Sais, Tabary and Vidal, 2009), and the search restarts after a geometrically growing
// number of failures.
//
// A failure adds weight to the boundary that was split and to the one whose window closed. Weighting
// the whole machine, as dom/wdeg would by the letter, tells the boundaries apart far less well.
//
// It learns nothing, so it shares only propagation with the learning method and can check it.

import (
	"context"

	"github.com/schedsat/schedsat/internal/boundaries"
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
	windows   *boundaries.Windows
	weights   []float64 // by boundary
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
	p := &plainSearch{engine: e, weights: make([]float64, e.shop.Boundaries), increment: 1}
	for cutoff := float64(firstRestart); ctx.Err() == nil; {
		limit := b.Upper() - 1
		if p.windows == nil || limit < p.windows.Latest(boundaries.Horizon) {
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
		for open := w.Restrict(boundaries.Late(v), -c.middle); !open; open = w.Restrict(boundaries.Early(c.boundary), c.middle+1) {
			if len(p.choices) == 0 {
				return refuted
			}
			failures--
			p.blame(c.boundary, w.Emptied)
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
	w := p.windows
	if v := p.suspect; v != noBoundary && w.Earliest(v) < w.Latest(v) {
		return v
	}
	p.suspect = noBoundary
	best, bestScore := noBoundary, -1.0
	for v, weight := range p.weights {
		if width := w.Latest(v) - w.Earliest(v); width > 0 {
			if score := (1 + weight) / float64(width+1); score > bestScore {
				best, bestScore = v, score
			}
		}
	}
	return best
}

func (p *plainSearch) blame(split, emptied int) {
	const ceiling = 1e100
	p.suspect = split
	p.weights[split] += p.increment
	p.weights[emptied] += p.increment
	if p.increment /= weightDecay; p.increment > ceiling {
		p.increment /= ceiling
		for v := range p.weights {
			p.weights[v] /= ceiling
		}
	}
}
