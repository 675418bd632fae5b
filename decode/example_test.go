package decode_test

import (
	"context"
	"fmt"
	"log"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/problem"
)

// The answer of a solver that ran elsewhere. formats.ReadManifest reads a stored manifest.
func ExampleResult() {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{5, 4, 3}}
	_, manifest, err := schedsat.Encode(context.Background(), in, schedsat.Options{Bound: new(int64(6))})
	if err != nil {
		log.Fatal(err)
	}
	answer, err := manifest.ParseAnswer([]byte("s UNSATISFIABLE\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := decode.Result(manifest, answer, "kissat")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.LowerBound)
	// Output: infeasible 7
}
