// Package lower holds the lower bounds that need no linear program. All but Lift++ and the bound
// by residues come with a certificate.
package lower

import (
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Trivial reports the bound of Dell'Amico and Martello (1995): the longest job, the average load, or
// the two shortest of the m+1 longest jobs, since two of those share a machine.
func Trivial(bounds model.Bounds) {
	c := problem.Certificate{Kind: problem.LongestJob, Bound: bounds.LoadBound()}
	if d, m := bounds.Durations, bounds.Machines; len(d) > m {
		if c.Bound > d[0] {
			c.Kind = problem.AverageLoad
		}
		if pair := d[m-1] + d[m]; pair > c.Bound {
			c = problem.Certificate{Kind: problem.AverageLoad, Bound: pair, Jobs: m + 1, Machines: 1}
		}
	}
	bounds.Certify(c, "trivial")
}
