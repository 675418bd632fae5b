package local

// Dispatching by apparent tardiness cost with setups (Lee, Bhaskaran and Pinedo, 1997). Time runs
// forward, and a machine that falls free takes the most urgent operation that waits for it. Urgency is
// the logarithm of their index:
//
//	log(weight / work) - slack / Slack - waste / Waste
//
// where waste is the changeover, the idle time and the length beyond the shortest option. For the late
// weight, a job that can no longer be on time goes last. For the makespan, the work ahead of a job
// stands in for its slack.
//
// A machine compares only a bounded number of operations, and keeps the rest in a priority queue.

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	maxCompared = 48   // operations that a machine compares at a time
	hopeless    = 50   // what a job loses in urgency when it has nothing to gain
	maxScarcity = 16.0 // the factor by which waste counts more, or less, on one machine than on the mean
	asleep      = math.MaxInt64
)

// tuning holds the parameters of the rule, all positive.
type tuning [5]float64

const (
	slackScale = iota // in mean lengths
	wasteScale        // in mean lengths
	leadTime          // the time that a job is expected to take, for each unit of its work
	laterWork         // how much a job's later operations count in its work
	scarcity          // the power of a machine's load, over the mean, by which its waste counts
)

func usualTuning(shop *model.Shop) tuning {
	if shop.Objective == problem.Makespan {
		return tuning{slackScale: 4, wasteScale: 0.15, leadTime: 1, laterWork: 1, scarcity: 3}
	}
	return tuning{slackScale: 4, wasteScale: 0.3, leadTime: 2, laterWork: 0.35, scarcity: 2}
}

// varied returns the parameters, each multiplied by a factor between about a half and 2.
func (t tuning) varied(r *random) tuning {
	for i := range t {
		t[i] *= math.Exp(1.4 * (r.fraction() - 0.5))
	}
	return t
}

// station is what a machine knows.
type station struct {
	load, price float64 // its share of the work over the mean, and the urgency that a unit of waste costs
	free, wake  int64
	family      int32       // of its last operation
	coming      queue.Queue // offers, by the time at which their jobs are free
	waiting     queue.Queue // offers, by falling urgency
	compared    []offer
}

// offer is an option of an operation that may be booked next.
type offer struct{ op, option int32 }

func (o offer) item() int { return int(o.op)<<32 | int(o.option) }

func offerOf(item int) offer { return offer{int32(item >> 32), int32(item)} }

type urgencyDispatcher struct {
	shop        *model.Shop
	table       *model.Timetable
	due, weight []int64
	meanLength  float64
	tuning      tuning

	stations []station
	alarms   queue.Queue // machines by the time at which they wake; entries may be out of date
	booked   []bool
	value    []float64 // by operation: log(weight / work)
	next     []int32   // by job: its first operation that is not on offer yet
	left     []int32   // by job: its operations that are not booked, and the jobs that it waits for
	workLeft []int64
	started  []int32 // scratch
	work     int64
}

func newUrgencyDispatcher(shop *model.Shop) *urgencyDispatcher {
	jobs, ops := len(shop.Jobs), len(shop.Ops)
	d := &urgencyDispatcher{shop: shop, table: shop.NewTimetable(), meanLength: meanLength(shop),
		stations: make([]station, len(shop.Machines)), booked: make([]bool, ops), value: make([]float64, ops),
		next: make([]int32, jobs), left: make([]int32, jobs), workLeft: make([]int64, jobs)}
	d.due, d.weight = inheritedDueDates(shop)
	mean := d.meanLength * float64(ops) / float64(len(shop.Machines))
	for i := range shop.Ops {
		op := &shop.Ops[i]
		for _, o := range op.Options {
			d.stations[o.Machine].load += float64(op.Shortest) / float64(len(op.Options)) / mean
		}
	}
	return d
}

