package instance

// The rules of a shop's machines are its changeovers and its downtime. They refer to machines and
// families that only the jobs define, so they wait until all jobs are known. A reference to anything
// else is refused: it is most often a typing mistake, which would drop the rule without a sign.

import (
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// place is where a rule was written. Its file is "" if that is the instance's own.
type place struct {
	file string
	line int
}

func (p place) wrap(err error) error { return input.In(p.file, input.At(p.line, err)) }

// changeover is a problem.Changeover whose machine is still a label, or "" for all machines.
type changeover struct {
	place
	machine, from, to string
	duration          int64
}

// downtime is a problem.Downtime whose machine is still a label.
type downtime struct {
	place
	machine    string
	start, end int64
}

func (d *draft) addChangeover(c changeover) error {
	switch {
	case c.from == "" || c.to == "":
		return errors.New(`a changeover needs the families "from" and "to"`)
	case c.duration == absent:
		return errors.New("a changeover has no duration")
	}
	d.shop.changeovers = append(d.shop.changeovers, c)
	return d.countPart()
}

// addDowntime takes an entry of length 0 for a stop, which no operation may span.
func (d *draft) addDowntime(t downtime) error {
	switch unit := d.scale.Unit(); {
	case t.machine == "":
		return errors.New("a downtime has no machine")
	case t.start == absent || t.end == absent:
		return errors.New(`a downtime needs a "start" and an "end"`)
	case t.end < t.start:
		return fmt.Errorf("a downtime ends at %s, before it starts at %s", unit.Format(t.end), unit.Format(t.start))
	}
	d.shop.downtime = append(d.shop.downtime, t)
	return d.countPart()
}

func (d *draft) resolveRules() error {
	if len(d.shop.changeovers)+len(d.shop.downtime) == 0 {
		return nil
	}
	machines := indexMachines(&d.in)
	for _, t := range d.shop.downtime {
		machine, err := machines.find(t.machine)
		if err != nil {
			return t.wrap(fmt.Errorf("a downtime names %w", err))
		}
		d.in.Workshop.Downtime = append(d.in.Workshop.Downtime, problem.Downtime{Machine: machine, Start: t.start, End: t.end})
	}
	return d.resolveChangeovers(machines)
}

func (d *draft) resolveChangeovers(machines machineIndex) (err error) {
	w := &d.in.Workshop
	families := usedFamilies(w)
	lines := make(map[problem.Changeover]int, len(d.shop.changeovers))
	for _, c := range d.shop.changeovers {
		entry := problem.Changeover{Machine: problem.AllMachines, From: c.from, To: c.to}
		if c.machine != "" {
			if entry.Machine, err = machines.find(c.machine); err != nil {
				return c.wrap(fmt.Errorf("a changeover names %w", err))
			}
		}
		for _, family := range []string{c.from, c.to} {
			if !families[family] {
				return c.wrap(fmt.Errorf("a changeover names the unknown family %s: no operation has it", input.Quote(family)))
			}
		}
		if line, repeated := lines[entry]; repeated {
			return c.wrap(fmt.Errorf("the changeover from %s to %s is repeated; line %d has it too", input.Quote(c.from), input.Quote(c.to), line))
		}
		lines[entry] = c.line
		entry.Duration = c.duration
		w.Changeovers = append(w.Changeovers, entry)
	}
	return nil
}

func usedFamilies(w *problem.Workshop) map[string]bool {
	families := map[string]bool{}
	for _, job := range w.Jobs {
		for _, o := range job.Operations {
			families[o.Family] = true
		}
	}
	return families
}
