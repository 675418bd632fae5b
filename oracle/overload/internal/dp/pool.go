package dp

// A search shares several passes over each layer among its threads, and many of them take less time than it
// takes to wake a thread. So a thread spins for a moment in wait for the next pass before it sleeps, and
// nobody ever waits for a thread that has not taken any work.

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// spinBudget is how often a thread polls for a new pass before it sleeps.
const spinBudget = 1 << 18

// A pool is the calling goroutine, which is thread 0, and the others that it starts.
type pool struct {
	size    int
	spins   int           // spinBudget, or 1 if spinning would take a processor from another thread
	wakeUp  chan struct{} // wakes the other threads; nil until they are needed
	current atomic.Pointer[pass]
}

// A pass is a number of tasks, each of which one thread takes.
type pass struct {
	tasks       int64
	do          func(thread, task int)
	taken, done atomic.Int64
	finished    sync.WaitGroup
}

// run calls do for each task, side by side, and returns when all are done.
func (c *pool) run(tasks int, do func(thread, task int)) {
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
	for k := 0; k < c.spins && p.done.Load() < p.tasks; {
		k++
	}
	p.finished.Wait()
}

func (c *pool) wake(others int) {
	if c.wakeUp == nil {
		c.wakeUp, c.spins = make(chan struct{}, c.size-1), spinBudget
		if c.size > runtime.GOMAXPROCS(0) {
			c.spins = 1
		}
		for thread := 1; thread < c.size; thread++ {
			go c.serve(thread)
		}
	}
	for range min(others, cap(c.wakeUp)-len(c.wakeUp)) {
		c.wakeUp <- struct{}{}
	}
}

func (c *pool) serve(thread int) {
	var last *pass
	for range c.wakeUp {
		for k := 0; k < c.spins; k++ {
			if p := c.current.Load(); p != last {
				if p == nil {
					return
				}
				p.work(thread)
				last, k = p, 0
			}
		}
	}
}

// close ends the other threads.
func (c *pool) close() {
	if c.wakeUp != nil {
		c.current.Store(nil)
		close(c.wakeUp)
	}
}

func (p *pass) work(thread int) {
	for task := p.taken.Add(1) - 1; task < p.tasks; task = p.taken.Add(1) - 1 {
		p.do(thread, int(task))
		if p.done.Add(1) == p.tasks {
			p.finished.Done()
		}
	}
}

// parallel calls work for ranges that cover [0, n), on all workers. Shorter ranges than the given length are
// not worth handing over. It skips the rest once the search has stopped.
func (s *search) parallel(n, shortest int, work func(w *worker, from, to int)) {
	size := min(max(n/16/len(s.workers), shortest), 16*shortest)
	s.pool.run((n+size-1)/size, func(thread, task int) {
		if task == 0 || !s.stopped() {
			work(s.workers[thread], task*size, min(n, (task+1)*size))
		}
	})
}
