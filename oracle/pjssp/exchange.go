package pjssp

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

// read visits the clauses from a place on, and returns the place after them.
func (x *exchange) read(from int, visit func(*sharedClause)) int {
	x.mu.Lock()
	defer x.mu.Unlock()
	for i := max(from, x.posted-keptShared); i < x.posted; i++ {
		visit(&x.ring[i%keptShared])
	}
	return x.posted
}
