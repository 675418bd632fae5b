package problem

// The certificates of KPmtn. They count time in ticks, because a preemption may fall between two
// multiples of the durations' common divisor. LongestJob and AverageLoad hold here too, for the whole
// instance only.

import (
	"fmt"
	"slices"
)

// The kinds of certificate that only KPmtn has. The first piece of a job of duration p lasts at
// least min(p, k), and each of these arguments starts from that.
const (
	// Counting: the machines that start most of the Jobs longest jobs cannot run the first pieces of
	// these and still leave time for the job that each starts last to end.
	Counting = "counting"
	// FirstPieces: jobs of the durations min(p, k) do not fit without preemption, by the argument for
	// PCmax that Argument names.
	FirstPieces = "first-pieces"
	// PreemptivePatterns: the jobs weigh more in all than the machines can take off them, if a job
	// weighs what Weights says until it starts, and what Remainders says while it is preempted.
	PreemptivePatterns = "preemptive-patterns"
)

// KPmtnCertificate holds the data that only arguments about KPmtn need.
type KPmtnCertificate struct {
	// Argument is, for FirstPieces, a kind of certificate for PCmax. If Filler is not 0, that argument
	// is about the first pieces and one more job of this length, on one more machine.
	Argument string `json:"argument,omitempty"`
	Filler   int64  `json:"filler,omitempty"`

	// Remainders gives, for PreemptivePatterns, the weight of a preempted job with 1, 2, ... ticks
	// left, up to the longest duration less k.
	Remainders []int64 `json:"remainders,omitempty"`
}

// preemptive asks whether jobs can end within a capacity if only their last pieces may be shorter
// than k.
type preemptive struct {
	durations             []int64 // positive
	machines, k, capacity int64
}

// checkKPmtnCertificate returns nil if no schedule has a makespan below the certificate's bound.
func checkKPmtnCertificate(in *Instance, c *Certificate) error {
	var data KPmtnCertificate
	if c.KPmtn != nil {
		data = *c.KPmtn
	}
	q := preemptive{machines: int64(in.Machines), k: in.Granularity, capacity: c.Bound - 1}
	var total, longest int64
	for _, p := range in.Durations {
		total, longest = total+p, max(longest, p)
	}
	var argument func() error
	switch c.Kind {
	case LongestJob:
		argument = func() error { return errUnproved }
	case AverageLoad:
		argument = func() error { return provedIf(shareExceeds(total, q.machines, q.capacity)) }
	case Counting:
		argument = func() error { return q.of(in).refuteByCounting(c.Jobs) }
	case FirstPieces:
		argument = func() error { return q.of(in).refuteFirstPieces(*c, data) }
	case PreemptivePatterns:
		argument = func() error { return q.of(in).refuteByPatterns(c.Weights, data.Remainders) }
	default:
		return errUnknownKind
	}
	if longest > q.capacity {
		return nil
	}
	return argument()
}

// of adds the durations of an instance, longest first.
func (q preemptive) of(in *Instance) preemptive {
	q.durations = slices.DeleteFunc(slices.Clone(in.Durations), func(p int64) bool { return p == 0 })
	slices.Sort(q.durations)
	slices.Reverse(q.durations)
	return q
}

// shareExceeds reports whether total > machines*each, a product that might overflow.
func shareExceeds(total, machines, each int64) bool {
	return (total+machines-1)/machines > each
}

// refuteByCounting looks at the n longest jobs alone. Let h = ⌈n/m⌉ and q = n − (h−1)m. The q
// machines that start most of them start at least q·h. Each of these machines is busy until it has run
// its first pieces, and the job that it starts last needs its remainder, p − min(p, k), after that.
// Both first pieces and remainders grow with p. So the q makespans add up to at least the first pieces
// of the q·h shortest of the n jobs and the remainders of the q shortest. (A machine that starts none
// can stand for any remainder, since no job is longer than the capacity.)
func (q preemptive) refuteByCounting(n int) error {
	if n < 1 || n > len(q.durations) {
		return fmt.Errorf("the instance has no %d jobs of positive duration", n)
	}
	each := (int64(n)-1)/q.machines + 1
	busiest := int64(n) - (each-1)*q.machines
	var sum int64
	for rank := range busiest * each {
		p := q.durations[int64(n)-1-rank]
		if rank < busiest {
			sum += p
		} else {
			sum += min(p, q.k)
		}
	}
	return provedIf(shareExceeds(sum, busiest, q.capacity))
}

