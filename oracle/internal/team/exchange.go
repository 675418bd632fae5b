package team

// Threads pass each other their best clauses. A clause holds for all schedules within the limit of
// the descent that learned it, so it is good for every descent whose limit is no greater.

import (
	"slices"
	"sync"

	"github.com/schedsat/schedsat/oracle/internal/learn"
)

const (
	sharedGlue = 5
	sharedSize = 40
	keptShared = 1 << 12 // a reader that falls further behind misses clauses
)

type sharedClause struct {
	lits   []learn.Lit
	glue   int
	limit  int64
	author uint64
}

// exchange is a ring of the latest clauses. It is safe for concurrent use.
type exchange struct {
	mu     sync.Mutex
	ring   [keptShared]sharedClause
	posted int
}

// post copies a clause into the ring, if it is worth sharing.
func (x *exchange) post(c sharedClause) {
	if c.glue > sharedGlue || len(c.lits) > sharedSize {
		return
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	slot := &x.ring[x.posted%keptShared]
	c.lits = append(slices.Grow(slot.lits[:0], sharedSize), c.lits...)
	*slot = c
	x.posted++
}

// inbox holds one reader's copies, so that nobody waits for the lock while it adds them.
type inbox struct {
	read    int // its place in the exchange
	clauses []sharedClause
	lits    []learn.Lit
}

// fetch returns the new clauses of other authors that hold within a limit, valid until the next call.
func (x *exchange) fetch(in *inbox, reader uint64, limit int64) []sharedClause {
	x.mu.Lock()
	defer x.mu.Unlock()
	in.clauses, in.lits = in.clauses[:0], in.lits[:0]
	for in.read = max(in.read, x.posted-keptShared); in.read < x.posted; in.read++ {
		if c := x.ring[in.read%keptShared]; c.author != reader && c.limit >= limit {
			in.lits = append(in.lits, c.lits...)
			c.lits = in.lits[len(in.lits)-len(c.lits):]
			in.clauses = append(in.clauses, c)
		}
	}
	return in.clauses
}
