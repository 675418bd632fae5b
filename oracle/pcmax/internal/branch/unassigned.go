package branch

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// unassigned holds the jobs that a search has yet to assign. Jobs of one class leave it in order.
type unassigned struct {
	classes    []model.Class
	left       []int // by class
	jobs       int   // in all classes
	work       int64
	assignment model.Assignment
	nodes      int64
}

func newUnassigned(p *model.Problem) *unassigned {
	s := &unassigned{classes: p.Classes(), jobs: len(p.Durations), work: p.Total, assignment: make(model.Assignment, len(p.Durations))}
	s.left = make([]int, len(s.classes))
	for c, class := range s.classes {
		s.left[c] = class.Count
	}
	return s
}

func (s *unassigned) duration(class int) int64 { return s.classes[class].Duration }

// job returns the next job of a class. The jobs from it on include all that are left and no longer.
func (s *unassigned) job(class int) int {
	return s.classes[class].First + s.classes[class].Count - s.left[class]
}

func (s *unassigned) take(class int, machine int32) {
	s.assignment[s.job(class)] = machine
	s.left[class]--
	s.jobs--
	s.work -= s.duration(class)
}

// takeMany gives a machine this many jobs of a class, or as many as are left.
func (s *unassigned) takeMany(class int, count int64, machine int32) {
	for range min(count, int64(s.left[class])) {
		s.take(class, machine)
	}
}

func (s *unassigned) putBack(class int) {
	s.left[class]++
	s.jobs++
	s.work += s.duration(class)
}

// next returns the first class from this one on that has jobs left, or the number of classes.
func (s *unassigned) next(class int) int {
	for class < len(s.left) && s.left[class] == 0 {
		class++
	}
	return class
}

// last returns the class of the shortest job left. There must be one.
func (s *unassigned) last() int {
	class := len(s.left) - 1
	for s.left[class] == 0 {
		class--
	}
	return class
}

// fitting is like next, but also skips the classes that are longer than free.
func (s *unassigned) fitting(class int, free int64) int {
	for end := len(s.classes); class < end; {
		if middle := (class + end) / 2; s.duration(middle) > free {
			class = middle + 1
		} else {
			end = middle
		}
	}
	return s.next(class)
}
