package pjssp

// The sets encoding writes the overload clauses of every set of operations on each machine, and has
// no variables but the boundaries. It is exact and propagates as much as edge-finding, but a machine
// with n operations takes O(2^n·U) clauses.

import (
	"context"
	"math/rand/v2"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
)

// setsPerClause is about how many sets can be examined in the time that it takes to write a clause.
// Sets count toward the size at this rate even if they need no clause.
const setsPerClause = 4

// sampleBits is the logarithm of the number of sets that are examined to size a machine.
const sampleBits = 10

func sets(ctx context.Context, m *model, _ int64) (int64, func(*formats.Builder, machine)) {
	return m.overMachines(ctx, machine.setsSize), func(b *formats.Builder, ops machine) { ops.forbidOverloads(b, len(ops)-2) }
}

// setsSize takes every choice of the first operations, each with a random choice of the others.
func (ops machine) setsSize() int64 {
	const widest = 62
	if len(ops) > widest {
		return estimate.Huge
	}
	chosen := min(len(ops), sampleBits)
	random := rand.NewPCG(1, 1)
	set := make(subset, len(ops))
	var size int64
	for sample := range uint64(1) << chosen {
		mask := sample | random.Uint64()<<chosen
		for k := range set {
			set[k] = mask>>k&1 == 1
		}
		if mask &= 1<<len(ops) - 1; mask&(mask-1) != 0 {
			size = estimate.Sum(size, ops.overloadSize(set))
		}
	}
	return max(estimate.Product(size, 1<<(len(ops)-chosen)), 1<<len(ops)/setsPerClause)
}
