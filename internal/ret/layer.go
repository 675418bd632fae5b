package ret

import "slices"

// Choice says what a machine may do with a job.
type Choice uint8

// The choices.
const (
	Skip Choice = 1 << iota
	Take
	Either = Skip | Take
)

// Fail is the target of an edge that is not allowed or that overfills the machine.
const Fail = -1

// Layer is one level of the reduced decision diagram of a machine, with the edges that lead to it.
type Layer struct {
	Rooms      Row     // the classes that can be reached
	Skip, Take []int32 // for each node of the level before, an index into Rooms, or Fail
}

// Follow makes l the level that comes after the rooms, once a job is decided. The row is that of the
// next job. It reuses the memory of l, and takes time linear in the row.
func (l *Layer) Follow(rooms Row, duration int64, choice Choice, row Row) {
	n := len(rooms)
	l.Rooms, l.Skip, l.Take = l.Rooms[:0], failing(l.Skip, n), failing(l.Take, n)
	skip, take := n, n // the next node whose edge of each kind has no target yet
	if choice&Skip != 0 {
		skip = 0
	}
	if choice&Take != 0 {
		take, _ = slices.BinarySearch(rooms, duration)
	}
	for skip < n || take < n {
		var room int64
		var edge *int32
		if take == n || skip < n && rooms[skip] <= rooms[take]-duration {
			room, edge, skip = rooms[skip], &l.Skip[skip], skip+1
		} else {
			room, edge, take = rooms[take]-duration, &l.Take[take], take+1
		}
		for len(row) > 1 && row[1] <= room {
			row = row[1:]
		}
		if len(l.Rooms) == 0 || l.Rooms[len(l.Rooms)-1] != row[0] {
			l.Rooms = append(l.Rooms, row[0])
		}
		*edge = int32(len(l.Rooms) - 1)
	}
}

func failing(edges []int32, n int) []int32 {
	edges = slices.Grow(edges[:0], n)[:n]
	for k := range edges {
		edges[k] = Fail
	}
	return edges
}
