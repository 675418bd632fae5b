package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// Verdict is what a solver claims about a formula.
type Verdict string

// The verdicts, as competition output spells them.
const (
	Undecided     Verdict = "UNKNOWN"
	Satisfiable   Verdict = "SATISFIABLE"
	Unsatisfiable Verdict = "UNSATISFIABLE"
	OptimumFound  Verdict = "OPTIMUM FOUND"
)

// NoCost stands for a cost that the solver did not state.
const NoCost = -1 << 63

// Answer is a solver's output. It has a model exactly if its verdict is Satisfiable or OptimumFound.
type Answer struct {
	Verdict Verdict
	Model   *Model
	Cost    int64 // without the formula's offset
}

// AnswerStyle is a way in which solvers write answers.
type AnswerStyle string

// The styles, by the names that solvers.yaml uses.
const (
	CompetitionStyle AnswerStyle = "competition" // s, o and v lines, or MiniSat's bare words and literals
	Z3Style          AnswerStyle = "z3"
	CBCStyle         AnswerStyle = "cbc"
	HiGHSStyle       AnswerStyle = "highs"
	SCIPStyle        AnswerStyle = "scip"
	GurobiStyle      AnswerStyle = "gurobi" // the log, followed by the solution file
)

// An answerReader fills an empty answer from the text of a solver's output.
type answerReader func(a *Answer, text []byte, f *Formula) error

var answerReaders = map[AnswerStyle]answerReader{
	CompetitionStyle: readCompetition,
	Z3Style:          readZ3,
	CBCStyle:         readCBC,
	HiGHSStyle:       readHiGHS,
	SCIPStyle:        readSCIP,
	GurobiStyle:      readGurobi,
}

// Known reports whether answers of this style can be read.
func (s AnswerStyle) Known() bool { return answerReaders[s] != nil }

// maxAnswerBytes is several times the model of the largest formula that fits the default size limit.
const maxAnswerBytes = 1 << 28

// ReadAnswerText reads a solver's output, plain or compressed, to its end.
func ReadAnswerText(r io.Reader) ([]byte, error) {
	text, err := input.ReadAll(r, maxAnswerBytes)
	return []byte(text), err
}

// ParseAnswer reads an answer to f, of which it needs only Language, Size and Minimise. The style
// "" is recognised by content. Silence, a cut-off model and contradictions are errors.
func ParseAnswer(text []byte, style AnswerStyle, f *Formula) (Answer, error) {
	a := Answer{Cost: NoCost}
	if len(bytes.TrimSpace(text)) == 0 {
		return a, errors.New("it is empty")
	}
	guessed := style == ""
	if guessed {
		style = guessStyle(text, f.Language)
	}
	if err := answerReaders[style](&a, text, f); err != nil {
		return Answer{}, err
	}
	if f.Language == LP {
		a.distrustRounding(f.Size, guessed && style != CBCStyle && style != SCIPStyle)
	}
	switch found := a.Model != nil; {
	case a.Verdict == Unsatisfiable && found:
		return Answer{}, errors.New("it says unsatisfiable but holds a model")
	case a.Verdict == "" && !found:
		return Answer{}, errors.New("it holds no verdict")
	case (a.Verdict == Satisfiable || a.Verdict == OptimumFound) && !found:
		return Answer{}, errors.New("it says satisfiable but holds no model (MiniSat writes its model only to the file named last, and some solvers need a flag)")
	case found && (a.Verdict != OptimumFound || !f.Minimise):
		a.Verdict = Satisfiable
	}
	return a, nil
}

func guessStyle(text []byte, l Language) AnswerStyle {
	has := func(mark string) bool { return bytes.Contains(text, []byte(mark)) }
	switch {
	case l == SMT:
		return Z3Style
	case l != LP:
		first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
		if slices.Contains([]string{"sat", "unsat", "unknown", "timeout"}, string(bytes.TrimSpace(first))) {
			return Z3Style
		}
		return CompetitionStyle
	case has("Model status"):
		return HiGHSStyle
	case has("solution status:"):
		return SCIPStyle
	case has("# Objective value") || has("Gurobi"):
		return GurobiStyle
	default:
		return CBCStyle
	}
}

// claim records a verdict. A solver may repeat itself or give up, but not contradict itself.
func (a *Answer) claim(v Verdict) error {
	if a.Verdict != "" && a.Verdict != v && (a.Verdict == Unsatisfiable || v == Unsatisfiable) {
		return fmt.Errorf("it says both %s and %s", a.Verdict, v)
	}
	a.Verdict = v
	return nil
}