// refuteFirstPieces cuts every job down to its first min(p, k) ticks, which a schedule runs on one
// machine. A filler within the capacity could have the further machine to itself, so if the first
// pieces do not fit with both, they do not fit without.
func (q preemptive) refuteFirstPieces(c Certificate, data KPmtnCertificate) error {
	if data.Filler < 0 || data.Filler > q.capacity {
		return fmt.Errorf("its filler must be from 0 to %d", q.capacity)
	}
	pieces := &Instance{Kind: PCmax, Machines: int(q.machines)}
	for _, p := range q.durations {
		pieces.Durations = append(pieces.Durations, min(p, q.k))
	}
	if data.Filler > 0 {
		pieces.Machines++
		pieces.Durations = append(pieces.Durations, data.Filler)
	}
	c.Kind = data.Argument
	return checkPCmaxCertificate(pieces, &c)
}

// A weighed job is one with some time left to run, before or after its first piece.
type weighedJob struct{ left, weight, copies int64 }

// refuteByPatterns credits each piece with the weight of its job before it, less that after it. A
// finished job weighs nothing, so the credits of all pieces add up to the weights of the jobs. Some
// machine must then earn its share of that sum, and mostCredit shows that none can.
func (q preemptive) refuteByPatterns(weights, remainders []int64) error {
	outOfRange := func(w int64) bool { return w < 0 || w > maxWeight }
	if slices.ContainsFunc(weights, outOfRange) || slices.ContainsFunc(remainders, outOfRange) {
		return fmt.Errorf("its weights must be from 0 to %d", int64(maxWeight))
	}
	if len(q.durations) == 0 {
		return errUnproved
	}
	if want := max(q.durations[0]-q.k, 0); int64(len(remainders)) != want {
		return fmt.Errorf("it weighs %d remainders, and the jobs can leave %d", len(remainders), want)
	}
	var jobs []weighedJob
	for i, p := range q.durations {
		if i == 0 || p != q.durations[i-1] {
			jobs = append(jobs, weighedJob{left: p})
		}
		jobs[len(jobs)-1].copies++
	}
	if len(weights) != len(jobs) {
		return fmt.Errorf("it has %d weights for %d distinct durations", len(weights), len(jobs))
	}
	var total int64
	for i, weight := range weights {
		jobs[i].weight = weight
		total += weight * jobs[i].copies
	}
	for i, weight := range remainders {
		jobs = append(jobs, weighedJob{left: int64(i + 1), weight: weight, copies: q.capacity})
	}
	const tablesPerJob = 26 // one for its preemptions, and one for each bundle of up to 2^24 copies
	if q.capacity > maxTableLength || int64(len(jobs))*q.capacity > maxCheckSteps/tablesPerJob {
		return errTooLarge
	}
	return provedIf(shareExceeds(total, q.machines, q.mostCredit(jobs, remainders)))
}

// mostCredit bounds what one machine can earn. A piece that ends in a preemption lasts at least k, and
// starts early enough for all that is left of its job to end within the capacity. Both stay true if
// those pieces move to the front of the machine, so it is enough to look at machines that run them
// first, without gaps, and then pieces that finish their jobs. That the same job may be counted twice
// here only makes the bound larger.
func (q preemptive) mostCredit(jobs []weighedJob, remainders []int64) int64 {
	most := q.mostCreditByFinishing(jobs)        // by the time left on the machine
	preempting := make([]int64, len(remainders)) // by the length of the piece, less k
	slices.SortFunc(jobs, func(a, b weighedJob) int { return int(a.left - b.left) })
	for time := range q.capacity + 1 {
		for ; len(jobs) > 0 && jobs[0].left == time; jobs = jobs[1:] {
			for length := q.k; length < time; length++ {
				preempting[length-q.k] = max(preempting[length-q.k], jobs[0].weight-remainders[time-length-1])
			}
		}
		for length := q.k; length < time && length-q.k < int64(len(preempting)); length++ {
			most[time] = max(most[time], preempting[length-q.k]+most[time-length])
		}
	}
	return most[q.capacity]
}

// mostCreditByFinishing is the textbook knapsack table. Equal jobs go into bundles of 1, 2, 4 and so
// on, from which any number can be made up.
func (q preemptive) mostCreditByFinishing(jobs []weighedJob) []int64 {
	most := make([]int64, q.capacity+1)
	for _, job := range jobs {
		for bundle, copies := int64(1), min(job.copies, q.capacity/job.left); copies > 0; bundle, copies = 2*bundle, copies-bundle {
			length, weight := min(bundle, copies)*job.left, min(bundle, copies)*job.weight
			for time := q.capacity; time >= length; time-- {
				most[time] = max(most[time], most[time-length]+weight)
			}
		}
	}
	return most
}
