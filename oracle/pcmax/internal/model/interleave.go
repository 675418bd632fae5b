package model

import (
	"context"
	"iter"
	"sync"
)

// Worker runs until it has nothing left to do or its meter stops.
type Worker func(*Meter)

// Interleave runs workers side by side on a number of threads, until all have returned. Each is a
// coroutine that its meter suspends after a fixed amount of work, and each thread resumes the one
// that has waited longest. So no worker restarts, all threads are busy while there are enough
// workers, and on one thread the order of events is the same in every run.
func Interleave(ctx context.Context, threads int, workers ...Worker) {
	s := &scheduler{threads: threads, serving: 1, alive: func() bool { return ctx.Err() == nil }}
	for _, work := range workers {
		s.start(work, turnLength)
	}
	s.serve()
	s.others.Wait()
}

// AddWorkers has [Interleave] start a further worker for each thread but one, up to most, each with the
// caller's share of the time. Outside Interleave it does nothing.
func (m *Meter) AddWorkers(most int, newWorker func() Worker) {
	for i := 0; m.scheduler != nil && i < min(most, m.scheduler.threads-1); i++ {
		m.scheduler.start(newWorker(), m.turn)
	}
}

// scheduler is the workers and threads of one call of Interleave.
type scheduler struct {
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

func (s *scheduler) start(work Worker, turn int64) {
	resume, _ := iter.Pull(func(pause func(struct{}) bool) {
		m := newMeter(func() bool { return pause(struct{}{}) && s.alive() })
		m.scheduler, m.turn = s, turn
		work(m)
	})
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting = append(s.waiting, resume)
	if s.serving < min(s.threads, s.busy+len(s.waiting)) {
		s.serving++
		s.others.Go(s.serve)
	}
}

// serve returns when the other threads are enough for the workers that are left.
func (s *scheduler) serve() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.waiting) > 0 {
		resume := s.waiting[0]
		s.waiting = s.waiting[:copy(s.waiting, s.waiting[1:])]
		s.busy++
		s.mu.Unlock()
		_, paused := resume()
		s.mu.Lock()
		s.busy--
		if paused {
			s.waiting = append(s.waiting, resume)
		}
	}
	s.serving--
}
