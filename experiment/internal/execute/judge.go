package execute

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// answerCodes are the exit codes of a command that has answered: 0, and those of the competitions.
var answerCodes = []int{0, 10, 20, 30}

// wrongError marks an answer that could be read and is false.
type wrongError struct{ error }

// judge gives a record its answer and its verdict.
func judge(r *campaign.Record, plan *campaign.Plan, in *campaign.Instance, attempt campaign.Attempt) {
	killed := r.ExitCode < 0 // its output may be cut off anywhere
	var err error
	r.Answer, err = readAnswer(attempt.Stdout, killed, plan, in)
	_, wrong := errors.AsType[wrongError](err)
	switch {
	case wrong && !killed:
		r.Verdict, r.Message = campaign.Wrong, err.Error()
	case plan.MemoryLimit > 0 && r.PeakMemory > plan.MemoryLimit:
		r.Verdict = campaign.Memout
	case r.Wall > plan.TimeLimit:
		r.Verdict = campaign.Timeout
	case !slices.Contains(answerCodes, r.ExitCode):
		r.Verdict, r.Message, r.Answer = campaign.Failed, r.Exit+lastWords(attempt.Stderr), campaign.Answer{}
	case err != nil:
		r.Verdict, r.Message = campaign.Failed, err.Error()+lastWords(attempt.Stderr)
	case r.Objective != "" && r.Objective == r.LowerBound:
		r.Verdict = campaign.Solved
	default:
		r.Verdict = campaign.Unproved
	}
}

func readAnswer(path string, killed bool, plan *campaign.Plan, in *campaign.Instance) (campaign.Answer, error) {
	output, err := os.ReadFile(path)
	if err != nil {
		return campaign.Answer{}, err
	}
	if killed {
		output = output[:bytes.LastIndexByte(output, '\n')+1]
	}
	if len(bytes.TrimSpace(output)) == 0 {
		return campaign.Answer{}, errors.New("it printed no answer")
	}
	if isBareClaim(output) {
		return readClaim(output)
	}
	instance, err := plan.Read(in)
	if err != nil {
		return campaign.Answer{}, err
	}
	return checkResult(output, instance)
}

// isBareClaim reports whether the output has o or s lines, but no v lines to check them against.
func isBareClaim(output []byte) bool {
	has := func(start string) bool {
		return bytes.HasPrefix(output, []byte(start)) || bytes.Contains(output, []byte("\n"+start))
	}
	return (has("o ") || has("s ")) && !has("v ")
}

// readClaim follows the MaxSAT evaluations: the last o line counts.
func readClaim(output []byte) (campaign.Answer, error) {
	var a campaign.Answer
	optimal := false
	for line := range bytes.Lines(output) {
		switch kind, rest, _ := bytes.Cut(line, []byte(" ")); string(kind) {
		case "o":
			if a.Objective = campaign.Number(bytes.TrimSpace(rest)); !a.Objective.Valid() {
				return campaign.Answer{}, fmt.Errorf("its objective %.40q is not a number", a.Objective)
			}
		case "s":
			optimal = string(bytes.TrimSpace(rest)) == "OPTIMUM FOUND"
		}
	}
	if optimal && a.Objective == "" {
		return a, errors.New("it claims an optimum but has no o line")
	}
	if optimal {
		a.LowerBound = a.Objective
	}
	return a, nil
}

// checkResult checks the schedule, and any certificate, of a result in one of our formats.
func checkResult(output []byte, in *problem.Instance) (campaign.Answer, error) {
	_, claim, err := formats.ReadResult(bytes.NewReader(output), "its output", in)
	if err != nil {
		return campaign.Answer{}, err
	}
	confirmed, err := schedsat.Verify(in, claim)
	if err != nil {
		return campaign.Answer{}, wrongError{err}
	}
	number := func(ticks int64) campaign.Number { return campaign.Number(in.ObjectiveUnit().Format(ticks)) }
	a := campaign.Answer{ProvedBy: claim.ProvedBy, Nodes: claim.Nodes, Variables: claim.Variables, Clauses: claim.Clauses}
	if bound := max(claim.LowerBound, confirmed.LowerBound); bound > 0 {
		a.LowerBound = number(bound)
	}
	if confirmed.Status.HasSchedule() {
		a.Objective, a.Checked = number(confirmed.Objective), true
	}
	if claim.Status == problem.Optimal {
		a.LowerBound = a.Objective
	}
	return a, nil
}

// lastWords returns the start of a file's last line, ready to end a message with.
func lastWords(path string) string {
	text, _ := os.ReadFile(path)
	text = bytes.TrimSpace(text)
	if len(text) == 0 {
		return ""
	}
	return fmt.Sprintf(": %.200s", bytes.TrimSpace(text[bytes.LastIndexByte(text, '\n')+1:]))
}
