package exact

// Every deduction on a resource is an instance of one of two clauses, about a task i and a set Ω of others
// with work P. Times run in the direction of the deduction.
//
//   - Overload: if all of them start at a or later, one ends at a + P + (the duration of i) or later.
//   - Precedence: if i ends at e or later and all of Ω start before e, then all of Ω run before i. If they
//     also start at a or later, i starts at a + P or later.
//
// An explanation is made only when conflict analysis asks for it, and only for the bound that it needs. So
// it takes only as many tasks as give that bound, and leaves each the widest window that the clause allows.

import (
	"math"

	"github.com/schedsat/schedsat/oracle/internal/learn"
)

// rival is a task that is present, with its window just before a deduction.
type rival struct {
	release, deadline, duration int64
	task                        *task
}

func (r *rival) latestStart() int64 { return r.deadline - r.duration }

func (r *resource) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	own, direction := &r.tasks[d.Tag>>taskBits], int(d.Tag&1)
	if d.Tag&ruledOut != 0 {
		deadline := -own.from[1-direction].was(&d)
		lits, start := r.explainStart(&d, own, direction, deadline-own.duration+1, math.MaxInt64, lits)
		return append(lits, own.before(direction, start+own.duration-1)), d.Deduced
	}
	shift := own.from[direction].shift
	lits, start := r.explainStart(&d, own, direction, d.Needed+shift, d.Deduced+shift+own.duration, own.ifOptional(lits))
	return lits, start - shift
}

// explainStart appends why a task that is present starts at the needed time or later, and returns the start
// that they imply. Only the tasks that must start before the horizon can matter.
func (r *resource) explainStart(d *learn.Deduction, own *task, direction int, needed, horizon int64, lits []learn.Lit) ([]learn.Lit, int64) {
	release := own.from[direction].was(d)
	if release >= needed {
		return append(lits, own.after(direction, needed)), needed
	}
	rivals := r.gather(d, own, direction, horizon)
	end := release + own.duration
	if set, work := preceding(rivals, end, needed); set != nil {
		lits = append(lits, own.after(direction, release))
		for _, r := range set {
			lits = r.task.ifOptional(append(lits, r.task.after(direction, needed-work), r.task.before(direction, end-1+r.duration)))
		}
		return lits, needed
	}
	set, from, work := crowd(rivals, release, own.duration, needed+own.duration)
	lits = append(lits, own.after(direction, from))
	for _, r := range set {
		lits = r.task.ifOptional(append(lits, r.task.after(direction, from), r.task.before(direction, from+work-1)))
	}
	return lits, from + work - own.duration
}

// gather lists the other tasks that were present and had to start before the horizon, latest release first.
func (r *resource) gather(d *learn.Deduction, own *task, direction int, horizon int64) []rival {
	rivals := r.rivals[:0]
	for k := range r.tasks {
		t := &r.tasks[k]
		if t == own || k >= r.fixed && !held(d, t.present) {
			continue
		}
		deadline := -t.from[1-direction].was(d)
		if deadline-t.duration >= horizon {
			continue
		}
		next := rival{t.from[direction].was(d), deadline, t.duration, t}
		place := len(rivals)
		for rivals = append(rivals, next); place > 0 && rivals[place-1].release < next.release; place-- {
			rivals[place] = rivals[place-1]
		}
		rivals[place] = next
	}
	r.rivals = rivals
	return rivals
}

// preceding finds the set of a precedence clause, and its work: few rivals that must start before an end and
// cannot all be done before the needed time. It prefers the longest that does so alone. If there are none it
// returns nil, and leaves the rivals as they are.
func preceding(rivals []rival, end, needed int64) (set []rival, work int64) {
	for k := range rivals {
		if r := &rivals[k]; r.latestStart() < end && r.release+r.duration >= needed && (set == nil || r.duration > work) {
			set, work = rivals[k:k+1], r.duration
		}
	}
	if set != nil {
		return set, work
	}
	for k := range rivals {
		r := &rivals[k]
		if r.latestStart() >= end {
			continue
		}
		work += r.duration
		if slack := r.release + work - needed; slack >= 0 {
			return thin(keep(rivals[:k+1], func(r *rival) bool { return r.latestStart() < end }), work, slack)
		}
	}
	return nil, 0
}

// crowd finds the set of an overload clause: few rivals that, with a task of the given release and duration,
// are all released at from or later and have deadlines before from + work. It takes the least such sum from
// the needed end on, and then the greatest from. The deduction shows that there is one.
func crowd(rivals []rival, release, duration, needed int64) (set []rival, from, work int64) {
	for until := needed; until < math.MaxInt64; {
		from, work = release, duration
		next, k := int64(math.MaxInt64), 0
		for ; k < len(rivals) && from+work < until; k++ {
			if r := &rivals[k]; r.deadline < until {
				from, work = min(from, r.release), work+r.duration
			} else {
				next = min(next, r.deadline+1)
			}
		}
		if from+work >= until {
			set, work = thin(keep(rivals[:k], func(r *rival) bool { return r.deadline < until }), work, from+work-until)
			return set, from, work
		}
		until = next
	}
	panic("shop: a deduction on a resource has no explanation")
}

// keep filters rivals in place.
func keep(rivals []rival, wanted func(*rival) bool) []rival {
	set := rivals[:0]
	for k := range rivals {
		if wanted(&rivals[k]) {
			set = append(set, rivals[k])
		}
	}
	return set
}

// thin drops rivals for as long as their work fits into the slack, and returns the others and the work left.
func thin(set []rival, work, slack int64) ([]rival, int64) {
	kept := set[:0]
	for _, r := range set {
		if r.duration <= slack {
			slack, work = slack-r.duration, work-r.duration
		} else {
			kept = append(kept, r)
		}
	}
	return kept, work
}
