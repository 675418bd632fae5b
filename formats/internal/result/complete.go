package result

// Other people's schedules often leave out what the instance implies. It is filled in here; the
// checker then judges the pieces like any others, so a wrong guess can only get a schedule refused.

import (
	"cmp"
	"errors"
	"slices"

	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// completePieces fills in steps, machines and ends, and counts the machines as Go values do.
func (r *reader) completePieces() error {
	in, about := r.in, r.in.Kind.Description()
	switch {
	case r.sketch != nil || !about.Steps:
	case r.isShop():
		return completeOperations(in, r.res.Schedule)
	default:
		r.res.Schedule = withSteps(in, r.res.Schedule)
	}
	first := plan.FirstMachine(in.Kind)
	for i := range r.res.Schedule {
		p := &r.res.Schedule[i]
		if p.Step == unstated {
			p.Step = 0
		}
		switch {
		case p.Machine != unstated:
			p.Machine -= first
		case !about.NamesMachines && in.Machines == 1:
			p.Machine = 0
		case !about.NamesMachines || r.sketch != nil:
			return errors.New(`a row has no "machine"`)
		case 0 <= p.Job && p.Job < in.Jobs() && 0 <= p.Step && p.Step < len(in.Routes[p.Job]):
			p.Machine = in.Routes[p.Job][p.Step].Machine
		}
	}
	return nil
}

// withSteps deals out the steps of each job, in order of time, to the pieces that state none.
func withSteps(in *problem.Instance, pieces problem.Schedule) problem.Schedule {
	var done, open problem.Schedule
	lacksStep := func(p problem.Piece) bool { return p.Step == unstated && 0 <= p.Job && p.Job < in.Jobs() }
	if !slices.ContainsFunc(pieces, lacksStep) {
		return pieces
	}
	for _, p := range pieces {
		if lacksStep(p) {
			open = append(open, p)
		} else {
			done = append(done, p)
		}
	}
	slices.SortStableFunc(open, func(a, b problem.Piece) int {
		return cmp.Or(cmp.Compare(a.Job, b.Job), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	dealer := stepDealer{job: unstated}
	for _, p := range open {
		if p.Job != dealer.job {
			dealer = newStepDealer(in, p.Job)
		}
		done = dealer.deal(done, p)
	}
	return done
}

// stepDealer walks through the work of one job.
type stepDealer struct {
	job      int
	lengths  []int64
	machines []int // nil unless the steps need particular ones
	step     int
	done     int64 // of the current step
}

func newStepDealer(in *problem.Instance, j int) stepDealer {
	if in.Kind.Description().Jobs == problem.JobTasks {
		return stepDealer{job: j, lengths: in.Tasks[j].Fragments}
	}
	d := stepDealer{job: j}
	for _, operation := range in.Routes[j] {
		d.lengths, d.machines = append(d.lengths, operation.Duration), append(d.machines, operation.Machine)
	}
	return d
}

// deal appends p, cut where one step ends and the next begins.
func (d *stepDealer) deal(done problem.Schedule, p problem.Piece) problem.Schedule {
	last := len(d.lengths) - 1
	if p.End <= p.Start {
		return append(done, d.dealEmpty(p))
	}
	for {
		for d.step < last && d.done >= d.lengths[d.step] {
			d.step, d.done = d.step+1, 0
		}
		part := p
		part.Step = d.step
		if left := d.lengths[d.step] - d.done; d.step < last && p.End-p.Start > left {
			part.End = p.Start + left
		}
		done, d.done, p.Start = append(done, part), d.done+part.End-part.Start, part.End
		if p.Start == p.End {
			return done
		}
	}
}

// dealEmpty gives a piece without length to one of the steps without work that come next.
func (d *stepDealer) dealEmpty(p problem.Piece) problem.Piece {
	p.Step = d.step
	for step := d.step; step < len(d.lengths); step++ {
		switch {
		case step == d.step && d.done > 0 && d.done >= d.lengths[step]:
		case d.lengths[step] > 0:
			return p
		case d.machines == nil || p.Machine == unstated || p.Machine == d.machines[step]:
			p.Step = step
			d.step, d.done = step, 1 // more than it needs, which marks it as dealt
			return p
		}
	}
	return p
}
