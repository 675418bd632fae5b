package proofcheck

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const testMemory = 1 << 26

// checkDRAT runs the checker with all clauses active from the start, or with them waiting.
func checkDRAT(ctx context.Context, formula, proof string, lazily bool) error {
	if !lazily {
		_, err := Encoded(ctx, strings.NewReader(formula), strings.NewReader(formula), strings.NewReader(proof), testMemory)
		return err
	}
	d, s := &database{memory: testMemory}, newScanner(ctx, FormulaFile, strings.NewReader(formula))
	err := d.readHeader(s)
	if err == nil {
		err = d.readFormula(s, func([]lit) error { return nil })
	}
	if err == nil {
		_, err = d.refute(newScanner(ctx, DRATFile, strings.NewReader(proof)))
	}
	return err
}

func TestVerdictsOnSmallProofs(t *testing.T) {
	const square = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
	for name, test := range map[string]struct{ formula, proof, want string }{
		"RUP":                      {square, "1 0\n0\n", ""},
		"comments and line ends":   {"c x\r\n" + square, "c y\r\n1 1 0\r\nd 2 1 0\r\n0", ""},
		"binary":                   {square, "a\x02\x00d\x04\x02\x00a\x00", ""},
		"binary, deletion first":   {square, "d\x20\x00a\x03\x00a\x00", ""},
		"RAT on a new variable":    {square, "3 0\n-3 1 0\n0\n", ""},
		"empty clause in formula":  {"p cnf 0 1\n0\n", "0\n", ""},
		"one copy stays":           {"p cnf 2 5\n1 2 0\n" + square[10:], "d 1 2 0\n1 0\n0\n", ""},
		"no lemma":                 {square, "0\n", "line 1: lemma 1 does not follow"},
		"needed clause deleted":    {square, "d 2 -1 0\n-1 0\n0\n", "line 2: lemma 1 does not follow"},
		"unit deleted, then RAT":   {"p cnf 1 1\n1 0\n", "1 0\nd 1 0\nd 1 0\n-1 0\n0\n", "lemma 2 does not follow"},
		"empty proof":              {square, "", "ends without the empty clause"},
		"no empty clause":          {square, "1 0\n", "ends without the empty clause"},
		"cut within a lemma":       {square, "1 0\n2", "line 2: it is cut off"},
		"binary cut":               {square, "a\x02\x00a", "step 2: it is cut off"},
		"binary literal too large": {square, "a\xff\xff\xff\xff\x7f\x00", "out of range"},
		"word":                     {square, "1x 0\n", "expected a literal"},
		"long number":              {square, "18446744073709551617 0\n", "expected a literal"},
		"no header":                {"1 0\n", "0\n", "expected the header"},
		"too few clauses":          {"p cnf 1 3\n1 0\n-1 0\n", "0\n", "cut off after 2 of its 3 clauses"},
		"too many clauses":         {"p cnf 1 1\n1 0\n-1 0\n", "0\n", "goes on after"},
		"variable beyond header":   {"p cnf 1 1\n2 0\n", "0\n", "beyond the header"},
	} {
		for _, lazily := range []bool{false, true} {
			err := checkDRAT(t.Context(), test.formula, test.proof, lazily)
			if (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
				t.Errorf("%s: got %v, want %q", name, err, test.want)
			}
		}
	}
}

