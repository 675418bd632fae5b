package instance

import (
	"maps"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

// syntax is what sets JSON and YAML apart, when each job stands in braces on a line of its own.
type syntax struct {
	quote          string // around keys
	open, between  string // before the first key of the instance, and before the others
	openList       string
	betweenItems   string
	closeList, end string
}

// WriteJSON writes the own format so that it reads back exactly.
func WriteJSON(w output.Writer, in *problem.Instance) error {
	return writeDocument(w, in, syntax{quote: `"`, open: "{", between: ", ", openList: " [\n  ", betweenItems: ",\n  ", closeList: "\n]", end: "}\n"})
}

// WriteYAML is WriteJSON in YAML.
func WriteYAML(w output.Writer, in *problem.Instance) error {
	return writeDocument(w, in, syntax{between: "\n", openList: "\n  - ", betweenItems: "\n  - ", end: "\n"})
}

type documentWriter struct {
	syntax
	out output.Writer
	in  *problem.Instance
	buf []byte
}

func writeDocument(w output.Writer, in *problem.Instance, s syntax) error {
	d := documentWriter{syntax: s, out: w, in: in}
	d.settings()
	d.list("jobs", in.Jobs(), d.job)
	d.rules()
	d.add(s.end)
	w.Bytes(d.buf)
	return nil
}

// list writes a key of the instance whose items stand on a line each.
func (d *documentWriter) list(key string, count int, item func(int)) {
	d.add(d.between, d.quote, key, d.quote, ":")
	if count == 0 {
		d.add(" []")
		return
	}
	before := d.openList
	for i := range count {
		d.add(before)
		item(i)
		d.out.Bytes(d.buf)
		d.buf, before = d.buf[:0], d.betweenItems
	}
	d.add(d.closeList)
}

func (d *documentWriter) add(texts ...string) {
	for _, text := range texts {
		d.buf = append(d.buf, text...)
	}
}

func (d *documentWriter) key(before, key string) *documentWriter {
	d.add(before, d.quote, key, d.quote, ": ")
	return d
}

func (d *documentWriter) text(text string) { d.buf = document.AppendString(d.buf, text) }
func (d *documentWriter) time(ticks int64) { d.buf = number.Append(d.buf, ticks, d.in.Unit) }
func (d *documentWriter) whole(value int)  { d.buf = strconv.AppendInt(d.buf, int64(value), 10) }

// items writes the items of a list or an object, parted by commas, between two brackets.
func items[T any](d *documentWriter, brackets string, all []T, write func(T)) {
	d.add(brackets[:1])
	for i, item := range all {
		if i > 0 {
			d.add(", ")
		}
		write(item)
	}
	d.add(brackets[1:])
}

func (d *documentWriter) settings() {
	in := d.in
	d.key(d.open, "format").whole(document.Version)
	d.key(d.between, "problem").add(d.quote, string(in.Kind), d.quote)
	if in.Kind.Description().Minimises == "" {
		d.key(d.between, "objective").add(d.quote, string(in.Objective()), d.quote)
	}
	if in.Name != "" {
		d.key(d.between, "name").text(in.Name)
	}
	if in.Unit.Name != "" {
		d.key(d.between, "unit").text(in.Unit.Name)
	}
	if in.Unit.Decimals > 0 {
		d.key(d.between, "decimals").whole(in.Unit.Decimals)
	}
	if c := in.Calendar; c != nil {
		d.key(d.between, "start").text(problem.FormatDate(c.Start))
		if c.Pauses() {
			d.key(d.between, "working_hours").text(c.Hours())
		}
	}
	if 0 < in.Machines && in.Machines <= problem.MaxMachines {
		d.key(d.between, "machines").whole(in.Machines)
	}
	if in.Kind.Description().HasGranularity {
		d.key(d.between, "granularity").time(in.Granularity)
	}
	if len(in.MachineNames) > 0 {
		items(d.key(d.between, "machine_names"), "{}", slices.Sorted(maps.Keys(in.MachineNames)), func(machine int) {
			d.key("", strconv.Itoa(machine)).text(in.MachineNames[machine])
		})
	}
}

func (d *documentWriter) job(j int) {
	in, before := d.in, "{"
	if name := in.JobName(j); name != "" || j == 0 && in.Names != nil {
		d.key(before, "name").text(name)
		before = ", "
	}
	switch in.Kind.Description().Jobs {
	case problem.JobTasks:
		t := &in.Tasks[j]
		d.key(before, "release").time(t.Release)
		d.key(", ", "due").time(t.Due)
		d.key(", ", "weight").add(strconv.FormatInt(t.Weight, 10))
		items(d.key(", ", "fragments"), "[]", t.Fragments, d.time)
		if len(t.After) > 0 {
			items(d.key(", ", "after"), "[]", t.After, d.predecessor)
		}
	case problem.JobRoutes:
		items(d.key(before, "operations"), "[]", in.Routes[j], d.operation)
	case problem.JobWorkshop:
		d.shopJob(before, &in.Workshop.Jobs[j])
	case problem.JobDurations:
		d.key(before, "duration").time(in.Durations[j])
	}
	d.add("}")
}

func (d *documentWriter) predecessor(j int) {
	switch name := d.in.JobName(j); {
	case name != "":
		d.text(name)
	case d.in.Names == nil:
		d.whole(j + 1)
	default: // the number might be another job's name
		d.key("{", "job").add(strconv.Itoa(j+1), "}")
	}
}

func (d *documentWriter) operation(o problem.Operation) {
	d.key("{", "machine").whole(o.Machine)
	d.key(", ", "duration").time(o.Duration)
	d.add("}")
}
