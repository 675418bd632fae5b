package result

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// completeOperations fills in the steps, machines and ends that the rows of a shop leave out. It
// leaves alone what the checker will refuse anyway.
func completeOperations(in *problem.Instance, pieces problem.Schedule) error {
	dealOperations(in, pieces)
	for i := range pieces {
		p := &pieces[i]
		if p.Job < 0 || p.Job >= in.Jobs() || p.Step < 0 || p.Step >= in.Steps(p.Job) {
			continue
		}
		op := in.Workshop.Jobs[p.Job].Operations[p.Step]
		if p.Machine == unstated && len(op.Options) > 1 {
			return fmt.Errorf(`the row of job %d step %d has no "machine", though there is a choice`, p.Job+1, p.Step+1)
		}
		if p.Machine == unstated {
			p.Machine = op.Options[0].Machine
		}
		if p.End == unstated {
			option, _ := op.On(p.Machine)
			p.End = p.Start + option.Length()
		}
	}
	return nil
}

// dealOperations gives the pieces that state no step, in order of time, their jobs' free operations.
func dealOperations(in *problem.Instance, pieces problem.Schedule) {
	var open []*problem.Piece
	taken := map[[2]int]bool{}
	for i := range pieces {
		if p := &pieces[i]; p.Step == unstated && 0 <= p.Job && p.Job < in.Jobs() {
			open = append(open, p)
		} else {
			taken[[2]int{p.Job, p.Step}] = true
		}
	}
	slices.SortStableFunc(open, func(a, b *problem.Piece) int {
		return cmp.Or(cmp.Compare(a.Job, b.Job), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	var free []int
	for i, p := range open {
		job := &in.Workshop.Jobs[p.Job]
		if i == 0 || open[i-1].Job != p.Job {
			free = nil
			for step := range job.Operations {
				if !taken[[2]int{p.Job, step}] {
					free = append(free, step)
				}
			}
		}
		if len(free) == 0 {
			p.Step = len(job.Operations)
			continue
		}
		if job.AnyOrder {
			best := bestFit(job, free, *p)
			free[0], free[best] = free[best], free[0]
		}
		p.Step, free = free[0], free[1:]
	}
}

// bestFit returns the index of the free step that a piece fits by machine and length. Of several it
// takes the one with the fewest options, which the other pieces are least likely to fit.
func bestFit(job *problem.ShopJob, free []int, p problem.Piece) int {
	const mostTried = 1000 // keeps a job of very many operations from taking quadratic time
	best, fewest := 0, problem.MaxOptions+1
	for i, step := range free[:min(len(free), mostTried)] {
		options := job.Operations[step].Options
		fits := slices.ContainsFunc(options, func(o problem.Option) bool {
			return (p.Machine == unstated || p.Machine == o.Machine) && (p.End == unstated || p.End-p.Start == o.Length())
		})
		if fits && len(options) < fewest {
			best, fewest = i, len(options)
		}
	}
	return best
}
