package problem

// Objective names what a shop minimises.
type Objective string

// The objectives of a shop. Every job runs, whichever is chosen.
const (
	Makespan   Objective = "makespan"    // the latest end of any job
	Tardiness  Objective = "tardiness"   // the weighted sum of the time that jobs end past their due dates
	LateWeight Objective = "late-weight" // the weight of the jobs that end past their due dates
)

// Workshop holds the data of the problem Shop, in which an operation runs to its end once it has
// started. Job shops, flow shops, open shops and flexible job shops are special cases. Machines keep
// the numbers that the options name. Work of length 0 needs no machine, so neither changeovers nor
// downtime touch it.
type Workshop struct {
	Objective   Objective
	Jobs        []ShopJob
	Changeovers []Changeover
	Downtime    []Downtime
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

// Downtime says that no operation overlaps [Start, End) on the machine.
type Downtime struct {
	Machine    int
	Start, End int64
}
