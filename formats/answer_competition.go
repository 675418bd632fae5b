package formats

// SAT and MaxSAT solvers answer with s, o and v lines. A model is a list of literals or, since
// 2022, a string of bits. Some solvers omit the closing 0, so a list without one counts as whole
// only if it reaches the last variable that a clause mentions.

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
)

var verdictLines = map[string]Verdict{
	"s SATISFIABLE": Satisfiable, "SATISFIABLE": Satisfiable, "SAT": Satisfiable,
	"s UNSATISFIABLE": Unsatisfiable, "UNSATISFIABLE": Unsatisfiable, "UNSAT": Unsatisfiable,
	"s OPTIMUM FOUND": OptimumFound,
	"s UNKNOWN":       Undecided, "c UNKNOWN": Undecided, "s TIMELIMIT": Undecided,
	"s INDETERMINATE": Undecided, "INDETERMINATE": Undecided, "INDET": Undecided,
}

func readCompetition(a *Answer, text []byte, f *Formula) error {
	var models [][]byte // the text of each model, since anytime solvers print several
	fresh := true       // the next v line starts a model
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if verdict, ok := verdictLines[string(line)]; ok {
			if err := a.claim(verdict); err != nil {
				return err
			}
		} else if cost, ok := costLine(line); ok {
			a.Cost, fresh = cost, true
		} else if values, ok := modelLine(line); ok {
			if fresh {
				models = append(models[max(0, len(models)-1):], nil)
			}
			last := &models[len(models)-1]
			*last = append(append(*last, values...), ' ')
			fresh = bytes.HasSuffix(*last, []byte(" 0 ")) && !isBits(*last)
		}
	}
	if len(models) == 0 {
		return nil
	}
	var err error
	a.Model, err = parseModel(models[len(models)-1], f)
	if err != nil && len(models) > 1 && (a.Verdict == "" || a.Verdict == Undecided) {
		a.Model, err = parseModel(models[0], f) // stopped while it printed a better one
	}
	return err
}

func costLine(line []byte) (int64, bool) {
	number, ok := bytes.CutPrefix(line, []byte("o "))
	if !ok {
		return 0, false
	}
	cost, err := strconv.ParseInt(string(bytes.TrimSpace(number)), 10, 64)
	return cost, err == nil
}

// modelLine returns the values on a v line, or on a line of bare literals.
func modelLine(line []byte) ([]byte, bool) {
	if values, ok := bytes.CutPrefix(line, []byte("v")); ok && (len(values) == 0 || values[0] == ' ' || values[0] == '\t') {
		return values, true
	}
	return line, bytes.ContainsAny(line, "0123456789") && len(bytes.Trim(line, "-0123456789 ")) == 0
}

func isBits(text []byte) bool { return len(bytes.Trim(text, "01 \t")) == 0 }

func parseModel(text []byte, f *Formula) (*Model, error) {
	m := &Model{}
	if f.Minimise && isBits(text) {
		if bits := bytes.Join(bytes.Fields(text), nil); int64(len(bits)) >= f.Size.Mentioned && int64(len(bits)) <= f.Size.Variables {
			for i, bit := range bits {
				m.Set(Var(i+1), int64(bit-'0'))
			}
			return m, nil
		}
	}
	var seen Model
	var highest int64
	closed := false
	for word := range bytes.FieldsSeq(text) {
		n, err := strconv.ParseInt(string(word), 10, 32)
		v := max(n, -n)
		switch {
		case err != nil || closed || v > f.Size.Variables || len(word) > 1 && word[0] == '0':
			return nil, fmt.Errorf("its model is cut off or for another formula: %.30q is no literal of the %d variables", word, f.Size.Variables)
		case n == 0:
			closed = true
		case seen.Holds(Lit(v)) && !m.Holds(Lit(n)):
			return nil, fmt.Errorf("its model makes variable %d both true and false", v)
		default:
			seen.Set(Var(v), 1)
			m.Set(Var(v), max(n, 0)/v)
			highest = max(highest, v)
		}
	}
	if !closed && highest < f.Size.Mentioned {
		return nil, fmt.Errorf("its model is cut off after variable %d of %d", highest, f.Size.Variables)
	}
	return m, nil
}

// WriteAnswer writes competition output for a formula in the given language. The model covers the
// first n variables, as bits for the new WCNF dialect and as literals otherwise.
func WriteAnswer(w io.Writer, a Answer, l Language, n int) error {
	if l == LP || l == SMT {
		return errors.New("competition output is for CNF and WCNF")
	}
	out := bufio.NewWriterSize(w, 1<<16)
	if a.Model != nil && l.IsWCNF() {
		fmt.Fprintf(out, "o %d\n", a.Cost)
	}
	fmt.Fprintf(out, "s %s\n", a.Verdict)
	if a.Model == nil {
		return out.Flush()
	}
	line := []byte("v ")
	for v := Var(1); int(v) <= n; v++ {
		if l == NewWCNF {
			line = append(line, byte('0'+a.Model.Value(v)))
			continue
		}
		if len(line) > 70 {
			fmt.Fprintf(out, "%s\n", line[:len(line)-1])
			line = line[:len("v ")]
		}
		line = append(strconv.AppendInt(line, (2*a.Model.Value(v)-1)*int64(v), 10), ' ')
	}
	if l != NewWCNF {
		line = append(line, '0')
	}
	fmt.Fprintf(out, "%s\n", line)
	return out.Flush()
}