func TestAStoredFormulaMustEqualTheExpectedOne(t *testing.T) {
	const stored = "p cnf 2 2\n1 0\n-1 0\n"
	for expected, want := range map[string]string{"p cnf 2 2\n1 0\n-2 0\n": "line 3: clause 2", "p cnf 2 3\n1 0\n-1 0\n2 0\n": "gives 2 and 3"} {
		_, err := Encoded(t.Context(), strings.NewReader(stored), strings.NewReader(expected), strings.NewReader("0\n"), testMemory)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMemoryIsLimited(t *testing.T) {
	const room = 1 << 16
	lemmas := strings.Repeat("1 2 3 4 5 6 7 8 0\n", 2000)
	for name, test := range map[string]struct {
		formula, proof string
		fits           bool
	}{
		"variables in the header": {"p cnf 2000000000 1\n0\n", "0\n", false},
		"variable in a lemma":     {"p cnf 1 1\n0\n", "2000000000 0\n0\n", false},
		"a long lemma":            {"p cnf 1 1\n0\n", strings.Repeat("1 ", room) + "0\n0\n", false},
		"many lemmas":             {"p cnf 1 1\n0\n", lemmas + "0\n", false},
		"many deleted lemmas":     {"p cnf 1 1\n0\n", strings.ReplaceAll(lemmas, "\n", "\nd 8 7 6 5 4 3 2 1 0\n") + "0\n", true},
	} {
		_, err := Encoded(t.Context(), strings.NewReader(test.formula), strings.NewReader(test.formula), strings.NewReader(test.proof), room)
		if test.fits && err != nil || !test.fits && !errors.Is(err, ErrMemory) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAStoppedCheckConfirmsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := checkDRAT(ctx, "p cnf 0 1\n0\n", "0\n", true); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}

// reference is the definition of DRAT, with nothing done for speed.
type reference struct {
	clauses, units [][]lit
	refuted        bool
}

// propagate returns the true literals once the given ones are false, or nil after a conflict.
func (r *reference) propagate(assumedFalse []lit) map[lit]bool {
	holds := map[lit]bool{}
	for _, l := range assumedFalse {
		if holds[-l] = true; holds[l] {
			return nil
		}
	}
	for changed := true; changed; {
		changed = false
		for _, clause := range slices.Concat(r.clauses, r.units) {
			open := slices.DeleteFunc(slices.Clone(clause), func(l lit) bool { return holds[-l] })
			if len(open) == 0 {
				return nil
			}
			if len(open) == 1 && !holds[open[0]] {
				holds[open[0]], changed = true, true
			}
		}
	}
	return holds
}

func asSet(clause []lit) []lit { return slices.Compact(slices.Sorted(slices.Values(clause))) }

func (r *reference) add(clause []lit) {
	r.clauses = append(r.clauses, asSet(clause))
	holds := r.propagate(nil)
	r.refuted, r.units = r.refuted || holds == nil, nil
	for l := range holds {
		r.units = append(r.units, []lit{l})
	}
}

func (r *reference) accepts(lemma []lit) bool {
	if r.refuted || r.propagate(lemma) == nil {
		return true
	}
	return len(lemma) > 0 && !slices.ContainsFunc(slices.Concat(r.clauses, r.units), func(other []lit) bool {
		rest := slices.DeleteFunc(slices.Clone(other), func(l lit) bool { return l == -lemma[0] })
		return len(rest) < len(other) && r.propagate(slices.Concat(lemma, rest)) != nil
	})
}

// randomClause often gives a link of a chain, and now and then repeats a variable.
func randomClause(r *rand.Rand, variables, size int) []lit {
	if v := lit(1 + r.IntN(variables-1)); r.IntN(3) == 0 {
		return []lit{v, -v - 1}
	}
	clause := make([]lit, size)
	for i := range clause {
		clause[i] = lit((1 + r.IntN(variables)) * (1 - 2*r.IntN(2)))
	}
	return clause
}

// proofWriter writes steps as text or in binary.
type proofWriter struct {
	data   []byte
	binary bool
}

func (w *proofWriter) step(kind byte, clause []lit) {
	if w.binary {
		w.data = append(w.data, kind)
		for _, l := range clause {
			w.data = binary.AppendUvarint(w.data, uint64(max(2*l, 1-2*l)))
		}
		w.data = append(w.data, 0)
		return
	}
	if kind == 'd' {
		w.data = append(w.data, "d "...)
	}
	for _, l := range clause {
		w.data = fmt.Append(w.data, l, " ")
	}
	w.data = append(w.data, "0\n"...)
}

// Each proof has good steps and then one bad lemma, or else the empty clause.
func TestRandomProofsAreJudgedAsTheDefinitionSays(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(1200) {
		r, lazily := rand.New(rand.NewPCG(seed, 1)), seed%3 == 0
		variables, clauses := 5+r.IntN(8), 8+r.IntN(25)
		var judge reference
		formula, proof := proofWriter{data: fmt.Appendf(nil, "p cnf %d %d\n", variables, clauses)}, proofWriter{binary: seed%2 == 0}
		for range clauses {
			clause := randomClause(r, variables, 2+r.IntN(3))
			formula.step('a', clause)
			judge.add(clause)
		}
		want := ""
		for lemmas, tries := 0, r.IntN(60); want == "" && !judge.refuted; tries-- {
			lemma := randomClause(r, variables+2, 1+r.IntN(3))
			switch {
			case !lazily && r.IntN(6) == 0 && len(judge.clauses) > 0:
				i := r.IntN(len(judge.clauses))
				proof.step('d', judge.clauses[i])
				judge.clauses = slices.Delete(judge.clauses, i, i+1)
			case judge.accepts(lemma):
				proof.step('a', lemma)
				judge.add(lemma)
				lemmas++
			case tries < 0:
				proof.step('a', lemma)
				want = fmt.Sprintf("lemma %d does not follow", lemmas+1)
			}
		}
		proof.step('a', nil)
		err := checkDRAT(t.Context(), string(formula.data), string(proof.data), lazily)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Fatalf("seed %d: got %v, want %q", seed, err, want)
		}
		verdicts[err == nil]++
	}
	if min(verdicts[false], verdicts[true]) < 50 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

// The formula is satisfiable, so nothing may pass for its refutation.
func FuzzDRAT(f *testing.F) {
	f.Add("2 0\nd 1 2 0\n4 -3 0\n0\n")
	f.Add("a\x04\x00d\x02\x04\x00a\x00")
	f.Fuzz(func(t *testing.T, proof string) {
		for _, lazily := range []bool{false, true} {
			if checkDRAT(t.Context(), "p cnf 3 4\n1 2 0\n1 -2 0\n2 -3 0\n-1 3 -2 0\n", proof, lazily) == nil {
				t.Fatal("a satisfiable formula was refuted")
			}
		}
	})
}
