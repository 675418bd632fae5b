package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// jsonReader reads the own format. YAML arrives here as JSON.
type jsonReader struct {
	*document.Reader
	*draft
	dates *dateColumns
}

func readJSON(d *draft, text string, dates *dateColumns) error {
	r := jsonReader{document.NewReader(text), d, dates}
	d.expected = strings.Count(text, ",") + 1
	if r.AtList() {
		r.readJobs()
	} else {
		r.readInstance()
	}
	return r.Close()
}

func (r jsonReader) readInstance() {
	line, hasJobs := r.Line(), false
	for key := range r.Object() {
		switch key {
		case "format":
			r.Fail(document.CheckVersion(r.Scalar()))
		case "problem":
			r.Fail(r.setKind(r.Scalar()))
		case "name":
			r.in.Name = r.Scalar()
		case "machines":
			r.Fail(r.setMachines(r.Scalar()))
		case "granularity":
			r.Fail(r.setGranularity(r.Scalar(), ""))
		case "unit":
			r.Fail(r.declare(r.Scalar()))
		case "decimals":
			decimals, err := number.Between("the number of decimals", r.Scalar(), 0, number.MaxDecimals)
			r.Fail(err)
			r.Fail(r.scale.Refine(decimals))
		case "machine_names":
			r.readMachineNames()
		case "jobs":
			hasJobs = true
			r.readJobs()
		case "start", "working_hours":
			r.Scalar() // see readCalendarKeys
		case "objective":
			r.readObjective()
		case "changeovers":
			r.useShop(r.Line(), `the key "changeovers"`)
			r.each(r.readChangeover)
		case "downtime":
			r.useShop(r.Line(), `the key "downtime"`)
			r.each(r.readDowntime)
		case "status", "schedule":
			r.Fail(fmt.Errorf("unknown key %q: this is a result, not an instance", key))
		default:
			r.Fail(unknownKey(key, "an instance", "format, problem, name, machines, granularity, unit, decimals, machine_names, jobs, objective, changeovers, downtime, start and working_hours"))
		}
	}
	if !hasJobs {
		r.Fail(input.Errorf(line, `the key "jobs" is missing`))
	}
}

// readCalendarKeys looks ahead for the start and the working hours, since dates may come before them.
// It leaves any fault in the text to the pass that follows.
func (r *reading) readCalendarKeys(text string) {
	d := document.NewReader(text)
	if !d.AtObject() || !strings.Contains(text, `"start"`) && !strings.Contains(text, `"working_hours"`) {
		return
	}
	for key := range d.Object() {
		switch key {
		case "start":
			r.Start = cmp.Or(r.Start, d.Scalar())
		case "working_hours":
			if hours := d.Scalar(); r.WorkingHours == "" && r.Hours == nil {
				r.WorkingHours = hours
			}
		default:
			d.Raw()
		}
	}
}

// declare takes the file's unit, which --unit may repeat in another spelling.
func (r jsonReader) declare(unit string) error {
	if r.flags.Unit != "" && number.UnitName(unit) == number.UnitName(r.flags.Unit) {
		return nil
	}
	return r.scale.Declare(unit)
}

// momentText reads a moment. Without a start, 10:00 is a time from 0 in the file's unit.
func (r jsonReader) momentText() momentText {
	return momentText{text: r.Scalar(), dates: r.dates, clockIsLength: func(string) bool { return true }}
}

func (r jsonReader) readObjective() {
	text := r.Scalar()
	if number.Is(text) {
		r.Fail(errors.New(`the key "objective" holds a number: this is a result, not an instance`))
	}
	objective, err := parseObjective(text)
	r.shop.objective = objective
	r.Fail(err)
}

func unknownKey(key, owner, known string) error {
	if slices.Contains(strings.Fields(downtimeWords), strings.ToLower(key)) {
		return fmt.Errorf("unknown key %q; %w", key, errDowntime)
	}
	return fmt.Errorf("unknown key %s; the keys of %s are %s", input.Quote(key), owner, known)
}

func (r jsonReader) readMachineNames() {
	for key := range r.Object() {
		machine, err := number.Between("the machine", key, 0, problem.MaxMachines)
		r.Fail(err)
		r.Fail(nameMachine(&r.in, machine, r.Scalar()))
	}
}

func (r jsonReader) readJobs() {
	for range r.List() {
		r.begin(r.Line())
		if r.AtObject() {
			r.readJob()
		} else {
			r.Fail(r.setTime(&r.job.duration, "the duration", r.Scalar(), ""))
		}
		r.Fail(r.end())
	}
}

func (r jsonReader) readJob() {
	j := &r.job
	for key := range r.Object() {
		var err error
		switch key {
		case "name":
			j.name, j.named = r.Scalar(), true
		case "duration":
			r.Fail(r.setTime(&j.duration, "the duration", r.Scalar(), ""))
		case "release":
			j.release, err = r.release(r.momentText())
		case "due":
			j.due, err = r.dueDate(r.momentText())
		case "weight":
			r.Fail(r.setWeight(r.Scalar()))
		case "fragments":
			r.each(func() { r.Fail(r.addFragment(r.Scalar(), "")) })
		case "after":
			r.each(r.readPredecessor)
		case "order":
			r.useShop(r.Line(), `the key "order"`)
			j.anyOrder, err = parseOrder(r.Scalar())
		case "operations":
			r.each(r.readOperation)
		default:
			r.Fail(r.blame(unknownKey(key, "a job", "name, duration, release, due, weight, fragments, after, order and operations")))
		}
		r.Fail(r.blame(err))
	}
}

// each reads the items of a list, or one item that stands for a list.
func (r jsonReader) each(item func()) {
	if !r.AtList() {
		item()
		return
	}
	for range r.List() {
		item()
	}
}

// readPredecessor reads a name, the number of an unnamed job, or {"job": number} for any job.
func (r jsonReader) readPredecessor() {
	if !r.AtObject() {
		r.Fail(r.addPredecessor(r.Scalar(), byLabel))
		return
	}
	for key := range r.Object() {
		if key != "job" {
			r.Fail(r.blame(unknownKey(key, "a predecessor", "only job")))
		}
		r.Fail(r.addPredecessor(r.Scalar(), byPosition))
	}
}