// inheritedDueDates returns due dates and weights that allow for the jobs that wait for each job.
func inheritedDueDates(shop *model.Shop) (due, weight []int64) {
	due, weight = make([]int64, len(shop.Jobs)), make([]int64, len(shop.Jobs))
	for i := len(shop.Order) - 1; i >= 0; i-- {
		j := shop.Order[i]
		if due[j] = shop.Jobs[j].Due; due[j] != model.NoDue {
			weight[j] = shop.Jobs[j].Weight
		}
		for _, b := range shop.Jobs[j].Before {
			due[j], weight[j] = min(due[j], due[b]-shop.Jobs[b].Work), max(weight[j], weight[b])
		}
	}
	return due, weight
}

func meanLength(shop *model.Shop) float64 {
	work := int64(0)
	for j := range shop.Jobs {
		work += shop.Jobs[j].Work
	}
	return max(1, float64(work)/float64(max(1, len(shop.Ops))))
}

// run fills the timetable.
func (d *urgencyDispatcher) run(t tuning) {
	d.tuning = t
	d.table.Clear()
	clear(d.booked)
	for m := range d.stations {
		s := &d.stations[m]
		s.free, s.wake, s.family = 0, asleep, model.NoFamily
		s.price = min(max(math.Pow(s.load, t[scarcity]), 1/maxScarcity), maxScarcity) / (t[wasteScale] * d.meanLength)
	}
	for j := range d.shop.Jobs {
		job := &d.shop.Jobs[j]
		d.next[j], d.workLeft[j], d.left[j] = job.First, job.Work, job.End-job.First+int32(len(job.After))
		if len(job.After) == 0 {
			d.started = append(d.started, int32(j))
		}
	}
	d.startJobs()
	for len(d.alarms) > 0 {
		now := d.alarms[0].Key
		if m := int32(d.alarms.Pop()); d.stations[m].wake == now {
			d.decide(m, now)
		}
	}
}

// startJobs offers the first operations of the jobs that have nothing more to wait for.
func (d *urgencyDispatcher) startJobs() {
	for i := 0; i < len(d.started); i++ {
		j := d.started[i]
		job := &d.shop.Jobs[j]
		d.offerNext(j)
		for job.AnyOrder && d.next[j] < min(job.End, job.First+maxCandidates) {
			d.offerNext(j)
		}
		if job.First == job.End {
			d.endJob(j)
		}
	}
	d.started = d.started[:0]
}

func (d *urgencyDispatcher) endJob(j int32) {
	for _, b := range d.shop.Jobs[j].Before {
		d.left[b]--
		if job := &d.shop.Jobs[b]; d.left[b] == job.End-job.First {
			d.started = append(d.started, b)
		}
	}
}

func (d *urgencyDispatcher) offerNext(j int32) {
	u := d.next[j]
	if u == d.shop.Jobs[j].End {
		return
	}
	d.next[j]++
	op, ready := &d.shop.Ops[u], d.table.Ends()[j]
	work := float64(op.Shortest) + d.tuning[laterWork]*float64(d.workLeft[j]-op.Shortest)
	d.value[u] = -hopeless
	if d.weight[j] > 0 {
		d.value[u] = math.Log(float64(d.weight[j]) / work)
	}
	for k, o := range op.Options {
		d.stations[o.Machine].coming.Push(ready, offer{u, int32(k)}.item())
		d.setAlarm(o.Machine, ready)
	}
	d.work += dispatchWork * int64(len(op.Options))
}

func (d *urgencyDispatcher) setAlarm(m int32, time int64) {
	if s := &d.stations[m]; max(time, s.free) < s.wake {
		s.wake = max(time, s.free)
		d.alarms.Push(s.wake, int(m))
	}
}

