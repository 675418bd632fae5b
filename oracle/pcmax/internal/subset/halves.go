package subset

// Sum is the sum of a set of at most 64 items.
type Sum struct {
	Value int64
	Items uint64 // a bit for each
}

// Lister lists subset sums in order, as meeting in the middle needs them for each half of the items
// (Horowitz and Sahni 1974). It keeps its memory from one call to the next.
type Lister struct{ list, spare []Sum }

// List returns the sums up to limit of the subsets of items[from:to] in increasing order, or nil if
// there are more than most.
func (l *Lister) List(items []int64, from, to int, limit int64, most int) []Sum {
	l.list = append(l.list[:0], Sum{})
	for i := from; i < to; i++ {
		merged, without := l.spare[:0], l.list
		for _, s := range l.list {
			with := Sum{s.Value + items[i], s.Items | 1<<i}
			if with.Value > limit {
				break
			}
			for len(without) > 0 && without[0].Value <= with.Value {
				merged, without = append(merged, without[0]), without[1:]
			}
			merged = append(merged, with)
		}
		if l.list, l.spare = append(merged, without...), l.list; len(l.list) > most {
			return nil
		}
	}
	return l.list
}
