package exact

// A solver for one limit: the first windows, the links, and the propagators. The windows come from the
// limit and from the order of operations and jobs alone, since a proof takes them as given.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Solver returns a solver for the schedules whose objective is at most the limit.
func (m *Model) Solver(limit int64, o learn.Options) *learn.Solver {
	s := m.linked(limit, o)
	m.constrain(limit, s.Add)
	if !o.Proof && m.isReversible() {
		h := m.newFirstHalf()
		s.Add(h, h.reads())
	}
	return s
}

// linked returns a solver that knows only the windows and the order of operations and jobs.
func (m *Model) linked(limit int64, o learn.Options) *learn.Solver {
	lower := m.windows(limit)
	if o.Proof {
		lower[2*Objective] = limit // so that no clause names it
	}
	s := learn.New(lower, o)
	for _, w := range m.weightings {
		s.Require([]learn.Lit{w.valid}, 0)
	}
	for _, j := range m.shop.Order {
		m.linkJob(s, j)
		if !m.isSum() && len(m.shop.Jobs[j].Before) == 0 {
			link(s, m.done[j], at(Objective, 0), 0)
		}
	}
	return s
}

// link requires to ≥ from + gap.
func link(s *learn.Solver, from, to point, gap int64) {
	if from.side != to.side {
		s.Separate(from.side, to.side, from.shift+gap-to.shift)
	}
}

func (m *Model) linkJob(s *learn.Solver, j int32) {
	job := &m.shop.Jobs[j]
	if job.First == job.End {
		for _, a := range job.After {
			link(s, m.done[a], m.done[j], 0)
		}
	}
	for i := job.First; i < job.End; i++ {
		op := &m.ops[i]
		link(s, op.start, op.end, m.shop.Ops[i].Shortest)
		if job.AnyOrder {
			link(s, op.end, m.done[j], 0)
		}
		if i > job.First && !job.AnyOrder {
			link(s, m.ops[i-1].end, op.start, 0)
			continue
		}
		for _, a := range job.After {
			link(s, m.done[a], op.start, 0)
		}
	}
}

// windows returns the lower bound of each side. A window that would be empty keeps its first time, and
// the links or the objective then fail.
func (m *Model) windows(limit int64) []int64 {
	lower, latest := make([]int64, 2*len(m.variables)), m.latestEnds(limit)
	lower[limitSide] = -limit
	for v := Objective + 1; v < len(m.variables); v++ {
		is := m.variables[v]
		var low, high int64
		switch is.kind {
		case optionOf, loadOf:
			high = 1
		case doneOf:
			low, high = m.shop.Jobs[is.index].Head, latest[is.index]
		case startOf, endOf:
			op := &m.shop.Ops[is.index]
			low, high = op.Head, latest[op.Job]-(op.Tail-m.shop.Jobs[op.Job].Tail)-op.Shortest
			if is.kind == endOf {
				low, high = low+op.Shortest, high+op.Shortest
			}
		}
		lower[2*v], lower[2*v+1] = low, -max(low, high)
	}
	return lower
}

// latestEnds returns for each job a time by which it ends. Under late-weight, the first propagation finds
// the jobs that must be on time.
func (m *Model) latestEnds(limit int64) []int64 {
	latest := make([]int64, len(m.shop.Jobs))
	for _, j := range slices.Backward(m.shop.Order) {
		job := &m.shop.Jobs[j]
		switch {
		case !m.isSum():
			latest[j] = limit
		case m.shop.Objective == problem.Tardiness && job.Due != model.NoDue:
			latest[j] = min(m.shop.Horizon, job.Due+limit/job.Weight)
		default:
			latest[j] = m.shop.Horizon
		}
		for _, b := range job.Before {
			latest[j] = min(latest[j], latest[b]-m.shop.Jobs[b].Work)
		}
	}
	return latest
}

// adder takes a propagator and the sides that it reads.
type adder func(learn.Propagator, []learn.Side)

func (m *Model) constrain(limit int64, add adder) {
	for i := range m.ops {
		if op := &m.shop.Ops[i]; len(op.Options) > 2 || lengthsDiffer(op) {
			c := &choice{&m.ops[i], op}
			add(c, c.reads())
		}
	}
	if m.isSum() {
		c := m.newCost()
		add(c, c.reads())
	}
	for k := range int32(len(m.shop.Machines)) {
		tasks := m.machineTasks(k)
		if m.shop.Machines[k].LongestChangeover > 0 {
			c := m.newChangeovers(k, tasks)
			add(c, c.reads())
		}
		r := newResource(append(tasks, m.downtimeTasks(k)...))
		add(r, r.reads())
	}
	for j := range m.shop.Jobs {
		if job := &m.shop.Jobs[j]; job.AnyOrder {
			r := newResource(m.jobTasks(job))
			add(r, r.reads())
		}
	}
	for _, w := range m.weightings {
		if w.matters(limit) {
			l := m.newLoad(w)
			add(l, l.reads())
		}
	}
}

func (m *Model) task(i int32, option int) task {
	op := &m.ops[i]
	return task{from: [2]point{op.start, op.end.mirror()}, duration: m.shop.Ops[i].Options[option].Length, present: op.chosen[option], op: i}
}

func (m *Model) machineTasks(machine int32) (tasks []task) {
	for _, i := range m.shop.Machines[machine].Ops {
		option := slices.IndexFunc(m.shop.Ops[i].Options, func(o model.Option) bool { return o.Machine == machine })
		tasks = append(tasks, m.task(i, option))
	}
	return tasks
}

// downtimeTasks returns each downtime as a task that cannot move.
func (m *Model) downtimeTasks(machine int32) (tasks []task) {
	for _, d := range m.shop.Machines[machine].Downtime {
		tasks = append(tasks, task{from: [2]point{at(zero, d.Start), at(zero, d.End).mirror()}, duration: d.End - d.Start, present: always})
	}
	return tasks
}

// jobTasks returns the operations of a job in any order, with a task for each option where their lengths differ.
func (m *Model) jobTasks(job *model.Job) (tasks []task) {
	for i := job.First; i < job.End; i++ {
		if op := &m.shop.Ops[i]; lengthsDiffer(op) {
			for option := range op.Options {
				tasks = append(tasks, m.task(i, option))
			}
			continue
		}
		t := m.task(i, 0)
		t.present = always
		tasks = append(tasks, t)
	}
	return tasks
}
