package learn

// Proof logging. A log records two kinds of clause. A premise is a clause that the problem gave, or an
// explanation of a link or a propagator; whoever checks the proof must see that it follows from the
// problem. A lemma is a learned clause or a bound at the root. It follows by unit propagation (Goldberg
// and Novikov, 2003) from the lemmas of one literal before it, from the order of each variable's
// values, and from its antecedents: the clauses that conflict analysis used for it.
//
// A bound that holds before the search starts is part of the problem, and stands in no clause.

import (
	"slices"
	"unsafe"
)

// proofLog records why a solver finds no solution.
type proofLog struct {
	first []int64 // by side: the bounds before the search

	atoms   []Lit         // by number less one; each says v ≥ bound
	numbers map[Lit]int32 // of the atoms

	records  []record
	words    []int32          // of each record, its literals as in DIMACS and then its antecedents
	premises map[uint64]int32 // by the hash of their literals
	used     []int32          // the antecedents of the lemma that is being derived
}

// record is a clause, which is known by its place among the records.
type record struct {
	at                int
	lits, antecedents int32
	lemma             bool
}

// bytes returns about how much memory the log takes, with room for its slices to grow.
func (g *proofLog) bytes() int64 {
	const mapEntry = 40
	held := 4*cap(g.words) + int(unsafe.Sizeof(record{}))*cap(g.records)
	return int64(2*held + mapEntry*(len(g.premises)+2*len(g.atoms)))
}

func newLog(lower []int64) *proofLog {
	return &proofLog{first: slices.Clone(lower), numbers: map[Lit]int32{}, premises: map[uint64]int32{}}
}

func (g *proofLog) literals(r *record) []int32 { return g.words[r.at:][:r.lits] }

func (g *proofLog) antecedents(r *record) []int32 { return g.words[r.at+int(r.lits):][:r.antecedents] }

// push adds a literal to the clause that is being written, unless it was false from the start.
func (g *proofLog) push(l Lit) {
	if g.first[l.Side.Other()] > -l.Bound {
		return
	}
	sign := int32(1)
	if l.Side&1 == 1 {
		l, sign = l.Not(), -1
	}
	number, known := g.numbers[l]
	if !known {
		g.atoms = append(g.atoms, l)
		number = int32(len(g.atoms))
		g.numbers[l] = number
	}
	g.words = append(g.words, sign*number)
}

// given records a clause of the problem, and returns its place.
func (g *proofLog) given(clause []Lit) int32 {
	at := len(g.words)
	for _, l := range clause {
		g.push(l)
	}
	return g.premise(at)
}

// implication records the premise that some literals imply another, and uses it for the next lemma.
func (g *proofLog) implication(reasons []Lit, implied Lit) {
	at := len(g.words)
	for _, l := range reasons {
		g.push(l.Not())
	}
	g.push(implied)
	g.used = append(g.used, g.premise(at))
}

// premise ends the clause that starts at a word, and returns its place or that of an equal one.
func (g *proofLog) premise(at int) int32 {
	const multiplier = 0x9e3779b97f4a7c15
	slices.Sort(g.words[at:])
	lits := slices.Compact(g.words[at:])
	var hash uint64
	for _, l := range lits {
		hash = (hash ^ hash>>29 + uint64(l)) * multiplier
	}
	if place, known := g.premises[hash]; known && slices.Equal(lits, g.literals(&g.records[place])) {
		g.words = g.words[:at]
		return place
	}
	g.words, g.premises[hash] = g.words[:at+len(lits)], int32(len(g.records))
	g.records = append(g.records, record{at: at, lits: int32(len(lits))})
	return int32(len(g.records) - 1)
}

// lemma records a clause that follows from the clauses used since the last one, and returns its place.
func (g *proofLog) lemma(clause ...Lit) int32 {
	r := record{at: len(g.words), lemma: true}
	for _, l := range clause {
		g.push(l)
	}
	r.lits, r.antecedents = int32(len(g.words)-r.at), int32(len(g.used))
	g.words, g.used = append(g.words, g.used...), g.used[:0]
	g.records = append(g.records, r)
	return int32(len(g.records) - 1)
}

// logReason uses the reason of an entry for the next lemma. The literals and the bound are what explain
// returned for it.
func (s *Solver) logReason(e *entry, lits []Lit, implied int64) {
	switch g := s.log; {
	case g == nil:
	case e.reason.cause == byClause:
		g.used = append(g.used, s.store.info(e.reason.index).logged)
	default:
		g.implication(lits, Lit{e.side, implied})
	}
}

// logRoot records the bounds on the trail, which holds no decision, as lemmas.
func (s *Solver) logRoot() {
	g := s.log
	if g == nil {
		return
	}
	for at := range s.trail {
		e := &s.trail[at]
		s.logEntry(e, int32(at))
		g.lemma(Lit{e.side, e.bound})
	}
}

// logEntry uses the reason for the whole of an entry at the root.
func (s *Solver) logEntry(e *entry, at int32) {
	if g := s.log; e.reason.cause == byDecision {
		g.used = append(g.used, e.reason.index)
		return
	}
	lits, implied := s.explain(e, at, e.bound, s.analysis.reasons[:0])
	s.analysis.reasons = lits
	s.logReason(e, lits, implied)
}