// urgency rates an operation at a time, before any waste.
func (d *urgencyDispatcher) urgency(u int32, now int64) float64 {
	j := d.shop.Ops[u].Job
	scale := d.tuning[slackScale] * d.meanLength
	if d.shop.Objective == problem.Makespan {
		return float64(d.workLeft[j]+d.shop.Jobs[j].Tail) / scale
	}
	if d.weight[j] == 0 || d.shop.Objective == problem.LateWeight && now+d.workLeft[j] > d.due[j] {
		return -hopeless
	}
	slack := float64(d.due[j]-now) - d.tuning[leadTime]*float64(d.workLeft[j])
	return d.value[u] - min(hopeless/2, max(0, slack)/scale)
}

// decide lets a machine book an operation, if one waits, and sets its next alarm.
func (d *urgencyDispatcher) decide(m int32, now int64) {
	s := &d.stations[m]
	s.wake = asleep
	d.gather(s, now)
	if len(s.compared) > 0 {
		d.book(m, d.takeMostUrgent(m, now), now)
	}
	if len(s.compared)+len(s.waiting) > 0 {
		d.setAlarm(m, now)
	} else if len(s.coming) > 0 {
		d.setAlarm(m, s.coming[0].Key)
	}
}

// gather fills the offers that a machine compares with those whose jobs are free, or will soon be.
func (d *urgencyDispatcher) gather(s *station, now int64) {
	const keysPerUnit = 1 << 10
	soon := now + int64(d.meanLength/2)
	for len(s.coming) > 0 && s.coming[0].Key <= soon {
		if o := offerOf(s.coming.Pop()); !d.booked[o.op] {
			s.waiting.Push(int64(-keysPerUnit*d.urgency(o.op, now)), o.item())
		}
	}
	for len(s.waiting) > 0 && len(s.compared) < maxCompared {
		s.compared = append(s.compared, offerOf(s.waiting.Pop()))
	}
	kept := s.compared[:0]
	for _, o := range s.compared {
		switch ready := d.table.Ends()[d.shop.Ops[o.op].Job]; {
		case d.booked[o.op]:
		case ready > soon:
			s.coming.Push(ready, o.item())
		default:
			kept = append(kept, o)
		}
	}
	s.compared = kept
	d.work += int64(4 + len(kept))
}

// takeMostUrgent removes the best of the compared offers. If others wait, the worst makes room for them.
func (d *urgencyDispatcher) takeMostUrgent(m int32, now int64) offer {
	s := &d.stations[m]
	best, worst := 0, 0
	highest, lowest := math.Inf(-1), math.Inf(1)
	for i, o := range s.compared {
		op := &d.shop.Ops[o.op]
		start := max(now, d.table.Ends()[op.Job], s.free+d.shop.Changeover(m, s.family, op.Family))
		waste := start - now + op.Options[o.option].Length - op.Shortest
		urgency := d.urgency(o.op, start) - float64(waste)*s.price
		if urgency > highest {
			best, highest = i, urgency
		}
		if urgency <= lowest {
			worst, lowest = i, urgency
		}
	}
	chosen := s.compared[best]
	if len(s.waiting) > 0 && worst != best {
		s.coming.Push(now, s.compared[worst].item())
		s.compared = slices.Delete(s.compared, max(best, worst), max(best, worst)+1)
		best = min(best, worst)
	}
	s.compared = slices.Delete(s.compared, best, best+1)
	return chosen
}

// book takes up an offer, unless the operation would end sooner on a faster machine. The fastest never declines.
func (d *urgencyDispatcher) book(m int32, o offer, now int64) {
	op := &d.shop.Ops[o.op]
	start, length := d.table.Earliest(o.op, o.option), op.Options[o.option].Length
	for _, other := range op.Options {
		if other.Length < length && max(now, d.stations[other.Machine].free)+2*other.Length < now+2*length {
			return
		}
	}
	d.table.Book(o.op, o.option, start)
	d.booked[o.op] = true
	if s := &d.stations[m]; start+length > s.free {
		s.free, s.family = start+length, op.Family
	}
	d.workLeft[op.Job] -= op.Shortest
	d.left[op.Job]--
	d.offerNext(op.Job)
	if d.left[op.Job] == 0 {
		d.endJob(op.Job)
		d.startJobs()
	}
}
