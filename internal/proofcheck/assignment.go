package proofcheck

// The values of the literals. A literal is either fixed for good, since the clauses imply it, or
// assumed for the check of one lemma.
//
// Formulas about times consist mostly of chains: clauses which say that literal l implies l-1, as
// "at 41 or later" implies "at 40 or later". The tables therefore list the literals in descending
// order, and such a clause is only a mark in one of them. A literal and all that its chain implies
// then become true in one sweep over adjacent bytes. This uses the clauses alone, not the atoms.

import "bytes"

// A span is a range of places in the tables.
type span struct{ from, to int }

type assignment struct {
	variables int    // the tables hold the literals from this down to its negation
	truth     []byte // by place: 1 if the literal is true
	chained   []byte // by place: 1 if a clause says that the literal implies the next
	fixed     []bool // by place: it is true for good
	trail     []span // the true literals that are not fixed, in order
}

func (a *assignment) place(l lit) int { return a.variables - int(l) }

func (a *assignment) isTrue(l lit) bool       { return a.truth[a.place(l)] == 1 }
func (a *assignment) isFalse(l lit) bool      { return a.isTrue(-l) }
func (a *assignment) falseForGood(l lit) bool { return a.fixed[a.place(-l)] }

// widened returns a table by place with room for so many more variables.
func widened[T any](table []T, more int) []T {
	wider := make([]T, max(1, len(table))+2*more)
	copy(wider[more:], table)
	return wider
}

// isChain reports whether a clause says that some l implies l-1, and so that 1-l implies -l.
func isChain(clause []lit) bool { return len(clause) == 2 && clause[0] == -1-clause[1] }

func (a *assignment) setChain(clause []lit, mark byte) {
	a.chained[a.place(-clause[0])], a.chained[a.place(-clause[1])] = mark, mark
}

// assign makes a literal true, and reports false if it is false.
func (a *assignment) assign(l lit) bool { return a.isTrue(l) || a.sweep(l) }

// sweep assigns a literal that is not true, and the rest of its chain up to a true one. None of these
// is false, or the same clauses would have made the first one false.
func (a *assignment) sweep(l lit) bool {
	if a.isFalse(l) {
		return false
	}
	from := a.place(l)
	run := a.truth[from : from+1]
	if a.chained[from] == 1 {
		run = a.truth[from : from+1+bytes.IndexByte(a.chained[from:], 0)]
		if known := bytes.IndexByte(run, 1); known >= 0 {
			run = run[:known]
		}
	}
	for rest := run; len(rest) > 0; {
		rest = rest[copy(rest, ones):]
	}
	a.trail = append(a.trail, span{from, from + len(run)})
	return true
}

var ones = bytes.Repeat([]byte{1}, 1<<10)

// backtrack keeps so many spans of the trail.
func (a *assignment) backtrack(keep int) {
	for _, s := range a.trail[keep:] {
		clear(a.truth[s.from:s.to])
	}
	a.trail = a.trail[:keep]
}

// fix makes the whole trail true for good.
func (a *assignment) fix() {
	for _, s := range a.trail {
		for p := s.from; p < s.to; p++ {
			a.fixed[p] = true
		}
	}
	a.trail = a.trail[:0]
}
