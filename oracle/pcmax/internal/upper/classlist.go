package upper

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// classList hands out the jobs of each class in order.
type classList []model.Class

func (s classList) take(class int) (job int) {
	s[class].First++
	s[class].Count--
	return s[class].First - 1
}

// fitting returns the first class of at most this duration, and whether it has exactly that.
func (s classList) fitting(duration int64) (class int, exact bool) {
	return slices.BinarySearchFunc(s, duration, func(c model.Class, d int64) int { return cmp.Compare(d, c.Duration) })
}
