// Package plan derives from a schedule what people want to know of it: when each job ends and how
// late, and which setups, changeovers and downtime fill the machines' time. Results, charts and
// work lists all take their facts and their words from here, so they cannot disagree.
//
// A plan judges nothing. Its schedule need not be valid, and its instance may be the sketch that a
// result gives of it, but the jobs of its pieces must exist.
package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Plan is a result with what follows from it.
type Plan struct {
	In     *problem.Instance
	Result problem.Result   // with an objective, even if the file stated none
	Pieces problem.Schedule // normalized; nil without a schedule

	// Jobs has an entry for each job, if the problem has due dates.
	Jobs []Job
	// Late lists the late jobs in order.
	Late []int

	changeovers map[step]int64
}

type step struct{ job, step int }

// Job says when a job was wanted, and when it is done.
type Job struct {
	Release, Due, Weight int64
	End                  int64 // if it runs
	HasDue, Runs         bool
}

// Lateness is the end less the due date, so it is negative for a job that is early. It has a
// meaning only for a job that runs and has a due date.
func (j Job) Lateness() int64 { return j.End - j.Due }

// Tardiness is the time that a job ends past its due date, or 0.
func (j Job) Tardiness() int64 {
	if !j.HasDue || !j.Runs {
		return 0
	}
	return max(0, j.Lateness())
}

// New derives the plan of a result.
func New(in *problem.Instance, result problem.Result) *Plan {
	p := &Plan{In: in, Result: result}
	if !result.Status.HasSchedule() {
		return p
	}
	p.Pieces = result.Schedule.Normalized()
	p.findJobs()
	p.findChangeovers()
	if result.Objective < 0 {
		p.Result.Objective = p.Cost(in.Objective())
	}
	return p
}

func (p *Plan) findJobs() {
	for _, t := range p.In.Tasks {
		p.Jobs = append(p.Jobs, Job{Release: t.Release, Due: t.Due, Weight: t.Weight, HasDue: true})
	}
	for _, job := range p.In.Workshop.Jobs {
		p.Jobs = append(p.Jobs, Job{Release: job.Release, Due: job.Due, Weight: job.Weight, HasDue: job.HasDue})
	}
	if p.Jobs == nil {
		return
	}
	for _, piece := range p.Pieces {
		job := &p.Jobs[piece.Job]
		job.End, job.Runs = max(job.End, piece.End), true
	}
	dropsLate := p.In.Kind.Description().DropsLate
	for j, job := range p.Jobs {
		if dropsLate && !job.Runs || !dropsLate && job.Tardiness() > 0 {
			p.Late = append(p.Late, j)
		}
	}
}

// IsLate reports whether job j ends past its due date, or is dropped for that reason.
func (p *Plan) IsLate(j int) bool {
	_, late := slices.BinarySearch(p.Late, j)
	return late
}

// HasDueDates reports whether any job has a due date.
func (p *Plan) HasDueDates() bool {
	return slices.ContainsFunc(p.Jobs, func(j Job) bool { return j.HasDue })
}

// Cost returns the value of the schedule under any objective, or the largest number if that overflows.
func (p *Plan) Cost(objective problem.Objective) (cost int64) {
	add := func(weight, amount int64) {
		if amount > 0 && weight > (math.MaxInt64-cost)/amount {
			cost = math.MaxInt64
		} else {
			cost += weight * amount
		}
	}
	switch objective {
	case problem.Makespan:
		for _, piece := range p.Pieces {
			cost = max(cost, piece.End)
		}
	case problem.Tardiness:
		for _, j := range p.Late {
			add(p.Jobs[j].Weight, p.Jobs[j].Tardiness())
		}
	case problem.LateWeight:
		for _, j := range p.Late {
			add(p.Jobs[j].Weight, 1)
		}
	}
	return cost
}

// Preemptions counts how often work on a job pauses or moves. The job of a shop may do so between
// its operations without being preempted.
func (p *Plan) Preemptions() (count int) {
	hasOperations := p.In.Kind.Description().NamesMachines
	last := problem.Piece{Job: -1}
	for _, piece := range p.Pieces {
		if piece.Start >= piece.End {
			continue
		}
		if piece.Job == last.Job && (!hasOperations || piece.Step == last.Step) && (piece.Machine != last.Machine || piece.Start != last.End) {
			count++
		}
		last = piece
	}
	return count
}

