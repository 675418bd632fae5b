package local

// Distances between solutions, and paths from one to another. A step along a path swaps two neighbours
// that the target has in the other order, or gives an operation the target's machine.

const (
	// maxPairSpan is how far apart on a chain two operations may lie to count in a distance. It keeps
	// the time for a distance, and the distance itself, linear in the size of the shop.
	maxPairSpan = 48
	// minRelinkSteps is the least number of changes between a member and the start of a walk.
	minRelinkSteps = 6
)

func (p *pool) rankBy(target *solution) {
	for i, u := range target.order {
		p.rank[u] = int32(i)
	}
}

// sharesChain reports whether v is an operation that lies on the same chain in the graph and in the target.
func (p *pool) sharesChain(v int32, s side, target *solution) bool {
	return v < p.ops && (s == jobSide || p.option[v] == target.option[v])
}

// distanceTo counts the operations that the graph and the target run on different machines, and the
// pairs that they run in different orders.
func (p *pool) distanceTo(target *solution) int {
	p.rankBy(target)
	distance := 0
	for u := range p.ops {
		if p.option[u] == target.option[u] {
			distance += p.inversions(u, machineSide, target)
		} else {
			distance++
		}
		if p.shop.Jobs[p.job[u]].AnyOrder {
			distance += p.inversions(u, jobSide, target)
		}
	}
	return distance
}

// inversions counts the operations that follow u on a chain in the graph, and precede it in the target.
func (p *pool) inversions(u int32, s side, target *solution) int {
	count, seen := 0, 0
	for v := p.nodes[u].next[s]; v < p.ops && seen < maxPairSpan; v = p.nodes[v].next[s] {
		if p.rank[v] < p.rank[u] && p.sharesChain(v, s, target) {
			count++
		}
		seen++
	}
	p.work += int64(1 + seen/4)
	return count
}

// relink takes the graph the given number of steps towards the target. If these are few, random steps
// make up for them, so that the walk does not just return.
func (p *pool) relink(target *solution, steps int) {
	p.rankBy(target)
	random := max(0, minRelinkSteps-steps)
	for misses := 0; steps > 0 && misses < 4*int(p.ops); misses++ {
		if p.stepAtRandom(target) {
			steps--
			misses = 0
		}
	}
	for range random {
		p.stepAtRandom(nil)
	}
	p.sortByLevel()
}

// stepAtRandom draws an operation and tries to change it, towards the target unless that is nil.
func (p *pool) stepAtRandom(target *solution) bool {
	p.work += 2
	u, s := int32(p.random.below(int(p.ops))), machineSide
	if p.shop.Jobs[p.job[u]].AnyOrder {
		s = side(p.random.below(2))
	}
	options := p.shop.Ops[u].Options
	option := int32(p.random.below(len(options)))
	if target != nil {
		option = target.option[u]
	}
	var m move
	switch v := p.nodes[u].next[s]; {
	case s == machineSide && option != p.option[u]:
		m = p.into(u, option, p.indexIn(p.lines[options[option].Machine], p.nodes[u].place))
	case v < p.ops && (target == nil || p.rank[v] < p.rank[u]):
		m = p.past(u, v, s, true)
	default:
		return false
	}
	_, ok := p.apply(m)
	return ok
}
