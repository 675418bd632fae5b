package boundaries

// Jackson's rule on all machines at once: an operation is ready as soon as its predecessor ends,
// and each machine runs its most urgent ready operation. If the priorities are the end boundaries
// of a solution, then by induction on time no operation is released later than there, so none ends
// later. The same holds with time running backward. Passes in turn therefore never lengthen a
// schedule, and often shorten it (the justification of Valls, Ballestín and Quintanilla, 2005).

import "github.com/schedsat/schedsat/internal/queue"

// Dispatcher turns priorities into schedules. It reuses its memory, and is not for concurrent use.
type Dispatcher struct {
	shop     *Shop
	ends     []int64 // of each operation in the last pass
	left     []int64 // work that each operation has left; for a running one, at its last start
	machines []station
	events   calendar // when each machine's running operation ends
	changed  []int    // machines that have to choose again
	priority []int64

	draft *draft // if set, the pass records its pieces there and preempts only when it has to
}

// station is the state of one machine.
type station struct {
	ready   queue.Queue
	running int // an operation, or idle
	since   int64
}

const idle = -1

// NewDispatcher returns a dispatcher for the shop.
func (s *Shop) NewDispatcher() *Dispatcher {
	return &Dispatcher{
		shop:     s,
		ends:     make([]int64, len(s.Ops)),
		left:     make([]int64, len(s.Ops)),
		machines: make([]station, len(s.Machines)),
		events:   newCalendar(len(s.Machines)),
	}
}

// Forward schedules the operations from time 0, the least priority value first, and returns the
// makespan. It then replaces each priority by the negated end of its operation's predecessor, which
// is the priority that lets Backward keep or shorten the schedule.
func (d *Dispatcher) Forward(priority []int64) int64 { return d.turn(priority, 1) }

// Backward is Forward with every job reversed, and leaves priorities for Forward: for each
// operation, the time by which it has to end, less the makespan.
func (d *Dispatcher) Backward(priority []int64) int64 { return d.turn(priority, -1) }

func (d *Dispatcher) turn(priority []int64, step int) int64 {
	makespan := d.pass(priority, step)
	for i := range priority {
		priority[i] = 0
		if d.shop.continues(i, -step) {
			priority[i] = -d.ends[i-step]
		}
	}
	return makespan
}

// continues reports whether operation i+step belongs to the job of operation i.
func (s *Shop) continues(i, step int) bool {
	if step > 0 {
		return s.Ops[i].End != Horizon
	}
	return s.Ops[i].Start != Origin
}

// pass runs every job in the direction of step, and returns the makespan.
func (d *Dispatcher) pass(priority []int64, step int) (now int64) {
	d.priority = priority
	for m := range d.machines {
		d.machines[m].running = idle
	}
	for i := range d.shop.Ops {
		d.left[i] = d.shop.Ops[i].Duration
		if !d.shop.continues(i, -step) {
			d.release(i)
		}
	}
	for {
		for _, m := range d.changed {
			d.choose(m, now)
		}
		d.changed = d.changed[:0]
		if d.events.first().key == never {
			return now
		}
		for now = d.events.first().key; d.events.first().key == now; {
			d.finish(d.events.first().item, now, step)
		}
	}
}

func (d *Dispatcher) release(i int) {
	m := d.shop.Ops[i].Machine
	d.machines[m].ready.Push(d.priority[i], i)
	d.changed = append(d.changed, m)
}

// choose lets machine m start its most urgent operation, unless the running one may go on.
func (d *Dispatcher) choose(m int, now int64) {
	st := &d.machines[m]
	if len(st.ready) == 0 {
		return
	}
	if i := st.running; i != idle {
		if d.priority[i] <= st.ready[0].Key || d.draft != nil && d.mayFinish(i, st.since+d.left[i]) {
			return
		}
		d.stop(st, now)
		st.ready.Push(d.priority[i], i)
	}
	st.running, st.since = st.ready.Pop(), now
	d.events.set(m, now+d.left[st.running])
}

// finish ends the operation that runs on machine m.
func (d *Dispatcher) finish(m int, now int64, step int) {
	st := &d.machines[m]
	i := st.running
	d.events.set(m, never)
	d.stop(st, now)
	d.ends[i] = now
	d.changed = append(d.changed, m)
	if d.shop.continues(i, step) {
		d.release(i + step)
	}
}

func (d *Dispatcher) stop(st *station, now int64) {
	if d.draft != nil {
		d.draft.runs = append(d.draft.runs, run{st.running, st.since, now})
	}
	d.left[st.running] -= now - st.since
	st.running = idle
}
