package schedsat_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func ExampleSolve() {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{3, 3, 2, 2, 2}}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	result, err := schedsat.Solve(ctx, in, schedsat.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Status, result.Objective, len(result.Schedule))
	// Output: optimal 6 5
}

// The bundled solver needs no install, in a library too.
func ExampleSolve_bundledSolver() {
	in, err := formats.ReadInstance(strings.NewReader("p p_cmax 4 3\n3 3 3 3 0\n"), "jobs", formats.Overrides{Granularity: "2"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := schedsat.Solve(context.Background(), in, schedsat.Options{Solver: "gophersat", BasicBounds: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Kind, result.Objective, result.ProvedBy)
	// Output: kpmtn 5 gophersat on compact
}

func ExampleEncode() {
	ctx := context.Background()
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{5, 4, 3}}
	for _, bound := range []int64{6, 7} {
		formula, manifest, err := schedsat.Encode(ctx, in, schedsat.Options{Encodings: []string{"bdd"}, Bound: &bound})
		if err != nil {
			log.Fatal(err)
		}
		answer, err := schedsat.SolveFormula(ctx, formula, schedsat.Options{}) // or formula.Write, for any solver
		if err != nil {
			log.Fatal(err)
		}
		result, err := decode.Result(manifest, answer, "my solver")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(bound, result.Status.HasSchedule())
	}
	// Output:
	// 6 false
	// 7 true
}

func ExampleVerify() {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 1, Durations: []int64{2, 2}}
	_, err := schedsat.Verify(in, problem.Result{Status: problem.Feasible, Objective: 3, Schedule: problem.Schedule{
		{Job: 0, Start: 0, End: 2},
		{Job: 1, Start: 1, End: 3},
	}})
	fmt.Println(err)
	// Output: the schedule is invalid: job 1 and job 2 overlap on machine 1 at time 1
}

// Grade tells how far a schedule from your own heuristic is from the optimum.
func ExampleGrade() {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{2, 2, 4}}
	mine := problem.Result{Status: problem.Feasible, Objective: 6, Schedule: problem.Schedule{
		{Job: 0, Machine: 0, Start: 0, End: 2},
		{Job: 1, Machine: 1, Start: 0, End: 2},
		{Job: 2, Machine: 0, Start: 2, End: 6},
	}}
	confirmed, best, err := schedsat.Grade(context.Background(), in, mine, schedsat.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(confirmed.Status, confirmed.Objective, "against", best.Status, best.Objective)
	// Output: feasible 6 against optimal 4
}

// Any SAT solver optimises a WCNF, the bundled one included.
func ExampleSolveFormula() {
	ctx := context.Background()
	f, _, err := formats.ReadFormula(ctx, strings.NewReader("h 1 2 0\n3 -1 0\n2 -2 0\n"), "example", schedsat.DefaultMaxSize)
	if err != nil {
		log.Fatal(err)
	}
	answer, err := schedsat.SolveFormula(ctx, f, schedsat.Options{Solver: "gophersat"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Verdict, answer.Cost, answer.Model.Holds(1), answer.Model.Holds(2))
	// Output: OPTIMUM FOUND 2 false true
}
