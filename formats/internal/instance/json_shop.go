package instance

import (
	"cmp"
	"errors"

	"github.com/schedsat/schedsat/problem"
)

// option is a problem.Option as a file gives it, with its machine as a label and absent times.
type option struct {
	machine         string
	duration, setup int64
}

// readOptionKey reads a key that operations and options share, and reports whether it was one.
func (r jsonReader) readOptionKey(o *option, key string) bool {
	switch key {
	case "machine":
		o.machine = r.Scalar()
	case "duration":
		r.Fail(r.setTime(&o.duration, "the duration", r.Scalar(), ""))
	case "setup":
		r.useShop(r.Line(), "a setup")
		r.Fail(r.setTime(&o.setup, "the setup", r.Scalar(), ""))
	default:
		return false
	}
	return true
}

// readOperation reads an operation. Its duration and setup hold for the options that have none.
func (r jsonReader) readOperation() {
	line, own, family := r.Line(), option{duration: absent, setup: absent}, ""
	var options []option
	hasOptions := false
	for key := range r.Object() {
		switch {
		case r.readOptionKey(&own, key):
		case key == "family":
			family = r.Scalar()
		case key == "options":
			r.useShop(r.Line(), "a choice of machines")
			hasOptions = true
			r.each(func() { options = append(options, r.readOption()) })
		default:
			r.Fail(r.blame(unknownKey(key, "an operation", "machine, duration, options, setup and family")))
		}
	}
	if !hasOptions {
		r.Fail(r.addJSONOption(own, own))
	} else if own.machine != "" {
		r.Fail(r.blame(errors.New(`an operation has both "machine" and "options"; list the machine among the options`)))
	}
	for _, o := range options {
		r.Fail(r.addJSONOption(o, own))
	}
	r.Fail(r.endOperation(line, family))
}

// readOption reads an option, or a machine that stands for one.
func (r jsonReader) readOption() option {
	o := option{duration: absent, setup: absent}
	r.Fail(r.countPart())
	if !r.AtObject() {
		o.machine = r.Scalar()
		return o
	}
	for key := range r.Object() {
		if !r.readOptionKey(&o, key) {
			r.Fail(r.blame(unknownKey(key, "an option", "machine, duration and setup")))
		}
	}
	return o
}

func (r jsonReader) addJSONOption(o, operation option) error {
	if o.duration == absent {
		o.duration = operation.duration
	}
	if o.setup == absent {
		o.setup = max(operation.setup, 0)
	}
	if o.duration == absent {
		return r.blame(errors.New("an operation has no duration"))
	}
	machine, err := r.machines.machine(o.machine)
	return cmp.Or(r.blame(err), r.addOption(problem.Option{Machine: machine, Duration: o.duration, Setup: o.setup}))
}

func (r jsonReader) readChangeover() {
	c := changeover{place: place{line: r.Line()}, duration: absent}
	for key := range r.Object() {
		switch key {
		case "machine":
			c.machine = r.Scalar()
		case "from":
			c.from = r.Scalar()
		case "to":
			c.to = r.Scalar()
		case "duration":
			c.duration = r.time("the duration of a changeover")
		default:
			r.Fail(unknownKey(key, "a changeover", "machine, from, to and duration"))
		}
	}
	r.Fail(c.wrap(r.addChangeover(c)))
}

// readDowntime reads a period from "start" to "end", or a stop "at" an instant.
func (r jsonReader) readDowntime() {
	t := downtimeText{place: place{line: r.Line()}}
	for key := range r.Object() {
		switch key {
		case "machine":
			t.machine = r.Scalar()
		case "start":
			t.start = r.momentText()
		case "end":
			t.end = r.momentText()
		case "at":
			t.at = r.momentText()
		default:
			r.Fail(unknownKey(key, "a downtime", "machine, start, end and at"))
		}
	}
	r.Fail(t.wrap(r.addDowntime(t)))
}

func (r jsonReader) time(what string) int64 {
	ticks, err := r.scale.Time(what, r.Scalar(), "")
	r.Fail(err)
	return ticks
}
