package learn

// Branching. Every literal that takes part in a conflict adds to the activity of its variable, and of
// its cell in the variable's grid; older conflicts count less (Moskewicz and others, 2001). The next
// decision splits the variable with the greatest product of activity and the share of its domain
// that is left, at the latest literal of its most active cell.
//
// With a guide, it takes the half that holds the guide's value (Demirović, Chu and Stuckey, 2018),
// which finds solutions near the guide. Without, it takes the half that conflicts named less often.
// Explanations are as weak as they can be, so that is the stronger half, which fails sooner and
// gives shorter clauses. Floating point only steers the search.

import "math/rand/v2"

const (
	activityDecay = 0.98
	// A literal counts less if it stands below the level of the conflict, or if it was not deduced
	// by a clause or a propagator.
	earlierWeight, passiveWeight = 0.3, 0.5
	// A 0/1 variable counts more. Conflicts name it less often than times, yet a decision on it settles more.
	choiceWeight = 10
)

type brancher struct {
	activity  []float64       // by variable, divided by the size of its domain at the root
	splits    []*[cells]split // by variable
	increment float64
	guide     []int64
}

// split is the choice between v ≥ at and v < at.
type split struct {
	at       int64
	activity float64
	upward   float64 // the activity of v ≥ at less that of v < at
}

func (b *brancher) init(lower []int64, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	b.activity, b.splits, b.increment = make([]float64, len(lower)/2), make([]*[cells]split, len(lower)/2), 100
	for v := range b.activity {
		b.activity[v] = (1 + r.Float64()) / float64(1-lower[2*v]-lower[2*v+1])
	}
}

// Guide sets a value for each variable that decisions lean towards, or with nil removes them.
func (s *Solver) Guide(values []int64) { s.brancher.guide = values }

// bump counts a literal of a conflict, which an entry made true.
func (s *Solver) bump(l Lit, e *entry) {
	b, v := &s.brancher, l.Side>>1
	gain := b.increment
	if e.level < s.analysis.level {
		gain *= earlierWeight
	}
	if e.reason.cause == byLink || e.reason.cause == byDecision {
		gain *= passiveWeight
	}
	if s.root[2*v] == 0 && s.root[2*v+1] == -1 {
		gain *= choiceWeight
	}
	b.activity[v] += gain / float64(1-s.root[l.Side]-s.root[l.Side.Other()])
	upward := gain
	if l.Side&1 == 1 {
		l, upward = l.Not(), -gain
	}
	if b.splits[v] == nil {
		b.splits[v] = new([cells]split)
		s.store.tables++
	}
	sp := &b.splits[v][s.cell(l.Side, l.Bound)]
	*sp = split{l.Bound, sp.activity + gain, sp.upward + upward}
}

func (b *brancher) decay() {
	const ceiling = 1e100
	if b.increment /= activityDecay; b.increment < ceiling {
		return
	}
	b.increment /= ceiling
	for v, splits := range b.splits {
		b.activity[v] = max(b.activity[v]/ceiling, 1/ceiling)
		for c := 0; splits != nil && c < cells; c++ {
			splits[c].activity /= ceiling
			splits[c].upward /= ceiling
		}
	}
}

// decide makes a decision or learns a clause. It returns false if every variable has a value.
func (s *Solver) decide() bool {
	var room [lookaheadWidth]candidate
	width := 1
	if s.brancher.guide == nil && len(s.levels) < lookaheadDepth {
		width = lookaheadWidth
	}
	switch candidates := s.mostActive(room[:0:width]); len(candidates) {
	case 0:
		return false
	case 1:
		s.assume(s.choose(candidates[0].variable))
	default:
		s.lookAhead(candidates)
	}
	return true
}

type candidate struct {
	variable int
	score    float64
}

// mostActive fills an empty slice up to its capacity with the best open variables, in order.
func (s *Solver) mostActive(best []candidate) []candidate {
	bar := 0.0
	for v, activity := range s.brancher.activity {
		score := activity * float64(-s.lower[2*v+1]-s.lower[2*v])
		if score <= bar {
			continue
		}
		best = best[:min(len(best)+1, cap(best))]
		k := len(best) - 1
		for ; k > 0 && best[k-1].score < score; k-- {
			best[k] = best[k-1]
		}
		if best[k] = (candidate{v, score}); len(best) == cap(best) {
			bar = best[len(best)-1].score
		}
	}
	s.Work += int64(len(s.brancher.activity) / 2)
	return best
}

// choose returns an open literal on a variable.
func (s *Solver) choose(v int) Lit {
	b, side := &s.brancher, Side(2*v)
	low, high := s.lower[side], -s.lower[side.Other()]
	best := split{at: low + (high-low+1)/2}
	if b.guide != nil {
		best.at = min(max(b.guide[v], low)+1, high)
	}
	if splits := b.splits[v]; splits != nil {
		for _, sp := range splits[s.cell(side, low+1) : s.cell(side, high)+1] {
			if sp.activity > best.activity && low < sp.at && sp.at <= high {
				best = sp
			}
		}
	}
	up := best.upward < 0
	if b.guide != nil {
		up = b.guide[v] >= best.at
	}
	if up {
		return AtLeast(v, best.at)
	}
	return AtMost(v, best.at-1)
}
