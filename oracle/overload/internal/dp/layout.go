package dp

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// A job's level is twice the work it has left, plus 1 if it waits for its next fragment to start.
// So a lower level is further on, 0 is finished or late, and the highest level is fresh.
func fresh(job *part.Job) int64 { return 2*job.Work + 1 }

// A key names a layer. Layers are taken in order of their keys. A move never lowers the key, and
// one that keeps it opens the layer again.
type key struct {
	begin int64 // of the cell
	busy  int   // machines
}

func (k key) before(other key) bool {
	return k.begin < other.begin || k.begin == other.begin && k.busy < other.busy
}

// A layout says how the states of a layer are packed into words: the levels of the open jobs, and
// the clocks, which are the state's time and the rising times at which the busy machines are free.
// Above each field lies a guard bit, so that one subtraction compares all fields of a word.
type layout struct {
	key
	open    []int   // jobs that have entered and are not yet due, in order of due date
	levels  []field // of the open jobs
	fresh   []int64 // their fresh levels
	clocks  []field // counted from the cell's beginning
	words   []word
	entered int // jobs that have entered by the end of the cell
	arrived int // jobs that are released by then
	used    int // bits of the last word
}

type field struct {
	word  int32
	shift uint8
	bits  uint8
}

// get and put mask their shifts, which spares the processor a test for large ones.
func (f field) get(state []uint64) int64 {
	return int64(state[f.word] >> (f.shift & 63) & (1<<(f.bits&63) - 1))
}

func (f field) put(state []uint64, value int64) { state[f.word] |= uint64(value) << (f.shift & 63) }

func (f field) guard() uint64 { return 1 << (f.shift + f.bits) }

// word describes the fields in one word, for dominance.
type word struct {
	guards   uint64
	fresh    uint64 // the fresh level of every job
	ones     uint64 // level 1 of every job
	jobs     uint64 // the guards of the jobs
	noHigher uint64 // the guards of the fields in which a dominating state must not be higher
	noLower  uint64
	weights  [32]int64 // of the jobs, by half the position of their guards
}

// advance returns the counts of jobs that have entered and arrived by the cell of a later time.
func (f *layout) advance(t *timeline, time int64) (entered, arrived int) {
	end := t.cellEnd(time)
	for entered = f.entered; entered < len(t.Jobs) && t.entry[t.entrants[entered]] <= end; {
		entered++
	}
	for arrived = f.arrived; arrived < len(t.Jobs) && t.Jobs[arrived].Release <= end; {
		arrived++
	}
	return entered, arrived
}

// follow lays out f for a key, given the layout of any earlier one.
func (f *layout) follow(t *timeline, earlier *layout, k key) {
	*f = layout{key: k, open: f.open[:0], levels: f.levels[:0], fresh: f.fresh[:0], clocks: f.clocks[:0], words: f.words[:0], used: 64}
	f.entered, f.arrived = earlier.advance(t, k.begin)
	f.open = append(append(f.open, earlier.open...), t.entrants[earlier.entered:f.entered]...)
	f.open = slices.DeleteFunc(f.open, func(j int) bool { return t.Jobs[j].Due < k.begin })
	if f.entered > earlier.entered {
		slices.SortFunc(f.open, func(a, b int) int { return cmp.Or(cmp.Compare(t.Jobs[a].Due, t.Jobs[b].Due), a-b) })
	}
	for range k.busy + 1 {
		clock, w := f.add(t.cellEnd(t.longest) + t.cellEnd(0))
		w.noHigher |= clock.guard()
		f.clocks = append(f.clocks, clock)
	}
	for _, j := range f.open {
		job := &t.Jobs[j]
		level, w := f.add(fresh(job))
		f.levels, f.fresh = append(f.levels, level), append(f.fresh, fresh(job))
		w.jobs |= level.guard()
		w.ones |= 1 << level.shift
		w.fresh |= uint64(fresh(job)) << level.shift
		w.weights[(level.shift+level.bits)/2] = job.Weight
		if len(job.Successors) > 0 {
			w.noHigher |= level.guard()
			if j >= f.arrived {
				w.noLower |= level.guard()
			}
		}
	}
}

// add makes room for a value up to most.
func (f *layout) add(most int64) (field, *word) {
	size := bits.Len64(uint64(most | 1))
	if f.used+size+1 > 64 {
		f.words, f.used = append(f.words, word{}), 0
	}
	added, w := field{int32(len(f.words) - 1), uint8(f.used), uint8(size)}, &f.words[len(f.words)-1]
	f.used += size + 1
	w.guards |= added.guard()
	return added, w
}
