package pcmax

// The pattern encoding, after the model of Gilmore and Gomory (1961). A pattern is what one machine
// runs: how many jobs of each duration. The formula picks at most m patterns that together hold every
// job once. Machines have no numbers, so there is no symmetry between them to refute.
//
// The longest job of a pattern leads it. Each job may lead one pattern, and equal jobs take their
// patterns in the order of the list, which loses only relabellings. A pattern is left out if its slack
// alone passes the allowance of a measure (see measure.go), and the slacks of the chosen ones are added
// up and held to it. Every solution obeys both, so the formula is exact. It is small when the machines
// are nearly full and hold few jobs, which is where the diagrams are weakest.
//
// The variable map is that of arcflow: the variable of a pattern stands for each arc on its path.

import (
	"context"
	"maps"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

// slackLevels is the most values that a sum of slacks takes. A larger allowance is counted in a
// coarser unit. Slacks are rounded down, which only relaxes the limit.
const slackLevels = 64

func (m measure) unit() int64 { return m.allowance/slackLevels + 1 }

// patternFormula is the pattern encoding of a packing.
type patternFormula struct {
	*catalogue
	loads []int64 // those of the patterns above the lower bound, ascending
}

func patterns(ctx context.Context, p *packing, maxSize int64) encoders.Draft {
	groups := p.groups()
	if pairs := estimate.Product(int64(len(p.jobs)), int64(len(groups))); pairs > maxSize {
		return encoders.Draft{Estimate: pairs}
	}
	f := patternFormula{catalogue: newCatalogue(p, groups)}
	if slices.ContainsFunc(f.measures, func(m measure) bool { return m.allowance < 0 }) {
		return refuted
	}
	size := f.sumsSize()
	above := map[int64]bool{}
	var steps int64
	step := func() bool {
		steps++
		return steps <= maxSize && (steps%stepsPerCheck != 0 || ctx.Err() == nil)
	}
	for g := range groups {
		complete := f.walk(g, step, func(content pattern, load int64) bool {
			size += f.leaders(g) * (clausesPerPattern + int64(len(content)+len(f.measures)))
			if load > p.low {
				above[load] = true
			}
			return size <= maxSize
		})
		if !complete {
			return encoders.Draft{Estimate: estimate.Sum(maxSize, size, 1)}
		}
	}
	f.loads = slices.Sorted(maps.Keys(above))
	return encoders.Draft{Estimate: size, Clauses: f.clauses}
}

const (
	clausesPerPattern = 4    // those that tie a pattern to its leader's choice
	stepsPerCheck     = 4096 // of the search for patterns, between two looks at the context
)

// leaders returns how many jobs of a group can lead a machine.
func (f patternFormula) leaders(g int) int64 { return min(f.groups[g].count, int64(f.machines)) }

// sumsSize is about the number of clauses that add up slacks and count jobs and machines.
func (f patternFormula) sumsSize() int64 {
	jobs := int64(len(f.jobs))
	size := card.BetweenSize(len(f.jobs), 0, f.machines) + jobs*int64(len(f.groups))
	for _, m := range f.measures {
		levels := m.allowance / m.unit()
		size += jobs * levels * levels / 4
	}
	return size
}

// tally is the literals that are counted or added over all leaders.
type tally struct {
	leads    []formats.Lit   // each job leads a machine
	places   [][]formats.Lit // by group: one true literal for each of its jobs on a machine
	slacks   [][]order.Term  // by measure
	makespan order.Int       // how many of the loads above the lower bound are reached
	fields   []formats.Field
}

func (f patternFormula) clauses(b *formats.Builder) formats.VarMap {
	t := &tally{
		places: make([][]formats.Lit, len(f.groups)), slacks: make([][]order.Term, len(f.measures)),
		makespan: f.chargeLoads(b), fields: slices.Clone(f.settled),
	}
	for g := range f.groups {
		list := f.ledBy(g)
		previous := order.Constant(0)
		for range f.leaders(g) {
			choice := f.lead(b, list, t)
			order.Precede(b, formats.True, previous, 0, choice)
			previous = choice
		}
	}
	for g, places := range t.places {
		card.Between(b, places, int(f.groups[g].count), int(f.groups[g].count))
	}
	card.Between(b, t.leads, 0, f.machines)
	for k, m := range f.measures {
		order.SumAtMost(b, t.slacks[k], m.allowance/m.unit())
	}
	return formats.VarMap{Layout: flowLayout, Fields: t.fields}
}

// chargeLoads makes each load above the lower bound cost its distance from the one below.
func (f patternFormula) chargeLoads(b *formats.Builder) order.Int {
	reached := order.New(b, 0, int64(len(f.loads)))
	b.Offset(f.offset())
	below := f.low
	for k, load := range f.loads {
		b.Soft(f.unit*(load-below), reached.AtMost(int64(k)))
		below = load
	}
	return reached
}

// lead lets one job choose a pattern of the list. It returns the index, or the list's length for none.
func (f patternFormula) lead(b *formats.Builder, list []pattern, t *tally) order.Int {
	none := int64(len(list))
	choice, first := order.New(b, 0, none), b.NewBlock(none)
	t.leads = append(t.leads, choice.AtMost(none-1))
	for k := range none {
		chosen := first + formats.Lit(k)
		b.Add(chosen.Not(), choice.AtLeast(k))
		b.Add(chosen.Not(), choice.AtMost(k))
		b.Add(chosen, choice.AtLeast(k).Not(), choice.AtMost(k).Not())
		var load int64
		for _, g := range list[k] {
			start := formats.Field{Name: startsField, Job: f.groups[g].index, Base: load * f.unit, Lits: []formats.Lit{chosen}}
			t.fields = append(t.fields, start)
			load += f.groups[g].duration
		}
		if rank, above := slices.BinarySearch(f.loads, load); above {
			b.Add(chosen.Not(), t.makespan.AtLeast(int64(rank)+1))
		}
	}
	f.place(b, list, first, t)
	for k, m := range f.measures {
		t.slacks[k] = append(t.slacks[k], order.Term{Weight: 1, X: f.chosenSlack(b, list, first, m)})
	}
	return choice
}

// place gives each group a literal for "the chosen pattern holds more than i of its jobs", for each i.
// The variables of the patterns are consecutive from first.
func (f patternFormula) place(b *formats.Builder, list []pattern, first formats.Lit, t *tally) {
	holders := make([][][]formats.Lit, len(f.groups))
	for k, content := range list {
		i := 0
		for at, g := range content {
			if i++; at == 0 || content[at-1] != g {
				i = 0
			}
			if i == len(holders[g]) {
				holders[g] = append(holders[g], nil)
			}
			holders[g][i] = append(holders[g][i], first+formats.Lit(k))
		}
	}
	for g := range holders {
		for _, chosen := range holders[g] {
			held := b.NewLit()
			for _, l := range chosen {
				b.Add(l.Not(), held)
			}
			b.Add(append(chosen, held.Not())...)
			t.places[g] = append(t.places[g], held)
		}
	}
}

// chosenSlack returns an integer that is at least the slack of the chosen pattern, in the measure's unit.
func (f patternFormula) chosenSlack(b *formats.Builder, list []pattern, first formats.Lit, m measure) order.Int {
	var most int64
	slacks := make([]int64, len(list))
	for k, content := range list {
		slacks[k] = f.slack(m, content) / m.unit()
		most = max(most, slacks[k])
	}
	slack := order.New(b, 0, most)
	for k, least := range slacks {
		b.Add((first + formats.Lit(k)).Not(), slack.AtLeast(least))
	}
	return slack
}
