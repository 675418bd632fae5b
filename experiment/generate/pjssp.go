package generate

// Random job shops in the manner of Taillard (1993): each job visits every machine once, in an
// order of its own. The suite has the sizes of the instances that Juvin, Hebrard, Houssin and
// Lopez (2023) solve.

import (
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

func pjssp() Family {
	return Family{
		Name:       "pjssp",
		Summary:    "job shop with random routes and uniform durations",
		Parameters: []Parameter{jobs(10), machines(10), shortest(1), longest(99)},
		draw:       drawJobShop,
		suite:      jobShopSuite,
		repeats:    10,
	}
}

func drawJobShop(s *source, v values) (*problem.Instance, error) {
	n, m, lo, hi := v["jobs"], v["machines"], v["min"], v["max"]
	if n*m > maxSteps {
		return nil, fmt.Errorf("jobs times machines is more than the limit of %d", maxSteps)
	}
	routes := make([][]problem.Operation, n)
	for j := range routes {
		routes[j] = make([]problem.Operation, m)
		for machine := range routes[j] {
			routes[j][machine] = problem.Operation{Machine: machine, Duration: s.uniform(lo, hi)}
		}
		shuffle(s, routes[j])
	}
	return &problem.Instance{Kind: problem.PJSSP, Routes: routes}, nil
}

func jobShopSuite() []setting {
	return sizedSuite([][2]int64{{6, 6}, {10, 5}, {15, 5}, {20, 5}, {10, 10}, {15, 10}, {20, 10}, {30, 10}, {50, 10}, {15, 15}, {20, 15}})
}
