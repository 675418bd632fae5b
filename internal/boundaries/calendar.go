package boundaries

import "math"

// calendar holds a time for each item in a tournament tree, whose updates have no branches to guess.
type calendar []entry

type entry struct {
	key  int64
	item int
}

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
