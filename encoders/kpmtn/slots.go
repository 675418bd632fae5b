package kpmtn

// The MaxSAT encoding of Liao et al. (2023, section 5): a variable for each machine, job and unit of
// time. It has about n·m·C·(k + 2p) clauses.
//
// Deviations: the paper leaves cardinality constraints to its solver, and here they are ladders and
// totalizers. Its two forms of rule H4 are one, with constants at both ends of the horizon. The
// variables "finished by t" (rule H5) and "all finished by t" (the soft clauses) are two integers in
// the order encoding; for a decision the second is a constant.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

var slots = encoding{size: slotsSize, write: writeSlots}

// timetable holds the variables of one job, by machine and time.
type timetable [][]formats.Lit

func slotsSize(t *task) int64 {
	n, m := int64(len(t.jobs)), int64(t.machines)
	cells := estimate.Product(m, t.Upper)
	size := estimate.Sum(estimate.Product(cells, card.OneSize(n)), estimate.Product(n, t.Upper, card.OneSize(m)+2))
	for _, j := range t.jobs {
		size = estimate.Sum(size, estimate.Product(cells, min(t.k, j.duration)), card.TotalizerSize(cells, j.duration+1, card.Both))
	}
	return size
}

func writeSlots(t *task, b *formats.Builder) formats.VarMap {
	vars := formats.VarMap{Layout: runningLayout}
	makespan := order.Makespan(b, t.Goal)
	tables := make([]timetable, len(t.jobs))
	for i, j := range t.jobs {
		table := make(timetable, t.machines)
		for machine := range table {
			table[machine] = b.NewLits(int(t.Upper))
			vars.Fields = append(vars.Fields, formats.Field{Name: "runs", Job: j.id, Lits: table[machine]})
		}
		finish := order.New(b, j.duration, t.Upper)
		table.runsOnceAtATime(b)
		table.runsItsDuration(b, j.duration)
		table.runsUntilFinished(b, finish, min(t.k, j.duration))
		order.Precede(b, formats.True, finish, 0, makespan) // rule H7
		tables[i] = table
	}
	machinesRunOneJob(t, b, tables)
	return vars
}

// machinesRunOneJob is rule H1.
func machinesRunOneJob(t *task, b *formats.Builder, tables []timetable) {
	lits := make([]formats.Lit, len(tables))
	for machine := range t.machines {
		for time := range t.Upper {
			for i, table := range tables {
				lits[i] = table[machine][time]
			}
			card.AtMostOne(b, lits)
		}
	}
}

// runsOnceAtATime is rule H2.
func (table timetable) runsOnceAtATime(b *formats.Builder) {
	lits := make([]formats.Lit, len(table))
	for time := range table[0] {
		for machine, row := range table {
			lits[machine] = row[time]
		}
		card.AtMostOne(b, lits)
	}
}

// runsItsDuration is rule H3.
func (table timetable) runsItsDuration(b *formats.Builder, duration int64) {
	card.Between(b, slices.Concat(table...), int(duration), int(duration))
}

// runsUntilFinished is rules H4 and H6: a piece goes on for the least length unless the job
// finishes, and nothing runs after that.
func (table timetable) runsUntilFinished(b *formats.Builder, finish order.Int, least int64) {
	for _, row := range table {
		before := formats.False
		for i, runs := range row {
			time := int64(i)
			for later := time + 1; later < min(time+least, int64(len(row))); later++ {
				b.Add(before, runs.Not(), row[later], finish.AtMost(later))
			}
			b.Add(runs.Not(), finish.AtLeast(time+1))
			before = runs
		}
	}
}
