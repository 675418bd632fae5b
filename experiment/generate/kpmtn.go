package generate

// The base case and the four scenarios of Liao et al. (2023, table 3).

import (
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

func kpmtn() Family {
	return Family{
		Name:    "kpmtn",
		Summary: "k-restricted preemption with uniform durations",
		Parameters: []Parameter{
			jobs(10), machines(4), {"granularity", "least work before a preemption", 9, 1, problem.MaxValue},
			shortest(10), longest(20),
		},
		draw:    drawKPmtn,
		suite:   kpmtnSuite,
		repeats: 50,
	}
}

func drawKPmtn(s *source, v values) (*problem.Instance, error) {
	in, err := drawUniform(s, v)
	in.Kind, in.Granularity = problem.KPmtn, v["granularity"]
	return in, err
}

func kpmtnSuite() []setting {
	var suite []setting
	for _, k := range series(5, 19, 1) {
		suite = append(suite, setting{fmt.Sprint("scenario1-k", k), values{"granularity": k}})
	}
	for _, m := range series(2, 10, 1) {
		suite = append(suite, setting{fmt.Sprint("scenario2-m", m), values{"machines": m}})
	}
	for _, n := range series(10, 25, 5) {
		suite = append(suite, setting{fmt.Sprint("scenario3-n", n), values{"jobs": n}})
	}
	for _, t := range series(10, 50, 10) {
		suite = append(suite, setting{fmt.Sprint("scenario4-t", t), values{"min": t, "max": 2 * t, "granularity": 9 * t / 10}})
	}
	return suite
}
