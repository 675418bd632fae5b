package proofcheck

// The model restates an instance as integer variables with bounds, and the rules that tie them.
// Every schedule within the limit gives values that obey all of these, once it is tidied as follows,
// which never worsens its objective.
//
// In a Shop, an operation with an option of length 0 is left out. A job is done at the last end of
// the operations that remain, or without any, as soon as it may begin. For the two sums, each
// operation then moves as early as its job and the order on its machine allow. It now starts at a
// release, at the end of a downtime, or at the end of another operation plus at most a changeover
// into its own family. So all ends lie within the horizon: the latest release or downtime end, plus
// each operation's longest option and longest changeover.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// A variable is an index into the bounds. An option has one that is 1 if it is chosen and else 0.
type variable int32

// always is fixed at 1.
const always variable = 0

// longestHorizon is more than problem.Validate lets the horizon be.
const longestHorizon = 1 << 60

type bounds struct{ least, most int64 }

// ties are the rules that a variable takes part in.
type ties struct {
	below, above []variable // those that are at most, and at least, as large
	operation    *operation
	job          *job // set for its begin and done, and for the ends of its operations in any order
}

// An operation is a step of a job, or a downtime. It runs within [start, end).
type operation struct {
	start, end, length variable
	options            []option
	family             int // 0 is none
	job                *job
	step               int
	queued             bool
}

type option struct {
	chosen  variable
	length  int64
	machine *resource
}

type job struct {
	problem.ShopJob
	begin, done variable
	steps       []*operation // nil for those that are left out
	itself      *resource    // if its operations may run in any order
}

// A resource runs one operation at a time: it is a machine, or a job in any order.
type resource struct {
	machine int // its number, or noMachine
	members []member
	queued  bool
	visits  int
	weight  int64 // while a weighting is tried
}

const noMachine = -2

// A member is on its resource if chosen is 1.
type member struct {
	*operation
	chosen variable
}

type changeover struct{ machine, from, to int }

type model struct {
	preemptive  bool
	objective   problem.Objective
	limit       int64
	horizon     int64
	bounds      []bounds
	ties        []ties
	jobs        []*job
	machines    map[int]*resource
	families    map[string]int
	changeovers map[changeover]int64
	weightings  map[int]weighting // by the number of a load atom
}

func newModel(in *problem.Instance, limit int64) (*model, error) {
	if limit < 0 || limit > maxNumber {
		return nil, fmt.Errorf("no proof can be about a limit of %d", limit)
	}
	m := &model{limit: limit, horizon: limit, machines: map[int]*resource{}, families: map[string]int{"": 0}, changeovers: map[changeover]int64{}}
	m.newVariable(1, 1, nil)
	shop := in.Workshop
	if m.preemptive = in.Kind == problem.PJSSP; m.preemptive {
		shop = asWorkshop(in.Routes)
	} else if in.Kind != problem.Shop {
		return nil, fmt.Errorf("%s has no proofs with atoms", in.Kind)
	}
	if m.objective = shop.Objective; m.objective != problem.Makespan {
		m.horizon = horizon(shop)
	}
	for _, c := range shop.Changeovers {
		m.changeovers[changeover{c.Machine, m.family(c.From), m.family(c.To)}] = c.Duration
	}
	for _, j := range shop.Jobs {
		m.addJob(j)
	}
	for _, j := range m.jobs {
		for _, earlier := range j.After {
			m.order(m.jobs[earlier].done, j.begin)
		}
	}
	m.addDowntime(shop.Downtime)
	return m, nil
}

func asWorkshop(routes [][]problem.Operation) problem.Workshop {
	shop := problem.Workshop{Objective: problem.Makespan, Jobs: make([]problem.ShopJob, len(routes))}
	for j, route := range routes {
		for _, op := range route {
			only := problem.Option{Machine: op.Machine, Duration: op.Duration}
			shop.Jobs[j].Operations = append(shop.Jobs[j].Operations, problem.ShopOperation{Options: []problem.Option{only}})
		}
	}
	return shop
}

