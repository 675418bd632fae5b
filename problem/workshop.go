package problem

// Objective names what is minimised.
type Objective string

// The objectives. In a shop every job runs, whichever is chosen.
const (
	Makespan   Objective = "makespan"    // the latest end of any job
	Tardiness  Objective = "tardiness"   // the weighted sum of the time that jobs end past their due dates
	LateWeight Objective = "late-weight" // the weight of the jobs that end past their due dates
)

// Workshop holds the data of the problem Shop, in which an operation runs to its end once it has
// started. Job shops, flow shops, open shops and flexible job shops are special cases. Machines keep
// the numbers that the options name.
//
// A schedule has exactly one piece for each operation. The piece names the machine of the chosen
// option and spans its setup and its work.
//
// An option of length 0 is a piece with Start == End. It still names its machine but takes no time
// there, so other work, changeovers and downtime neither touch it nor are touched by it. It does
// wait for its job's release and predecessors, keeps its place among operations that run as listed,
// and counts towards the end of its job. In a job that runs in any order it may lie within another
// operation.
type Workshop struct {
	Objective   Objective // required; files that name none get [Workshop.DefaultObjective]
	Jobs        []ShopJob
	Changeovers []Changeover
	Downtime    []Downtime
}

// DefaultObjective returns Tardiness if a job has a due date, and otherwise Makespan.
func (w *Workshop) DefaultObjective() Objective {
	for j := range w.Jobs {
		if w.Jobs[j].HasDue {
			return Tardiness
		}
	}
	return Makespan
}

// ShopJob is a job whose operations run one at a time.
type ShopJob struct {
	Operations []ShopOperation
	AnyOrder   bool  // the operations may run in any order, as in an open shop
	Release    int64 // no operation starts earlier
	After      []int // no operation starts before these jobs have ended
	HasDue     bool  // a job without a due date is never late
	Due        int64
	Weight     int64
}

// ShopOperation runs whole on exactly one of its options, which name different machines.
type ShopOperation struct {
	Options []Option
	Family  string // for changeovers; "" is no family
}

// On returns the option that names the machine, if there is one.
func (op ShopOperation) On(machine int) (Option, bool) {
	for _, o := range op.Options {
		if o.Machine == machine {
			return o, true
		}
	}
	return Option{}, false
}

// longest returns the greatest length of an option.
func (op ShopOperation) longest() int64 {
	var length int64
	for _, o := range op.Options {
		length = max(length, o.Length())
	}
	return length
}

// Option is one way to run an operation.
type Option struct {
	Machine  int
	Duration int64
	Setup    int64 // machine time just before the work, with the part present
}

// Length returns the time for which the option holds its machine and its job.
func (o Option) Length() int64 { return o.Setup + o.Duration }

// AllMachines is the Machine of a changeover that holds on every machine without an entry of its
// own for the same two families.
const AllMachines = -1

// Changeover requires at least Duration between an operation of the family From and any later
// operation of the family To on the machine, whether or not others lie between them.
type Changeover struct {
	Machine  int
	From, To string
	Duration int64
}

// Downtime says that no operation overlaps [Start, End) on the machine. Spans may overlap each other.
// A span with Start == End is a stop: an operation may end or start at that time, but not run across it.
type Downtime struct {
	Machine    int
	Start, End int64
}
