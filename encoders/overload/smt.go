package overload

// The SMT baseline of Liao et al. (2021), which they take from Wang et al.: an integer start for each
// fragment, a Boolean for each late job, and a disjunction for each pair of fragments that could
// meet. It has one assertion for each fragment, dependency and such pair, however large the times.
//
// Liao et al. do not print the formulas, so this is our reading. Windows and pairs bind only the jobs
// that are on time, and with several machines each fragment also has an integer machine.

import (
	"context"
	"fmt"
	"strings"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func draftSMT(_ context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	s := newSystem(in, goal)
	size := int64(2 * len(s.fragments))
	for k := range s.working {
		size += int64(s.reach(k) - k - 1)
	}
	for _, job := range s.jobs {
		size += int64(len(job.After))
	}
	return encoders.Draft{Estimate: size, SMT: func(script *formats.Script) formats.VarMap {
		e := &smt{system: s, script: script}
		for range s.jobs {
			e.late = append(e.late, script.NewBool().Lit())
		}
		for range s.fragments {
			e.start = append(e.start, script.NewInt())
		}
		e.keepWindows()
		e.followPredecessors()
		e.shareMachines()
		e.weighLateJobs()
		return s.varMap("integer", e.late, func(f int) (int64, []formats.Lit) { return 0, []formats.Lit{e.start[f].Lit()} })
	}}
}

type smt struct {
	*system
	script *formats.Script
	late   []formats.Lit // by job
	start  []formats.Var // by fragment
}

func (e *smt) assert(format string, terms ...any) { e.script.Assert(fmt.Sprintf(format, terms...)) }

func (e *smt) isLate(j int) string { return e.late[j].Var().Name() }

func (e *smt) precedes(f, g int) string {
	return fmt.Sprintf("(<= (+ %s %d) %s)", e.start[f].Name(), e.fragments[f].length, e.start[g].Name())
}

// keepWindows runs a job's fragments in order from its release, and by its due date unless it is late.
func (e *smt) keepWindows() {
	for j, job := range e.jobs {
		last := e.last(j)
		e.assert("(>= %s %d)", e.start[e.first[j]].Name(), job.Release)
		for f := e.first[j]; f < last; f++ {
			e.script.Assert(e.precedes(f, f+1))
		}
		e.assert("(or %s (<= %s %d))", e.isLate(j), e.start[last].Name(), e.fragments[last].latest)
		if job.Hopeless {
			e.script.Assert(e.isLate(j))
		}
	}
}

func (e *smt) followPredecessors() {
	for j, job := range e.jobs {
		for _, i := range job.After {
			e.assert("(or %s (and (not %s) %s))", e.isLate(j), e.isLate(i), e.precedes(e.last(i), e.first[j]))
		}
	}
}

func (e *smt) shareMachines() {
	machine := make([]string, len(e.fragments))
	if e.machines > 1 {
		for _, f := range e.working {
			machine[f] = e.script.NewInt().Name()
			e.assert("(and (<= 1 %[1]s) (<= %[1]s %d))", machine[f], e.machines)
		}
	}
	for f, g := range e.rivals() {
		apart := ""
		if e.machines > 1 {
			apart = fmt.Sprintf(" (distinct %s %s)", machine[f], machine[g])
		}
		e.assert("(or %s %s %s %s%s)", e.isLate(e.fragments[f].job), e.isLate(e.fragments[g].job), e.precedes(f, g), e.precedes(g, f), apart)
	}
}

func (e *smt) weighLateJobs() {
	var sum strings.Builder
	fmt.Fprintf(&sum, "(+ 0 %d", e.lost) // a sum needs two terms, even without jobs
	for j, job := range e.jobs {
		fmt.Fprintf(&sum, " (ite %s %d 0)", e.isLate(j), job.Weight)
	}
	sum.WriteByte(')')
	if e.goal.Minimise {
		e.script.Objective = sum.String()
	} else {
		e.assert("(<= %s %d)", sum.String(), e.goal.Upper)
	}
}
