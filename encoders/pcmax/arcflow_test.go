package pcmax

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
)

// The programs themselves need an ILP solver, and are checked by the suite of the root package.
func TestEverySetThatFitsIsAPath(t *testing.T) {
	for seed := range *seeds {
		in := fewDurations(seed)
		p := simplify(in, encoders.Goal{Upper: 2 * slices.Max(in.Durations), Minimise: true})
		if p == nil {
			continue
		}
		n, _ := newNetwork(t.Context(), p, 1<<20)
		for set := range 1 << len(p.jobs) {
			var load int64
			for i, j := range p.jobs {
				if set>>i&1 == 0 || load+j.duration > p.high {
					continue
				}
				g := n.groups[slices.IndexFunc(n.groups, func(g group) bool { return g.duration == j.duration })]
				if !slices.Contains(g.starts, load) || !slices.Contains(n.loads, load+j.duration) {
					t.Fatalf("seed %d: no arc of length %d leaves load %d", seed, j.duration, load)
				}
				load += j.duration
			}
		}
	}
}
