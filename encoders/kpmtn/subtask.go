package kpmtn

// The SAT encoding of Liao et al. (2023, section 4). A job is a chain of ⌈p/k⌉ subtasks, each with a
// start and a length in binary, and a machine unless it is void. With s subtasks in all it has about
// s²·(m + 6·log C)/2 clauses, so it is the one encoding that takes huge durations.
//
// Deviations: the end of a subtask is added up once, and the paper's pseudo-Boolean constraints
// become comparisons of binary numbers. Each order of two subtasks has its own variable, so that a
// comparison is written once and not once a machine. To minimise, the makespan is a binary number
// with a soft clause for each digit.

import (
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

var subtask = encoding{size: subtaskSize, write: writeSubtask}

type part struct {
	start, length, end pb.Number
	valid              formats.Lit
	on                 []formats.Lit // by machine
}

func (t *task) subtasks(j job) int64 { return ceilDiv(j.duration, t.k) }

func subtaskSize(t *task) int64 {
	var parts, pairs int64
	for _, j := range t.jobs {
		pairs = estimate.Sum(pairs, estimate.Product(parts, t.subtasks(j)))
		parts += t.subtasks(j)
	}
	digits, m := int64(pb.Digits(t.Upper)), int64(t.machines)
	return estimate.Sum(estimate.Product(pairs, m+6*digits), estimate.Product(parts, m+digits*(2*pb.FullAdderSize+6)))
}

func writeSubtask(t *task, b *formats.Builder) formats.VarMap {
	vars := formats.VarMap{Layout: subtaskLayout}
	makespan := binaryMakespan(t, b)
	var earlier []part
	for _, j := range t.jobs {
		chain := make([]part, t.subtasks(j))
		for i := range chain {
			p := part{start: pb.NewNumber(b, t.Upper), length: pb.NewNumber(b, j.duration), valid: b.NewLit(), on: b.NewLits(t.machines)}
			p.end = pb.Add(b, p.start, p.length)
			validRunsLongEnough(b, p, t.k, i == len(chain)-1)
			voidRunsNowhere(b, p)
			for _, other := range earlier {
				sharingTakesTurns(b, other, p)
			}
			chain[i] = p
			vars.Fields = append(vars.Fields,
				formats.Field{Name: "start", Job: j.id, Lits: p.start},
				formats.Field{Name: "length", Job: j.id, Lits: p.length},
				formats.Field{Name: "machine", Job: j.id, Lits: p.on})
		}
		chainRunsInOrder(b, chain, makespan)
		lengthsAddUp(b, chain, j.duration)
		earlier = append(earlier, chain...)
	}
	return vars
}

func binaryMakespan(t *task, b *formats.Builder) pb.Number {
	if !t.Minimise {
		return pb.Constant(t.Upper)
	}
	b.Offset(t.Lower)
	extra := pb.NewNumber(b, t.Upper-t.Lower)
	for i, digit := range extra {
		b.Soft(1<<i, digit.Not())
	}
	pb.LessOrEqual(b, formats.True, extra, pb.Constant(t.Upper-t.Lower))
	return pb.Add(b, pb.Constant(t.Lower), extra)
}

// chainRunsInOrder is rules S1 and S6.
func chainRunsInOrder(b *formats.Builder, chain []part, makespan pb.Number) {
	for i, p := range chain[1:] {
		pb.LessOrEqual(b, formats.True, chain[i].end, p.start)
	}
	pb.LessOrEqual(b, formats.True, chain[len(chain)-1].end, makespan)
}

// sharingTakesTurns is rule S2.
func sharingTakesTurns(b *formats.Builder, p, q part) {
	before, after := b.NewLit(), b.NewLit()
	for machine := range p.on {
		b.Add(p.on[machine].Not(), q.on[machine].Not(), before, after)
	}
	pb.LessOrEqual(b, before, p.end, q.start)
	pb.LessOrEqual(b, after, q.end, p.start)
}

// validRunsLongEnough is rule S3.
func validRunsLongEnough(b *formats.Builder, p part, k int64, last bool) {
	b.Add(append([]formats.Lit{p.valid.Not()}, p.on...)...)
	if !last {
		pb.LessOrEqual(b, p.valid, pb.Constant(k), p.length)
	}
}

// voidRunsNowhere is rule S4.
func voidRunsNowhere(b *formats.Builder, p part) {
	for _, on := range p.on {
		b.Add(p.valid, on.Not())
	}
	for _, digit := range p.length {
		b.Add(p.valid, digit.Not())
	}
}

// lengthsAddUp is rule S5.
func lengthsAddUp(b *formats.Builder, chain []part, duration int64) {
	lengths := make([]pb.Number, len(chain))
	for i, p := range chain {
		lengths[i] = p.length
	}
	pb.Equal(b, formats.True, pb.Add(b, lengths...), pb.Constant(duration))
}
