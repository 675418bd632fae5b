package instance

import (
	"strconv"

	"github.com/schedsat/schedsat/problem"
)

// shopJob writes the keys of a shop's job that differ from their defaults.
func (d *documentWriter) shopJob(before string, job *problem.ShopJob) {
	next := func(key string) *documentWriter {
		d.key(before, key)
		before = ", "
		return d
	}
	if job.AnyOrder {
		next("order").text("any")
	}
	if job.Release != 0 {
		next("release").time(job.Release)
	}
	if job.HasDue {
		next("due").time(job.Due)
	}
	if job.Weight != 1 {
		next("weight").add(strconv.FormatInt(job.Weight, 10))
	}
	if len(job.After) > 0 {
		items(next("after"), "[]", job.After, d.predecessor)
	}
	items(next("operations"), "[]", job.Operations, d.shopOperation)
}

func (d *documentWriter) shopOperation(o problem.ShopOperation) {
	if len(o.Options) == 1 {
		d.option(o.Options[0])
	} else {
		items(d.key("{", "options"), "[]", o.Options, func(o problem.Option) {
			d.option(o)
			d.add("}")
		})
	}
	if o.Family != "" {
		d.key(", ", "family").text(o.Family)
	}
	d.add("}")
}

// option leaves its brace open.
func (d *documentWriter) option(o problem.Option) {
	d.key("{", "machine").whole(o.Machine)
	d.key(", ", "duration").time(o.Duration)
	if o.Setup != 0 {
		d.key(", ", "setup").time(o.Setup)
	}
}

// rules writes a shop's changeovers and downtime.
func (d *documentWriter) rules() {
	w := &d.in.Workshop
	if len(w.Changeovers) > 0 {
		d.list("changeovers", len(w.Changeovers), func(i int) { d.changeover(w.Changeovers[i]) })
	}
	if len(w.Downtime) > 0 {
		d.list("downtime", len(w.Downtime), func(i int) { d.downtime(w.Downtime[i]) })
	}
}

func (d *documentWriter) changeover(c problem.Changeover) {
	d.key("{", "from").text(c.From)
	d.key(", ", "to").text(c.To)
	d.key(", ", "duration").time(c.Duration)
	if c.Machine != problem.AllMachines {
		d.key(", ", "machine").whole(c.Machine)
	}
	d.add("}")
}

func (d *documentWriter) downtime(t problem.Downtime) {
	d.key("{", "machine").whole(t.Machine)
	if t.Start == t.End {
		d.key(", ", "at").time(t.Start)
	} else {
		d.key(", ", "start").time(t.Start)
		d.key(", ", "end").time(t.End)
	}
	d.add("}")
}
