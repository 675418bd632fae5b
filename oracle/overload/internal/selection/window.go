package selection

// Jobs that share one window and wait for no other job are items to be packed into machines. If they are
// packed whole, any order on each machine is a schedule. If their fragments are packed one by one, that
// is a relaxation, and a packing is a schedule only if the machines can be ordered like a job shop.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

const (
	// orderAttempts is the number of list schedules that are tried for a packing of fragments.
	orderAttempts = 8
	// weakening is the factor by which the limit on the waste rises after each proof that it is too low.
	weakening = 2
)

// An item is the fragments [from, to) of a job.
type item struct {
	job, from, to int
	size          int64
}

// A window is jobs that share one, cut into items.
type window struct {
	*part.Part
	packer
	jobs  []int
	items []item // the longest first
	work  int64
}

func shareWindow(p *part.Part, jobs []int) bool {
	return !slices.ContainsFunc(jobs, func(j int) bool {
		job, first := &p.Jobs[j], &p.Jobs[jobs[0]]
		return job.Release != first.Release || job.Due != first.Due || len(job.After) > 0
	})
}

func fragmented(p *part.Part, jobs []int) bool {
	return slices.ContainsFunc(jobs, func(j int) bool { return len(p.Jobs[j].Lengths) > 1 })
}

func newWindow(p *part.Part, jobs []int, whole bool, m *meter) *window {
	first := &p.Jobs[jobs[0]]
	w := &window{Part: p, jobs: jobs, packer: packer{meter: m, bins: p.Machines, capacity: first.Due - first.Release}}
	for _, j := range jobs {
		job := &p.Jobs[j]
		w.work += job.Work
		if whole {
			w.items = append(w.items, item{j, 0, len(job.Lengths), job.Work})
			continue
		}
		for step, length := range job.Lengths {
			w.items = append(w.items, item{j, step, step + 1, length})
		}
	}
	slices.SortStableFunc(w.items, func(a, b item) int { return cmp.Compare(b.size, a.size) })
	for _, it := range w.items {
		w.sizes = append(w.sizes, it.size)
	}
	m.spent += setupWork * int64(len(w.items))
	return w
}

func (w *window) room() int64 { return int64(w.bins) * w.capacity }

// packAll returns a schedule of all items if it finds one, and whether it found any packing.
func (w *window) packAll() (starts taskwindows.Starts, packed bool) {
	noise := rand.New(rand.NewPCG(1, 1))
	w.allowed = w.room() - w.work
	w.found = func(waste int64) int64 {
		packed = true
		for range orderAttempts {
			starts = w.order(noise)
			if starts != nil {
				return -1
			}
		}
		return waste
	}
	w.run()
	return starts, packed
}

// order makes a list schedule of the current packing, or returns nil if that passes the due date. Of the
// items that can start first, it prefers those whose jobs have most work to follow, with some noise.
func (w *window) order(noise *rand.Rand) taskwindows.Starts {
	release := w.Jobs[w.jobs[0]].Release
	starts, ready, idle := make(taskwindows.Starts, len(w.Jobs)), make([]int64, len(w.Jobs)), make([]int64, w.bins)
	for {
		best, start, urgency := free, int64(0), 0.0
		for k, it := range w.items {
			if w.bin[k] == free || len(starts[it.job]) != it.from {
				continue
			}
			own, tail := max(ready[it.job], idle[w.bin[k]]), float64(w.Jobs[it.job].Tails[it.to])*(1+noise.Float64())
			if best == free || own < start || own == start && tail > urgency {
				best, start, urgency = k, own, tail
			}
		}
		w.spent += int64(len(w.items))
		if best == free {
			return starts
		}
		it := w.items[best]
		for _, length := range w.Jobs[it.job].Lengths[it.from:it.to] {
			starts[it.job], start = append(starts[it.job], release+start), start+length
		}
		if start > w.capacity {
			return nil
		}
		ready[it.job], idle[w.bin[best]] = start, start
	}
}

// fillMachines serves parts with one window whose weights are a multiple of their work. There the linear
// relaxation tells no set from another, and the best schedule is the one that wastes least: a multiple
// subset sum. As in the iterative weakening of Korf and Schreiber (2013), the limit on the waste begins low.
func fillMachines(p *part.Part, incumbent *part.Incumbent, m *meter) {
	jobs, ratio := sortedJobs(p, func(_, _ *part.Job) int { return 0 }), p.Jobs[0].Weight/p.Jobs[0].Work
	other := func(job part.Job) bool { return job.Weight%job.Work != 0 || job.Weight/job.Work != ratio }
	if ratio == 0 || slices.ContainsFunc(p.Jobs, other) || !shareWindow(p, jobs) {
		return
	}
	w, exact, noise := newWindow(p, jobs, true, m), p.Machines == 1 || !fragmented(p, jobs), rand.New(rand.NewPCG(1, 1))
	w.optional = true
	w.found = func(waste int64) int64 {
		incumbent.Update(w.order(noise))
		if incumbent.Closed() {
			return -1
		}
		return waste - 1
	}
	least := w.room() - incumbent.UpperBound()/ratio
	for extra := int64(0); !incumbent.Closed(); extra = 1 + weakening*extra {
		improving := w.room() - incumbent.Value()/ratio - 1
		limit := min(least+extra, improving)
		w.allowed = limit
		w.run()
		if m.exhausted() {
			return
		}
		if exact {
			incumbent.LowerTo(ratio * (w.room() - limit - 1))
		}
		if limit == improving {
			return
		}
	}
}
