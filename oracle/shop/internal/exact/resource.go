package exact

// A resource is a machine, or a job that runs in any order: its tasks run one at a time. Package unary
// narrows their windows, and explain.go gives the reasons. A task that is not known to be present
// constrains no other, and is ruled out once it cannot join those that are.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/unary"
)

// task is an option of an operation, or a downtime.
type task struct {
	from     [2]point // its start with time running forward, and backward, where that is its negated end
	duration int64
	present  learn.Lit
	op       int32
}

func (t *task) window(lower []int64) unary.Task {
	return unary.Task{Release: t.from[0].lower(lower), Deadline: -t.from[1].lower(lower), Duration: t.duration}
}

// after is the literal that the task starts at the given time or later, in a direction of time.
func (t *task) after(direction int, start int64) learn.Lit { return t.from[direction].atLeast(start) }

// before is the literal that the task ends at the given time or earlier, in a direction of time.
func (t *task) before(direction int, end int64) learn.Lit { return t.from[1-direction].atLeast(-end) }

// ifOptional appends the literal that the task is present, unless it always is.
func (t *task) ifOptional(lits []learn.Lit) []learn.Lit {
	if t.present != always {
		return append(lits, t.present)
	}
	return lits
}

func readsOf(tasks []task) (sides []learn.Side) {
	for _, t := range tasks {
		if t.from[0].side/2 != zero {
			sides = append(sides, t.from[0].side, t.from[1].side)
		}
		if t.present != always {
			sides = append(sides, t.present.Side)
		}
	}
	return sides
}

type resource struct {
	tasks []task // first those that are always present
	fixed int    // how many these are

	finder  unary.Finder
	windows []unary.Task
	loaded  []int32 // the task of each window
	open    []int32
	rivals  []rival
}

// A tag holds a task, whether it was ruled out, and in its lowest bit the direction of time.
const (
	ruledOut = 2
	taskBits = 2
)

func newResource(tasks []task) *resource {
	r := &resource{tasks: slices.Clone(tasks)}
	for k, t := range r.tasks {
		if t.present == always {
			r.tasks[k], r.tasks[r.fixed] = r.tasks[r.fixed], t
			r.loaded = append(r.loaded, int32(r.fixed))
			r.fixed++
		}
	}
	r.windows = make([]unary.Task, r.fixed, len(tasks))
	return r
}

func (r *resource) reads() []learn.Side { return readsOf(r.tasks) }

func (r *resource) Propagate(s *learn.Solver, lower []int64) bool {
	sure := r.load(lower)
	for _, c := range r.finder.Find(r.windows, sure) {
		k := r.loaded[c.Task]
		t, tag := &r.tasks[k], k<<taskBits|c.Direction
		l := t.after(int(c.Direction), c.Bound)
		if int(c.Task) >= sure {
			l, tag = t.present.Not(), tag|ruledOut
		}
		if !s.Deduce(l, tag) {
			return false
		}
	}
	return true
}

// load lists the windows of the tasks that are present, which it counts, and then of those that may be.
func (r *resource) load(lower []int64) (sure int) {
	windows := r.windows[:r.fixed]
	for k := range windows {
		windows[k] = r.tasks[k].window(lower)
	}
	if r.fixed == len(r.tasks) {
		return r.fixed
	}
	loaded, open := r.loaded[:r.fixed], r.open[:0]
	for k := r.fixed; k < len(r.tasks); k++ {
		if t := &r.tasks[k]; holds(lower, t.present) {
			windows, loaded = append(windows, t.window(lower)), append(loaded, int32(k))
		} else if !holds(lower, t.present.Not()) {
			open = append(open, int32(k))
		}
	}
	sure = len(windows)
	for _, k := range open {
		windows = append(windows, r.tasks[k].window(lower))
	}
	loaded = append(loaded, open...)
	r.windows, r.loaded, r.open = windows, loaded, open
	return sure
}
