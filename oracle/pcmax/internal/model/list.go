package model

// Extend completes an assignment of the first len(a) jobs by list scheduling: each further job goes
// to the machine of least load. From the empty assignment this is Graham's LPT rule.
func (p *Problem) Extend(a Assignment) Assignment {
	queue := NewQueue(p.Loads(a))
	whole := make(Assignment, len(p.Durations))
	for j := copy(whole, a); j < len(whole); j++ {
		machine, load := queue.Least()
		whole[j] = machine
		queue.SetLeast(load + p.Durations[j])
	}
	return whole
}

// Queue finds the machine of least load. It is a tournament tree that keeps the loser of each
// match, so an update replays one path and needs no branches that depend on the loads.
type Queue struct {
	loads    []int64 // the winner at 0, then the loser at each inner node
	machines []int32
}

// NewQueue returns a queue of one or more machines with these loads.
func NewQueue(loads []int64) *Queue {
	m := len(loads)
	q := &Queue{loads: make([]int64, m), machines: make([]int32, m)}
	var play func(node int) int32
	play = func(node int) int32 {
		if node >= m {
			return int32(node - m)
		}
		winner, loser := play(2*node), play(2*node+1)
		if loads[loser] < loads[winner] {
			winner, loser = loser, winner
		}
		q.loads[node], q.machines[node] = loads[loser], loser
		return winner
	}
	winner := play(1)
	q.loads[0], q.machines[0] = loads[winner], winner
	return q
}

// Least returns a machine of least load, and that load.
func (q *Queue) Least() (machine int32, load int64) { return q.machines[0], q.loads[0] }

// SetLeast changes the load of the machine that Least returns.
func (q *Queue) SetLeast(load int64) {
	loads, machines := q.loads, q.machines
	machine := machines[0]
	for node := (int(machine) + len(loads)) / 2; node > 0; node /= 2 {
		lost := (loads[node] - load) >> 63 // all ones if the node's machine now wins
		loadSwap, machineSwap := (loads[node]^load)&lost, (machines[node]^machine)&int32(lost)
		loads[node], load = loads[node]^loadSwap, load^loadSwap
		machines[node], machine = machines[node]^machineSwap, machine^machineSwap
	}
	loads[0], machines[0] = load, machine
}