func horizon(shop problem.Workshop) int64 {
	var ready, work int64
	into := map[string]int64{}
	for _, c := range shop.Changeovers {
		into[c.To] = max(into[c.To], c.Duration)
	}
	for _, d := range shop.Downtime {
		ready = max(ready, d.End)
	}
	for _, j := range shop.Jobs {
		ready = max(ready, j.Release)
		for _, op := range j.Operations {
			if l := lengths(op); l.least > 0 {
				work = min(work+l.most+into[op.Family], longestHorizon)
			}
		}
	}
	return ready + work
}

func lengths(op problem.ShopOperation) bounds {
	l := bounds{least: maxNumber}
	for _, o := range op.Options {
		l = bounds{min(l.least, o.Setup+o.Duration), max(l.most, o.Setup+o.Duration)}
	}
	return l
}

func (m *model) newVariable(least, most int64, of *operation) variable {
	m.bounds, m.ties = append(m.bounds, bounds{least, most}), append(m.ties, ties{operation: of})
	return variable(len(m.bounds) - 1)
}

// order requires x <= y.
func (m *model) order(x, y variable) {
	m.ties[x].above, m.ties[y].below = append(m.ties[x].above, y), append(m.ties[y].below, x)
}

func (m *model) family(name string) int {
	if _, known := m.families[name]; !known {
		m.families[name] = len(m.families)
	}
	return m.families[name]
}

func (m *model) machine(number int) *resource {
	if m.machines[number] == nil {
		m.machines[number] = &resource{machine: number}
	}
	return m.machines[number]
}

func (m *model) addJob(data problem.ShopJob) {
	j := &job{ShopJob: data, steps: make([]*operation, len(data.Operations))}
	j.begin, j.done = m.newVariable(j.Release, m.horizon, nil), m.newVariable(0, m.horizon, nil)
	m.jobs, m.ties[j.begin].job, m.ties[j.done].job = append(m.jobs, j), j, j
	last := j.begin
	for step, data := range j.Operations {
		if !m.preemptive && lengths(data).least == 0 {
			continue
		}
		op := m.newOperation(data)
		op.job, op.step, j.steps[step] = j, step, op
		m.order(last, op.start)
		if !j.AnyOrder {
			last = op.end
			continue
		}
		if j.itself == nil {
			j.itself = &resource{machine: noMachine}
		}
		j.itself.members, m.ties[op.end].job = append(j.itself.members, member{op, always}), j
		m.order(op.end, j.done)
	}
	m.order(last, j.done)
	if j.itself == nil {
		m.order(j.done, last)
	}
}

func (m *model) newOperation(data problem.ShopOperation) *operation {
	op, l := &operation{family: m.family(data.Family)}, lengths(data)
	op.start, op.end, op.length = m.newVariable(0, m.horizon, op), m.newVariable(0, m.horizon, op), m.newVariable(l.least, l.most, op)
	for _, o := range data.Options {
		chosen, machine := m.newVariable(0, 1, op), m.machine(o.Machine)
		op.options = append(op.options, option{chosen, o.Setup + o.Duration, machine})
		if l.least > 0 {
			machine.members = append(machine.members, member{op, chosen})
		}
	}
	return op
}

// addDowntime adds fixed operations. It joins downtimes that overlap, since operations may not. One
// of length 0 stays: it is a moment that no operation may span.
func (m *model) addDowntime(downtime []problem.Downtime) {
	sorted := slices.SortedFunc(slices.Values(downtime), func(a, b problem.Downtime) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	for len(sorted) > 0 {
		d := sorted[0]
		for sorted = sorted[1:]; len(sorted) > 0 && sorted[0].Machine == d.Machine && sorted[0].Start < d.End; sorted = sorted[1:] {
			d.End = max(d.End, sorted[0].End)
		}
		fixed := func(value int64) variable { return m.newVariable(value, value, nil) }
		machine := m.machine(d.Machine)
		machine.members = append(machine.members, member{&operation{start: fixed(d.Start), end: fixed(d.End), length: fixed(d.End - d.Start)}, always})
	}
}

// gap returns the time that must lie between a and a later b on a resource.
func (m *model) gap(r *resource, a, b *operation) int64 {
	if a.family == 0 || b.family == 0 || r.machine == noMachine {
		return 0
	}
	if own, ok := m.changeovers[changeover{r.machine, a.family, b.family}]; ok {
		return own
	}
	return m.changeovers[changeover{problem.AllMachines, a.family, b.family}]
}
