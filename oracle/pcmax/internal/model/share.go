package model

import (
	"context"
	"iter"
	"sync"
)

// Worker runs until it has nothing left to do or its meter stops.
type Worker func(*Meter)

// Share runs workers side by side on a number of threads, until all have returned. Each is a
// coroutine that its meter suspends after a fixed amount of work, and each thread resumes the one
// that has waited longest. So no worker restarts, all threads are busy while there are enough
// workers, and on one thread the order of events is the same in every run.
func Share(ctx context.Context, threads int, workers ...Worker) {
	c := &crew{threads: threads, serving: 1, alive: func() bool { return ctx.Err() == nil }}
	for _, work := range workers {
		c.start(work, turnLength)
	}
	c.serve()
	c.others.Wait()
}

// Recruit has [Share] start a further worker for each thread but one, up to most, each with the
// caller's share of the time. Outside Share it does nothing.
func (m *Meter) Recruit(most int, newWorker func() Worker) {
	for i := 0; m.crew != nil && i < min(most, m.crew.threads-1); i++ {
		m.crew.start(newWorker(), m.turn)
	}
}

// crew is the workers and threads of one call of Share.
type crew struct {
	threads int
	alive   func() bool
	others  sync.WaitGroup // the threads but the caller's

	mu      sync.Mutex
	waiting []coroutine
	serving int // threads
	busy    int // of those
}

// coroutine takes one turn, and reports whether it wants another.
type coroutine func() (struct{}, bool)

func (c *crew) start(work Worker, turn int64) {
	resume, _ := iter.Pull(func(pause func(struct{}) bool) {
		m := newMeter(func() bool { return pause(struct{}{}) && c.alive() })
		m.crew, m.turn = c, turn
		work(m)
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.waiting = append(c.waiting, resume); c.serving < min(c.threads, c.busy+len(c.waiting)) {
		c.serving++
		c.others.Go(c.serve)
	}
}

// serve returns when the other threads are enough for the workers that are left.
func (c *crew) serve() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.waiting) > 0 {
		resume := c.waiting[0]
		c.waiting = c.waiting[:copy(c.waiting, c.waiting[1:])]
		c.busy++
		c.mu.Unlock()
		_, paused := resume()
		c.mu.Lock()
		if c.busy--; paused {
			c.waiting = append(c.waiting, resume)
		}
	}
	c.serving--
}
