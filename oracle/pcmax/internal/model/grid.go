package model

// Durations often cluster at the multiples of some large step g: each is a·g + r, where the deviations
// r add up, in absolute value, to some S far below g. Two loads then compare first by their multiples
// and then by their deviations, and they compare in the same way if the step is S + 1 instead. So that
// smaller problem has the same optimal schedules, and its tables over all loads can tell apart what
// matters. This is coefficient reduction, as in the preprocessing of integer programs.

const (
	maxGridJobs = 10_000
	maxMultiple = 256 // of the step, in the longest job
	leastGain   = 4   // the factor by which the step must shrink
)

// grid maps loads between a problem and its compressed form. The zero value maps each to itself.
type grid struct {
	step, newStep int64
	least         int64 // the sum of the negative deviations
	total         int64 // of the durations before compression
}

// Compressed returns the source with a smaller step, or nil if its durations lie near no grid.
func (s *Source) Compressed() *Source {
	if len(s.Durations) == 0 || len(s.Durations) > maxGridJobs || s.grid.step > 0 {
		return nil
	}
	var best *Source
	for multiple := int64(1); multiple <= min(maxMultiple, s.Durations[0]/leastGain); multiple++ {
		if c := s.onGrid(s.Durations[0] / multiple); c != nil && (best == nil || c.Total < best.Total) {
			best = c
		}
	}
	return best
}

// onGrid compresses the source on the step that suits it best near a guess.
func (s *Source) onGrid(guess int64) *Source {
	multiple := func(d int64) int64 { return (d + guess/2) / guess }
	var multiples int64
	for _, d := range s.Durations {
		if deviation := d - multiple(d)*guess; max(deviation, -deviation) > guess/leastGain {
			return nil
		}
		multiples += multiple(d)
	}
	g := grid{step: s.Total / multiples, newStep: 1, total: s.Total}
	for _, d := range s.Durations {
		deviation := d - multiple(d)*g.step
		g.newStep += max(deviation, -deviation)
		g.least += min(deviation, 0)
	}
	if g.newStep > g.step/leastGain {
		return nil
	}
	durations := make([]int64, len(s.Durations))
	for j, d := range s.Durations {
		durations[j] = g.compress(d)
	}
	compressed := *s
	compressed.Problem, compressed.grid = New(durations, s.Machines), g
	return &compressed
}

// compress returns the least compressed value that stands for this load or more.
func (g grid) compress(load int64) int64 {
	if g.step == 0 {
		return load
	}
	above := min(load, g.total+1) - g.least
	return above/g.step*g.newStep + min(above%g.step, g.newStep) + g.least
}

// expand returns the load that a compressed value stands for.
func (g grid) expand(value int64) int64 {
	if g.step == 0 {
		return value
	}
	return value + (value-g.least)/g.newStep*(g.step-g.newStep)
}
