package flow

// The sets of jobs whose work lies in a range come from meeting in the middle (Horowitz and Sahni 1974).

import "iter"

type sum struct {
	work int64
	jobs set
}

// halves returns the subset sums of every other job and of the rest, each in rising order.
func (s *Search) halves(jobs set) (a, b []sum) {
	a, b = []sum{{}}, []sum{{}}
	for ; jobs != 0; jobs &= jobs - 1 {
		a, b = b, s.withJob(a, lowest(jobs))
	}
	s.spend(int64(len(a) + len(b)))
	return a, b
}

// withJob merges rising sums with the same ones and a further job.
func (s *Search) withJob(sums []sum, j int) []sum {
	merged, without := make([]sum, 0, 2*len(sums)), sums
	for _, old := range sums {
		with := sum{old.work + s.Durations[j], old.jobs | 1<<j}
		for ; len(without) > 0 && without[0].work <= with.work; without = without[1:] {
			merged = append(merged, without[0])
		}
		merged = append(merged, with)
	}
	return merged
}

// within yields the unions of a set from each half whose work is from least to most, until the run halts.
func (s *Search) within(a, b []sum, least, most int64) iter.Seq[set] {
	return func(yield func(set) bool) {
		end := len(b)
		s.spend(int64(len(a)+len(b)) / 4)
		for _, first := range a {
			for end > 0 && first.work+b[end-1].work > most {
				end--
			}
			for i := end - 1; i >= 0 && first.work+b[i].work >= least; i-- {
				if !s.spend(1) || !yield(first.jobs|b[i].jobs) {
					return
				}
			}
		}
	}
}
