package campaign

import (
	"time"

	"github.com/schedsat/schedsat/experiment/internal/supervise"
)

// Verdict says how a run ended.
type Verdict string

// The verdicts. Only Solved counts in a score.
const (
	Solved   Verdict = "solved"   // it reported an optimum within the limits
	Unproved Verdict = "unproved" // it stopped early without claiming an optimum
	Timeout  Verdict = "timeout"
	Memout   Verdict = "memout"
	Failed   Verdict = "failed" // it crashed or gave no answer that can be read
	Wrong    Verdict = "wrong"  // its answer did not pass the checker
)

// Record is all that is known of one finished run.
type Record struct {
	Format       int          `json:"format"`
	Instance     string       `json:"instance"`
	InstanceHash string       `json:"instance_sha256"`
	Config       string       `json:"config"`
	ProgramHash  string       `json:"program_sha256"`
	Solvers      []Dependency `json:"solvers,omitempty"` // those that the plan has left to the nodes
	Seed         uint64       `json:"seed"`
	Command      []string     `json:"command"`
	Host         Host         `json:"host"`
	Started      time.Time    `json:"started"`
	supervise.Outcome
	Verdict Verdict `json:"verdict"`
	Message string  `json:"message,omitempty"` // why it failed or is wrong
	Answer
}

// Answer is what a run reported. A run that overstepped a limit may still have one.
type Answer struct {
	Objective  Number `json:"objective,omitempty"`
	LowerBound Number `json:"lower_bound,omitempty"`
	Checked    bool   `json:"checked"` // a schedule with this objective passed the checker
	ProvedBy   string `json:"proved_by,omitempty"`
	Nodes      int64  `json:"nodes,omitempty"`
	Variables  int64  `json:"variables,omitempty"`
	Clauses    int64  `json:"clauses,omitempty"`
}

// Host is where a run took place.
type Host struct {
	Name     string `json:"name"`
	System   string `json:"system"`
	Kernel   string `json:"kernel,omitempty"`
	CPU      string `json:"cpu"`
	Cores    int    `json:"cores"`
	Memory   string `json:"memory,omitempty"`
	Parallel int    `json:"parallel"` // runs that its runner had going at once
	Runner   string `json:"runner"`   // the version of schedsat
}
