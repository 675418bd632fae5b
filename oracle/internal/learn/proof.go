package learn

// A log becomes a formula and its refutation in the DRAT format (Wetzler, Heule and Hunt, 2014). Only the
// clauses that the empty clause or a bound at the root rests on are written. The formula starts with the
// order of each variable's values, and lists the premises in the order of their first use. The refutation
// deletes each clause after its last use, so that a checker propagates over few.

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/internal/prooffiles"
)

// Atom says, in the words of the file of atoms, that a variable is at least a bound.
type Atom func(v int, bound int64) string

const (
	proofSlice = 1 << 20 // work between two looks at the size of the log
	leastLog   = 1 << 24 // bytes that a log may take, however little memory there is
)

// Prove refutes the problem of a solver that was made with Options.Proof, and writes the proof.
func (s *Solver) Prove(ctx context.Context, files prooffiles.Files, atom Atom) error {
	for ctx.Err() == nil {
		switch outcome := s.Search(ctx, proofSlice); {
		case outcome == Solved:
			return prooffiles.ErrFeasible
		case outcome == Refuted:
			return s.log.write(files, atom)
		case s.log.bytes() > max(s.options.Memory, leastLog):
			return fmt.Errorf("the proof does not fit the memory limit after %d conflicts", s.Conflicts)
		}
	}
	return ctx.Err()
}

func (g *proofLog) write(files prooffiles.Files, atom Atom) error {
	w := &proofWriter{proofLog: g, lastUse: g.trim()}
	order := w.renumber()
	atoms, formula, drat := bufio.NewWriter(files.Atoms), bufio.NewWriter(files.Formula), bufio.NewWriter(files.DRAT)
	for k, a := range order {
		fmt.Fprintln(atoms, k+1, atom(int(a.Side/2), a.Bound))
	}
	w.formula(formula, order)
	w.refutation(drat)
	return errors.Join(atoms.Flush(), formula.Flush(), drat.Flush())
}

type proofWriter struct {
	*proofLog
	lastUse []int32 // by record: the last lemma that needs it, unused or forever
	number  []int32 // by atom of the log: its variable in the formula, or 0
}

const unused, forever = 0, -1

// trim returns the last use of each record.
func (g *proofLog) trim() []int32 {
	lastUse := make([]int32, len(g.records))
	for place := len(g.records) - 1; place >= 0; place-- {
		r := &g.records[place]
		if r.lits <= 1 && (r.lemma || lastUse[place] != unused) {
			lastUse[place] = forever
		}
		if lastUse[place] == unused {
			continue
		}
		for _, a := range g.antecedents(r) {
			if lastUse[a] == unused {
				lastUse[a] = int32(place)
			}
		}
	}
	return lastUse
}

// renumber returns the atoms in use, by variable and bound, and numbers them in that order.
func (w *proofWriter) renumber() (order []Lit) {
	w.number = make([]int32, len(w.atoms)+1)
	for place := range w.records {
		if w.lastUse[place] == unused {
			continue
		}
		for _, l := range w.literals(&w.records[place]) {
			if a := max(l, -l); w.number[a] == 0 {
				w.number[a], order = 1, append(order, w.atoms[a-1])
			}
		}
	}
	slices.SortFunc(order, func(a, b Lit) int { return cmp.Or(cmp.Compare(a.Side, b.Side), cmp.Compare(a.Bound, b.Bound)) })
	for k, a := range order {
		w.number[w.numbers[a]] = int32(k + 1)
	}
	return order
}

func (w *proofWriter) formula(out *bufio.Writer, order []Lit) {
	var chained, premises []int32
	for k := 1; k < len(order); k++ {
		if order[k].Side == order[k-1].Side {
			chained = append(chained, int32(k))
		}
	}
	listed := make([]bool, len(w.records))
	for place := range w.records {
		if w.lastUse[place] == unused {
			continue
		}
		for _, a := range w.antecedents(&w.records[place]) {
			if !w.records[a].lemma && !listed[a] {
				listed[a], premises = true, append(premises, a)
			}
		}
	}
	fmt.Fprintln(out, "p cnf", len(order), len(chained)+len(premises))
	for _, k := range chained {
		fmt.Fprintln(out, k, -k-1, 0)
	}
	for _, place := range premises {
		w.clause(out, "", place)
	}
}

func (w *proofWriter) refutation(out *bufio.Writer) {
	for place := range w.records {
		r := &w.records[place]
		if !r.lemma || w.lastUse[place] == unused {
			continue
		}
		w.clause(out, "", int32(place))
		if r.lits == 0 {
			return
		}
		for _, a := range w.antecedents(r) {
			if w.lastUse[a] == int32(place) {
				w.lastUse[a] = forever // so that it is deleted once
				w.clause(out, "d ", a)
			}
		}
	}
}

// clause leaves errors to the writer's Flush.
func (w *proofWriter) clause(out *bufio.Writer, prefix string, place int32) {
	line := append(out.AvailableBuffer(), prefix...)
	for _, l := range w.literals(&w.records[place]) {
		if l < 0 {
			line, l = append(line, '-'), -l
		}
		line = append(strconv.AppendInt(line, int64(w.number[l]), 10), ' ')
	}
	_, _ = out.Write(append(line, "0\n"...))
}
