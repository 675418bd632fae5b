package proofcheck

// The clauses lie one after another in a single array, each behind a short header. A hash table
// finds the one that a deletion names. When the array is full, the live clauses move to a new one.

import (
	"fmt"
	"math"
	"slices"
)

// A ref is the place of a clause's header in the array. No clause has the ref 0.
type ref = lit

// The words of a header, and the states of a clause.
const (
	sizeWord   = iota // how many literals follow the header
	stateWord         // one of the states below
	bucketWord        // the next clause in the same bucket of the hash table
	headerWords
)

const (
	waiting = iota // it takes no part in propagation yet
	watched
	inChain
	deleted
)

// What the memory limit charges. A variable has its lists, its values and its atom. A word of the
// array has itself, its copy while it moves, and its share of the watches and the hash table.
const (
	bytesPerVariable = 160
	bytesPerWord     = 10
	leastWords       = 1 << 10
)

type database struct {
	memory  int64 // the limit, in bytes
	words   []lit
	live    int64  // words of clauses that are not deleted
	buckets []ref  // their number is a power of two
	next    ref    // no clause before this one is waiting
	firstIn []ref  // by variable: no clause before this one has it; 0 if none ever had
	marked  []bool // by place
	propagator
}

func (d *database) longestClause() int { return int(min(d.memory/8/bytesPerWord, math.MaxInt32)) }

func (d *database) literals(c ref) []lit {
	return d.words[c+headerWords : c+headerWords+d.words[c+sizeWord]]
}

func (d *database) after(c ref) ref { return c + headerWords + d.words[c+sizeWord] }

// makeRoom provides for the variables up to the given one, and for so many more words.
func (d *database) makeRoom(variables, words int64) error {
	fits := len(d.words) > 0 && int64(len(d.words))+words <= int64(cap(d.words))
	known := int64(d.variables)
	if fits && variables <= known {
		return nil
	}
	more := int64(0)
	if variables > known {
		more = min(max(variables, known+known/8), maxVariable) - known
	}
	affordable := min((d.memory-(known+more)*bytesPerVariable)/bytesPerWord, math.MaxInt32)
	needed := 1 + d.live + words
	if needed+needed/8 > affordable { // with less to spare, the clauses would move too often
		return fmt.Errorf("%w of %d MiB", ErrMemory, d.memory>>20)
	}
	if more > 0 || d.firstIn == nil {
		d.widen(int(more))
		d.marked, d.firstIn = widened(d.marked, int(more)), append(d.firstIn, make([]ref, d.variables+1-len(d.firstIn))...)
	}
	if !fits {
		d.move(min(2*needed+leastWords+known+more, affordable))
	}
	return nil
}

// move keeps the order of the live clauses, and the literals that each has watched.
func (d *database) move(capacity int64) {
	old := database{words: d.words}
	buckets := 1
	for int64(buckets) < capacity/16 {
		buckets *= 2
	}
	d.words, d.buckets, d.live, d.next = make([]lit, 1, capacity), make([]ref, buckets), 0, 1
	clear(d.firstIn)
	d.detachAll()
	for c := ref(1); int(c) < len(old.words); c = old.after(c) {
		if state := old.words[c+stateWord]; state != deleted {
			moved := d.insert(old.literals(c))
			if state != waiting {
				d.attach(moved)
			}
		}
	}
}

// store adds a waiting clause. It may change the slice.
func (d *database) store(clause []lit) (ref, error) {
	if err := d.makeRoom(highestVariable(clause), int64(len(clause))+headerWords); err != nil {
		return 0, err
	}
	clause = d.markDistinct(clause)
	d.unmark(clause)
	return d.insert(clause), nil
}

func (d *database) insert(clause []lit) ref {
	c, bucket := ref(len(d.words)), d.bucket(clause)
	d.words = append(append(d.words, lit(len(clause)), waiting, *bucket), clause...)
	*bucket = c
	d.live += int64(len(clause)) + headerWords
	for _, l := range clause {
		if d.firstIn[l.variable()] == 0 {
			d.firstIn[l.variable()] = c
		}
	}
	return c
}

// remove deletes one copy of a clause, if there is any. It may change the slice.
func (d *database) remove(clause []lit) {
	if highestVariable(clause) > int64(d.variables) {
		return
	}
	clause = d.markDistinct(clause)
	defer d.unmark(clause)
	for link := d.bucket(clause); *link != 0; link = &d.words[*link+bucketWord] {
		c := *link
		if found := d.literals(c); len(found) != len(clause) || slices.ContainsFunc(found, func(l lit) bool { return !d.marked[d.place(l)] }) {
			continue
		}
		d.detach(c)
		*link, d.words[c+stateWord] = d.words[c+bucketWord], deleted
		d.live -= int64(len(clause)) + headerWords
		return
	}
}

// bucket does not depend on the order of the literals.
func (d *database) bucket(clause []lit) *ref {
	const odd = 0x9e3779b97f4a7c15
	var sum uint64
	for _, l := range clause {
		spread := uint64(l) * odd
		sum += (spread ^ spread>>32) * odd
	}
	return &d.buckets[sum>>32&uint64(len(d.buckets)-1)]
}

// markDistinct marks the literals of a clause, and returns it without those that repeat.
func (d *database) markDistinct(clause []lit) []lit {
	distinct := clause[:0]
	for _, l := range clause {
		if !d.marked[d.place(l)] {
			d.marked[d.place(l)], distinct = true, append(distinct, l)
		}
	}
	return distinct
}

func (d *database) unmark(clause []lit) {
	for _, l := range clause {
		d.marked[d.place(l)] = false
	}
}
