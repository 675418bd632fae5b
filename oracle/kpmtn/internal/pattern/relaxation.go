// Package pattern bounds the number of machines that jobs need within a makespan, by a linear
// programme in the manner of Gilmore and Gomory (1961).
//
// A pattern is what one machine runs. Each piece in it either finishes a job or cuts at least k off
// one, which leaves a rest that some pattern must take in turn. There is a row for each duration
// and for each length of a rest. Of the order of a job's pieces, the programme knows only that a
// cut must start early enough for the job to end in time, so it is a relaxation.
//
// Floating point only proposes prices. They are rounded to integers, the dearest pattern is found
// exactly, and the jobs are refuted only if they cost more than that many dearest patterns. This is
// sound for any prices: the pieces of a job add up to its price, because a cut is worth the price of
// what it takes less that of what it leaves.
package pattern

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/problem"
)

const (
	maxRows  = 500
	maxCells = 1 << 20 // rows times makespan: the size of the pricing table

	unit     = 1 << 32 // the price of one machine
	maxPrice = 16      // in machines; it keeps all sums far from overflow

	stepsPerWork = 8 // of the simplex method
)

// Piece takes Length from a job of a row, and leaves Rest.
type Piece struct {
	Row          int
	Length, Rest int64
}

// Pattern is the pieces of one machine. The cuts come first, in order of time.
type Pattern []Piece

// Share is a pattern and the number of machines that the programme gives it.
type Share struct {
	Pattern  Pattern
	Machines float64
}

// Relaxation is the programme for one makespan. Each solve starts from the basis of the last.
type Relaxation struct {
	k, makespan int64
	rests       int     // the first rows stand for rests of 1, 2, ...; the others for durations
	length      []int64 // by row

	cutting bool
	limit   []int   // by row: how often one pattern may take from it
	price   []int64 // by row
	dearest int64   // no pattern is worth more at these prices

	program *simplex.Program[Pattern]
	pricer  pricer
}

// Fits reports whether the programme is small enough for distinct durations in descending order.
func Fits(durations []int64, k, makespan int64) bool {
	rows := max(durations[0]-k, 0) + int64(len(durations))
	return rows <= maxRows && makespan <= maxCells/rows
}

// New returns the programme for durations that fit it, none of which is above the makespan.
func New(durations []int64, k, makespan int64, random *rand.Rand) *Relaxation {
	r := &Relaxation{k: k, makespan: makespan, rests: int(max(durations[0]-k, 0))}
	for rest := range r.rests {
		r.length = append(r.length, int64(rest+1))
	}
	r.length = append(r.length, durations...)
	r.limit, r.price = make([]int, r.Rows()), make([]int64, r.Rows())
	singles := make([]Pattern, r.Rows())
	for row, length := range r.length {
		singles[row] = Pattern{{Row: row, Length: length}}
	}
	r.program, r.pricer = simplex.New(singles, simplex.Options{}, random), newPricer(r)
	return r
}

// Rows returns the number of rows.
func (r *Relaxation) Rows() int { return len(r.length) }

// RestRow returns the row of the jobs that were cut and have this much left.
func RestRow(rest int64) int { return int(rest - 1) }

// DurationRow returns the row of the untouched jobs with the i-th duration.
func (r *Relaxation) DurationRow(i int) int { return r.rests + i }

// Duration undoes DurationRow. It is negative for the row of a rest.
func (r *Relaxation) Duration(row int) int { return row - r.rests }

// Refutes reports whether it can prove that demand[row] jobs of each row do not fit on the machines.
// Without cutting, each job must run in one piece. It reports its work to spend, and gives up when
// that returns false.
func (r *Relaxation) Refutes(demand []int, machines int, cutting bool, spend func(int64) bool) bool {
	spendSteps := func(steps int64) bool { return spend(steps / stepsPerWork) }
	r.restrict(demand, cutting)
	r.program.Restrict(spendSteps, demand, r.allows)
	for range 200 * r.Rows() {
		if !r.program.Solve(spendSteps) || !spend(1) {
			break
		}
		for row, y := range r.program.Duals(spendSteps) {
			r.price[row] = 0
			if y > 0 {
				r.price[row] = int64(math.Min(y, maxPrice) * unit)
			}
		}
		found := r.pricer.search()
		r.dearest = r.pricer.ceiling
		spend(r.pricer.work)
		if r.Prices().Needed(demand, machines+1) > 0 {
			return true
		}
		if !r.add(found) {
			return false
		}
	}
	clear(r.price) // unfinished: these prices rule nothing out
	return false
}

// Certificate returns the prices of the last solve, which was for untouched jobs only, as a proof that
// needs no search. It returns nil unless they refute the makespan by the pricer's tables alone.
func (r *Relaxation) Certificate(demand []int, machines int) *problem.Certificate {
	if byTables := (Prices{r.price, r.pricer.fromTime[0]}); byTables.Needed(demand, machines+1) <= 0 {
		return nil
	}
	return &problem.Certificate{
		Kind: problem.PreemptivePatterns, Bound: r.makespan + 1,
		Weights: slices.Clone(r.price[r.rests:]), KPmtn: &problem.KPmtnCertificate{Remainders: slices.Clone(r.price[:r.rests])},
	}
}

// add hands the programme those patterns that improve it, and reports whether there are any.
func (r *Relaxation) add(patterns []Pattern) (added bool) {
	for _, p := range patterns {
		if entries := p.entries(); r.program.Improves(entries) {
			r.program.Add(p, entries)
			added = true
		}
	}
	return added
}

// restrict allows only patterns that take no more jobs than there are.
func (r *Relaxation) restrict(demand []int, cutting bool) {
	r.cutting = cutting
	copy(r.limit, demand)
	if !cutting {
		return
	}
	var longest int64
	for row, count := range demand {
		if count > 0 {
			longest = max(longest, r.length[row])
		}
	}
	for row := range max(longest-r.k, 0) {
		r.limit[row] = int(r.makespan)
	}
}

func (r *Relaxation) allows(p Pattern) bool {
	allowed := r.cutting || p[0].Rest == 0
	for _, piece := range p {
		r.limit[piece.Row]--
		allowed = allowed && r.limit[piece.Row] >= 0
	}
	for _, piece := range p {
		r.limit[piece.Row]++
	}
	return allowed
}

// entries returns the pattern's column: a piece covers its row, and adds to the demand for its rest.
func (p Pattern) entries() []simplex.Entry {
	entries := make([]simplex.Entry, 0, 2*len(p))
	for _, piece := range p {
		entries = append(entries, simplex.Entry{Row: int32(piece.Row), Count: 1})
		if piece.Rest > 0 {
			entries = append(entries, simplex.Entry{Row: int32(RestRow(piece.Rest)), Count: -1})
		}
	}
	return entries
}

// Solution returns the patterns that the last solve uses.
func (r *Relaxation) Solution() []Share {
	var shares []Share
	for p, machines := range r.program.Solution() {
		if machines > 1e-3 {
			shares = append(shares, Share{p, machines})
		}
	}
	return shares
}
