package shop

import "math"

// queue is a binary heap of items, least key first and then least item.
type queue []entry

type entry struct {
	key  int64
	item int
}

func (a entry) before(b entry) bool { return a.key < b.key || a.key == b.key && a.item < b.item }

func (q *queue) push(key int64, item int) {
	e := entry{key, item}
	h := append(*q, e)
	i := len(h) - 1
	for ; i > 0 && e.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = e, h
}

func (q *queue) pop() entry {
	h := *q
	top, last, n := h[0], h[len(h)-1], len(h)-1
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(last) {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top
}

// calendar holds a time for each item in a tournament tree, whose updates have no branches to guess.
type calendar []entry

const never = math.MaxInt64

func newCalendar(items int) calendar {
	c := make(calendar, 2*max(items, 1))
	for i := range c {
		c[i].key = never
	}
	return c
}

func (c calendar) first() entry { return c[1] }

func (c calendar) set(item int, key int64) {
	i := len(c)/2 + item
	for ; i > 1; i /= 2 {
		c[i] = entry{key, item}
		otherKey, otherItem := c[i^1].key, c[i^1].item
		if otherKey < key {
			item = otherItem
		}
		key = min(key, otherKey)
	}
	c[1] = entry{key, item}
}
