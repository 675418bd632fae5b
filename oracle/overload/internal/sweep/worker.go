package sweep

import (
	"math"
	"sort"

	"github.com/schedsat/schedsat/oracle/overload/internal/price"
)

// A worker is the scratch space of one goroutine. It keeps the children that it makes in batches of
// its own.
type worker struct {
	*sweep
	outbox
	room    int64 // the bytes that its batches may hold
	refused int64 // the highest bound of a state with a child that did not fit, or none
	needed  int64 // the least bound that promises a better schedule
	best    node  // the best state that leaves no started job unfinished
	work    int64 // not yet added to the sweep's

	// The unpacked state.
	frame  *frame
	parent node
	id     int32 // in the trail
	time   int64
	live   []progress // open jobs with work left
	place  []int      // by open job: where it is in live, or none
	ends   []int64    // of the running fragments, rising
	moves  []progress // with the start of the fragment as ready

	child

	rows      []int // for the index
	appraiser *price.Appraiser
	situation price.Situation
	merits    [mostRevisions]int64 // by revision
}

// progress is how far a job is in an unpacked state.
type progress struct {
	job   int
	step  int   // fragments started
	ready int64 // when the last of them ends, or the state's time if that is later
}

func newWorker(s *sweep) *worker {
	return &worker{
		sweep: s, room: s.Memory / overhead / int64(s.Threads), refused: none,
		place: make([]int, len(s.Jobs)), child: child{levels: make([]int64, len(s.Jobs))},
	}
}

// seed adds the state in which nothing has run.
func (w *worker) seed() {
	b := w.batch(w.timeline, &frame{}, key{})
	b.top = math.MaxInt64 / 2
	state := make([]uint64, len(b.words))
	for k, level := range b.levels {
		level.put(state, b.fresh[k])
	}
	w.add(b, node{bound: b.top, last: move{parent: none, job: none}}, state)
}

func (w *worker) unpack(f *frame, state []uint64) {
	w.frame, w.time, w.live, w.ends = f, f.begin+f.clocks[0].get(state), w.live[:0], w.ends[:0]
	for _, clock := range f.clocks[1:] {
		w.ends = append(w.ends, f.begin+clock.get(state))
	}
	for k, j := range f.open {
		level := f.levels[k].get(state)
		if w.levels[j] = level; level == 0 {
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

// tired reports, after each good deal of work, whether the sweep has stopped.
func (w *worker) tired() bool {
	if w.work < 1<<12 {
		return false
	}
	w.spent.Add(w.work)
	w.work = 0
	return w.stopped()
}
