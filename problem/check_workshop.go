package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// checkOption requires that a piece lies on a machine that its operation may use.
func (in *Instance) checkOption(p Piece) error {
	if _, ok := in.Workshop.Jobs[p.Job].Operations[p.Step].On(p.Machine); !ok {
		return fmt.Errorf("%s runs on %s, which is not one of its options", in.describeStep(p), in.describeMachine(p.Machine))
	}
	return nil
}

func (in *Instance) describeStep(p Piece) string {
	return fmt.Sprintf("%s step %d", in.describe(p.Job), p.Step+1)
}

// checkWorkshop judges normalized pieces that lie on their options and do not overlap on a machine.
func (in *Instance) checkWorkshop(pieces Schedule) (int64, error) {
	jobs := in.Workshop.Jobs
	starts, ends := make([]int64, len(jobs)), make([]int64, len(jobs))
	rest := pieces
	for j := range jobs {
		own := takeJob(&rest, j)
		if err := in.checkOperations(j, own); err != nil {
			return 0, err
		}
		if err := in.checkOrder(own); err != nil {
			return 0, err
		}
		starts[j] = own[0].Start
		for _, p := range own {
			starts[j], ends[j] = min(starts[j], p.Start), max(ends[j], p.End)
		}
	}
	if err := in.checkStarts(starts, ends); err != nil {
		return 0, err
	}
	if len(in.Workshop.Changeovers)+len(in.Workshop.Downtime) > 0 {
		work := inMachineOrder(pieces)
		if err := in.checkDowntime(work); err != nil {
			return 0, err
		}
		if err := in.checkChangeovers(work); err != nil {
			return 0, err
		}
	}
	return in.Workshop.cost(ends)
}

// checkOperations requires that each operation of job j is one piece, as long as its option.
func (in *Instance) checkOperations(j int, own Schedule) error {
	for step, op := range in.Workshop.Jobs[j].Operations {
		if step >= len(own) || own[step].Step != step {
			return fmt.Errorf("%s step %d does not run", in.describe(j), step+1)
		}
		p := own[step]
		if step+1 < len(own) && own[step+1].Step == step {
			return fmt.Errorf("%s is in several pieces but must run whole", in.describeStep(p))
		}
		if o, _ := op.On(p.Machine); p.End-p.Start != o.Setup+o.Duration {
			setup := ""
			if o.Setup > 0 {
				setup = ", with its setup of " + in.Unit.Format(o.Setup)
			}
			return fmt.Errorf("%s runs for %s but needs %s on %s%s", in.describeStep(p),
				in.Unit.Format(p.End-p.Start), in.Unit.Format(o.Setup+o.Duration), in.describeMachine(p.Machine), setup)
		}
	}
	return nil
}

// checkOrder requires that the operations of one job run one at a time, and as listed unless the
// job allows any order.
func (in *Instance) checkOrder(own Schedule) error {
	if in.Workshop.Jobs[own[0].Job].AnyOrder {
		own = withoutEmpty(own)
		slices.SortFunc(own, func(a, b Piece) int { return cmp.Compare(a.Start, b.Start) })
	}
	for i := 1; i < len(own); i++ {
		if before, p := own[i-1], own[i]; p.Start < before.End {
			return fmt.Errorf("%s starts at %s, before its step %d ends at %s",
				in.describeStep(p), in.startText(p.Start), before.Step+1, in.endText(before.End))
		}
	}
	return nil
}

// checkStarts requires that each job waits for its release and its predecessors.
func (in *Instance) checkStarts(starts, ends []int64) error {
	for j, job := range in.Workshop.Jobs {
		if starts[j] < job.Release {
			return fmt.Errorf("%s starts at %s, before its release at %s", in.describe(j), in.startText(starts[j]), in.startText(job.Release))
		}
		for _, i := range job.After {
			if starts[j] < ends[i] {
				return fmt.Errorf("%s starts at %s, before its predecessor %s ends at %s",
					in.describe(j), in.startText(starts[j]), in.describe(i), in.endText(ends[i]))
			}
		}
	}
	return nil
}

