package exact

// Weights for the load of a group of machines that options connect. Let machine m have the weight λm, and
// let it stand idle for at least the time im, before the least head and after the least tail of its
// operations. Then every makespan is at least
//
//	(Σ operations min over options of λm × length + Σ machines λm × im) / Σ machines λm.
//
// The best weights give the linear relaxation of assigning operations to machines (Potts, 1985). They are
// sought by subgradient steps. Any weights are sound, so floating point only steers.

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

const (
	weightSteps          = 600
	weightWork           = 1 << 20 // options that the steps may look at, if that makes them fewer
	firstStep, lastStep  = 0.5, 1e-4
	finestWeight         = 1 << 12 // the greatest weight as an integer
	leastShareOfTheLimit = 0.7     // a lower bound is not worth propagating
)

// weighting holds the machines of positive weight.
type weighting struct {
	machines []int32
	weights  []int64
	bound    float64
	// valid always holds. It stands in each explanation, so that a proof tells its checker the weights.
	valid learn.Lit
}

func (w *weighting) matters(limit int64) bool {
	return w.bound >= leastShareOfTheLimit*float64(limit)
}

func (w *weighting) atom(shop *model.Shop) string {
	words := []string{string(loadOf)}
	for k, machine := range w.machines {
		words = append(words, fmt.Sprint(shop.Number(machine), w.weights[k]))
	}
	return strings.Join(words, " ")
}

func (m *Model) addWeightings() {
	if m.isSum() || !m.shop.HasOptions {
		return
	}
	place := make([]int, len(m.shop.Machines)) // in its group
	for _, group := range m.shop.Groups() {
		scale := min(finestWeight, math.MaxInt64/4/m.shop.Horizon/int64(len(group)))
		if len(group) == 1 || scale == 0 {
			continue
		}
		for k, machine := range group {
			place[machine] = k
		}
		weights, bound := m.weigh(group, place)
		w, most := weighting{bound: bound}, slices.Max(weights)
		for k, weight := range weights {
			if whole := int64(math.Round(weight / most * float64(scale))); whole > 0 {
				w.machines, w.weights = append(w.machines, group[k]), append(w.weights, whole)
			}
		}
		w.valid = learn.AtLeast(m.add(meaning{kind: loadOf, index: int32(len(m.weightings))}), 1)
		m.weightings = append(m.weightings, w)
	}
}

// weigh returns the best weights that it finds for a group, and their bound.
func (m *Model) weigh(group []int32, place []int) (best []float64, bound float64) {
	idle, weights, busy := make([]float64, len(group)), make([]float64, len(group)), make([]float64, len(group))
	var ops []*model.Op
	options := 0
	for k, machine := range group {
		var head, tail int64 = math.MaxInt64, math.MaxInt64
		for _, i := range m.shop.Machines[machine].Ops {
			op := &m.shop.Ops[i]
			head, tail, options = min(head, op.Head), min(tail, op.Tail), options+1
			if op.Options[0].Machine == machine {
				ops = append(ops, op)
			}
		}
		idle[k], weights[k] = float64(head+tail), 1/float64(len(group))
	}
	steps := min(weightSteps, 1+weightWork/options)
	for step := range steps {
		copy(busy, idle)
		for _, op := range ops {
			cheapest := cheapestOption(op, weights, place)
			busy[place[cheapest.Machine]] += float64(cheapest.Length)
		}
		var value float64
		for k, weight := range weights {
			value += weight * busy[k]
		}
		if value > bound {
			best, bound = append(best[:0], weights...), value
		}
		shift(weights, busy, value, firstStep*math.Pow(lastStep/firstStep, float64(step)/float64(steps)))
	}
	return best, bound
}

func cheapestOption(op *model.Op, weights []float64, place []int) (cheapest model.Option) {
	least := math.Inf(1)
	for _, o := range op.Options {
		if cost := weights[place[o.Machine]] * float64(o.Length); cost < least {
			cheapest, least = o, cost
		}
	}
	return cheapest
}

// shift moves weight towards the machines that are busier than the weighted mean, and keeps the sum at 1.
func shift(weights, busy []float64, mean, step float64) {
	var norm, sum float64
	for k, weight := range weights {
		norm += weight * (busy[k] - mean) * (busy[k] - mean)
	}
	if norm == 0 {
		return
	}
	for k := range weights {
		weights[k] *= math.Exp(min(step*(busy[k]-mean)/math.Sqrt(norm), 1))
		sum += weights[k]
	}
	for k := range weights {
		weights[k] /= sum
	}
}
