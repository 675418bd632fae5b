package upper

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// stock hands out the jobs of each class in order.
type stock []model.Class

func (s stock) take(class int) (job int) {
	s[class].First++
	s[class].Count--
	return s[class].First - 1
}

// fitting returns the first class of at most this duration, and whether it has exactly that.
func (s stock) fitting(duration int64) (class int, exact bool) {
	return slices.BinarySearchFunc(s, duration, func(c model.Class, d int64) int { return cmp.Compare(d, c.Duration) })
}
