package pattern

// Pricing works in integers. Moving the preempted pieces of a machine to its front only helps them start
// in time, so a pattern is a sequence of those and then a bounded knapsack of pieces that finish their
// jobs. Two tables bound its value. They are exact, except that they may preempt a job that they also
// use elsewhere. A depth-first search that counts the jobs finds patterns, with the tables as its bound.

import "slices"

// maxPricingSteps ends the depth-first search.
const maxPricingSteps = 20_000

type preemption struct {
	row   int
	value int64
}

type pricer struct {
	*Relaxation
	byLength []int // all rows, shortest first

	items          []int          // the rows that are worth finishing
	finish         [][]int64      // [i][room]: the most that items[i:] are worth
	preemptions    [][]preemption // by length
	bestPreemption []int64        // by length
	fromTime       []int64        // the most that preempted pieces, then finishing pieces, are worth from a time on

	path   Pattern
	found  []Pattern
	toBeat int64 // what a pattern has to beat
	steps  int
	work   int64
}

func newPricer(r *Relaxation) pricer {
	longest := slices.Max(r.length)
	p := pricer{Relaxation: r, preemptions: make([][]preemption, r.remainders), bestPreemption: make([]int64, r.remainders)}
	p.fromTime = make([]int64, max(r.makespan, longest)+1)
	for row := range r.Rows() + 1 {
		p.finish = append(p.finish, make([]int64, r.makespan+1))
		p.byLength = append(p.byLength, row)
	}
	p.byLength = p.byLength[:r.Rows()]
	slices.SortStableFunc(p.byLength, func(a, b int) int { return int(r.length[a] - r.length[b]) })
	return p
}

// search returns ever more valuable patterns that are worth more than a machine. It leaves the
// bound on all patterns in fromTime[0].
func (p *pricer) search() []Pattern {
	p.tabulateFinishing()
	p.tabulatePreemptions()
	p.found, p.steps = p.found[:0], 0
	const improving = unit + unit>>22
	const cellsPerWork, workPerStep = 12, 4
	bound := p.fromTime[0]
	p.toBeat = bound
	if bound > improving {
		p.toBeat = bound - 1 // most often the tables are right
		p.addPreemptions(0, 0)
		if len(p.found) == 0 {
			p.toBeat, p.steps = improving, 0
			p.addPreemptions(0, 0)
		}
	}
	p.work = int64(len(p.items)+p.remainders)*p.makespan/cellsPerWork + int64(p.steps)*workPerStep
	return p.found
}

func (p *pricer) tabulateFinishing() {
	p.items = p.items[:0]
	for _, row := range slices.Backward(p.byLength) {
		if p.limit[row] > 0 && p.price[row] > 0 {
			p.items = append(p.items, row)
		}
	}
	clear(p.finish[len(p.items)])
	for i, row := range slices.Backward(p.items) {
		table, length, price := p.finish[i], p.length[row], p.price[row]
		copy(table, p.finish[i+1])
		if int64(p.limit[row]) >= p.makespan/length {
			for room := length; room <= p.makespan; room++ {
				table[room] = max(table[room], table[room-length]+price)
			}
			continue
		}
		for range p.limit[row] {
			for room := p.makespan; room >= length; room-- {
				table[room] = max(table[room], table[room-length]+price)
			}
		}
	}
}

// tabulatePreemptions goes back in time, and admits the preempted pieces of a row once its jobs can end in time.
// Preempted pieces are indexed by their length less k.
func (p *pricer) tabulatePreemptions() {
	clear(p.bestPreemption)
	for i := range p.preemptions {
		p.preemptions[i] = p.preemptions[i][:0]
	}
	waiting := p.byLength
	for t := p.makespan; t >= 0; t-- {
		room := p.makespan - t
		for ; p.preempting && len(waiting) > 0 && p.length[waiting[0]] <= room; waiting = waiting[1:] {
			p.admitPreemptions(waiting[0])
		}
		best := p.finish[0][room]
		for i := range min(int64(p.remainders), room-p.k) {
			best = max(best, p.bestPreemption[i]+p.fromTime[t+p.k+i])
		}
		p.fromTime[t] = best
	}
}

// admitPreemptions lists the preempted pieces of a row that are worth more than every shorter one.
func (p *pricer) admitPreemptions(row int) {
	if p.limit[row] == 0 {
		return
	}
	var shorter int64
	for i := range p.length[row] - p.k {
		if value := p.price[row] - p.price[RemainderRow(p.length[row]-p.k-i)]; value > shorter {
			p.preemptions[i] = append(p.preemptions[i], preemption{row, value})
			p.bestPreemption[i], shorter = max(p.bestPreemption[i], value), value
		}
	}
}

func (p *pricer) addPreemptions(t, value int64) {
	room := p.makespan - t
	p.addFinishing(0, room, value)
	for i := range min(int64(p.remainders), room-p.k) {
		length := p.k + i
		most := value + p.fromTime[t+length]
		if most+p.bestPreemption[i] <= p.toBeat {
			continue
		}
		for _, c := range p.preemptions[i] {
			if most+c.value > p.toBeat && p.length[c.row] <= room && p.push(c.row, length) {
				p.addPreemptions(t+length, value+c.value)
				p.pop()
			}
		}
	}
}

func (p *pricer) addFinishing(from int, room, value int64) {
	for i := from; i < len(p.items) && value+p.finish[i][room] > p.toBeat; i++ {
		row := p.items[i]
		left, sum := room-p.length[row], value+p.price[row]
		if left >= 0 && sum+p.finish[i][left] > p.toBeat && p.push(row, p.length[row]) {
			p.addFinishing(i, left, sum)
			p.pop()
		}
	}
	if value > p.toBeat {
		p.found = append(p.found, slices.Clone(p.path))
		p.toBeat = value
	}
}

// push extends the path, unless the row is used up or the search is over.
func (p *pricer) push(row int, length int64) bool {
	if p.limit[row] == 0 {
		return false
	}
	p.steps++
	if p.steps > maxPricingSteps {
		return false
	}
	p.limit[row]--
	p.path = append(p.path, Piece{row, length, p.length[row] - length})
	return true
}

func (p *pricer) pop() {
	last := len(p.path) - 1
	p.limit[p.path[last].Row]++
	p.path = p.path[:last]
}
