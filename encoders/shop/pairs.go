package shop

// The disjunctions of the model: two operations on one machine, or of one job without a route, run
// one after the other. A pair whose windows keep it apart needs nothing, and an order that its windows
// rule out needs no literal. Two operations that share several machines share their literals too, as
// long as the changeovers are the same, so a choice of machines adds little to the size.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/formats"
)

// pairs writes the disjunctions. Each belongs to the operation that can start first.
type pairs struct {
	*writer
	queues [][]int        // by machine: the open options, in the order of their operations' earliest starts
	place  []int          // by option: where it stands in its queue
	orders []ordering     // by operation: its last ordering with an earlier one
	clause [4]formats.Lit // scratch
}

// ordering has the literals that put one operation before another, and after it.
type ordering struct {
	first         int // the operation, plus 1
	ab, ba        int64
	before, after formats.Lit
}

// use is an operation's claim on a machine or on its job.
type use struct {
	op     int
	active formats.Lit
	window interval
	length int64 // at the least
}

func newPairs(w *writer) *pairs {
	p := &pairs{writer: w, queues: make([][]int, len(w.machines)), place: make([]int, len(w.options)), orders: make([]ordering, len(w.ops))}
	for k, machine := range w.machines {
		queue := slices.DeleteFunc(slices.Clone(machine.options), func(o int) bool { return !w.possible(o) })
		slices.SortStableFunc(queue, func(a, b int) int {
			return cmp.Compare(w.start[w.options[a].op].Low, w.start[w.options[b].op].Low)
		})
		for i, o := range queue {
			p.place[o] = i
		}
		p.queues[k] = queue
	}
	return p
}

func (p *pairs) writeAll() {
	for op := range p.ops {
		p.write(op)
	}
}

// write states the disjunctions that belong to an operation.
func (p *pairs) write(op int) {
	j := p.ops[op].job
	if p.presence[j] == absent {
		return
	}
	if p.jobs[j].anyOrder {
		for other := op + 1; other < p.jobs[j].endOp; other++ {
			p.separate(p.jobUse(op), p.jobUse(other), 0, 0)
		}
	}
	for a := p.ops[op].firstOption; a < p.ops[op].endOption; a++ {
		if p.possible(a) {
			p.shareMachine(a)
		}
	}
}

func (p *pairs) shareMachine(a int) {
	k, op := p.options[a].machine, p.options[a].op
	reach := p.window[a].high + p.machines[k].longestChangeover
	for _, b := range p.queues[k][p.place[a]+1:] {
		other := p.options[b].op
		if p.start[other].Low >= reach {
			break
		}
		ab, ba := p.changeover(a, b), p.changeover(b, a)
		switch j := p.ops[op].job; {
		case j != p.ops[other].job, p.jobs[j].anyOrder && ab+ba > 0:
			p.separate(p.machineUse(a), p.machineUse(b), ab, ba)
		case op < other:
			p.changeOverWithinRoute(a, b, ab)
		default:
			p.changeOverWithinRoute(b, a, ba)
		}
	}
}

func (p *pairs) changeOverWithinRoute(a, b int, gap int64) {
	if gap > 0 {
		apart := p.reason(p.end[p.options[a].op].plus(gap), p.start[p.options[b].op])
		p.ifBoth(p.taken[a], p.taken[b], apart, formats.False)
	}
}

// ifBoth requires x or y if a and b are true. A job's operations may share their literal.
func (p *pairs) ifBoth(a, b, x, y formats.Lit) {
	if a == b {
		b = formats.True
	}
	p.clause = [...]formats.Lit{a.Not(), b.Not(), x, y}
	p.out.clause(p.clause[:]...)
}

func (p *pairs) machineUse(o int) use {
	return use{p.options[o].op, p.taken[o], p.window[o], p.options[o].length}
}

func (p *pairs) jobUse(op int) use {
	return use{op, p.present[p.ops[op].job], interval{p.start[op].Low, p.end[op].High}, p.lengthOf(op).low}
}

// separate leaves at least ab from a to b, or ba from b to a, if both are active.
func (p *pairs) separate(a, b use, ab, ba int64) {
	if a.window.high+ab <= b.window.low || b.window.high+ba <= a.window.low {
		return
	}
	aFirst := a.window.low+a.length+ab+b.length <= b.window.high
	bFirst := b.window.low+b.length+ba+a.length <= a.window.high
	if a.active == formats.True && b.active == formats.True {
		before := formats.True
		if aFirst && bFirst {
			before = p.out.newLit()
		} else if bFirst {
			before = formats.False
		}
		p.out.precede(before, p.end[a.op].plus(ab), p.start[b.op])
		p.out.precede(before.Not(), p.end[b.op].plus(ba), p.start[a.op])
		return
	}
	known := &p.orders[b.op]
	if known.first != a.op+1 || known.ab != ab || known.ba != ba {
		*known = ordering{first: a.op + 1, ab: ab, ba: ba}
	}
	before, after := formats.False, formats.False
	if aFirst {
		before = p.order(&known.before, known.after, p.end[a.op].plus(ab), p.start[b.op])
	}
	if bFirst {
		after = p.order(&known.after, known.before, p.end[b.op].plus(ba), p.start[a.op])
	}
	p.ifBoth(a.active, b.active, before, after)
}

// order returns the literal for one order of a pair, which it makes if that is still 0.
func (p *pairs) order(own *formats.Lit, opposite formats.Lit, end, start number) formats.Lit {
	if *own == 0 {
		*own = p.reason(end, start)
		if opposite != 0 {
			p.out.clause(own.Not(), opposite.Not())
		}
	}
	return *own
}
