package card

import "github.com/schedsat/schedsat/formats"

// Between requires that from low to high of the literals are true. Any limits are allowed.
// It counts the false literals instead when that is cheaper.
func Between(b *formats.Builder, lits []formats.Lit, low, high int) {
	open := make([]formats.Lit, 0, len(lits))
	for _, l := range lits {
		switch l {
		case formats.True:
			low, high = max(low, 0)-1, max(high, -1)-1
		case formats.False:
		default:
			open = append(open, l)
		}
	}
	n := len(open)
	if low, high = max(low, 0), min(high, n); low > high {
		b.Add()
		return
	}
	if reach(n, n-high, n-low) < reach(n, low, high) {
		low, high = n-high, n-low
		for i, l := range open {
			open[i] = l.Not()
		}
	}
	switch {
	case high == 0:
		for _, l := range open {
			b.Add(l.Not())
		}
	case low <= 1 && (high == 1 || high == n):
		if low == 1 {
			b.Add(open...)
		}
		if high < n {
			AtMostOne(b, open)
		}
	default:
		count := Totalizer(b, open, reach(n, low, high), direction(n, low, high))
		b.Add(count.AtLeast(low))
		b.Add(count.AtLeast(high + 1).Not())
	}
}

// BetweenSize is about the number of clauses of Between on n literals that are not constants.
func BetweenSize(n, low, high int) int64 {
	if low, high = max(low, 0), min(high, n); low > high {
		return 2
	}
	limit := min(reach(n, low, high), reach(n, n-high, n-low))
	return TotalizerSize(int64(n), int64(limit), direction(n, low, high))
}

// reach returns how far a count of n literals must go to tell whether it is from low to high.
func reach(n, low, high int) int {
	if high < n {
		return high + 1
	}
	return low
}

func direction(n, low, high int) Direction {
	var d Direction
	if high < n {
		d |= Up
	}
	if low > 0 {
		d |= Down
	}
	return d
}
