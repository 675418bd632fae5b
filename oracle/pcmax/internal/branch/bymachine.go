package branch

// Haouari and Jemmali (2008) load one machine after the other, trying its jobs longest first, and
// split what is left for the last two machines by subset sum. The fill-up rule and the memory of
// rejections follow Akram 2024, algorithm 7.2.
//
// A class is rejected on a machine once adding one of its jobs has been refuted. If a later machine
// reaches an equivalent free time, the class is hopeless there too: the two machines could swap all
// that they get from those points on. A machine is closed only when no job fits, since moving one
// there does no harm.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

// maxSplitWork is the most that splitting the jobs of the last two machines by subset sum may cost.
const maxSplitWork = 20 * model.Megastep

type byMachine struct {
	*unassigned
	rules      Rules
	ranges     *ranges
	meter      *model.Meter
	capacity   int64
	maxSum     int64     // for sums
	rejectedAt [][]int64 // by class: free times at which it was rejected on the current path
	rejected   []int     // the classes of those entries, in order
	sums       subset.Sums
	items      []int // the class of each item of sums
}

// ByMachine is a model.Decider that branches on the next job of each machine.
func (s *Search) ByMachine(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
	jobs := s.prepare(m, capacity)
	b := byMachine{unassigned: jobs, rules: s.Rules, ranges: s.ranges, meter: m, capacity: capacity, maxSum: subset.MaxSumWithin(s.Memory / 2)}
	b.rejectedAt = make([][]int64, len(jobs.classes))
	return s.finish(jobs, b.open(int32(s.Problem.Machines-1)))
}

// open starts a machine with the longest job left. Machines count down to 0.
func (b *byMachine) open(machine int32) model.Verdict {
	slack := model.Slack(int(machine+1), b.capacity, b.work)
	switch {
	case b.jobs == 0:
		return model.Fits
	case slack < 0:
		return model.Refuted
	case machine == 1 && b.capacity <= b.maxSum && subset.Cost(b.jobs, b.capacity) < maxSplitWork:
		return b.lastTwo()
	}
	return b.try(b.next(0), machine, b.capacity, slack)
}

// try adds a job of a class to the machine, which may end with at most slack idle time.
func (b *byMachine) try(class int, machine int32, free, slack int64) model.Verdict {
	b.take(class, machine)
	verdict := b.load(class, machine, free-b.duration(class), slack)
	if verdict == model.Refuted {
		b.putBack(class)
	}
	return verdict
}

// load goes on with a machine on which all classes before from are rejected.
func (b *byMachine) load(from int, machine int32, free, slack int64) model.Verdict {
	b.nodes++
	if !b.meter.Spend(50 + int64(len(b.classes))/2) {
		return model.Unknown
	}
	longest := b.fitting(0, free)
	switch {
	case longest == len(b.classes):
		return b.open(machine - 1)
	case !b.rules.has(FillUp) || !b.ranges.fillsUp(b.job(longest), free):
		return b.branch(b.next(max(from, longest)), machine, free, slack)
	case longest < from:
		return model.Refuted
	}
	return b.try(longest, machine, free, slack)
}

func (b *byMachine) branch(from int, machine int32, free, slack int64) model.Verdict {
	mark := len(b.rejected)
	var available int64
	for class := from; class < len(b.classes); class++ {
		available += int64(b.left[class]) * b.duration(class)
	}
	for class := from; class < len(b.classes); class = b.next(class + 1) {
		if free-min(available, b.ranges.fill(b.job(class), free)) > slack {
			break
		}
		available -= int64(b.left[class]) * b.duration(class)
		key, remember := b.rejectionKey(class, free)
		b.meter.Spend(10 + int64(len(b.rejectedAt[class])))
		if slices.Contains(b.rejectedAt[class], key) {
			continue
		}
		if verdict := b.try(class, machine, free, slack); verdict != model.Refuted {
			return verdict
		}
		if remember {
			b.rejectedAt[class] = append(b.rejectedAt[class], key)
			b.rejected = append(b.rejected, class)
		}
	}
	for _, class := range b.rejected[mark:] {
		b.rejectedAt[class] = b.rejectedAt[class][:len(b.rejectedAt[class])-1]
	}
	b.rejected = b.rejected[:mark]
	return model.Refuted
}

// rejectionKey returns the same key for free times that the rules see as alike.
func (b *byMachine) rejectionKey(class int, free int64) (key int64, remember bool) {
	const maxRejections = 1 << 20
	if b.rules.has(EquivalentLoads) {
		free = b.ranges.fill(b.classes[class].First, free)
	}
	return free, b.rules.has(EqualLoads|EquivalentLoads) && len(b.rejected) < maxRejections
}

// lastTwo fills machine 1 as far as possible and gives the rest to machine 0.
func (b *byMachine) lastTwo() model.Verdict {
	b.nodes++
	b.meter.Spend(subset.Cost(b.jobs, b.capacity))
	b.sums.Reset(b.capacity)
	b.items = b.items[:0]
	for class, count := range b.left {
		for range count {
			b.sums.Add(b.duration(class))
			b.items = append(b.items, class)
		}
	}
	load := b.sums.AtMost(b.capacity)
	if b.work-load > b.capacity {
		return model.Refuted
	}
	b.sums.Subset(load, func(item int) { b.take(b.items[item], 1) })
	for class := range b.left {
		b.takeMany(class, int64(b.jobs), 0)
	}
	return model.Fits
}
