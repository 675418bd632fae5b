package dp

// Symmetry. Two jobs are twins if they have the same window, weight and fragments, and no dependencies. In a
// state where twins are equally far, exchanging them maps the continuations that move one of them first to
// those that move the other. So only the earlier twin moves.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// earlierTwins returns, for each job, the nearest earlier twin or none.
func earlierTwins(jobs []part.Job) []int {
	type outline struct{ release, due, weight, work, first int64 }
	twins, last := slices.Repeat([]int{none}, len(jobs)), map[outline]int{}
	for j := range jobs {
		job := &jobs[j]
		alone := (j == 0 || jobs[j-1].Release != job.Release) && (j == len(jobs)-1 || jobs[j+1].Release != job.Release)
		if alone || len(job.After)+len(job.Successors) > 0 {
			continue
		}
		key := outline{job.Release, job.Due, job.Weight, job.Work, job.Lengths[0]}
		if i, ok := last[key]; ok && slices.Equal(jobs[i].Lengths, job.Lengths) {
			twins[j] = i
		}
		last[key] = j
	}
	return twins
}

// followsTwin reports whether a job is as far as its earlier twin in the unpacked state.
func (w *worker) followsTwin(j int) bool {
	twin := w.twins[j]
	return twin != none && (w.entry[j] > w.cellEnd(w.time) || w.levels[twin] == w.levels[j])
}
