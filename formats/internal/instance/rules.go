package instance

// The rules of a shop's machines are its changeovers and its downtime. They refer to machines and
// families that only the jobs define, so they wait until all jobs are known. A reference to anything
// else is refused: it is most often a typing mistake, which would drop the rule without a sign.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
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

// downtimeText is a downtime as it is written: from a start to an end or for a length, or at an instant.
type downtimeText struct {
	place
	machine                string
	start, end, length, at momentText
}

// everyMachine is the label of a downtime that holds on all machines.
const everyMachine = "*"

// addDowntime keeps a stop, which no operation may span, as a downtime of length 0. A downtime within
// closed hours becomes one.
func (d *draft) addDowntime(t downtimeText) error {
	switch {
	case t.machine == "":
		return errors.New("a downtime has no machine")
	case t.at.text != "" && t.start.text+t.end.text+t.length.text != "":
		return errors.New(`a downtime has either "start" and "end", or "at"`)
	case t.at.text != "":
		t.at.what = "the time of a stop"
		at, err := d.moment(t.at)
		d.shop.downtime = append(d.shop.downtime, downtime{t.place, t.machine, at.ticks, at.ticks})
		return cmp.Or(err, d.countPart())
	case t.start.text == "" || t.end.text+t.length.text == "":
		return errors.New(`a downtime needs a "start" and an "end"`)
	}
	t.start.what = "the start of a downtime"
	start, err := d.moment(t.start)
	if err != nil {
		return err
	}
	if !start.dated {
		d.downtimes.see(t.start.text, start.ticks)
	}
	end, err := d.endOfDowntime(t, start)
	if err != nil {
		return err
	}
	order := cmp.Compare(start.ticks, end.ticks)
	if start.dated && end.dated {
		order = start.date.Compare(end.date)
	}
	switch {
	case order > 0:
		return fmt.Errorf("a downtime ends at %s, before it starts at %s", input.Quote(cmp.Or(t.end.text, t.length.text)), input.Quote(t.start.text))
	case order == 0:
		d.warnf(`a downtime that ends as it starts holds nothing up; "at" is the key of an instant that no operation may span`)
		return nil
	case start.timeOfDay:
		d.warnf("a downtime without a date holds only on the day of the start; --working-hours takes breaks that come every day")
	}
	if end.ticks > 0 {
		d.shop.downtime = append(d.shop.downtime, downtime{t.place, t.machine, start.ticks, end.ticks})
	}
	return d.countPart()
}

// endOfDowntime counts a length from a date on the wall's clock, since repairs go on after closing time.
func (d *draft) endOfDowntime(t downtimeText, start moment) (moment, error) {
	const what = "the duration of a downtime"
	if t.end.text != "" {
		t.end.what, t.end.side, t.end.day = "the end of a downtime", closing, start.date
		return d.moment(t.end)
	}
	text, err := t.length.plain(t.length.text)
	if err != nil {
		return moment{}, err
	}
	if !start.dated {
		length, err := d.scale.Time(what, text, t.length.unit)
		return moment{ticks: start.ticks + length}, err
	}
	length, err := number.Duration(text, cmp.Or(t.length.unit, d.flags.Unit))
	if err != nil {
		return moment{}, fmt.Errorf("%s %w", what, err)
	}
	return d.momentAt(what, start.date.Add(length))
}

func (d *draft) resolveRules() error {
	if len(d.shop.changeovers)+len(d.shop.downtime) == 0 {
		return nil
	}
	machines, w := indexMachines(&d.in), &d.in.Workshop
	for _, t := range d.shop.downtime {
		all, err := machines.findAll(t.machine)
		if err != nil {
			err = d.unknown(t.place, "a downtime", err)
		}
		if len(w.Downtime)+len(all) > problem.MaxRules {
			err = t.wrap(errTooManyRules)
		}
		if err != nil {
			return err
		}
		for _, machine := range all {
			w.Downtime = append(w.Downtime, problem.Downtime{Machine: machine, Start: t.start, End: t.end})
		}
	}
	err := d.resolveChangeovers(machines)
	if d.shop.ignored > 0 {
		d.warnf("rules for machines or families that no operation has are left out (%d); the first names %v", d.shop.ignored, d.shop.firstIgnored)
	}
	return err
}

var errTooManyRules = fmt.Errorf("there are more changeovers or spans of downtime than the limit of %d", problem.MaxRules)

// unknown refuses a rule for a machine or family that no operation has, unless the flag leaves it out.
func (d *draft) unknown(p place, rule string, what error) error {
	if !d.flags.IgnoreUnknown {
		return p.wrap(fmt.Errorf("%s names %w; correct it, or give --ignore-unknown to leave such rules out", rule, what))
	}
	d.shop.ignored, d.shop.firstIgnored = d.shop.ignored+1, cmp.Or(d.shop.firstIgnored, what)
	return nil
}

func (d *draft) resolveChangeovers(machines machineIndex) error {
	w := &d.in.Workshop
	families := usedFamilies(w)
	lines := make(map[problem.Changeover]int, len(d.shop.changeovers))
	for _, c := range d.shop.changeovers {
		on, err := c.machines(machines, families)
		if err != nil {
			if err := d.unknown(c.place, "a changeover", err); err != nil {
				return err
			}
		}
		for _, machine := range on {
			entry := problem.Changeover{Machine: machine, From: c.from, To: c.to}
			if line, repeated := lines[entry]; repeated {
				return c.wrap(fmt.Errorf("the changeover from %s to %s is repeated; line %d has it too", input.Quote(c.from), input.Quote(c.to), line))
			}
			if lines[entry] = c.line; len(lines) > problem.MaxRules {
				return c.wrap(errTooManyRules)
			}
			entry.Duration = c.duration
			w.Changeovers = append(w.Changeovers, entry)
		}
	}
	return nil
}

// machines returns where a changeover holds, or what it names that is unknown.
func (c changeover) machines(index machineIndex, families map[string]bool) ([]int, error) {
	for _, family := range []string{c.from, c.to} {
		if !families[family] {
			return nil, fmt.Errorf("the unknown family %s: no operation has it", input.Quote(family))
		}
	}
	if c.machine == "" || index.meansAll(c.machine) {
		return []int{problem.AllMachines}, nil
	}
	return index.findAll(c.machine)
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
