package generate

// Overloaded real-time systems after Liao et al. (2021, section 5.1). The ranges of the suite and
// the rule that a predecessor is one of the last few arrivals are ours.

import (
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// dependencyReach is how many arrivals back a predecessor may lie. Among far earlier jobs it would
// always be finished in time, and the dependency would hardly bind.
const dependencyReach = 11

func overload() Family {
	return Family{
		Name:    "overload",
		Summary: "weighted jobs with random arrivals, fragments, due dates and dependencies",
		Parameters: []Parameter{
			jobs(100), machines(1),
			{"rate", "arrivals in 100 time units", 10, 1, 1e9},
			{"max", "longest duration", 13, 1, 1e12},
			{"fragments", "most fragments of a job", 3, 1, maxSteps},
			{"slack", "longest window, as a multiple of the duration", 4, 1, 500},
			{"weight", "largest weight; 0 means the number of jobs", 0, 0, problem.MaxValue},
			{"dependencies", "percentage of jobs with a predecessor", 10, 0, 100},
		},
		draw:    drawOverload,
		suite:   overloadSuite,
		repeats: 100,
	}
}

func drawOverload(s *source, v values) (*problem.Instance, error) {
	n, rate, longest, fragments, slack, weight := v["jobs"], v["rate"], v["max"], v["fragments"], v["slack"], v["weight"]
	if n*min(fragments, longest) > 2*maxSteps { // on average a job has half of the most
		return nil, fmt.Errorf("jobs times fragments is more than the limit of %d", 2*maxSteps)
	}
	if weight == 0 {
		weight = n
	}
	releases := fill(n, func() int64 { return s.uniform(0, 100*n/rate) })
	slices.Sort(releases)
	tasks := make([]problem.Task, n)
	for j, release := range releases {
		work := s.uniform(1, longest)
		tasks[j] = problem.Task{
			Release:   release,
			Due:       release + work*s.uniform(1, slack),
			Weight:    s.uniform(1, weight),
			Fragments: s.split(work, min(work, s.uniform(1, fragments))),
		}
	}
	for _, last := range s.distinct(min(n-1, n*v["dependencies"]/100), n-1) {
		tasks[last+1].After = []int{int(s.uniform(max(0, last+1-dependencyReach), last))}
	}
	return &problem.Instance{Kind: problem.Overload, Machines: int(v["machines"]), Tasks: tasks}, nil
}

// overloadSuite varies one parameter at a time around the defaults, as the paper does.
func overloadSuite() []setting {
	var suite []setting
	vary := func(name string, choices ...int64) {
		for _, value := range choices {
			suite = append(suite, setting{fmt.Sprint(name, "-", value), values{name: value}})
		}
	}
	vary("jobs", 50, 100, 200, 300)
	vary("rate", 15, 20, 30, 40)
	vary("max", 20, 30)
	vary("fragments", 1, 6, 10)
	vary("slack", 2, 7, 10)
	for _, m := range []int64{2, 3} {
		suite = append(suite, setting{fmt.Sprint("machines-", m), values{"jobs": 60, "machines": m, "rate": 20 * m}})
	}
	return suite
}
