package pcmax

// The adder encoding (Akram, 2024, section 4.2; Eén and Sörensson, 2006) computes each machine's
// load in binary and compares it with the capacity. It takes 14 clauses for each digit 1 of each
// duration on each machine, and notices an overload only late. The thesis adds whole numbers
// pairwise; adding column by column skips the digits that are 0.

import (
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

var adder = sumEncoding{
	encode: func(b *formats.Builder, l load) {
		pb.LessOrEqual(b, formats.True, pb.Sum(b, l.lits, l.weights), pb.Constant(l.limit))
	},
	size: func(l load) int64 { return pb.SumSize(l.weights) },
}
