package proofcheck

// The one rule for all clauses: make the clause's literals false, and narrow the bounds of the model
// until one is empty. Each step only drops values that no schedule within the limit can have, so an
// empty bound shows that every such schedule satisfies the clause. This file has the steps for
// operations, jobs and the objective, resource.go those for one machine, and load.go one for several.
//
// The bounds that hold without any literal are worked out once. A clause then revisits only what
// it changes, and its changes are undone afterwards.

import (
	"context"
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

// maxVisits limits how often one clause may have a resource, or the objective, looked at. Bounds can
// creep a tick at a time round a cycle of orders.
const maxVisits = 64

type rule struct {
	*model
	ctx   context.Context
	atoms []atom
	empty bool // some variable has no value left

	changes    []change     // in order, to undo them
	pushed     int          // the changes before this one have been passed on
	operations []*operation // to look at
	resources  []*resource  // to look at, from the one at index visited on
	visited    int
	costs      resource // stands for the objective among the resources
	scratch    workspace
}

type change struct {
	variable variable
	old      bounds
}

func newRule(ctx context.Context, m *model, atoms []atom) *rule {
	r := &rule{model: m, ctx: ctx, atoms: atoms}
	for v, b := range m.bounds {
		r.changes, r.empty = append(r.changes, change{variable(v), b}), r.empty || b.least > b.most
	}
	r.narrow()
	r.forget()
	return r
}

var errNotImplied = errors.New("it does not follow from the instance and the objective")

func (r *rule) check(clause []lit) error {
	for _, l := range clause {
		if r.atoms[l.variable()] == (atom{}) {
			return fmt.Errorf("%s gives variable %d no meaning", AtomsFile, l.variable())
		}
	}
	if r.empty { // the limit is refuted without any literal
		return nil
	}
	for _, l := range clause {
		if a := r.atoms[l.variable()]; l < 0 {
			r.raise(a.variable, a.threshold)
		} else {
			r.lower(a.variable, a.threshold-1)
		}
	}
	r.settle()
	for _, l := range clause {
		if !r.empty && r.atoms[l.variable()].variable == always {
			r.empty = r.exceedsSpans(r.weightings[l.variable()])
		}
	}
	r.narrow()
	implied := r.empty
	for i := len(r.changes) - 1; i >= 0; i-- {
		r.bounds[r.changes[i].variable] = r.changes[i].old
	}
	r.empty = false
	r.forget()
	if implied {
		return nil
	}
	if err := r.ctx.Err(); err != nil {
		return err
	}
	return errNotImplied
}

// forget empties the lists of what has changed and what is to be looked at.
func (r *rule) forget() {
	for _, op := range r.operations {
		op.queued = false
	}
	for _, res := range r.resources {
		res.queued, res.visits = false, 0
	}
	r.changes, r.operations, r.resources, r.pushed, r.visited = r.changes[:0], r.operations[:0], r.resources[:0], 0, 0
}

func (r *rule) least(v variable) int64 { return r.bounds[v].least }
func (r *rule) most(v variable) int64  { return r.bounds[v].most }

// raise requires v >= value. It never lets bounds cross, so they stay within the horizon.
func (r *rule) raise(v variable, value int64) {
	if b := &r.bounds[v]; value > b.most {
		r.empty = true
	} else if value > b.least {
		r.changes = append(r.changes, change{v, *b})
		b.least = value
	}
}

// lower requires v <= value.
func (r *rule) lower(v variable, value int64) {
	if b := &r.bounds[v]; value < b.least {
		r.empty = true
	} else if value < b.most {
		r.changes = append(r.changes, change{v, *b})
		b.most = value
	}
}

// settle takes the cheap steps, those along the jobs, until they change nothing.
func (r *rule) settle() {
	for !r.empty && (r.pushed < len(r.changes) || len(r.operations) > 0) {
		if r.pushed < len(r.changes) {
			r.pushed++
			r.push(r.changes[r.pushed-1].variable)
			continue
		}
		op := r.operations[len(r.operations)-1]
		r.operations, op.queued = r.operations[:len(r.operations)-1], false
		r.fit(op)
	}
}

// narrow looks at the resources in the order in which they were touched, and settles after each.
func (r *rule) narrow() {
	for r.settle(); !r.empty && r.visited < len(r.resources) && r.ctx.Err() == nil; r.settle() {
		res := r.resources[r.visited]
		r.visited, res.queued = r.visited+1, false
		if res == &r.costs {
			r.limitCosts()
		} else {
			r.share(res)
		}
	}
}

func (r *rule) touch(res *resource) {
	if res != nil && !res.queued && res.visits < maxVisits {
		res.queued, res.visits, r.resources = true, res.visits+1, append(r.resources, res)
	}
}

// push passes a variable's bounds on to its neighbours in job order, and notes what else it concerns.
func (r *rule) push(v variable) {
	t, b := &r.ties[v], r.bounds[v]
	for _, above := range t.above {
		r.raise(above, b.least)
	}
	for _, below := range t.below {
		r.lower(below, b.most)
	}
	if op := t.operation; op != nil && !op.queued {
		op.queued, r.operations = true, append(r.operations, op)
		r.touchResources(op)
	}
	if t.job != nil && t.job.itself != nil {
		r.enclose(t.job)
	}
	if t.job != nil && r.objective != problem.Makespan {
		r.touch(&r.costs)
	}
}

func (r *rule) touchResources(op *operation) {
	for _, o := range op.options {
		if r.least(o.chosen) == 1 {
			r.touch(o.machine)
		}
	}
	r.touch(op.job.itself)
}

// enclose uses that a job in any order needs time for all its operations, and is done when one of
// them ends.
func (r *rule) enclose(j *job) {
	var work, latest int64
	for _, op := range j.itself.members {
		work, latest = work+r.least(op.length), max(latest, r.most(op.end))
	}
	r.raise(j.done, r.least(j.begin)+work)
	r.lower(j.begin, r.most(j.done)-work)
	r.lower(j.done, latest)
}

// fit uses start + length = end, or with preemption start + length <= end.
func (r *rule) fit(op *operation) {
	if !r.preemptive {
		r.raise(op.length, r.least(op.end)-r.most(op.start))
	}
	r.lower(op.length, r.most(op.end)-r.least(op.start))
	r.choose(op)
	r.raise(op.end, r.least(op.start)+r.least(op.length))
	r.lower(op.start, r.most(op.end)-r.least(op.length))
	if !r.preemptive {
		r.raise(op.start, r.least(op.end)-r.most(op.length))
		r.lower(op.end, r.most(op.start)+r.most(op.length))
	}
}

// choose uses that exactly one option is chosen, and gives the operation its length.
func (r *rule) choose(op *operation) {
	var chosen int64
	for _, o := range op.options {
		chosen += r.least(o.chosen)
	}
	left, last, lengths := 0, always, bounds{least: maxNumber}
	for _, o := range op.options {
		if chosen > r.least(o.chosen) || o.length < r.least(op.length) || o.length > r.most(op.length) {
			r.lower(o.chosen, 0)
		}
		if r.most(o.chosen) == 1 {
			left, last, lengths = left+1, o.chosen, bounds{min(lengths.least, o.length), max(lengths.most, o.length)}
		}
	}
	if left == 0 {
		r.empty = true
		return
	}
	if left == 1 {
		r.raise(last, 1)
	}
	r.raise(op.length, lengths.least)
	r.lower(op.length, lengths.most)
}

// limitCosts adds up what the jobs cost at least, and lets none cost more than the rest of the limit
// on top. problem.Validate keeps the cost of all jobs at the horizon below 2^60.
func (r *rule) limitCosts() {
	slack := r.limit
	for _, j := range r.jobs {
		switch late := r.least(j.done) - j.Due; {
		case !j.HasDue || late <= 0:
		case r.objective == problem.Tardiness:
			slack -= j.Weight * late
		default:
			slack -= j.Weight
		}
	}
	if slack < 0 {
		r.empty = true
		return
	}
	for _, j := range r.jobs {
		switch {
		case !j.HasDue || j.Weight == 0:
		case r.objective == problem.Tardiness:
			r.lower(j.done, max(j.Due, r.least(j.done))+slack/j.Weight)
		case j.Weight > slack && r.least(j.done) <= j.Due:
			r.lower(j.done, j.Due)
		}
	}
}
