package brute

import (
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Features is a set of the things that a shop may have beyond a plain job shop.
type Features uint

// The features of a shop.
const (
	Options Features = 1 << iota
	AnyOrder
	Releases
	After
	Setups
	Changeovers // with entries within a family, for one machine, and against the triangle inequality
	Downtime    // with spans that overlap or touch, and with stops
	ZeroLengths

	AllFeatures = ZeroLengths<<1 - 1
)

// featureStride is odd, so that its multiples run through all sets of features, and large, so that
// a few consecutive seeds already meet every feature.
const featureStride = 157

// mostOperations keeps the enumeration of a shop to milliseconds.
const mostOperations = 8

var objectives = []problem.Objective{problem.Makespan, problem.Tardiness, problem.LateWeight}

// Shop returns a valid shop that is small enough for Optimum and has at most the given features.
// Some jobs have no due date or weigh 0, jobs may revisit a machine, and machine numbers have gaps.
func Shop(features Features, objective problem.Objective, seed uint64) *problem.Instance {
	r := shopSource{source: source{rand.New(rand.NewPCG(seed, 2))}, features: features}
	first, stride := r.IntN(2), max(1, r.between(-2, 2))
	for i := range max(r.between(1, 3), r.between(1, 3)) {
		r.machines = append(r.machines, first+i*stride)
	}
	w := problem.Workshop{Objective: objective, Jobs: r.jobs(max(r.between(1, 5), r.between(1, 4)))}
	if r.has(Changeovers) {
		w.Changeovers = r.changeovers()
	}
	if r.has(Downtime) {
		w.Downtime = r.downtime()
	}
	return &problem.Instance{Kind: problem.Shop, Workshop: w}
}

type shopSource struct {
	source
	features     Features
	machines     []int
	usedMachines []int
	usedFamilies []string
}

func (r *shopSource) has(f Features) bool { return r.features&f != 0 }

// sometimes is true once in n times if the shop has the feature.
func (r *shopSource) sometimes(f Features, n int) bool { return r.has(f) && r.IntN(n) == 0 }

func (r *shopSource) jobs(n int) []problem.ShopJob {
	jobs := make([]problem.ShopJob, n)
	rank := r.Perm(n) // a job waits only for jobs of lower rank
	spare := mostOperations - n
	if r.has(Options) && r.has(AnyOrder) {
		spare--
	}
	for j := range jobs {
		job := problem.ShopJob{AnyOrder: r.has(AnyOrder) && r.IntN(3) > 0, Weight: r.Int64N(6)}
		if r.sometimes(Releases, 2) {
			job.Release = r.Int64N(8)
		}
		extra := min(spare, max(r.IntN(3), r.IntN(3)))
		spare -= extra
		due := job.Release + r.Int64N(8) - 2
		for range 1 + extra {
			op := r.operation()
			job.Operations = append(job.Operations, op)
			due += op.Options[0].Length()
		}
		if r.IntN(6) > 0 {
			job.HasDue, job.Due = true, max(due, 0)
		}
		for i := range n {
			if rank[i] < rank[j] && r.sometimes(After, 3) {
				job.After = append(job.After, i)
			}
		}
		jobs[j] = job
	}
	return jobs
}

func (r *shopSource) operation() problem.ShopOperation {
	var op problem.ShopOperation
	for _, i := range r.Perm(len(r.machines)) {
		o := problem.Option{Machine: r.machines[i], Duration: int64(r.between(1, 5))}
		if r.sometimes(ZeroLengths, 4) {
			o.Duration = 0
		}
		if r.sometimes(Setups, 2) {
			o.Setup = int64(r.between(1, 2))
		}
		op.Options = append(op.Options, o)
		if !slices.Contains(r.usedMachines, o.Machine) {
			r.usedMachines = append(r.usedMachines, o.Machine)
		}
		if !r.sometimes(Options, 2) {
			break
		}
	}
	if r.has(Changeovers) && r.IntN(6) > 0 {
		op.Family = []string{"red", "white", "blue"}[r.IntN(3)]
		if !slices.Contains(r.usedFamilies, op.Family) {
			r.usedFamilies = append(r.usedFamilies, op.Family)
		}
	}
	return op
}

func (r *shopSource) changeovers() []problem.Changeover {
	var table []problem.Changeover
	for _, from := range r.usedFamilies {
		for _, to := range r.usedFamilies {
			if r.IntN(4) == 0 || from != to && r.IntN(2) == 0 {
				table = append(table, problem.Changeover{Machine: problem.AllMachines, From: from, To: to, Duration: r.Int64N(8)})
			}
			for _, machine := range r.usedMachines {
				if r.IntN(6) == 0 {
					table = append(table, problem.Changeover{Machine: machine, From: from, To: to, Duration: r.Int64N(5)})
				}
			}
		}
	}
	r.Shuffle(len(table), func(a, b int) { table[a], table[b] = table[b], table[a] })
	return table
}

func (r *shopSource) downtime() []problem.Downtime {
	spans := make([]problem.Downtime, r.between(1, 4))
	for i := range spans {
		start := r.Int64N(14)
		spans[i] = problem.Downtime{Machine: r.usedMachines[r.IntN(len(r.usedMachines))], Start: start, End: start + r.Int64N(6)}
	}
	return spans
}
