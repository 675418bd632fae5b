package problem

// The certificates of PJSSP and Shop. Both rest on job order alone. The head of an operation is the
// least time that passes before it starts, given the releases, the steps listed before it and the
// jobs that its job comes after. Its tail is the least time that must follow its end, likewise. Every
// operation counts with its shortest option. Changeovers and downtime only add to that, and neither
// argument asks whether work is interrupted.

import (
	"errors"
	"math"
	"slices"
)

// MachineLoad is the kind of certificate that holds a MachineWindow. It bounds a makespan.
const MachineLoad = "machine-load"

// MachineWindow selects the operations that can run only on the given machines, and have a head of
// at least Head and a tail of at least Tail. One of these machines does at least an even share of
// that work, so the makespan is at least Head + share + Tail if there is any.
type MachineWindow struct {
	Machines []int `json:"machines"` // numbered as in the instance; usually one
	Head     int64 `json:"head"`
	Tail     int64 `json:"tail"`
}

func checkShopCertificate(in *Instance, c *Certificate) error {
	chains := newJobChains(in)
	switch {
	case c.Kind == LongestJob:
		return provedIf(chains.leastObjective() >= c.Bound)
	case c.Kind != MachineLoad || chains.objective != Makespan:
		return errUnknownKind
	case c.Window == nil || len(c.Window.Machines) == 0:
		return errors.New("it names no machine")
	}
	return provedIf(chains.leastMakespan(c.Window) >= c.Bound)
}

// jobChains holds, for each job, its least work and the least time before and after it.
type jobChains struct {
	objective        Objective
	jobs             []ShopJob
	work, head, tail []int64
}

func newJobChains(in *Instance) *jobChains {
	c := &jobChains{objective: in.Workshop.Objective, jobs: in.Workshop.Jobs}
	if in.Kind == PJSSP {
		c.objective, c.jobs = Makespan, routesAsJobs(in.Routes)
	}
	n := len(c.jobs)
	c.work, c.head, c.tail = make([]int64, n), make([]int64, n), make([]int64, n)
	order := c.predecessorsFirst()
	for _, j := range order {
		for _, op := range c.jobs[j].Operations {
			c.work[j] += shortestOption(op)
		}
		c.head[j] = c.jobs[j].Release
		for _, p := range c.jobs[j].After {
			c.head[j] = max(c.head[j], c.earliestEnd(p))
		}
	}
	for _, j := range slices.Backward(order) {
		for _, p := range c.jobs[j].After {
			if len(c.jobs[j].Operations) > 0 {
				c.tail[p] = max(c.tail[p], c.work[j]+c.tail[j])
			}
		}
	}
	return c
}

func routesAsJobs(routes [][]Operation) []ShopJob {
	jobs := make([]ShopJob, len(routes))
	for j, route := range routes {
		options := make([]Option, len(route))
		jobs[j].Operations = make([]ShopOperation, len(route))
		for s, op := range route {
			options[s] = Option{Machine: op.Machine, Duration: op.Duration}
			jobs[j].Operations[s].Options = options[s : s+1]
		}
	}
	return jobs
}

func shortestOption(op ShopOperation) int64 {
	least := int64(math.MaxInt64)
	for _, o := range op.Options {
		least = min(least, o.Length())
	}
	return least
}

// predecessorsFirst lists each job after those that it waits for.
func (c *jobChains) predecessorsFirst() []int {
	order, seen := make([]int, 0, len(c.jobs)), make([]bool, len(c.jobs))
	var visit func(j int)
	visit = func(j int) {
		if seen[j] {
			return
		}
		seen[j] = true
		for _, p := range c.jobs[j].After {
			visit(p)
		}
		order = append(order, j)
	}
	for j := range c.jobs {
		visit(j)
	}
	return order
}

// earliestEnd is 0 for a job without operations, which holds nothing up.
func (c *jobChains) earliestEnd(j int) int64 {
	if len(c.jobs[j].Operations) == 0 {
		return 0
	}
	return c.head[j] + c.work[j]
}

// leastObjective is the objective if every job ends as early as it can. Validate keeps it from
// overflowing.
func (c *jobChains) leastObjective() (least int64) {
	for j, job := range c.jobs {
		end := c.earliestEnd(j)
		late := job.HasDue && end > job.Due
		switch {
		case c.objective == Makespan:
			least = max(least, end)
		case c.objective == Tardiness && late:
			least += job.Weight * (end - job.Due)
		case c.objective == LateWeight && late:
			least += job.Weight
		}
	}
	return least
}

// leastMakespan returns what the window proves.
func (c *jobChains) leastMakespan(w *MachineWindow) int64 {
	machines := map[int]bool{}
	for _, m := range w.Machines {
		machines[m] = true
	}
	elsewhere := func(o Option) bool { return !machines[o.Machine] }
	var load int64
	for j, job := range c.jobs {
		var done int64
		for _, op := range job.Operations {
			length, head, tail := shortestOption(op), c.head[j], c.tail[j]
			if !job.AnyOrder {
				head, tail = head+done, tail+c.work[j]-done-length
			}
			if head >= w.Head && tail >= w.Tail && !slices.ContainsFunc(op.Options, elsewhere) {
				load += length
			}
			done += length
		}
	}
	if load == 0 || w.Head < 0 || w.Tail < 0 {
		return 0
	}
	return w.Head + (load-1)/int64(len(machines)) + 1 + w.Tail
}
