package generate

// A planner's week: a shop with every feature, in minutes. The recipe is ours. Machines form work
// centres, within which an operation has its options. Orders arrive faster than the shop
// can finish them, so that some must be late at any size.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Times in minutes, and odds as one in so many.
const (
	leastWork, mostWork   = 10, 90
	leastSetup, mostSetup = 5, 15
	meanWork              = (leastWork + mostWork) / 2

	// No changeover is longer than two others together, which is the triangle inequality.
	leastChangeover, mostChangeover = 10, 20
	leastDowntime, mostDowntime     = 30, 120
	day                             = 24 * 60

	setupOdds, anyOrderOdds, afterOdds, noDueOdds, ownChangeoverOdds = 3, 10, 10, 10, 4
)

func week() Family {
	return Family{
		Name:    "week",
		Summary: "a planner's week: options, setups, changeovers, downtime, releases, due dates and dependencies",
		Parameters: []Parameter{
			jobs(300), {"machines", "number of machines", 25, 1, 100_000}, operations(5), options(3),
			{"families", "number of product families", 8, 0, 500},
			allowance(250),
		},
		draw: drawWeek,
		suite: func() []setting {
			return sizedSuite([][2]int64{{8, 5}, {12, 6}, {20, 8}, {50, 10}, {100, 15}, {300, 25}, {3000, 250}})
		},
		repeats: 5,
	}
}

// weekDraw remembers the machines and families in use, since rules may name no others.
type weekDraw struct {
	*source
	v        values
	machines map[int]bool
	families map[string]bool
}

func (d *weekDraw) oneIn(n int64) bool { return d.uniform(1, n) == 1 }

func drawWeek(s *source, v values) (*problem.Instance, error) {
	if err := checkShopSize(v, v["operations"]); err != nil {
		return nil, err
	}
	d := weekDraw{s, v, map[int]bool{}, map[string]bool{}}
	load := v["jobs"] * v["operations"] * meanWork / v["machines"]
	releases := fill(v["jobs"], func() int64 { return max(0, s.uniform(-load/10, load*9/10)) })
	slices.Sort(releases)
	var w problem.Workshop
	for j, count := range operationCounts(s, v["jobs"], v["operations"]) {
		w.Jobs = append(w.Jobs, d.job(int64(j), count, releases[j]))
	}
	w.Changeovers, w.Downtime = d.changeovers(), d.downtime(load*3/2+v["operations"]*meanWork)
	in := shopInstance(w)
	in.Unit = problem.Unit{Name: "min"}
	for j := range w.Jobs { // other programs know a predecessor only by its name
		in.Names = append(in.Names, fmt.Sprint("j", j+1))
	}
	return in, nil
}

func (d *weekDraw) job(j, operations, release int64) problem.ShopJob {
	job := problem.ShopJob{Release: release, AnyOrder: d.oneIn(anyOrderOdds), Weight: 1}
	family := ""
	if d.v["families"] > 0 {
		family = fmt.Sprint("f", d.uniform(1, d.v["families"]))
		d.families[family] = true
	}
	for range operations {
		job.Operations = append(job.Operations, problem.ShopOperation{Options: d.options(), Family: family})
	}
	if j > 0 && d.oneIn(afterOdds) {
		job.After = []int{int(d.uniform(max(0, j-dependencyReach), j-1))}
	}
	if !d.oneIn(noDueOdds) {
		drawDueDate(d.source, &job, d.uniform((2*d.v["allowance"]+2)/3, 4*d.v["allowance"]/3))
	}
	return job
}

// options takes some machines of one work centre. Each needs up to a quarter more than the work.
func (d *weekDraw) options() []problem.Option {
	size := d.v["options"]
	first := d.uniform(0, d.v["machines"]-1) / size * size
	size = min(size, d.v["machines"]-first)
	work, setup := d.uniform(leastWork, mostWork), int64(0)
	if d.oneIn(setupOdds) {
		setup = d.uniform(leastSetup, mostSetup)
	}
	var options []problem.Option
	for _, offset := range d.distinct(d.uniform(1, size), size) {
		machine := int(first + offset)
		d.machines[machine] = true
		options = append(options, problem.Option{Machine: machine, Duration: work + d.uniform(0, work/4), Setup: setup})
	}
	return options
}

// changeovers has an entry for every two families, and on some machines one of their own.
func (d *weekDraw) changeovers() []problem.Changeover {
	families := slices.Sorted(maps.Keys(d.families))
	var table []problem.Changeover
	for _, from := range families {
		for _, to := range families {
			if from != to {
				table = append(table, problem.Changeover{Machine: problem.AllMachines, From: from, To: to, Duration: d.uniform(leastChangeover, mostChangeover)})
			}
		}
	}
	general := int64(len(table))
	for _, machine := range slices.Sorted(maps.Keys(d.machines)) {
		if general > 0 && d.oneIn(ownChangeoverOdds) {
			own := table[d.uniform(0, general-1)]
			own.Machine, own.Duration = machine, d.uniform(leastChangeover, mostChangeover)
			table = append(table, own)
		}
	}
	return table
}

// downtime stops each machine once a day, until the work is likely to be done.
func (d *weekDraw) downtime(until int64) []problem.Downtime {
	var spans []problem.Downtime
	for _, machine := range slices.Sorted(maps.Keys(d.machines)) {
		for morning := int64(0); morning < until; morning += day {
			start := morning + d.uniform(0, day-1)
			if start < until {
				spans = append(spans, problem.Downtime{Machine: machine, Start: start, End: start + d.uniform(leastDowntime, mostDowntime)})
			}
		}
	}
	return spans
}
