package proofcheck

// Each line of atoms.txt gives a variable of the formula its meaning. Jobs, steps and options count
// from 1 as the instance lists them, and times are in ticks.
//
//	N end J S T      step S of job J ends at T or later
//	N start J S T    it starts at T or later; Shop only, like the following
//	N option J S K   it runs on its K-th option
//	N done J T       job J is done at T or later
//	N load M W ...   always true; it carries a weight W for each machine M, see load.go

import (
	"crypto/sha256"
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

// An atom says that a variable is at least the threshold. The zero atom stands for none.
type atom struct {
	variable  variable
	threshold int64
}

// readAtoms returns the atoms by the number of their variable in the formula.
func (m *model) readAtoms(s *scanner, variables int64) ([]atom, error) {
	atoms := make([]atom, variables+1)
	m.weightings = map[int]weighting{}
	for s.more() {
		n, err := s.number("a variable of the formula", 1, variables)
		if err != nil {
			return nil, err
		}
		if atoms[n] != (atom{}) {
			return nil, s.errorf("variable %d has a meaning already", n)
		}
		if kind := s.word(); kind == "load" && !m.preemptive {
			atoms[n] = atom{always, 1}
			m.weightings[int(n)], err = m.readWeighting(s)
		} else {
			atoms[n], err = m.readAtom(s, kind)
		}
		if err != nil {
			return nil, err
		}
	}
	return atoms, s.locate(s.failed())
}

func (m *model) readAtom(s *scanner, kind string) (atom, error) {
	if kind != "end" && (m.preemptive || kind != "start" && kind != "option" && kind != "done") {
		return atom{}, s.errorf("this problem has no atom of the kind %q", kind)
	}
	number, err := s.number("a job of the instance", 1, int64(len(m.jobs)))
	if err != nil {
		return atom{}, err
	}
	j := m.jobs[number-1]
	time := j.done
	if kind != "done" {
		step, err := s.number("a step of that job", 1, int64(len(j.steps)))
		if err != nil {
			return atom{}, err
		}
		switch op := j.steps[step-1]; {
		case op == nil:
			return atom{}, s.errorf("job %d step %d can take no time, so no atom may name it", number, step)
		case kind == "option":
			k, err := s.number("an option of that step", 1, int64(len(op.options)))
			return atom{op.options[max(k, 1)-1].chosen, 1}, err
		case kind == "start":
			time = op.start
		default:
			time = op.end
		}
	}
	threshold, err := s.number("a time", -maxNumber, maxNumber)
	return atom{time, threshold}, err
}

// Fingerprint tells instances with atoms apart by their jobs' times, whatever their names, their
// machines' numbers and their files' formats. No verdict of Native rests on it. It serves to notice
// the proof of another instance, which holds trivially for one whose bounds alone refute the limit.
func Fingerprint(in *problem.Instance) string {
	shop := in.Workshop
	if in.Kind == problem.PJSSP {
		shop = asWorkshop(in.Routes)
	}
	sum, machines := sha256.New(), map[int]int{}
	fmt.Fprintln(sum, in.Kind, shop.Objective)
	for _, j := range shop.Jobs {
		fmt.Fprintln(sum, "job", j.AnyOrder, j.Release)
		for _, op := range j.Operations {
			for _, o := range op.Options {
				if machines[o.Machine] == 0 {
					machines[o.Machine] = len(machines) + 1
				}
				fmt.Fprint(sum, machines[o.Machine], o.Setup+o.Duration, ";")
			}
			fmt.Fprintln(sum)
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}
