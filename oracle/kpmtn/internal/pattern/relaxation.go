// Package pattern bounds the number of machines that jobs need within a makespan C, by a linear
// program in the manner of Gilmore and Gomory (1961).
//
// There is a row for the unstarted jobs of each duration, and one for the preempted jobs with each
// remainder. A pattern is what one machine runs. Each piece in it takes a job from a row, and either
// finishes the job or lasts at least k and puts the job into the row of its new remainder:
//
//	minimise Σ_p x[p]   subject to   Σ_p (taken[i,p] − put[i,p])·x[p] ≥ jobs[i] for each row i,   x ≥ 0.
//
// Of the order of a job's pieces, the program knows only that each must start early enough for the job
// to end by C, so it is a relaxation. Give each row a price y ≥ 0, and a piece the value of the row that
// it takes from less that of the row that it puts into. The pieces of a job then add up to its price, so
// C is refuted if
//
//	Σ_i jobs[i]·y[i]  >  m · (the greatest value of a pattern).
//
// Floating point only proposes the prices. They are rounded to integers, and both sides are computed
// exactly. The prices are the certificate problem.PreemptivePatterns.
package pattern

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/problem"
)

const (
	maxRows  = 500
	maxCells = 1 << 20 // rows times makespan: the size of the pricing table

	unit     = 1 << 32 // the price of one machine
	maxPrice = 16      // in machines; it keeps all sums far from overflow

	roundsPerRow = 200 // of pricing, after which a solve gives up
	stepsPerWork = 8   // of the simplex method
)

// Piece takes Length from a job of a row, and leaves Remainder.
type Piece struct {
	Row               int
	Length, Remainder int64
}

// Pattern is the pieces of one machine. The preempted pieces come first, in order of time.
type Pattern []Piece

// Use is a pattern and the number of machines that the program gives it.
type Use struct {
	Pattern  Pattern
	Machines float64
}

// Relaxation is the program for one makespan. Each solve starts from the basis of the last.
type Relaxation struct {
	k, makespan int64
	remainders  int     // the first rows stand for remainders of 1, 2, ...; the others for durations
	length      []int64 // by row

	preempting bool
	limit      []int   // by row: how often one pattern may take from it
	price      []int64 // by row
	maxValue   int64   // no pattern is worth more at these prices

	program *simplex.Program[Pattern]
	pricer  pricer
}

// Fits reports whether the program is small enough for distinct durations in descending order.
func Fits(durations []int64, k, makespan int64) bool {
	rows := max(durations[0]-k, 0) + int64(len(durations))
	return rows <= maxRows && makespan <= maxCells/rows
}

// Bytes returns about the memory of a program that fits: its pricing table and the inverse of its basis.
func Bytes(durations []int64, k, makespan int64) int64 {
	const tableBytes, basisBytes = 8, 24 // for each cell
	rows := max(durations[0]-k, 0) + int64(len(durations))
	return rows * (tableBytes*makespan + basisBytes*rows)
}

// New returns the program for durations that fit it, none of which is above the makespan.
func New(durations []int64, k, makespan int64, random *rand.Rand) *Relaxation {
	r := &Relaxation{k: k, makespan: makespan, remainders: int(max(durations[0]-k, 0))}
	for remainder := range r.remainders {
		r.length = append(r.length, int64(remainder+1))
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

// RemainderRow returns the row of the jobs that were preempted and have this much left.
func RemainderRow(remainder int64) int { return int(remainder - 1) }

// DurationRow returns the row of the unstarted jobs with the i-th duration.
func (r *Relaxation) DurationRow(i int) int { return r.remainders + i }

// Duration undoes DurationRow. It is negative for the row of a remainder.
func (r *Relaxation) Duration(row int) int { return row - r.remainders }

// Refutes reports whether it can prove that demand[row] jobs of each row do not fit on the machines.
// Without preempting, each job must run in one piece. It reports its work to spend, and gives up when
// that returns false.
func (r *Relaxation) Refutes(demand []int, machines int, preempting bool, spend func(int64) bool) bool {
	spendSteps := func(steps int64) bool { return spend(steps / stepsPerWork) }
	r.restrict(demand, preempting)
	r.program.Restrict(spendSteps, demand, r.allows)
	for range roundsPerRow * r.Rows() {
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
		r.maxValue = r.pricer.fromTime[0]
		spend(r.pricer.work)
		if r.exceeds(demand, machines) {
			return true
		}
		if !r.add(found) {
			return false
		}
	}
	return false
}

// exceeds reports whether the jobs cost more than the machines can run, at the current prices.
func (r *Relaxation) exceeds(demand []int, machines int) bool {
	var total int64
	for row, count := range demand {
		total += int64(count) * r.price[row]
	}
	return arith.CeilDiv(total, int64(machines)) > r.maxValue
}

// Certificate returns the prices of the last solve, which was for all jobs of an instance, or nil if
// they refute nothing.
func (r *Relaxation) Certificate(demand []int, machines int) *problem.Certificate {
	if !r.exceeds(demand, machines) {
		return nil
	}
	return &problem.Certificate{
		Kind: problem.PreemptivePatterns, Bound: r.makespan + 1,
		Weights: slices.Clone(r.price[r.remainders:]), KPmtn: &problem.KPmtnCertificate{Remainders: slices.Clone(r.price[:r.remainders])},
	}
}

// add hands the program those patterns that improve it, and reports whether there are any.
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
func (r *Relaxation) restrict(demand []int, preempting bool) {
	r.preempting = preempting
	copy(r.limit, demand)
	if !preempting {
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
	allowed := r.preempting || p[0].Remainder == 0
	for _, piece := range p {
		r.limit[piece.Row]--
		allowed = allowed && r.limit[piece.Row] >= 0
	}
	for _, piece := range p {
		r.limit[piece.Row]++
	}
	return allowed
}

// entries returns the pattern's column: a piece covers its row, and adds to the demand for its remainder.
func (p Pattern) entries() []simplex.Entry {
	entries := make([]simplex.Entry, 0, 2*len(p))
	for _, piece := range p {
		entries = append(entries, simplex.Entry{Row: int32(piece.Row), Count: 1})
		if piece.Remainder > 0 {
			entries = append(entries, simplex.Entry{Row: int32(RemainderRow(piece.Remainder)), Count: -1})
		}
	}
	return entries
}

// Solution returns the patterns that the last solve uses.
func (r *Relaxation) Solution() []Use {
	var uses []Use
	for p, machines := range r.program.Solution() {
		if machines > 1e-3 {
			uses = append(uses, Use{p, machines})
		}
	}
	return uses
}
