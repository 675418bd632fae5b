package kpmtn

// Machines are alike and pieces are intervals, so it is enough that at most m jobs run at a time:
// the decoder then finds machines for them. This removes the machine index, and with it the symmetry
// that makes the other encodings slow to refute.
//
// A job is a row of units of work. Each has a delay, in the order encoding: unit u runs at time
// u + delay. The first min(p, k) units, the body, share one delay, so a job that cannot be preempted
// is just a start time. Delays never shrink along the row, and where one grows the job pauses. The
// rule on pieces is then that pauses are k units apart. This takes about 5·(p−k)·(C−p) clauses a job,
// and the limit on machines about 2·n·m for each time.
//
// Two kinds of clause cut away schedules, though never all the best ones. Equal jobs start in order,
// which renaming them achieves. And machines do not idle before their last piece: move pieces
// earlier for as long as possible, and where one meets its job's previous piece on another machine,
// let the two machines swap all that follows.

import (
	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

var compact = encoding{size: compactSize, write: writeCompact}

// course holds the variables of one job.
type course struct {
	job
	body   int64
	delays []order.Int   // of the body, and then of each later unit
	runs   []formats.Lit // by time
}

func compactSize(t *task) int64 {
	size := estimate.Product(t.Upper, card.TotalizerSize(int64(len(t.jobs)), int64(t.machines)+1, card.Both))
	for _, j := range t.jobs {
		later, slack := max(j.duration-t.k, 0), t.Upper-j.duration+1
		size = estimate.Sum(size, estimate.Product(3, t.Upper), estimate.Product(5, later, slack), estimate.Product(later, min(later/2, t.k)))
	}
	return size
}

func writeCompact(t *task, b *formats.Builder) formats.VarMap {
	vars := formats.VarMap{Layout: runningLayout}
	makespan := order.Makespan(b, t.Goal)
	courses := make([]course, len(t.jobs))
	for i, j := range t.jobs {
		c := course{job: j, body: min(j.duration, t.k), runs: b.NewLits(int(t.Upper))}
		for range j.duration - c.body + 1 {
			c.delays = append(c.delays, order.New(b, 0, t.Upper-j.duration))
		}
		c.runsWithItsBody(b)
		c.runsWithItsLaterUnits(b)
		c.pausesAreFarApart(b, t.k)
		order.Precede(b, formats.True, c.lastDelay(), j.duration, makespan)
		courses[i] = c
		vars.Fields = append(vars.Fields, formats.Field{Name: "runs", Job: j.id, Lits: c.runs})
	}
	equalJobsStartInOrder(b, courses)
	if t.Minimise || !t.Plain { // or else the clause would be the whole refutation
		allWorkFits(t, b, makespan)
	}
	running := make([]formats.Lit, len(courses))
	for time := range t.Upper {
		for i, c := range courses {
			running[i] = c.runs[time]
		}
		busy := card.Totalizer(b, running, t.machines+1, card.Both)
		b.Add(busy.AtLeast(t.machines + 1).Not())
		idleMachinesStayIdle(t, b, time, busy, makespan)
	}
	return vars
}

func (c *course) lastDelay() order.Int { return c.delays[len(c.delays)-1] }

// runsWithItsBody also says that the job runs neither before its body nor after its last unit.
func (c *course) runsWithItsBody(b *formats.Builder) {
	start := c.delays[0]
	for i, runs := range c.runs {
		time := int64(i)
		b.Add(start.AtLeast(time+1), start.AtMost(time-c.body), runs)
		b.Add(runs.Not(), start.AtMost(time))
		b.Add(runs.Not(), c.lastDelay().AtLeast(time-c.duration+1))
	}
}

// runsWithItsLaterUnits also says that the job does not run between one unit and the next.
func (c *course) runsWithItsLaterUnits(b *formats.Builder) {
	for i, delay := range c.delays[1:] {
		unit, previous := c.body+int64(i), c.delays[i]
		for d := range delay.High + 1 {
			runs := c.runs[unit+d]
			b.Add(delay.AtMost(d-1), delay.AtLeast(d+1), runs)
			b.Add(runs.Not(), previous.AtLeast(d+1), delay.AtMost(d))
		}
	}
}

func (c *course) pausesAreFarApart(b *formats.Builder, k int64) {
	pauses := b.NewLits(len(c.delays) - 1)
	for i, pause := range pauses {
		order.Precede(b, formats.True, c.delays[i], 0, c.delays[i+1])
		order.Precede(b, pause.Not(), c.delays[i+1], 0, c.delays[i])
		for _, earlier := range pauses[max(int64(i)-k+1, 0):i] {
			b.Add(earlier.Not(), pause.Not())
		}
	}
}

func equalJobsStartInOrder(b *formats.Builder, courses []course) {
	for i := 1; i < len(courses); i++ {
		if courses[i-1].duration == courses[i].duration {
			order.Precede(b, formats.True, courses[i-1].delays[0], 0, courses[i].delays[0])
		}
	}
}

// allWorkFits is redundant, but a solver would have to derive it as it does the pigeonhole principle.
func allWorkFits(t *task, b *formats.Builder, makespan order.Int) {
	b.Add(makespan.AtLeast(ceilDiv(t.total, int64(t.machines))))
}

// idleMachinesStayIdle leaves the work that cannot be done by a time to the machines busy then.
func idleMachinesStayIdle(t *task, b *formats.Builder, time int64, busy card.Unary, makespan order.Int) {
	left := t.total - int64(t.machines)*time
	if left <= 0 {
		return
	}
	b.Add(busy.AtLeast(1))
	for few := int64(1); few < int64(t.machines); few++ {
		b.Add(busy.AtLeast(int(few)+1), makespan.AtLeast(time+ceilDiv(left, few)))
	}
}
