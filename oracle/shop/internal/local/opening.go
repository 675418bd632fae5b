package local

import (
	"math"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

// openingTrials is how many parameter sets of the dispatching rule are tried before the annealing.
const openingTrials = 40

// opening fits the dispatching rule to the shop by hill climbing, and then anneals. On a large shop a
// better rule gains more in milliseconds than moves do in seconds.
type opening struct {
	*annealer
	dispatcher *urgencyDispatcher
	tuning     tuning
	tuned      int64 // the cost of its plan
	trials     int
}

func newOpening(shop *model.Shop, r *random, start model.Plan) *opening {
	return &opening{annealer: newAnnealer(shop, r, start, shop.Objective),
		dispatcher: newUrgencyDispatcher(shop), tuning: usualTuning(shop), tuned: math.MaxInt64}
}

func (o *opening) run(until, goal int64) {
	for ; o.trials < openingTrials && o.work < until && o.record > goal; o.trials++ {
		d, t := o.dispatcher, o.tuning.varied(o.random)
		d.run(t)
		o.work += d.work
		d.work = 0
		cost := o.shop.CostOfEnds(d.table.Ends())
		if cost < o.tuned {
			o.trials = 0
		}
		if cost <= o.tuned {
			o.tuning, o.tuned = t, cost
		}
		if o.tuned < o.record {
			o.adopt(d.table.Plan)
		}
	}
	o.annealer.run(until, goal)
}
