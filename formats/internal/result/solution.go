package result

// The field has a solution layout for two of the problems. Neither says how long a job runs, so
// both are read against their instance.
//
//	SCHEDULING_SOLUTION cmax, then a machine (from 1) and a start for each job, then 0
//	.sms: the number of jobs on time, then for each a row of its number and its fragments' starts

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

const pcmaxSolution = "SCHEDULING_SOLUTION"

// WriteSolution writes the layout of the instance's problem, or an "s" line if there is no schedule.
func WriteSolution(w output.Writer, in *problem.Instance, res problem.Result) error {
	switch {
	case in.Kind != problem.PCmax && (in.Kind != problem.Overload || in.Machines != 1):
		return errors.New("it exists only for pcmax, and for overload on one machine")
	case !res.Status.HasSchedule():
		writeStatus(w, res)
	case in.Kind == problem.PCmax:
		writePCmaxSolution(w, in, res)
	default:
		writeSMSSolution(w, in, res.Schedule.Normalized())
	}
	return nil
}

func writePCmaxSolution(w output.Writer, in *problem.Instance, res problem.Result) {
	byJob := make(problem.Schedule, in.Jobs()) // a job without work may have no piece
	for _, p := range res.Schedule.Normalized() {
		byJob[p.Job] = p
	}
	w.Printf("%s %s", pcmaxSolution, in.Unit.Format(res.Objective))
	for _, p := range byJob {
		pair := strconv.AppendInt(append(w.Spare(), ' '), int64(p.Machine+1), 10)
		w.Bytes(number.Append(append(pair, ' '), p.Start, in.Unit))
	}
	w.Text(" 0\n")
}

func writeSMSSolution(w output.Writer, in *problem.Instance, pieces problem.Schedule) {
	w.Printf("%d\n", in.Jobs()-len(pieces.Late(in.Jobs())))
	for len(pieces) > 0 {
		j, start := pieces[0].Job, pieces[0].Start
		w.Printf("%d", j+1)
		for step, length := range in.Tasks[j].Fragments {
			if len(pieces) > 0 && pieces[0].Job == j && pieces[0].Step == step { // a fragment without work may have no piece
				start, pieces = pieces[0].Start, pieces[1:]
			}
			w.Printf(" %s", in.Unit.Format(start))
			start += length
		}
		w.Text("\n")
		for len(pieces) > 0 && pieces[0].Job == j {
			pieces = pieces[1:]
		}
	}
}

func (r *reader) needs(layout string, kind problem.Kind) error {
	switch {
	case r.in == nil:
		return fmt.Errorf("%s holds no durations, so it cannot be read without its instance", layout)
	case r.in.Kind != kind && (kind != problem.PCmax || r.in.Kind != problem.KPmtn):
		return fmt.Errorf("%s is for %s, but the instance is %s", layout, kind, r.in.Kind)
	}
	r.listsPieces = true
	return nil
}

func (r *reader) readPCmaxSolution(text string) error {
	if err := r.needs("a "+pcmaxSolution, problem.PCmax); err != nil {
		return err
	}
	_, rest := input.Word(text)
	objective, rest := input.Word(rest)
	r.claims["objective"] = claim{objective, 1}
	line := func() int { return 1 + strings.Count(text[:len(text)-len(rest)], "\n") }
	for j := 0; ; j++ {
		var fields row
		fields[colMachine], rest = input.Word(rest)
		fields[colStart], rest = input.Word(rest)
		if fields[colStart] == "" {
			if fields[colMachine] != "0" {
				return input.Errorf(line(), "the solution is cut off: it does not end in 0")
			}
			return nil
		}
		if err := r.addSolutionPiece(j, &fields); err != nil {
			return input.At(line(), err)
		}
	}
}

func (r *reader) addSolutionPiece(j int, fields *row) (err error) {
	p := problem.Piece{Job: j}
	if p.Machine, err = index("the machine", fields[colMachine]); err != nil {
		return err
	}
	if p.Start, err = r.time(fields, colStart); err != nil {
		return err
	}
	if j < r.in.Jobs() { // the checker refuses the others
		p.End = p.Start + r.in.Durations[j]
	}
	return r.push(p)
}

// isSMSSolution reports whether the first line is a count, and the second, if any, starts with a number.
func isSMSSolution(text string) bool {
	seen := false
	for _, line := range input.Lines(text) {
		if seen {
			word, _ := input.Word(line)
			return number.Is(word)
		}
		if seen = number.Is(line); !seen {
			break
		}
	}
	return seen
}

func (r *reader) readSMSSolution(text string) error {
	if err := r.needs("an .sms solution", problem.Overload); err != nil {
		return err
	}
	stated, body := input.Word(text)
	skipped, rows := strings.Count(text[:len(text)-len(body)], "\n"), int64(0)
	for line, words := range input.Lines(body) {
		if err := r.readSMSRow(words); err != nil {
			return input.At(skipped+line, err)
		}
		rows++
	}
	if count, err := number.Whole(stated); err != nil {
		return input.At(skipped+1, err)
	} else if count != rows {
		r.contradict("the solution claims %d jobs on time, but lists %d", count, rows)
	}
	return nil
}

func (r *reader) readSMSRow(words string) error {
	label, starts := input.Word(words)
	position, err := index("the job", label)
	if err != nil {
		return err
	}
	if position < 1 || position > r.in.Jobs() {
		r.contradict("job %d does not exist; the instance has %d", position, r.in.Jobs())
		return nil
	}
	fragments, step := r.in.Tasks[position-1].Fragments, 0
	for word := range input.Words(starts) {
		start, err := r.time(&row{colStart: word}, colStart)
		if err == nil && step < len(fragments) {
			err = r.push(problem.Piece{Job: position - 1, Step: step, Machine: 1, Start: start, End: start + fragments[step]})
		}
		if step++; err != nil {
			return err
		}
	}
	if step != len(fragments) {
		r.contradict("job %d has %d fragments, but the solution gives %d starts", position, len(fragments), step)
	}
	return nil
}
