package schedsat

import (
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// BenchmarkEncode measures all of `encode`: preprocessing, the pass that counts and the pass that
// writes. From one size to the next the clauses grow much faster than B/op.
func BenchmarkEncode(b *testing.B) {
	for _, jobs := range []int{200, 1000} {
		r := rand.New(rand.NewPCG(1, 1))
		in := &problem.Instance{Kind: problem.PCmax, Machines: jobs * 2 / 5}
		var total int64
		for j := range jobs {
			in.Durations = append(in.Durations, 20+r.Int64N(81))
			total += in.Durations[j]
		}
		for _, e := range Encodings(in.Kind) {
			if !e.Writes(formats.CNF) {
				continue
			}
			o := Options{Encodings: []string{e.Name}, Bound: new(total/int64(in.Machines) + 2), MaxSize: 1 << 40}
			b.Run(fmt.Sprintf("%s/%d", e.Name, jobs), func(b *testing.B) {
				b.ReportAllocs()
				var clauses int64
				for b.Loop() {
					f, _, err := Encode(b.Context(), in, o)
					if err == nil {
						err = f.Write(b.Context(), io.Discard)
					}
					if err != nil {
						b.Fatal(err)
					}
					clauses = f.Size.Clauses
				}
				b.ReportMetric(float64(clauses), "clauses")
				b.ReportMetric(float64(clauses)*float64(b.N)/1e6/b.Elapsed().Seconds(), "Mclauses/s")
			})
		}
	}
}
