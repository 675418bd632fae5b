package problem

import "time"

// Status says how much a result establishes.
type Status string

// The four verdicts.
const (
	Unknown    Status = "unknown"    // no schedule and no proof that there is none
	Feasible   Status = "feasible"   // a checked schedule
	Optimal    Status = "optimal"    // a checked schedule whose objective meets a proved lower bound
	Infeasible Status = "infeasible" // no schedule lies within the bound that was asked for
)

// HasSchedule reports whether a result with this status holds a schedule and an objective.
func (s Status) HasSchedule() bool { return s == Feasible || s == Optimal }

// Evidence says what a lower bound rests on. The zero Evidence says nothing.
type Evidence string

// The kinds of evidence.
const (
	ByCertificate Evidence = "certificate" // a certificate that the checker accepted
	ByProof       Evidence = "proof"       // a logged proof that a checker accepted
	ByEngine      Evidence = "engine"      // the word of the engine or solver
)

// Result is the outcome of solving or decoding.
type Result struct {
	Status      Status
	Objective   int64 // of Schedule, if Status.HasSchedule()
	LowerBound  int64
	Schedule    Schedule
	FoundBy     string       // what found the schedule
	ProvedBy    string       // what proved the lower bound
	Certificate *Certificate // a proof of the lower bound that needs no search, if there is one
	Evidence    Evidence     // what the lower bound rests on
	Nodes       int64        // nodes or conflicts of native search
	Calls       int          // solver calls
	Variables   int64        // of the largest formula solved
	Clauses     int64        // likewise; rows of an ILP, assertions of an SMT script
	Elapsed     time.Duration
}
