package generate

// The three classic random families for P||Cmax, as Akram (2024, section 8.2) describes them.

import (
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

func pcmax(v values, durations []int64) *problem.Instance {
	return &problem.Instance{Kind: problem.PCmax, Machines: int(v["machines"]), Durations: durations}
}

func lawrinenko() Family {
	return Family{
		Name:       "lawrinenko",
		Summary:    "P||Cmax with two or three jobs a machine, in seven classes of durations",
		Parameters: []Parameter{jobs(40), machines(16), {"class", "distribution of durations", 1, 1, 7}},
		draw:       drawLawrinenko,
		suite:      lawrinenkoSuite,
		repeats:    10,
	}
}

func drawLawrinenko(s *source, v values) (*problem.Instance, error) {
	n := v["jobs"]
	classes := [...]func() int64{
		func() int64 { return s.uniform(1, 100) },
		func() int64 { return s.uniform(20, 100) },
		func() int64 { return s.uniform(50, 100) },
		func() int64 { return s.normal(100, 20) },
		func() int64 { return s.normal(100, 50) },
		func() int64 { return s.uniform(n, 4*n) },
		func() int64 { return s.normal(4*n, n) },
	}
	return pcmax(v, fill(n, classes[v["class"]-1])), nil
}

func lawrinenkoSuite() []setting {
	ratios := []struct {
		quarters int64 // jobs a machine, times four
		jobs     []int64
	}{
		{8, series(20, 200, 20)}, {9, series(36, 198, 18)}, {10, series(20, 200, 20)},
		{11, series(22, 220, 22)}, {12, series(36, 198, 18)},
	}
	var suite []setting
	for _, class := range series(1, 7, 1) {
		for _, ratio := range ratios {
			for _, n := range ratio.jobs {
				m := 4 * n / ratio.quarters
				suite = append(suite, setting{fmt.Sprintf("class%d-n%d-m%d", class, n, m), values{"class": class, "jobs": n, "machines": m}})
			}
		}
	}
	return suite
}

func frangioni() Family {
	return Family{
		Name:    "frangioni",
		Summary: "P||Cmax with large durations: uniform (class 1), or nearly all long (class 2)",
		Parameters: []Parameter{
			jobs(100), machines(10), {"class", "distribution of durations", 2, 1, 2}, shortest(1), longest(10000),
		},
		draw:    drawFrangioni,
		suite:   frangioniSuite,
		repeats: 10,
	}
}

// drawFrangioni gives, in class 2, 98% of the jobs a duration from the top tenth of the range and
// the others one from its bottom fiftieth.
func drawFrangioni(s *source, v values) (*problem.Instance, error) {
	n, lo, hi := v["jobs"], v["min"], v["max"]
	if v["class"] == 1 {
		return drawUniform(s, v)
	}
	durations := fill(n, func() int64 { return s.uniform(max(lo, (hi-lo)*9/10), hi) })
	for _, j := range s.distinct(n/50, n) {
		durations[j] = s.uniform(lo, max(lo, (hi-lo)/50))
	}
	return pcmax(v, durations), nil
}

func frangioniSuite() []setting {
	sizes := [][2]int64{{10, 5}}
	for _, n := range []int64{50, 100, 500, 1000} {
		sizes = append(sizes, [2]int64{n, 5}, [2]int64{n, 10}, [2]int64{n, 25})
	}
	var suite []setting
	for class, label := range []string{"uniform", "nonuniform"} {
		for _, hi := range []int64{100, 1000, 10000} {
			for _, size := range sizes {
				suite = append(suite, setting{
					fmt.Sprintf("%s%d-n%d-m%d", label, hi, size[0], size[1]),
					values{"class": int64(class + 1), "jobs": size[0], "machines": size[1], "max": hi},
				})
			}
		}
	}
	return suite
}

func berndt() Family {
	return Family{
		Name:       "berndt",
		Summary:    "P||Cmax with uniform durations",
		Parameters: []Parameter{jobs(100), machines(25), shortest(1), longest(1000)},
		draw:       drawUniform,
		suite:      berndtSuite,
		repeats:    30,
	}
}

func drawUniform(s *source, v values) (*problem.Instance, error) {
	lo, hi := v["min"], v["max"]
	return pcmax(v, fill(v["jobs"], func() int64 { return s.uniform(lo, hi) })), nil
}

func berndtSuite() []setting {
	type span struct{ lo, hi int64 }
	var suite []setting
	add := func(group string, m int64, sizes []int64, spans ...span) {
		for _, n := range sizes {
			for _, p := range spans {
				suite = append(suite, setting{
					fmt.Sprintf("%s-n%d-m%d-p%d-%d", group, n, m, p.lo, p.hi),
					values{"jobs": n, "machines": m, "min": p.lo, "max": p.hi},
				})
			}
		}
	}
	for _, m := range []int64{3, 4, 5} {
		add("e1", m, []int64{2 * m, 3 * m, 5 * m}, span{1, 20}, span{20, 50})
	}
	for _, m := range []int64{2, 3} {
		add("e2", m, []int64{10, 30, 50, 100}, span{100, 800})
	}
	for _, m := range []int64{4, 6, 8, 10} {
		add("e2", m, []int64{30, 50, 100}, span{100, 800})
	}
	for _, m := range []int64{3, 5, 8, 10} {
		add("e3", m, []int64{3*m + 1, 3*m + 2, 4*m + 1, 4*m + 2, 5*m + 1, 5*m + 2}, span{1, 100}, span{100, 200})
	}
	spans := []span{{1, 20}, {20, 50}, {1, 100}, {50, 100}, {100, 200}, {100, 800}}
	add("e4", 2, []int64{10}, spans...)
	add("e4", 3, []int64{9}, spans...)
	for _, m := range []int64{25, 50, 75, 100} {
		add("big", m, []int64{4 * m}, span{1, 1000})
	}
	return suite
}
