package encoders

import (
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

// LimitCost requires that the true literals weigh at most limit in all, which lets a SAT solver
// optimise through repeated calls. The weights are non-negative and add up to less than 2^63.
// Beyond a fixed allowance, the number of clauses is linear in the binary digits of the weights.
func LimitCost(b *formats.Builder, lits []formats.Lit, weights []int64, limit int64) {
	pb.AtMost(b, lits, weights, limit)
}
