package generate

// Random shops without preemption. Job, flow and open shops have uniform durations and one operation
// for each job and machine, in the manner of Taillard (1993). In a flexible shop each operation has
// a few machines to choose from, each with a duration of its own.

import (
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

// routing says how the jobs of a classical shop visit the machines.
type routing int

const (
	ownOrder routing = iota
	sameOrder
	anyOrder
)

func jobShop() Family {
	return classicalShop("job-shop", "job shop without preemption, with random routes", ownOrder,
		[][2]int64{{6, 6}, {10, 5}, {10, 10}, {15, 10}, {20, 10}, {15, 15}, {20, 15}, {20, 20}, {30, 20}, {50, 20}, {100, 20}})
}

func flowShop() Family {
	return classicalShop("flow-shop", "flow shop: all jobs visit the machines in one order", sameOrder,
		[][2]int64{{10, 5}, {10, 10}, {20, 5}, {20, 10}, {20, 20}, {50, 5}, {50, 10}, {100, 10}})
}

func openShop() Family {
	return classicalShop("open-shop", "open shop: each job visits the machines in any order", anyOrder,
		[][2]int64{{4, 4}, {5, 5}, {7, 7}, {10, 10}, {15, 15}, {20, 20}})
}

func classicalShop(name, summary string, r routing, sizes [][2]int64) Family {
	return Family{
		Name:       name,
		Summary:    summary,
		Parameters: []Parameter{jobs(10), machines(10), shortest(1), longest(99), allowance(0)},
		draw:       func(s *source, v values) (*problem.Instance, error) { return drawClassicalShop(s, v, r) },
		suite:      func() []setting { return sizedSuite(sizes) },
		repeats:    10,
	}
}

func flexibleShop() Family {
	return Family{
		Name:       "flexible-shop",
		Summary:    "flexible job shop: each operation has a choice of machines",
		Parameters: []Parameter{jobs(10), machines(6), operations(6), options(3), shortest(1), longest(99), allowance(0)},
		draw:       drawFlexibleShop,
		suite: func() []setting {
			return sizedSuite([][2]int64{{10, 6}, {15, 8}, {20, 5}, {20, 10}, {20, 15}, {30, 10}, {50, 15}})
		},
		repeats: 10,
	}
}

func operations(n int64) Parameter {
	return Parameter{"operations", "mean number of operations of a job", n, 1, problem.MaxOperations}
}

func options(n int64) Parameter {
	return Parameter{"options", "most machines that an operation can choose from", n, 1, 100}
}

func allowance(percent int64) Parameter {
	return Parameter{"allowance", "time from release to due date, in percent of the job's work; 0 means no due dates", percent, 0, 10_000}
}

func sizedSuite(sizes [][2]int64) []setting {
	var suite []setting
	for _, size := range sizes {
		suite = append(suite, setting{fmt.Sprintf("%dx%d", size[0], size[1]), values{"jobs": size[0], "machines": size[1]}})
	}
	return suite
}

// checkShopSize refuses a shop past the limits before it is drawn. Its jobs have so many operations
// on average. The limit on the work of a job also keeps its due date from overflowing.
func checkShopSize(v values, operations int64) error {
	switch total := v["jobs"] * operations; {
	case total > problem.MaxOperations:
		return fmt.Errorf("%d operations are more than the limit of %d", total, problem.MaxOperations)
	case total*v["options"] > problem.MaxOptions:
		return fmt.Errorf("operations times options is more than the limit of %d", problem.MaxOptions)
	case v["allowance"] > 0 && v["max"] > problem.MaxValue/(2*operations):
		return fmt.Errorf("the work of a job, and so its due date, could be more than the limit of %d", problem.MaxValue)
	}
	return nil
}

func drawClassicalShop(s *source, v values, r routing) (*problem.Instance, error) {
	if err := checkShopSize(v, v["machines"]); err != nil {
		return nil, err
	}
	w := problem.Workshop{Jobs: make([]problem.ShopJob, v["jobs"])}
	for j := range w.Jobs {
		route := make([]problem.ShopOperation, v["machines"])
		for machine := range route {
			route[machine].Options = []problem.Option{{Machine: machine, Duration: s.uniform(v["min"], v["max"])}}
		}
		if r == ownOrder {
			shuffle(s, route)
		}
		w.Jobs[j] = problem.ShopJob{Operations: route, AnyOrder: r == anyOrder, Weight: 1}
		drawDueDate(s, &w.Jobs[j], v["allowance"])
	}
	return shopInstance(w), nil
}

func drawFlexibleShop(s *source, v values) (*problem.Instance, error) {
	if err := checkShopSize(v, v["operations"]); err != nil {
		return nil, err
	}
	w := problem.Workshop{Jobs: make([]problem.ShopJob, v["jobs"])}
	for j, count := range operationCounts(s, v["jobs"], v["operations"]) {
		route := make([]problem.ShopOperation, count)
		for step := range route {
			for _, machine := range s.distinct(s.uniform(1, min(v["options"], v["machines"])), v["machines"]) {
				route[step].Options = append(route[step].Options, problem.Option{Machine: int(machine), Duration: s.uniform(v["min"], v["max"])})
			}
		}
		w.Jobs[j] = problem.ShopJob{Operations: route, Weight: 1}
		drawDueDate(s, &w.Jobs[j], v["allowance"])
	}
	return shopInstance(w), nil
}

// operationCounts returns n counts within half of the mean, which add up to exactly n times the mean.
func operationCounts(s *source, n, mean int64) []int64 {
	counts := fill(n, func() int64 { return mean })
	for j := 1; j < len(counts); j += 2 {
		shift := s.uniform(0, mean/2)
		counts[j-1], counts[j] = mean-shift, mean+shift
	}
	shuffle(s, counts)
	return counts
}

// drawDueDate allows the job a percentage of its work, by the first option of each operation. A
// fifth of the jobs weigh 4, three fifths 2, and the rest 1.
func drawDueDate(s *source, job *problem.ShopJob, percent int64) {
	if percent == 0 {
		return
	}
	var work int64
	for _, op := range job.Operations {
		work += op.Options[0].Length()
	}
	job.HasDue, job.Due = true, job.Release+work/100*percent+work%100*percent/100
	job.Weight = []int64{4, 2, 2, 2, 1}[s.uniform(0, 4)]
}

func shopInstance(w problem.Workshop) *problem.Instance {
	w.Objective = w.DefaultObjective()
	return &problem.Instance{Kind: problem.Shop, Workshop: w}
}
