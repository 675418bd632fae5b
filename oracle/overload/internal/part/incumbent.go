package part

import (
	"sync"
	"sync/atomic"

	"github.com/schedsat/schedsat/internal/taskwindows"
)

// Incumbent holds a part's best schedule and the least upper bound on its value. It is safe for concurrent
// use, and its numbers are cheap to read.
type Incumbent struct {
	part         *Part
	value, upper atomic.Int64

	mu     sync.Mutex
	starts taskwindows.Starts
}

// NewIncumbent returns an incumbent in which every job is late.
func NewIncumbent(p *Part) *Incumbent {
	r := &Incumbent{part: p, starts: make(taskwindows.Starts, len(p.Jobs))}
	r.upper.Store(p.Weight)
	return r
}

// Value returns the weight on time of the best schedule.
func (r *Incumbent) Value() int64 { return r.value.Load() }

// UpperBound returns a value that no schedule exceeds.
func (r *Incumbent) UpperBound() int64 { return r.upper.Load() }

// Closed reports whether the best schedule is known to be optimal.
func (r *Incumbent) Closed() bool { return r.Value() >= r.UpperBound() }

// Starts returns the best schedule. Do not modify it.
func (r *Incumbent) Starts() taskwindows.Starts {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.starts
}

// Update keeps a valid schedule if it is the best so far.
func (r *Incumbent) Update(starts taskwindows.Starts) {
	var value int64
	for j, own := range starts {
		if own != nil {
			value += r.part.Jobs[j].Weight
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if value > r.Value() {
		r.starts = starts
		r.value.Store(value)
	}
}

// LowerTo records a proof that no schedule has a higher value than both upper and the best schedule.
func (r *Incumbent) LowerTo(upper int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.upper.Store(min(r.UpperBound(), max(upper, r.Value())))
}
