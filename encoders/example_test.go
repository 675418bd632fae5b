package encoders_test

import (
	"context"
	"fmt"
	"log"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/pcmax"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// A MaxSAT formula between bounds of your own.
func ExampleEncoding_Encode() {
	ctx := context.Background()
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{3, 3, 2, 2, 2}}
	goal := encoders.Goal{Lower: 6, Upper: 7, Minimise: true, MaxSize: 1000}
	adder := pcmax.Family().Encodings[0]

	formula, manifest, err := adder.Encode(ctx, in, goal, formats.NewWCNF)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(manifest.Encoding, formula.Language)

	_, _, err = adder.Encode(ctx, in, goal, formats.LP)
	fmt.Println(err)
	// Output:
	// adder wcnf-new
	// adder cannot be written as lp
}
