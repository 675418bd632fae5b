// Package learn is a clause-learning solver over integer variables, in the manner of lazy clause
// generation (Ohrimenko, Stuckey and Codish, 2009), but without Boolean variables: a literal is a
// bound on a variable, and the trail holds bounds. So memory does not depend on the size of the
// domains, and conflict analysis can ask for the weakest bound that it needs.
//
// A problem consists of differences between two variables, and of propagators that explain their
// deductions on request.
//
// # Writing a propagator
//
// Implement [Propagator], and pass it to [Solver.Add] with the sides that it reads.
//
//  1. Propagate looks at the present bounds and calls [Solver.Deduce] for each bound that follows, with
//     a tag that says which rule gave it. It keeps no state that backtracking would have to restore. It
//     runs again whenever a side that it reads has risen, so it need not reach a fixpoint. To fail, it
//     deduces a bound that empties a domain.
//  2. Explain is called much later, and only for the deductions that lead to a conflict. It reads the
//     bounds of that moment from [Deduction.Lower], and returns literals that imply the needed bound. The
//     fewer and weaker they are, the more general is the learned clause.
//  3. Each explanation becomes a premise of a proof, so the proof checker's rule for the problem has to
//     confirm it. Checking the proofs of small random instances thus tests every explanation.
package learn

// Side is a variable or its negation: 2v stands for variable v, and 2v+1 for its negation.
type Side int32

// Other returns the negation of a side.
func (s Side) Other() Side { return s ^ 1 }

// Lit says that a side is at least Bound.
type Lit struct {
	Side  Side
	Bound int64
}

// AtLeast is the literal v ≥ bound.
func AtLeast(v int, bound int64) Lit { return Lit{Side(2 * v), bound} }

// AtMost is the literal v ≤ bound.
func AtMost(v int, bound int64) Lit { return Lit{Side(2*v + 1), -bound} }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return Lit{l.Side.Other(), 1 - l.Bound} }

// Propagator is a constraint. It must fail on any full assignment that breaks it.
type Propagator interface {
	// Propagate passes what follows from the lower bounds of all sides to Solver.Deduce, and returns
	// false as soon as that does.
	Propagate(s *Solver, lower []int64) bool
	// Explain appends literals that held before a deduction, and returns with them the bound that
	// they imply on its side. That bound is at least d.Needed.
	Explain(d Deduction, lits []Lit) ([]Lit, int64)
}

// Solver holds a problem and the state of its search. It is not for concurrent use.
type Solver struct {
	// Conflicts counts the dead ends so far.
	Conflicts int64
	// Work measures the effort so far in steps of roughly equal time.
	Work int64

	lower   []int64 // by side
	root    []int64 // lower before the first decision
	visited []int64 // by side: the bound up to which its clauses have been visited
	latest  []int32 // by side: its last entry on the trail, or none
	trail   []entry
	levels  []int32 // where each decision stands on the trail
	failed  entry   // the deduction that emptied a domain
	refuted bool

	suspended []Lit // decisions to make again, the first one last

	restarts    uint64
	nextRestart int64 // in conflicts

	links          []link
	leaving        [][]int32 // by side: its links
	constraints    []constraint
	wakes          [][]int32 // by side: the constraints that read it
	agenda         ring
	running        int32 // the constraint that is propagating
	linked, walked int   // how much of the trail has gone through links, and through clauses

	store    store
	analysis analysis
	brancher brancher
	options  Options
	log      *proofLog // nil unless a proof is wanted
}

// Options set up a solver.
type Options struct {
	Seed   uint64
	Memory int64 // bytes for what it learns
	// Learned, if set, sees every learned clause and the number of decision levels in it. The slice
	// is only valid during the call.
	Learned func(clause []Lit, glue int)
	// Proof makes the solver log its reasoning for Prove, within Memory. Every clause that it is
	// given then becomes a premise of the proof.
	Proof bool
}

// link is the constraint to ≥ from + gap.
type link struct {
	from, to Side
	gap      int64
}

type constraint struct {
	Propagator
	cost   int64
	queued bool
}

// New returns a solver whose variables lie within the given lower bounds of all sides. No domain
// may be empty, and no bound may exceed 2^61 in size.
func New(lower []int64, o Options) *Solver {
	sides := len(lower)
	s := &Solver{
		lower:   append([]int64(nil), lower...),
		root:    append([]int64(nil), lower...),
		visited: append([]int64(nil), lower...),
		latest:  make([]int32, sides),
		leaving: make([][]int32, sides),
		wakes:   make([][]int32, sides),
		options: o,
	}
	for side := range s.latest {
		s.latest[side] = none
	}
	if o.Proof {
		s.log = newLog(lower)
	}
	s.store.init(lower, o.Memory)
	s.analysis.init(sides)
	s.brancher.init(lower, o.Seed)
	return s
}

// Separate requires to ≥ from + gap. Such differences may not form a cycle, and must all be made
// before the first search.
func (s *Solver) Separate(from, to Side, gap int64) {
	for _, l := range []link{{from, to, gap}, {to.Other(), from.Other(), gap}} {
		s.leaving[l.from] = append(s.leaving[l.from], int32(len(s.links)))
		s.links = append(s.links, l)
		s.Require([]Lit{{l.to, s.lower[l.from] + gap}}, 0)
	}
}

// Add adds a constraint that runs whenever one of the given sides rises.
func (s *Solver) Add(p Propagator, reads []Side) {
	id := int32(len(s.constraints))
	s.constraints = append(s.constraints, constraint{p, int64(len(reads)), true})
	s.agenda.grow(id)
	for _, side := range reads {
		s.wakes[side] = append(s.wakes[side], id)
	}
}

// Value returns the value of a variable after Search has found a solution.
func (s *Solver) Value(v int) int64 { return s.lower[2*v] }

// Holds reports whether a literal is true now.
func (s *Solver) Holds(l Lit) bool { return s.lower[l.Side] >= l.Bound }

func (s *Solver) fails(l Lit) bool { return s.lower[l.Side.Other()] > -l.Bound }
