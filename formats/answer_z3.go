package formats

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// readZ3 reads "sat" followed by define-fun terms or, for DIMACS input, by literals. Z3 goes on
// after a parse error, so an error before the verdict voids it. Stopped while it minimises, it says
// "unknown" and gives its best model; stopped before it has one, it may say only "canceled".
func readZ3(a *Answer, text []byte, f *Formula) error {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	switch verdict := string(bytes.TrimSpace(first)); {
	case verdict == "unsat":
		a.Verdict = Unsatisfiable
	case verdict == "unknown" || verdict == "timeout" || verdict == "canceled" || strings.HasSuffix(verdict, `canceled")`):
		a.Verdict = Undecided
		hasBest := verdict == "unknown" && f.Minimise && bytes.Contains(rest, []byte("define-fun"))
		if hasBest && a.readDefinitions(string(rest), f) != nil {
			a.Model = nil // it was killed while it printed
		}
	case verdict != "sat" && f.Language == SMT || strings.HasPrefix(verdict, "(error"):
		return fmt.Errorf("it starts with %.200q", verdict)
	case verdict != "sat":
		return readCompetition(a, text, f)
	case f.Language == CNF:
		a.Verdict = Satisfiable
		return readCompetition(a, rest, f)
	default:
		a.Verdict = OptimumFound
		return a.readDefinitions(string(rest), f)
	}
	return nil
}

// readDefinitions reads terms such as (define-fun x7 () Int (- 3)) and (define-fun k!7 () Bool true).
func (a *Answer) readDefinitions(text string, f *Formula) error {
	if strings.Count(text, "(") != strings.Count(text, ")") || strings.Contains(text, "(error") ||
		f.Language == SMT && !strings.Contains(text, "(") {
		return errors.New("its model is missing or cut off")
	}
	a.Model = &Model{}
	brackets := func(r rune) bool { return r <= ' ' || r == '(' || r == ')' }
	for term := range strings.SplitSeq(text, "define-fun") {
		words := strings.FieldsFunc(term, brackets)
		if len(words) < 3 {
			continue
		}
		v, ok := variableNamed(strings.Trim(words[0], "xk!|"), f)
		if !ok {
			continue // one of Z3's own
		}
		value := strings.NewReplacer("true", "1", "false", "0").Replace(words[2])
		if value == "-" && len(words) > 3 {
			value += words[3]
		}
		n, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return fmt.Errorf("its model gives %s the value %.30q", v.Name(), value)
		}
		a.Model.Set(v, n)
	}
	return nil
}

func variableNamed(number string, f *Formula) (Var, bool) {
	n, err := strconv.ParseInt(number, 10, 32)
	return Var(n), err == nil && n >= 1 && n <= f.Size.Variables
}
