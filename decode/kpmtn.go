package decode

// The layouts of kpmtn. They say when each job runs; the decoder chooses the machines itself. Jobs of
// length 0 have no fields.
//
// "running": fields "runs", whose literal i says that the job runs at time Base+i. A job may have
// several, one for each machine of the formula.
//
// "subtasks": three fields for each subtask, in this order: "start" and "length", as binary digits
// with the least first, and "machine", with a literal a machine. Length 0 is no piece.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func kpmtn(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	var s problem.Schedule
	var err error
	switch vars.Layout {
	case "running":
		s, err = runningPieces(vars.Fields, model)
	case "subtasks":
		s, err = subtaskPieces(vars.Fields, model)
	default:
		err = unknownLayout(vars)
	}
	if err != nil {
		return nil, err
	}
	s = s.Normalized() // all on one machine so far, so pieces that touch are joined
	if err := colourPieces(s, in.Machines); err != nil {
		return nil, err
	}
	for j, p := range in.Durations {
		if p == 0 {
			s = append(s, problem.Piece{Job: j})
		}
	}
	return s, nil
}

func runningPieces(fields []formats.Field, model *formats.Model) (problem.Schedule, error) {
	var s problem.Schedule
	for _, f := range fields {
		if f.Name != "runs" || f.Base < 0 || f.Base > problem.MaxTotal {
			return nil, fmt.Errorf("the variable map has a field %q from time %d, where it should say when job %d runs", f.Name, f.Base, f.Job+1)
		}
		running := false
		for i, l := range f.Lits {
			time, holds := f.Base+int64(i), model.Holds(l)
			if holds && !running {
				s = append(s, problem.Piece{Job: f.Job, Start: time})
			}
			running = holds
			if running {
				s[len(s)-1].End = time + 1
			}
		}
	}
	return s, nil
}

func subtaskPieces(fields []formats.Field, model *formats.Model) (problem.Schedule, error) {
	var s problem.Schedule
	for f := range slices.Chunk(fields, 3) {
		if len(f) < 3 || f[0].Name != "start" || f[1].Name != "length" || f[2].Name != "machine" || f[1].Job != f[0].Job {
			return nil, fmt.Errorf("the variable map lacks the start, length or machine of a subtask of job %d", f[0].Job+1)
		}
		start, startFits := binaryValue(f[0].Lits, model)
		length, lengthFits := binaryValue(f[1].Lits, model)
		if !startFits || !lengthFits {
			return nil, fmt.Errorf("a subtask of job %d has a start or a length that is out of range", f[0].Job+1)
		}
		if length > 0 {
			s = append(s, problem.Piece{Job: f[0].Job, Start: start, End: start + length})
		}
	}
	return s, nil
}

// binaryValue reads a number, unless it is too large to be added to another.
func binaryValue(digits []formats.Lit, model *formats.Model) (number int64, fits bool) {
	for i, digit := range digits {
		if model.Holds(digit) {
			if i > 61 {
				return 0, false
			}
			number |= 1 << i
		}
	}
	return number, true
}

// colourPieces gives each piece one machine for its whole length, in order of time. This needs no
// more machines than there are pieces running at once.
func colourPieces(s problem.Schedule, machines int) error {
	slices.SortStableFunc(s, func(a, b problem.Piece) int { return cmp.Compare(a.Start, b.Start) })
	byEnd := make([]*problem.Piece, len(s))
	for i := range s {
		byEnd[i] = &s[i]
	}
	slices.SortStableFunc(byEnd, func(a, b *problem.Piece) int { return cmp.Compare(a.End, b.End) })
	used := 0
	for i := range s {
		switch {
		case byEnd[0].End <= s[i].Start:
			s[i].Machine, byEnd = byEnd[0].Machine, byEnd[1:]
		case used < machines:
			s[i].Machine = used
			used++
		default:
			return errors.New("the model runs more jobs at once than there are machines")
		}
	}
	return nil
}
