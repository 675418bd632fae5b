package learn

// Propagation runs the cheapest kind of constraint first: links, then clauses, then propagators.

// propagate works towards a fixpoint until Work reaches the limit. It returns false at a conflict.
func (s *Solver) propagate(limit int64) bool {
	for ok := true; ok; {
		switch {
		case s.linked < len(s.trail):
			s.linked++
			ok = s.followLinks(int32(s.linked - 1))
		case s.walked < len(s.trail):
			s.walked++
			ok = s.visitClauses(s.trail[s.walked-1].side)
		case s.agenda.empty() || s.Work >= limit:
			return true
		default:
			s.running = s.agenda.pop()
			c := &s.constraints[s.running]
			c.queued = false
			s.Work += c.cost
			ok = c.Propagate(s, s.lower)
		}
	}
	return false
}

// followLinks passes an entry on to the sides that follow it, and wakes the constraints that read it.
func (s *Solver) followLinks(at int32) bool {
	side, bound := s.trail[at].side, s.trail[at].bound
	if s.latest[side] != at {
		return true
	}
	s.Work += 4
	for _, id := range s.wakes[side] {
		if c := &s.constraints[id]; !c.queued {
			c.queued = true
			s.agenda.push(id)
		}
	}
	for _, id := range s.leaving[side] {
		l := Lit{s.links[id].to, bound + s.links[id].gap}
		if !s.Holds(l) && !s.assign(l, reason{byLink, id}) {
			return false
		}
	}
	return true
}

// ring is a queue with room for every constraint once.
type ring struct {
	items      []int32
	head, size int
}

// grow makes room for one more item, and pushes it. Nothing may have been popped yet.
func (r *ring) grow(item int32) { r.items, r.size = append(r.items, item), r.size+1 }

func (r *ring) empty() bool { return r.size == 0 }

func (r *ring) push(item int32) {
	at := r.head + r.size
	if at >= len(r.items) {
		at -= len(r.items)
	}
	r.items[at] = item
	r.size++
}

func (r *ring) pop() int32 {
	item := r.items[r.head]
	if r.head++; r.head == len(r.items) {
		r.head = 0
	}
	r.size--
	return item
}
