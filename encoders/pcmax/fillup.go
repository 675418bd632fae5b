package pcmax

// The fill-up rule (Akram, 2024, rule 9). A machine has at least the room of its node, and the
// remaining jobs add no more than that. If it is the duration of the present job or an earlier one,
// that job need not be on a later machine: it could change places with all that this one still gets.
// Among equal jobs the clause is written only for the last so far, which the others precede.

import "github.com/schedsat/schedsat/formats"

// fillUp holds the last job so far of each duration.
type fillUp map[int64]int

func (lastOfDuration fillUp) keepFillers(b *formats.Builder, a assignment, i int, levels []level) {
	duration := a.jobs[i].duration
	lastOfDuration[duration] = i
	for x, l := range levels {
		for k := len(l.rooms) - 1; k >= 0 && l.rooms[k] >= duration; k-- {
			if filler, exists := lastOfDuration[l.rooms[k]]; exists {
				b.Add(l.node(k).Not(), a.machine[filler].AtMost(int64(x)))
			}
		}
	}
}
