package pcmax

// Interchangeable machines (Akram, 2024, rule 7). If two machines are at the same node before a job,
// they can exchange all that they get from then on, so the job need not go to the later one.
// The thesis writes a clause for each node and pair of machines. A ladder over the machines
// propagates the same with three clauses for each node and machine.

import "github.com/schedsat/schedsat/formats"

// interchange holds, for each room, a literal that is true if an earlier machine is at its node.
type interchange map[int64]formats.Lit

func (occupied interchange) useFirstMachine(b *formats.Builder, a assignment, i int, levels []level) {
	clear(occupied)
	j := a.jobs[i]
	for x := j.first; x <= j.last; x++ {
		for k, room := range levels[x].rooms {
			if room < j.duration {
				continue
			}
			node := levels[x].node(k)
			earlier, seen := occupied[room]
			if !seen {
				occupied[room] = node
				continue
			}
			b.Add(earlier.Not(), node.Not(), a.on(i, x).Not())
			if x < j.last {
				either := b.NewLit()
				b.Add(earlier.Not(), either)
				b.Add(node.Not(), either)
				occupied[room] = either
			}
		}
	}
}
