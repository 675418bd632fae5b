package overload

// Energy constraints, which the time-indexed clauses imply. For times a and b, the jobs on time that are due
// by b must do the work that they cannot do before a within m·(b-a). Resolution takes exponentially many
// steps to derive that from the single ticks, as for the pigeonhole principle. One counter states it for one
// a and all b. A formula gets a few such counters if the jobs overload the whole horizon and they are small.
//
// They help most beside a counter of the late weight in the same order. So with them, a MaxSAT formula takes
// its costs from such a counter too, if that is small.

import "github.com/schedsat/schedsat/formats"

const (
	energyCounters  = 8      // values of a, spread over the releases
	energyBudget    = 60_000 // clauses for all of them
	objectiveBudget = 10_000 // clauses for the counter of the costs
)

// energy returns the counters of the work on time, and about their number of clauses.
func (s *system) energy() (counters []counter, clauses int64) {
	if len(s.jobs) == 0 {
		return nil, 0
	}
	horizon := s.jobs[s.byDue[len(s.jobs)-1]].Due
	if horizon-s.jobs[0].Release > energyBudget {
		return nil, 0
	}
	machines, previous := int64(s.machines), int64(-1)
	for k := range energyCounters {
		from := s.jobs[k*len(s.jobs)/energyCounters].Release
		if from == previous {
			continue
		}
		previous = from
		var c counter
		var total int64
		for _, j := range s.byDue {
			job := &s.jobs[j]
			if work := job.Work - max(0, from-job.Release); work > 0 {
				c, total = append(c, partialSum{job: j, amount: work, high: machines * (job.Due - from)}), total+work
			}
		}
		if k == 0 && total <= machines*(horizon-from) {
			return nil, 0
		}
		counters = append(counters, c.narrow(total))
		clauses += c.size()
	}
	if clauses > min(energyBudget, s.goal.MaxSize/4) {
		return nil, 0
	}
	return counters, clauses
}

// countsCosts reports whether a formula with energy constraints takes its costs from a counter.
func (s *system) countsCosts() bool {
	return s.goal.Minimise && s.lateWeight().size() <= min(objectiveBudget, s.goal.MaxSize/4)
}

// energySize is about the number of clauses that chargeWithEnergy adds to those of chargeLateJobs.
func (s *system) energySize() int64 {
	counters, clauses := s.energy()
	if len(counters) > 0 && s.countsCosts() {
		clauses += s.lateWeight().size()
	}
	return clauses
}

// chargeWithEnergy is chargeLateJobs with the energy constraints, if there are any.
func (s *system) chargeWithEnergy(b *formats.Builder, late []formats.Lit) {
	counters, _ := s.energy()
	for _, c := range counters {
		c.add(b, func(j int) formats.Lit { return late[j].Not() })
	}
	if len(counters) == 0 || !s.countsCosts() {
		s.chargeLateJobs(b, late)
		return
	}
	s.makeHopelessJobsLate(b, late)
	cost := s.lateWeight().add(b, func(j int) formats.Lit { return late[j] })
	b.Offset(s.lost + cost.Low)
	for v := cost.Low; v < cost.High; v++ {
		b.Soft(1, cost.AtMost(v))
	}
}
