package instance

import (
	"maps"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// maxTriangles bounds the work of looking for a shortcut, which is cubic in the families.
const maxTriangles = 2_000_000

// warnOfShortcuts names the first three families on a machine whose changeovers break the triangle
// inequality. A changeover holds between any two operations, not only neighbours, so the detour
// through the third family does not save the time that the table seems to promise.
func (d *draft) warnOfShortcuts() {
	w := &d.in.Workshop
	if len(w.Changeovers) == 0 {
		return
	}
	entries := make(map[problem.Changeover]int64, len(w.Changeovers))
	for _, c := range w.Changeovers {
		entries[problem.Changeover{Machine: c.Machine, From: c.From, To: c.To}] = c.Duration
	}
	between := func(machine int, from, to string) int64 {
		if own, found := entries[problem.Changeover{Machine: machine, From: from, To: to}]; found {
			return own
		}
		return entries[problem.Changeover{Machine: problem.AllMachines, From: from, To: to}]
	}
	byMachine, budget := familiesByMachine(w), maxTriangles
	for _, machine := range slices.Sorted(maps.Keys(byMachine)) {
		families := slices.Sorted(maps.Keys(byMachine[machine]))
		for pair := 0; pair < len(families)*len(families) && budget > 0; pair++ {
			from, to := families[pair/len(families)], families[pair%len(families)]
			direct := between(machine, from, to)
			for i := 0; direct > 0 && i < len(families); i++ {
				via := families[i]
				if detour := between(machine, from, via) + between(machine, via, to); detour < direct {
					d.warnf("the changeovers break the triangle inequality: from %s to %s takes %s, but by way of %s only %s; the longer time holds even with other work between them",
						input.Quote(from), input.Quote(to), d.in.Unit.Format(direct), input.Quote(via), d.in.Unit.Format(detour))
					return
				}
				budget--
			}
			budget--
		}
	}
}

func familiesByMachine(w *problem.Workshop) map[int]map[string]bool {
	families := map[int]map[string]bool{}
	for _, job := range w.Jobs {
		for _, operation := range job.Operations {
			for _, o := range operation.Options {
				if operation.Family == "" || o.Length() == 0 {
					continue
				}
				if families[o.Machine] == nil {
					families[o.Machine] = map[string]bool{}
				}
				families[o.Machine][operation.Family] = true
			}
		}
	}
	return families
}
