package queue

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestQueueAgreesWithSorting(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		q := Zeros(r.IntN(9))
		want := slices.Clone(q)
		for range 200 {
			switch e, move := (Entry{r.Int64N(9) - 4, r.IntN(9)}), r.IntN(4); {
			case move < 2 || len(want) == 0:
				q.Push(e.Key, e.Item)
				want = append(want, e)
			case move == 2:
				q.Replace(e.Key, e.Item)
				want[0] = e
			case q.Pop() == want[0].Item:
				want = want[1:]
			}
			slices.SortFunc(want, func(a, b Entry) int { return cmp.Or(cmp.Compare(a.Key, b.Key), a.Item-b.Item) })
			if len(q) != len(want) || len(q) > 0 && q[0] != want[0] {
				t.Fatalf("seed %d: the queue holds %v, want %v", seed, q, want)
			}
		}
	}
}
