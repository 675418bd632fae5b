package simplex

// The primal and the dual method mirror each other: each picks a negative value on one side, the
// basis or the pool, and lets a ratio test on the other side pick its partner. Both price by steepest
// edge (Forrest and Goldfarb 1992), because a pivot is dear and the norms that the rule needs fall
// out of the update of the inverse.
//
// The loops first test what is rarely true, since no processor can predict a test of a sign.

import "math"

const (
	tolerance  = 1e-9
	leastPivot = 1e-7
)

// side holds the numbers of the columns in the basis, or of those in the pool.
type side struct {
	value []float64 // how often the column is used, or its reduced cost
	norm  []float64 // squared, of its row of the inverse, or of its edge
	along []float64 // its entry in the pivot column, or in the pivot row
}

func newSide(capacity int) side {
	return side{make([]float64, 0, capacity), make([]float64, 0, capacity), make([]float64, 0, capacity)}
}

func (s *side) push(value, norm float64) {
	s.value = append(s.value, value)
	s.norm = append(s.norm, norm)
	s.along = append(s.along, 0)
}

// remove moves the last column into the place of another.
func (s *side) remove(i int) {
	last := len(s.value) - 1
	s.value[i], s.norm[i] = s.value[last], s.norm[last]
	s.value, s.norm, s.along = s.value[:last], s.norm[:last], s.along[:last]
}

// steepest returns the value below -least that is lowest for its norm, or -1.
func (s *side) steepest(least float64) (index int) {
	index = -1
	norm, slope := s.norm[:len(s.value)], 0.0
	for i, value := range s.value {
		if value*math.Abs(value+least) < slope*norm[i] && value < -least {
			index, slope = i, value*math.Abs(value+least)/norm[i]
		}
	}
	return index
}

// blocking returns the value that first passes 0 by the tolerance when each falls by sign times its
// along, or -1. Among those that reach 0 about first, that prefers a large pivot (Harris 1973).
func (s *side) blocking(sign float64) (index int) {
	index = -1
	along, limit := s.along[:len(s.value)], sign*1e30
	for i, value := range s.value {
		if room := math.Abs(value) + tolerance; room < limit*along[i] && sign*along[i] > leastPivot {
			index, limit = i, room/along[i]
		}
	}
	return index
}

// edge returns the squared length of the edge whose direction is along.
func (s *side) edge() float64 {
	norm := 1.0
	for _, x := range s.along {
		norm += x * x
	}
	return norm
}
