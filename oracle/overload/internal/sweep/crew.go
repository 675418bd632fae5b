package sweep

// A sweep shares several passes over each layer among its threads, and many of them take less time
// than it takes to wake a thread. So a helper keeps watching for the next pass for a moment before it
// sleeps, and nobody ever waits for a helper that has not taken any work.

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// watchFor is how often a thread looks for news before it sleeps.
const watchFor = 1 << 18

// A crew is the calling goroutine, which is member 0, and its helpers.
type crew struct {
	size    int
	looks   int           // watchFor, or 1 if watching would take a processor from another member
	bell    chan struct{} // wakes the helpers; nil until they are needed
	current atomic.Pointer[pass]
}

// A pass is a number of tasks, each of which one member takes.
type pass struct {
	tasks       int64
	do          func(member, task int)
	taken, done atomic.Int64
	finished    sync.WaitGroup
}

// run calls do for each task, side by side, and returns when all are done.
func (c *crew) run(tasks int, do func(member, task int)) {
	if c.size == 1 || tasks < 2 {
		for task := range tasks {
			do(0, task)
		}
		return
	}
	p := &pass{tasks: int64(tasks), do: do}
	p.finished.Add(1)
	c.current.Store(p)
	c.wake(tasks - 1)
	p.work(0)
	for k := 0; k < c.looks && p.done.Load() < p.tasks; {
		k++
	}
	p.finished.Wait()
}

func (c *crew) wake(helpers int) {
	if c.bell == nil {
		c.bell, c.looks = make(chan struct{}, c.size-1), watchFor
		if c.size > runtime.GOMAXPROCS(0) {
			c.looks = 1
		}
		for member := 1; member < c.size; member++ {
			go c.help(member)
		}
	}
	for range min(helpers, cap(c.bell)-len(c.bell)) {
		c.bell <- struct{}{}
	}
}

func (c *crew) help(member int) {
	var last *pass
	for range c.bell {
		for k := 0; k < c.looks; k++ {
			if p := c.current.Load(); p != last {
				if p == nil {
					return
				}
				p.work(member)
				last, k = p, 0
			}
		}
	}
}

// dismiss ends the helpers.
func (c *crew) dismiss() {
	if c.bell != nil {
		c.current.Store(nil)
		close(c.bell)
	}
}

func (p *pass) work(member int) {
	for task := p.taken.Add(1) - 1; task < p.tasks; task = p.taken.Add(1) - 1 {
		if p.do(member, int(task)); p.done.Add(1) == p.tasks {
			p.finished.Done()
		}
	}
}

// share calls work for ranges that cover [0, n), on all workers. Shorter ranges than the given
// length are not worth handing over. It skips the rest once the sweep has stopped.
func (s *sweep) share(n, shortest int, work func(w *worker, from, to int)) {
	size := min(max(n/16/len(s.workers), shortest), 16*shortest)
	s.crew.run((n+size-1)/size, func(member, task int) {
		if task == 0 || !s.stopped() {
			work(s.workers[member], task*size, min(n, (task+1)*size))
		}
	})
}
