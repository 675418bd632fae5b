package formats_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Times become whole ticks, and the unit turns them back.
func ExampleReadInstance() {
	const table = "Task;Duration (h)\nframe;4,5\ndoors;3\n"
	in, err := formats.ReadInstance(strings.NewReader(table), "jobs.csv", formats.Overrides{Machines: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Kind, in.Names, in.Durations)
	fmt.Println(in.Unit.Format(in.Durations[0]), in.Unit.Name)
	// Output:
	// pcmax [frame doors] [45 30]
	// 4.5 h
}

func ExampleWriteResult() {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{5, 3}}
	result := problem.Result{Status: problem.Feasible, Objective: 5, Schedule: problem.Schedule{
		{Job: 0, Machine: 0, Start: 0, End: 5},
		{Job: 1, Machine: 1, Start: 0, End: 3},
	}}
	if err := formats.WriteResult(os.Stdout, in, result, formats.FormatSolution); err != nil {
		log.Fatal(err)
	}
	// Output: SCHEDULING_SOLUTION 5 1 0 2 0 0
}

func ExampleNewClauses() {
	ctx := context.Background()
	f, err := formats.NewClauses(ctx, formats.NewWCNF, 100, func(b *formats.Builder) {
		x, y := b.NewLit(), b.NewLit()
		b.Add(x, y, formats.False)
		b.Add(x.Not(), formats.True)
		b.Soft(3, x.Not())
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := f.Write(ctx, os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// h 1 2 0
	// 3 -1 0
}