// operation returns the operation of a shop that a piece belongs to, or an empty one.
func (p *Plan) operation(piece problem.Piece) problem.ShopOperation {
	if jobs := p.In.Workshop.Jobs; piece.Job < len(jobs) && piece.Step < len(jobs[piece.Job].Operations) {
		return jobs[piece.Job].Operations[piece.Step]
	}
	return problem.ShopOperation{}
}

// Family returns the family of a piece's operation, or "".
func (p *Plan) Family(piece problem.Piece) string { return p.operation(piece).Family }

// Setup returns the time at the start of a piece that is setup.
func (p *Plan) Setup(piece problem.Piece) int64 {
	option, _ := p.operation(piece).On(piece.Machine)
	return option.Setup
}

// Changeover returns the time that must lie between a piece and the one before it on its machine.
func (p *Plan) Changeover(piece problem.Piece) int64 {
	return p.changeovers[step{piece.Job, piece.Step}]
}

func (p *Plan) findChangeovers() {
	if len(p.In.Workshop.Changeovers) == 0 {
		return
	}
	table := make(map[problem.Changeover]int64, len(p.In.Workshop.Changeovers))
	for _, c := range p.In.Workshop.Changeovers {
		table[problem.Changeover{Machine: c.Machine, From: c.From, To: c.To}] = c.Duration
	}
	p.changeovers = map[step]int64{}
	for before, piece := range p.Neighbours {
		key := problem.Changeover{Machine: piece.Machine, From: p.Family(before), To: p.Family(piece)}
		duration, own := table[key]
		if !own {
			key.Machine = problem.AllMachines
			duration = table[key]
		}
		p.changeovers[step{piece.Job, piece.Step}] = duration
	}
}

// Neighbours yields every two pieces that take time and follow each other on a machine.
func (p *Plan) Neighbours(yield func(before, piece problem.Piece) bool) {
	work := slices.DeleteFunc(p.ByMachine(), func(piece problem.Piece) bool { return piece.Start == piece.End })
	for i := 1; i < len(work); i++ {
		if work[i-1].Machine == work[i].Machine && !yield(work[i-1], work[i]) {
			return
		}
	}
}

// ByMachine returns a copy of the pieces, by machine and then by time.
func (p *Plan) ByMachine() problem.Schedule {
	pieces := slices.Clone(p.Pieces)
	slices.SortFunc(pieces, func(a, b problem.Piece) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), a.Job-b.Job, a.Step-b.Step)
	})
	return pieces
}

// Downtime returns the downtime that bears on the plan, by machine and time: that of the machines
// with work, as far as it starts before the plan ends. Spans that overlap are joined.
func (p *Plan) Downtime() []problem.Downtime {
	if len(p.In.Workshop.Downtime) == 0 {
		return nil
	}
	used, end := map[int]bool{}, p.Cost(problem.Makespan)
	for _, piece := range p.Pieces {
		used[piece.Machine] = true
	}
	spans := slices.DeleteFunc(slices.Clone(p.In.Workshop.Downtime), func(d problem.Downtime) bool { return !used[d.Machine] || d.Start >= end })
	slices.SortFunc(spans, func(a, b problem.Downtime) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End))
	})
	var joined []problem.Downtime
	for _, d := range spans {
		if last := len(joined) - 1; last >= 0 && joined[last].Machine == d.Machine && d.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, d.End)
		} else {
			joined = append(joined, d)
		}
	}
	return joined
}

// Has reports whether the value of any piece is positive, as in Has(p.Setup).
func (p *Plan) Has(value func(problem.Piece) int64) bool {
	return len(p.In.Workshop.Jobs) > 0 && slices.ContainsFunc(p.Pieces, func(piece problem.Piece) bool { return value(piece) > 0 })
}

// HasFamilies reports whether any piece has a family.
func (p *Plan) HasFamilies() bool {
	return p.Has(func(piece problem.Piece) int64 { return int64(len(p.Family(piece))) })
}
