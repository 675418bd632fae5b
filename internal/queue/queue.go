// Package queue is the priority queue of the list schedules. Package container/heap would allocate for
// each entry and compare through an interface, which instances of millions of jobs would wait for.
package queue

// Queue is a binary heap. Its first entry has the least key, and of those the least item. A slice
// in that order is a queue already.
type Queue []Entry

// Entry is a job, an operation or a machine with its time or rank.
type Entry struct {
	Key  int64
	Item int
}

func (a Entry) before(b Entry) bool { return a.Key < b.Key || a.Key == b.Key && a.Item < b.Item }

// Zeros returns the items below n, each with the key 0.
func Zeros(n int) Queue {
	q := make(Queue, n)
	for i := range q {
		q[i].Item = i
	}
	return q
}

// Push adds an entry.
func (q *Queue) Push(key int64, item int) {
	e := Entry{key, item}
	h := append(*q, e)
	i := len(h) - 1
	for ; i > 0 && e.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = e, h
}

// Pop removes the first entry and returns its item.
func (q *Queue) Pop() int {
	h := *q
	item, last := h[0].Item, h[len(h)-1]
	if *q = h[:len(h)-1]; len(*q) > 0 {
		q.Replace(last.Key, last.Item)
	}
	return item
}

// Replace removes the first entry and adds another.
func (q Queue) Replace(key int64, item int) {
	e, i := Entry{key, item}, 0
	for child := 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(e) {
			break
		}
		q[i] = q[child]
	}
	q[i] = e
}
