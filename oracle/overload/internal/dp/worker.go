package dp

import (
	"math"
	"sort"

	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
)

// pollInterval is the work between two looks at whether the search must stop.
const pollInterval = 1 << 12

// A worker is the scratch space of one goroutine. It keeps the children that it makes in batches of
// its own.
type worker struct {
	*search
	queue
	room    int64 // the bytes that its batches may hold
	refused int64 // the highest bound of a state with a child that did not fit, or none
	needed  int64 // the least bound with which a state could improve on the best
	best    node  // the best state that leaves no started job unfinished
	work    int64 // not yet added to the search's

	// The unpacked state.
	layout *layout
	parent node
	id     int32 // in the trail
	time   int64
	live   []progress // open jobs with work left
	place  []int      // by open job: where it is in live, or none
	ends   []int64    // of the running fragments, rising
	moves  []progress // with the start of the fragment as ready

	child

	detachedLayout layout // for the depth-first search
	rows           []int  // for the index
	localDual      *lagrange.LocalDual
	residual       lagrange.Residual
	wins           [mostLocals]int64 // by set of local multipliers
}

// progress is how far a job is in an unpacked state.
type progress struct {
	job   int
	step  int   // fragments started
	ready int64 // when the last of them ends, or the state's time if that is later
}

func newWorker(s *search) *worker {
	return &worker{
		search: s, room: s.Memory / overhead / int64(s.Threads), refused: none,
		place: make([]int, len(s.Jobs)), child: child{levels: make([]int64, len(s.Jobs))},
	}
}

// seed adds the state in which nothing has run.
func (w *worker) seed() {
	b := w.batch(w.timeline, &layout{}, key{})
	b.top = math.MaxInt64 / 2
	state := make([]uint64, len(b.words))
	for k, level := range b.levels {
		level.put(state, b.fresh[k])
	}
	w.add(b, node{bound: b.top, last: move{parent: none, job: none}}, state)
}

func (w *worker) unpack(f *layout, state []uint64) {
	w.layout, w.time, w.live, w.ends = f, f.begin+f.clocks[0].get(state), w.live[:0], w.ends[:0]
	for _, clock := range f.clocks[1:] {
		w.ends = append(w.ends, f.begin+clock.get(state))
	}
	for k, j := range f.open {
		level := f.levels[k].get(state)
		w.levels[j] = level
		if level == 0 {
			w.place[j] = none
			continue
		}
		p := progress{job: j, ready: w.time}
		if level != f.fresh[k] {
			tails := w.Jobs[j].Tails
			p.step = sort.Search(len(tails), func(step int) bool { return 2*tails[step] < level })
			p.ready += level/2 - tails[p.step]
		}
		w.place[j], w.live = len(w.live), append(w.live, p)
	}
}

// mustStop reports whether the search has stopped. It looks only once in each pollInterval of work.
func (w *worker) mustStop() bool {
	if w.work < pollInterval {
		return false
	}
	w.spent.Add(w.work)
	w.work = 0
	return w.stopped()
}
