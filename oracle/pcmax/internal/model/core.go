package model

// Core is what is left of a problem at one capacity when every two jobs that fill a machine exactly
// have been given one. That loses no schedule: the second job can swap places with whatever else
// shares a machine with the first.
type Core struct {
	*Problem
	paired Assignment // of the whole problem, with -1 for the jobs of the core
}

// Core returns the core at a capacity, if it has at least a fifth fewer jobs and keeps two machines.
func (p *Problem) Core(capacity int64) (core Core, ok bool) {
	d, machines := p.Durations, p.Machines
	core.paired = make(Assignment, len(d))
	for long, short := 0, len(d)-1; long <= short; {
		switch sum := d[long] + d[short]; {
		case sum == capacity && long < short && machines > 2:
			machines--
			core.paired[long], core.paired[short] = int32(machines), int32(machines)
			long, short = long+1, short-1
		case sum > capacity:
			core.paired[long] = -1
			long++
		default:
			core.paired[short] = -1
			short--
		}
	}
	if pairs := p.Machines - machines; pairs == 0 || 10*pairs < len(d) {
		return Core{}, false
	}
	var rest []int64
	for job, machine := range core.paired {
		if machine < 0 {
			rest = append(rest, d[job])
		}
	}
	core.Problem = New(rest, machines)
	return core, true
}

// Whole turns an assignment of the core into one of the problem that it came from.
func (c Core) Whole(a Assignment) Assignment {
	whole := make(Assignment, len(c.paired))
	for job, machine := range c.paired {
		whole[job] = machine
		if machine < 0 {
			whole[job], a = a[0], a[1:]
		}
	}
	return whole
}