// withoutEmpty returns a copy of the pieces that take time.
func withoutEmpty(s Schedule) Schedule {
	return slices.DeleteFunc(slices.Clone(s), func(p Piece) bool { return p.Start == p.End })
}

// inMachineOrder returns the pieces that take time, by machine and then by start.
func inMachineOrder(s Schedule) Schedule {
	work, _ := group(withoutEmpty(s), func(p *Piece) int { return p.Machine }, func(p *Piece) Piece { return *p },
		func(a, b Piece) int { return cmp.Compare(a.Start, b.Start) })
	return work
}

// checkDowntime requires that no work overlaps downtime. Pieces on a machine do not overlap, so
// only the first that ends after a span starts need be looked at.
func (in *Instance) checkDowntime(work Schedule) error {
	for _, d := range in.Workshop.Downtime {
		i, _ := slices.BinarySearchFunc(work, d, func(p Piece, d Downtime) int {
			return cmp.Or(cmp.Compare(p.Machine, d.Machine), cmp.Compare(p.End, d.Start+1))
		})
		if i == len(work) || work[i].Machine != d.Machine {
			continue
		}
		if p := work[i]; p.Start < d.End {
			return fmt.Errorf("%s runs from %s to %s, but %s is down from %s to %s", in.describeStep(p),
				in.startText(p.Start), in.endText(p.End), in.describeMachine(d.Machine), in.startText(d.Start), in.endText(d.End))
		}
	}
	return nil
}

// checkChangeovers holds each piece against all earlier ones on its machine. Of these it keeps the
// latest of each family, which asks the most, and only until the longest changeover has passed.
func (in *Instance) checkChangeovers(work Schedule) error {
	table := make(map[Changeover]int64, len(in.Workshop.Changeovers))
	var longest int64
	for _, c := range in.Workshop.Changeovers {
		table[Changeover{Machine: c.Machine, From: c.From, To: c.To}] = c.Duration
		longest = max(longest, c.Duration)
	}
	family := func(p Piece) string { return in.Workshop.Jobs[p.Job].Operations[p.Step].Family }
	var recent Schedule
	for _, p := range work {
		to := family(p)
		recent = slices.DeleteFunc(recent, func(q Piece) bool { return q.Machine != p.Machine || p.Start-q.End >= longest })
		for _, q := range recent {
			need, own := table[Changeover{Machine: p.Machine, From: family(q), To: to}]
			if !own {
				need = table[Changeover{Machine: AllMachines, From: family(q), To: to}]
			}
			if p.Start-q.End < need {
				return fmt.Errorf("%s starts %s after %s ends on %s, but the changeover from %q to %q takes %s", in.describeStep(p),
					in.Unit.Format(p.Start-q.End), in.describeStep(q), in.describeMachine(p.Machine), family(q), to, in.Unit.Format(need))
			}
		}
		recent = append(slices.DeleteFunc(recent, func(q Piece) bool { return family(q) == to }), p)
	}
	return nil
}

// cost returns the objective of a schedule whose jobs end at the given times.
func (w *Workshop) cost(ends []int64) (int64, error) {
	var cost int64
	for j, job := range w.Jobs {
		late := job.HasDue && ends[j] > job.Due
		switch w.Objective {
		case Makespan:
			cost = max(cost, ends[j])
		case LateWeight:
			if late {
				cost += job.Weight
			}
		case Tardiness:
			if !late {
				continue
			}
			if job.Weight > (math.MaxInt64-cost)/(ends[j]-job.Due) {
				return 0, fmt.Errorf("the weighted tardiness is more than the limit of %d", int64(math.MaxInt64))
			}
			cost += job.Weight * (ends[j] - job.Due)
		default:
			return 0, fmt.Errorf("unknown objective %q", w.Objective)
		}
	}
	return cost, nil
}
