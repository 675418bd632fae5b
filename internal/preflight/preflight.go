// Package preflight holds what a campaign and the schedsat command exchange before any run. The
// campaign asks the very program that will do the runs, in the folder where it will do them.
package preflight

// Command is the hidden command that takes the arguments of solve, and prints a [Report] as JSON.
const Command = "preflight"

// Report says whether solve would start, and what beside the program decides its results.
type Report struct {
	Mistake     string   `json:"mistake,omitempty"`      // why it would refuse on any machine
	Missing     string   `json:"missing,omitempty"`      // the solver that this machine lacks
	SolversFile string   `json:"solvers_file,omitempty"` // as --solvers names it
	SolverFiles []string `json:"solver_files,omitempty"` // the programs and scripts that it may run
}
