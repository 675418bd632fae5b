// Package ret is the range equivalency table of Akram (2024), and the decision diagrams it yields.
//
// Before job i is placed, two machines are equivalent if the same sets of the jobs from i on fit
// into the room that each has left. That is so exactly if no subset sum of those jobs lies between
// the two rooms, so the largest sum that fits names the class. The sums of later jobs are among
// those of earlier ones, which lets one list hold all rows, as in the thesis's compressed table.
// Listing only the sums that occur keeps its O(nU) time and also serves a few huge durations.
package ret

import (
	"context"
	"slices"
)

// Table holds the subset sums of every suffix of a list of durations, up to a capacity.
type Table struct {
	entries []entry // ascending
}

// entry says that sum is a subset sum of the jobs from i on, for each i up to last.
type entry struct {
	sum  int64
	last int
}

// New returns the table for positive durations that add up to less than 2^63. It returns nil if
// there are more than maxWidth sums, or if the context ends.
func New(ctx context.Context, durations []int64, capacity, maxWidth int64) *Table {
	entries := []entry{{0, len(durations)}}
	var spare []entry
	var exhausted int64 // a duration of which one more adds no sum
	for i, duration := range slices.Backward(durations) {
		if duration == exhausted {
			continue
		}
		entries, spare = extend(spare[:0], entries, entry{duration, i}, capacity), entries
		if len(entries) == len(spare) {
			exhausted = duration
		}
		if int64(len(entries)) > maxWidth || ctx.Err() != nil {
			return nil
		}
	}
	return &Table{entries}
}

// extend appends the old entries merged with the sums that one more job makes possible.
func extend(merged, old []entry, job entry, capacity int64) []entry {
	rest := old
	for _, e := range old {
		sum := e.sum + job.sum
		if sum > capacity {
			break
		}
		for ; len(rest) > 0 && rest[0].sum < sum; rest = rest[1:] {
			merged = append(merged, rest[0])
		}
		if len(rest) == 0 || rest[0].sum > sum {
			merged = append(merged, entry{sum, job.last})
		}
	}
	return append(merged, rest...)
}

// Row lists the classes before one job, ascending from 0: the subset sums of it and the later jobs.
type Row []int64

// Row returns the row of job i, in the memory of an old row. The row past the last job holds only 0.
func (t *Table) Row(i int, old Row) Row {
	row := old[:0]
	for _, e := range t.entries {
		if e.last >= i {
			row = append(row, e.sum)
		}
	}
	return row
}

// Between returns the classes of all rooms from low to high, where 0 <= low <= high.
func (r Row) Between(low, high int64) Row {
	from, _ := slices.BinarySearch(r, low+1)
	to, _ := slices.BinarySearch(r, high+1)
	return r[from-1 : to]
}
