package shop

// The disjunctive model (Manne, 1960), which all encodings of the shop state in their own language.
// An operation has a start, a literal for each option, and an end of its own if its options differ in
// length. Two operations that could meet on a machine or in a job have a literal for each order.
// Every rule is then a clause, or an inequality x <= y between two times that a literal switches on.
//
// A literal is only ever a reason for a rule to hold, never a consequence. So an end may lie later
// than the work does, and several options may be true; each of them then obeys all the rules.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// number is an integer variable plus a constant, or a constant alone.
type number struct {
	order.Int             // its range, and its literals in the order encoding
	variable  formats.Var // in LP and SMT-LIB; 0 for a constant
	offset    int64       // added to variable
}

func constant(value int64) number { return number{Int: order.Constant(value), offset: value} }

func (x number) plus(c int64) number { return number{x.Plus(c), x.variable, x.offset + c} }

// term is a part of the objective.
type term struct {
	weight int64
	x      number
}

// A language is what the model is written in. Literals may be constants.
type language interface {
	newLit() formats.Lit
	newNumber(within interval) number
	clause(lits ...formats.Lit)
	// precede requires x <= y if guard is true.
	precede(guard formats.Lit, x, y number)
	// minimise makes a sum the objective, and limit keeps it within a bound.
	minimise(sum []term)
	limit(sum []term, bound int64)
}

// writer states the model over narrowed windows.
type writer struct {
	*narrower
	out        language
	present    []formats.Lit // by job
	jobEnd     []number
	start, end []number      // by operation
	taken      []formats.Lit // by option
}

// write states all but the pairs.
func write(n *narrower, out language) *writer {
	w := &writer{
		narrower: n, out: out, present: make([]formats.Lit, len(n.jobs)), jobEnd: make([]number, len(n.jobs)),
		start: make([]number, len(n.ops)), end: make([]number, len(n.ops)), taken: slices.Repeat([]formats.Lit{formats.False}, len(n.options)),
	}
	for j, job := range n.jobs {
		w.present[j] = formats.False
		if n.presence[j] == absent {
			continue
		}
		w.present[j] = formats.True
		if n.presence[j] == optional {
			w.present[j] = out.newLit()
		}
		for op := job.firstOp; op < job.endOp; op++ {
			w.chooseOption(op)
		}
		w.followRoute(j)
	}
	w.weighObjective()
	return w
}

// chooseOption runs an operation on one of its options, within that option's window.
func (w *writer) chooseOption(op int) {
	present, length := w.present[w.ops[op].job], w.lengthOf(op)
	start := w.out.newNumber(w.startOf(op))
	end := start.plus(length.low)
	if length.low < length.high {
		end = w.out.newNumber(w.endOf(op))
		w.out.precede(present, start.plus(length.low), end)
	}
	w.start[op], w.end[op] = start, end
	choices, oneOf := w.choices(op), []formats.Lit{present.Not()}
	for o := w.ops[op].firstOption; o < w.ops[op].endOption; o++ {
		if !w.possible(o) {
			continue
		}
		w.taken[o] = present
		if choices > 1 {
			w.taken[o] = w.out.newLit()
			w.out.clause(w.taken[o].Not(), present)
		}
		oneOf = append(oneOf, w.taken[o])
		if own := w.options[o].length; own > length.low {
			w.out.precede(w.taken[o], start.plus(own), end)
		}
		w.keepWindow(o)
	}
	if choices > 1 {
		w.out.clause(oneOf...)
	}
}

// keepWindow keeps an option within its window and out of its machine's downtime.
func (w *writer) keepWindow(o int) {
	option, window := &w.options[o], w.window[o]
	start := w.start[option.op]
	end := start.plus(option.length)
	w.out.precede(w.taken[o], constant(window.low), start)
	w.out.precede(w.taken[o], end, constant(window.high))
	for _, d := range w.machines[option.machine].downtime {
		if d.low < window.high && window.low < d.high {
			w.out.clause(w.taken[o].Not(), w.reason(end, constant(d.low)), w.reason(constant(d.high), start))
		}
	}
}

