package model

import (
	"context"
	"iter"
	"sync"
	"sync/atomic"
)

// Worker runs until it has nothing left to do or its meter stops.
type Worker func(*Meter)

// Share runs one or more workers side by side on a number of threads, until all have returned.
// Each is a coroutine that its meter suspends after a fixed amount of work, and each thread resumes
// the one that has waited longest. So no worker restarts, all threads are busy while there are
// enough workers, and on one thread the order of events is the same in every run.
func Share(ctx context.Context, threads int, workers ...Worker) {
	waiting := make(chan func() (struct{}, bool), len(workers))
	for _, work := range workers {
		resume, release := iter.Pull(func(pause func(struct{}) bool) {
			work(newMeter(func() bool { return pause(struct{}{}) && ctx.Err() == nil }))
		})
		defer release()
		waiting <- resume
	}
	var finished atomic.Int64
	serve := func() {
		for resume := range waiting {
			if _, paused := resume(); paused {
				waiting <- resume
			} else if finished.Add(1) == int64(len(workers)) {
				close(waiting)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(threads, len(workers)) - 1 {
		helpers.Go(serve)
	}
	serve()
	helpers.Wait()
}
