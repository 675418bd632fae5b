package pcmax

// The variables that all encodings into clauses share: job i is on machine x. The thesis keeps them
// apart pairwise. Here the machine of a job is also an order-encoded number, which takes a linear
// number of clauses and states each rule of the form "on no later machine" with one literal.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/ret"
)

// Names in the variable map.
const (
	assignmentLayout = "assignment"
	machineField     = "machine"
)

type assignment struct {
	*packing
	machine []order.Int
	onFirst []formats.Lit // each job is on the first machine of its range; the other machines follow
}

// assign puts each job on exactly one machine.
func (p *packing) assign(b *formats.Builder) assignment {
	a := assignment{p, make([]order.Int, len(p.jobs)), make([]formats.Lit, len(p.jobs))}
	for i, j := range p.jobs {
		machine := order.New(b, int64(j.first), int64(j.last))
		a.machine[i], a.onFirst[i] = machine, formats.True
		if j.first == j.last {
			continue
		}
		a.onFirst[i] = b.NewBlock(int64(j.last - j.first + 1))
		for x := machine.Low; x <= machine.High; x++ {
			on := a.on(i, int(x))
			b.Add(on.Not(), machine.AtLeast(x))
			b.Add(on.Not(), machine.AtMost(x))
			b.Add(on, machine.AtLeast(x).Not(), machine.AtMost(x).Not())
		}
	}
	return a
}

// assignmentSize is about the number of clauses of assign.
func (p *packing) assignmentSize() (size int64) {
	for _, j := range p.jobs {
		size += 4 * int64(j.last-j.first)
	}
	return size
}

// on returns the literal that puts job i on machine x.
func (a assignment) on(i, x int) formats.Lit {
	if a.jobs[i].choice(x) == ret.Skip {
		return formats.False
	}
	return a.onFirst[i] + formats.Lit(x-a.jobs[i].first)
}

// choice returns what machine x may do with the job.
func (j job) choice(x int) ret.Choice {
	switch {
	case x < j.first || x > j.last:
		return ret.Skip
	case j.first == j.last:
		return ret.Take
	}
	return ret.Either
}

// orderEqualJobs keeps a job on no earlier machine than the equal job before it.
func (a assignment) orderEqualJobs(b *formats.Builder) {
	for i := 1; i < len(a.jobs); i++ {
		if a.jobs[i-1].duration == a.jobs[i].duration {
			order.Precede(b, formats.True, a.machine[i-1], 0, a.machine[i])
		}
	}
}

func (a assignment) varMap() formats.VarMap {
	fields := slices.Grow(slices.Clone(a.settled), len(a.jobs))
	for i, j := range a.jobs {
		field := a.machine[i].Field(machineField, j.index, 0)
		field.Base += int64(a.closed)
		fields = append(fields, field)
	}
	return formats.VarMap{Layout: assignmentLayout, Fields: fields}
}
