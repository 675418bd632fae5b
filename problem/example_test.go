package problem_test

import (
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

func ExampleCheck() {
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 2, Granularity: 2, Durations: []int64{3}}
	for _, cut := range []int64{2, 1} {
		fmt.Println(problem.Check(in, problem.Schedule{
			{Machine: 0, Start: 0, End: cut},
			{Machine: 1, Start: cut, End: 3},
		}))
	}
	// Output:
	// 3 <nil>
	// 0 job 1 is preempted after 1, less than the granularity 2
}
