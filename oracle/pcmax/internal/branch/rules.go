// Package branch holds the combinatorial searches that decide whether the jobs fit within a
// capacity: job by job (Dell'Amico and Martello 1995, and CDSM of Akram et al. 2025) and machine by
// machine (Haouari and Jemmali 2008).
//
// Rules that are each sound can be unsound together if each keeps a different one of several
// equivalent schedules. Here a search that returns Refuted has always shown that its partial
// assignment has no completion at all, and a rule does one of two things: it skips a branch that
// an earlier refutation shows to have no completion, or it keeps branches of which one has a
// completion if any has. Neither depends on what other rules prefer, so all combinations are sound.
package branch

// Rules is a set of pruning rules.
type Rules uint

// The rules, with their numbers in Akram et al. 2025.
const (
	EqualLoads      Rules = 1 << iota // R1
	EqualJobs                         // R2
	LastThree                         // R3
	FewJobs                           // R4
	OneDuration                       // R5
	EquivalentLoads                   // R6
	FillUp                            // R7
	IrrelevantJobs                    // theorem 3.2
	StateTable                        // section 3.4
	TwoDurations                      // appendix B
	CompressedTable                   // Akram 2024, section 6.2

	// All is the rules of CDSM.
	All = CompressedTable<<1 - 1
	// Classic is the rules that Akram 2024 gives the searches of other authors.
	Classic = EqualLoads | EqualJobs | LastThree | FewJobs | EquivalentLoads | FillUp | CompressedTable
)

func (r Rules) has(some Rules) bool { return r&some != 0 }
