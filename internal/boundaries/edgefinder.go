package boundaries

// Preemptive edge-finding (Baptiste, Le Pape and Nuijten, 1999). If a set of operations cannot start
// before a, one of them ends at a + (their work) or later. So when all but one have an earlier
// deadline, it is that one. With time reversed, the same rule lowers latest starts. Together they
// leave only bounds that some schedule of the machine attains.
//
// Two versions give the same deductions in the same order: sweep.go for any processor and any times,
// and lanes.go with vector instructions.

// MaxWidth is the most operations on one machine that edge-finding, which is quadratic, should take.
const MaxWidth = 4096

// Side is a boundary or its negation, so that an upper bound is a lower bound on the other side.
// A slice of lower bounds, indexed by side, holds the windows of all boundaries.
type Side int32

// Early is the side of a boundary whose lower bound is its earliest time.
func Early(boundary int) Side { return Side(2 * boundary) }

// Late is the side of a boundary whose lower bound is its negated latest time.
func Late(boundary int) Side { return Side(2*boundary + 1) }

// Other returns the negation of a side.
func (s Side) Other() Side { return s ^ 1 }

// Arc is an operation in one direction of time: To ≥ From + Duration.
type Arc struct {
	From, To Side
	Duration int64
}

// Arcs returns the operation with time running forward, and backward.
func (op *Op) Arcs() [2]Arc {
	return [2]Arc{{Early(op.Start), Early(op.End), op.Duration}, {Late(op.End), Late(op.Start), op.Duration}}
}

// Edge is a deduction: the To side of Arcs[Arc] is at least Bound.
type Edge struct {
	Arc   int
	Bound int64
}

// EdgeFinder serves one machine.
type EdgeFinder struct {
	// Arcs holds each operation forward and then backward, so an arc's parity is its direction.
	Arcs []Arc

	sweep sweep
	lanes *lanes // nil if they cannot serve
	edges []Edge
}

// EdgeFinders returns a finder for each machine.
func (s *Shop) EdgeFinders() []EdgeFinder {
	finders := make([]EdgeFinder, len(s.Machines))
	for m, ops := range s.Machines {
		arcs := make([]Arc, 0, 2*len(ops))
		for _, i := range ops {
			both := s.Ops[i].Arcs()
			arcs = append(arcs, both[:]...)
		}
		finders[m] = EdgeFinder{Arcs: arcs, sweep: newSweep(arcs), lanes: newLanes(arcs)}
	}
	return finders
}

// Find returns the bounds that edge-finding raises, in the order of Arcs and valid until the next
// call. It reads only the From sides. If the machine is overloaded it returns one edge, which lies
// past the deadline of its arc. The windows must respect the order of each job.
func (f *EdgeFinder) Find(lower []int64) []Edge {
	if f.lanes != nil && f.lanes.load(lower) {
		f.edges = f.lanes.find(lower, f.edges[:0])
	} else {
		f.edges = f.sweep.find(lower, f.edges[:0])
	}
	return f.edges
}