// reason returns a literal that makes x <= y.
func (w *writer) reason(x, y number) formats.Lit {
	switch {
	case x.High <= y.Low:
		return formats.True
	case x.Low > y.High:
		return formats.False
	}
	l := w.out.newLit()
	w.out.precede(l, x, y)
	return l
}

// followRoute starts a job after its predecessors, runs a listed route in order, and gives the job an end.
func (w *writer) followRoute(j int) {
	job, present := &w.jobs[j], w.present[j]
	first := w.start[job.firstOp:job.endOp]
	if job.anyOrder || len(first) == 0 {
		w.jobEnd[j] = w.out.newNumber(w.ends[j])
		for _, end := range w.end[job.firstOp:job.endOp] {
			w.out.precede(present, end, w.jobEnd[j])
		}
	} else {
		w.jobEnd[j], first = w.end[job.endOp-1], first[:1]
		for op := job.firstOp + 1; op < job.endOp; op++ {
			w.out.precede(present, w.end[op-1], w.start[op])
		}
	}
	if len(first) == 0 {
		first = w.jobEnd[j : j+1]
	}
	for _, i := range job.after {
		w.out.clause(present.Not(), w.present[i])
		for _, start := range first {
			w.out.precede(present, w.jobEnd[i], start)
		}
	}
}

func (w *writer) weighObjective() {
	var sum []term
	switch w.objective {
	case problem.Makespan:
		sum = w.makespan()
	case problem.Tardiness:
		sum = w.tardiness()
	case problem.LateWeight:
		sum = w.lateWeight()
	}
	if w.goal.Minimise {
		w.out.minimise(sum)
	} else {
		w.out.limit(sum, w.goal.Upper)
	}
}

func (w *writer) makespan() []term {
	within := interval{}
	for _, end := range w.ends {
		within = interval{max(within.low, end.low), max(within.high, end.high)}
	}
	if w.goal.Minimise {
		within.low = max(within.low, min(w.goal.Lower/w.tick, within.high))
	} else {
		within.low = within.high
	}
	makespan := w.out.newNumber(within)
	for _, end := range w.jobEnd {
		w.out.precede(formats.True, end, makespan)
	}
	return []term{{w.tick, makespan}}
}

func (w *writer) tardiness() (sum []term) {
	for j, job := range w.jobs {
		if job.weight > 0 && w.jobEnd[j].High > job.due {
			tardiness := w.out.newNumber(interval{max(w.ends[j].low-job.due, 0), max(w.ends[j].high-job.due, 0)})
			w.out.precede(formats.True, w.jobEnd[j], tardiness.plus(job.due))
			sum = append(sum, term{job.weight, tardiness})
		}
	}
	return sum
}

func (w *writer) lateWeight() (sum []term) {
	for j, job := range w.jobs {
		switch {
		case job.weight == 0:
		case w.leastCost(j) > 0:
			sum = append(sum, term{job.weight, constant(1)})
		default:
			onTime := w.present[j]
			if job.awaited {
				onTime = w.out.newLit()
				w.out.clause(onTime.Not(), w.present[j])
			}
			w.out.precede(onTime, w.jobEnd[j], constant(job.due))
			late := w.out.newNumber(interval{0, 1})
			w.out.precede(onTime.Not(), constant(1), late)
			sum = append(sum, term{job.weight, late})
		}
	}
	return sum
}

// varMap lists the fields that decode/shop.go describes.
func (w *writer) varMap(layout string, start func(number) (base int64, lits []formats.Lit)) formats.VarMap {
	vars := formats.VarMap{Layout: layout}
	for i, op := range w.ops {
		if w.presence[op.job] == absent {
			continue
		}
		j := w.jobs[op.job].index
		base, lits := start(w.start[i])
		vars.Fields = append(vars.Fields,
			formats.Field{Name: "options", Job: j, Step: op.step, Lits: w.taken[op.firstOption:op.endOption]},
			formats.Field{Name: "start", Job: j, Step: op.step, Base: base, Lits: lits})
	}
	return vars
}
