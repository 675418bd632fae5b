package shop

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
