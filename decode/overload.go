package decode

// The layouts of overload. Each job that could be on time has a field "late" with one literal, and a
// field "start" for each fragment of positive length, in order; Step counts those fragments. A job
// without any work has one such field. A job without fields is late.
//
// "order": a fragment starts at Base plus the number of true literals.
//
// "integer": a fragment starts at Base plus the value of the field's one variable.
//
// Machines are alike, so no layout says which one a fragment takes. The native engine has its own code
// for that, so that a cross-check shares none.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func overload(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	if vars.Layout != "order" && vars.Layout != "integer" {
		return nil, unknownLayout(vars)
	}
	starts, onTime := make([][]int64, in.Jobs()), make([]bool, in.Jobs())
	for _, f := range vars.Fields {
		switch next := f.Name == "start" && f.Step == len(starts[f.Job]); {
		case f.Name == "late" && len(f.Lits) == 1:
			onTime[f.Job] = !model.Holds(f.Lits[0])
		case next && vars.Layout == "order":
			starts[f.Job] = append(starts[f.Job], value(f, model))
		case next && len(f.Lits) == 1 && f.Lits[0] > 0:
			starts[f.Job] = append(starts[f.Job], f.Base+model.Value(f.Lits[0].Var()))
		default:
			return nil, fmt.Errorf("the variable map has a misplaced or malformed field %q for job %d", f.Name, f.Job+1)
		}
	}
	var s problem.Schedule
	for j, own := range starts {
		if !onTime[j] {
			continue
		}
		fragments := in.Tasks[j].Fragments
		if want := max(1, countPositive(fragments)); len(own) != want {
			return nil, fmt.Errorf("the variable map gives job %d %d starts; it needs %d", j+1, len(own), want)
		}
		now := own[0]
		for step, length := range fragments { // A fragment of length 0 sits at the edge of a neighbour.
			if length > 0 {
				now, own = own[0], own[1:]
			}
			s = append(s, problem.Piece{Job: j, Step: step, Start: now, End: now + length})
			now += length
		}
	}
	if in.Machines > 1 {
		handOutMachines(s)
	}
	return s, nil
}

func countPositive(lengths []int64) int {
	count := 0
	for _, length := range lengths {
		if length > 0 {
			count++
		}
	}
	return count
}

// handOutMachines puts pieces, which are in order of job and step, on as few machines as run at one
// time. A job keeps its machine until it pauses.
func handOutMachines(s problem.Schedule) {
	type change struct {
		time   int64
		demand int // 1 where a stretch of work begins, and -1 where it ends
		pieces problem.Schedule
	}
	var changes []change
	for len(s) > 0 {
		n := 1
		for n < len(s) && s[n].Job == s[0].Job && s[n].Start == s[n-1].End {
			n++
		}
		if s[0].Start < s[n-1].End {
			changes = append(changes, change{s[0].Start, 1, s[:n]}, change{s[n-1].End, -1, s[:n]})
		}
		s = s[n:]
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.time, b.time), a.demand-b.demand) })
	var idle []int
	busy := 0
	for _, c := range changes {
		busy += c.demand
		if c.demand < 0 {
			idle = append(idle, c.pieces[0].Machine)
			continue
		}
		machine := busy - 1 // a new one, if all others are busy
		if n := len(idle); n > 0 {
			machine, idle = idle[n-1], idle[:n-1]
		}
		for k := range c.pieces {
			c.pieces[k].Machine = machine
		}
	}
}
