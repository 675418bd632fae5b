package generate

// P||Cmax instances cut from a schedule that fills every machine up to the makespan. No schedule
// beats one without idle time, so that makespan is the optimum.

import (
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// planted follows Akram, Maas, Sanders and Schreiber (2025, section 6.1). Lengthening some jobs
// spoils the planted schedule, and the optimum is then unknown.
func planted() Family {
	return Family{
		Name:    "planted",
		Summary: "P||Cmax cut at random from a perfect schedule; the optimum is known unless perturbed",
		Parameters: []Parameter{
			jobs(100), machines(20),
			{"makespan", "makespan of the planted schedule", 1000, 1, problem.MaxValue - 1},
			{"perturb", "percentage of jobs that are made one longer", 0, 0, 100},
		},
		draw:    drawPlanted,
		optimum: func(v values) (int64, bool) { return v["makespan"], v["perturb"] == 0 },
		suite:   plantedSuite,
		repeats: 1,
	}
}

func drawPlanted(s *source, v values) (*problem.Instance, error) {
	n, m, makespan := v["jobs"], v["machines"], v["makespan"]
	if makespan > problem.MaxTotal/m {
		return nil, fmt.Errorf("machines times makespan is more than the limit of %d", problem.MaxTotal)
	}
	if n < m || n > m*makespan {
		return nil, fmt.Errorf("jobs is %d; on %d machines of length %d it must be from %d to %d", n, m, makespan, m, m*makespan)
	}
	inner := makespan - 1 // the places where one machine's time can be cut
	cuts := s.distinct(n-m, m*inner)
	durations := make([]int64, 0, n)
	for machine := range m {
		var start int64
		for ; len(cuts) > 0 && cuts[0]/inner == machine; cuts = cuts[1:] {
			end := cuts[0]%inner + 1
			durations, start = append(durations, end-start), end
		}
		durations = append(durations, makespan-start)
	}
	for _, j := range s.distinct((n*v["perturb"]+99)/100, n) {
		durations[j]++
	}
	slices.Sort(durations) // hides the planted schedule
	slices.Reverse(durations)
	return pcmax(v, durations), nil
}

func plantedSuite() []setting {
	var suite []setting
	for _, perturb := range []int64{0, 1, 5, 10} {
		for _, makespan := range []int64{100, 300, 1000, 3000} {
			for _, m := range []int64{3, 4, 5, 7, 10, 20, 30, 50, 100, 300, 500, 1000, 2000, 3000} {
				for _, halves := range []int64{4, 5, 6, 8, 10, 14, 20} { // jobs a machine, times two
					n := m * halves / 2
					suite = append(suite, setting{
						fmt.Sprintf("perturb%d-n%d-m%d-u%d", perturb, n, m, makespan),
						values{"jobs": n, "machines": m, "makespan": makespan, "perturb": perturb},
					})
				}
			}
		}
	}
	return suite
}

// triplets follows the bin-packing instances of Falkenauer (1996). Every job takes from a quarter
// to half of the makespan, so a machine has almost no choice but to take three that fit exactly.
func triplets() Family {
	return Family{
		Name:    "triplets",
		Summary: "P||Cmax where three jobs fill each machine exactly; the optimum is known",
		Parameters: []Parameter{
			{"machines", "number of machines", 20, 1, problem.MaxJobs / 3},
			{"makespan", "makespan of the planted schedule", 1000, 100, problem.MaxValue},
		},
		draw:    drawTriplets,
		optimum: func(v values) (int64, bool) { return v["makespan"], true },
		suite:   tripletsSuite,
		repeats: 10,
	}
}

func drawTriplets(s *source, v values) (*problem.Instance, error) {
	m, makespan := v["machines"], v["makespan"]
	durations := make([]int64, 0, 3*m)
	for range m {
		first := s.uniform(makespan*38/100, makespan*49/100)
		second := s.uniform((makespan+3)/4, max((makespan+3)/4, (makespan-first)/2))
		durations = append(durations, first, second, makespan-first-second)
	}
	shuffle(s, durations)
	return pcmax(v, durations), nil
}

func tripletsSuite() []setting {
	var suite []setting
	for _, m := range []int64{20, 40, 83, 167} {
		suite = append(suite, setting{fmt.Sprintf("t%d-m%d", 3*m, m), values{"machines": m}})
	}
	return suite
}
