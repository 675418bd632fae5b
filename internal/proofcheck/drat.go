package proofcheck

// A DRAT proof (Wetzler, Heule and Hunt, 2014) adds and deletes clauses until it adds the empty one.
// Each added clause, a lemma, must keep a satisfiable formula satisfiable, in one of two ways:
//
//   - RUP: with its literals false, unit propagation finds a false clause. It is then implied.
//   - RAT on its first literal p: for each clause D that holds -p, the lemma joined with the rest of D
//     is RUP. A model that breaks the lemma is then mended by making p true.
//
// This checks every lemma, in order. A clause of the formula waits until propagation stalls without
// it, so a formula in order of first use costs little.
//
// A fixed literal stays when the clauses behind it are deleted, as if it had a unit clause of its
// own. That clause counts for RAT like any other.

import "slices"

// refute checks a proof up to its empty clause, and returns the number of its lemmas.
func (d *database) refute(s *scanner) (lemmas int64, err error) {
	s.longest = d.longestClause()
	s.detectBinary()
	for {
		clause, deletes, err := s.step()
		if err != nil {
			return lemmas, err
		}
		if deletes {
			d.remove(clause)
			continue
		}
		lemmas++
		if err := d.makeRoom(highestVariable(clause), 0); err != nil {
			return lemmas, s.locate(err)
		}
		if err := s.ctx.Err(); err != nil {
			return lemmas, err
		}
		if !d.refuted && !d.redundant(clause) {
			return lemmas, s.errorf("lemma %d does not follow from the clauses before it", lemmas)
		}
		if len(clause) == 0 {
			return lemmas, nil
		}
		if err := d.learn(clause); err != nil {
			return lemmas, s.locate(err)
		}
	}
}

func (d *database) learn(lemma []lit) error {
	c, err := d.store(lemma)
	if err == nil {
		d.activate(c) // a false clause leaves a false unit
		d.fixUnits()
	}
	return err
}

func (d *database) activateAll() {
	d.conflictWithout(nil, 0)
	d.undo(0)
	d.fixUnits()
}

func (d *database) redundant(lemma []lit) bool {
	holds := d.conflictWithout(lemma, 0) || len(lemma) > 0 && d.isRAT(lemma[0])
	d.undo(0)
	d.fixUnits()
	return holds
}

// conflictWithout makes the literals of a clause false, all but one if that is not 0, and reports
// whether propagation then finds a false clause. If it does not, no clause is waiting any more.
func (d *database) conflictWithout(clause []lit, but lit) bool {
	for _, l := range clause {
		if l != but && !d.assign(-l) {
			return true
		}
	}
	for d.propagate() {
		for int(d.next) < len(d.words) && d.words[d.next+stateWord] != waiting {
			d.next = d.after(d.next)
		}
		if int(d.next) == len(d.words) {
			return false
		}
		if !d.activate(d.next) {
			break
		}
	}
	return true
}

// isRAT expects the lemma to be false and propagated.
func (d *database) isRAT(pivot lit) bool {
	if d.falseForGood(pivot) { // joined with the unit clause -p, the lemma is itself
		return false
	}
	assumed := len(d.trail)
	for c := d.firstIn[pivot.variable()]; c != 0 && int(c) < len(d.words); c = d.after(c) {
		if d.words[c+stateWord] == deleted || !slices.Contains(d.literals(c), -pivot) {
			continue
		}
		if !d.conflictWithout(d.literals(c), -pivot) {
			return false
		}
		d.undo(assumed)
	}
	return true
}
