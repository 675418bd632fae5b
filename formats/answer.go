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
	Cost    int64  // without the formula's offset; NoCost if it is not known
	Doubt   string // if set, the solver claimed a proof, and this is why the verdict does not
}

// AnswerStyle is a way in which solvers write answers, by the name that solvers.yaml uses:
// "competition", "z3", "cbc", "highs", "scip" or "gurobi".
type AnswerStyle string

const (
	competitionStyle AnswerStyle = "competition" // s, o and v lines, or MiniSat's bare words and literals
	z3Style          AnswerStyle = "z3"
	cbcStyle         AnswerStyle = "cbc"
	highsStyle       AnswerStyle = "highs"
	scipStyle        AnswerStyle = "scip"
	gurobiStyle      AnswerStyle = "gurobi" // the log, followed by the solution file
)

// An answerReader fills an empty answer from the text of a solver's output.
type answerReader func(a *Answer, text []byte, f *Formula) error

var answerReaders = map[AnswerStyle]answerReader{
	competitionStyle: readCompetition,
	z3Style:          readZ3,
	cbcStyle:         readCBC,
	highsStyle:       readHiGHS,
	scipStyle:        readSCIP,
	gurobiStyle:      readGurobi,
}

// Known reports whether answers of this style can be read.
func (s AnswerStyle) Known() bool { return answerReaders[s] != nil }

// maxAnswerBytes is several times the model of the largest formula that fits the default size limit.
const maxAnswerBytes = 1 << 28

// ReadAnswerText reads a solver's output, plain or compressed, to its end. Reading comes apart from
// parsing because in a pipe the manifest is certain to exist only once the solver has answered.
func ReadAnswerText(r io.Reader) ([]byte, error) {
	text, err := input.ReadAll(r, maxAnswerBytes)
	return []byte(text), err
}

// ParseAnswer reads the output of a solver that is known to have run on the formula at zero gap, and
// to have ended before any time limit. Silence, a cut-off model and contradictions are errors.
// The model is not checked; Evaluate does that.
func (f *Formula) ParseAnswer(text []byte, style AnswerStyle) (Answer, error) {
	a, err := parseAnswer(text, style, f)
	a.withdrawProof(arithmeticDoubt(style, f))
	return a, err
}

// ParseAnswer reads the output of any solver for the manifest's formula, and recognises its style by
// content. Since nothing is known about the solver's limits, a proof that one of them could have
// faked gives a weaker verdict and Answer.Doubt.
func (m *Manifest) ParseAnswer(text []byte) (Answer, error) {
	style := guessStyle(text, m.Language)
	header := Formula{Language: m.Language, Size: m.Size, Minimise: m.Minimise}
	a, err := header.ParseAnswer(text, style)
	a.withdrawProof(limitDoubt(style, text, a))
	return a, err
}

func parseAnswer(text []byte, style AnswerStyle, f *Formula) (Answer, error) {
	if !style.Known() {
		return Answer{}, fmt.Errorf("unknown answer style %q", style)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return Answer{}, errors.New("it is empty")
	}
	a := Answer{Cost: NoCost}
	if err := answerReaders[style](&a, text, f); err != nil {
		return Answer{}, err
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
		return z3Style
	case l != LP:
		first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
		if slices.Contains([]string{"sat", "unsat", "unknown", "timeout", "canceled"}, string(bytes.TrimSpace(first))) {
			return z3Style
		}
		return competitionStyle
	case has("Model status"):
		return highsStyle
	case has("solution status:"):
		return scipStyle
	case has("# Objective value") || has("Gurobi"):
		return gurobiStyle
	default:
		return cbcStyle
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
