package part

import (
	"sync"
	"sync/atomic"

	"github.com/schedsat/schedsat/internal/taskwindows"
)

// Record holds a part's best schedule and the least ceiling on its gain. It is safe for concurrent
// use, and its numbers are cheap to read.
type Record struct {
	part          *Part
	gain, ceiling atomic.Int64

	mu     sync.Mutex
	starts taskwindows.Starts
}

// NewRecord returns a record in which every job is late.
func NewRecord(p *Part) *Record {
	r := &Record{part: p, starts: make(taskwindows.Starts, len(p.Jobs))}
	r.ceiling.Store(p.Weight)
	return r
}

// Gain returns the gain of the best schedule.
func (r *Record) Gain() int64 { return r.gain.Load() }

// Ceiling returns a gain that no schedule exceeds.
func (r *Record) Ceiling() int64 { return r.ceiling.Load() }

// Closed reports whether the best schedule is known to be optimal.
func (r *Record) Closed() bool { return r.Gain() >= r.Ceiling() }

// Starts returns the best schedule. Do not modify it.
func (r *Record) Starts() taskwindows.Starts {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.starts
}

// Offer keeps a valid schedule if it is the best so far.
func (r *Record) Offer(starts taskwindows.Starts) {
	var gain int64
	for j, own := range starts {
		if own != nil {
			gain += r.part.Jobs[j].Weight
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if gain > r.Gain() {
		r.starts = starts
		r.gain.Store(gain)
	}
}

// Cap records a proof that no schedule gains more than both ceiling and the best schedule.
func (r *Record) Cap(ceiling int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.ceiling.Store(min(r.Ceiling(), max(ceiling, r.Gain())))
}
