package pattern

// Pricing finds the dearest pattern, in integers. Moving the cuts of a machine to its front only
// helps them start in time, so a pattern is a sequence of cuts and then a bounded knapsack of
// finishing pieces. Two tables solve this exactly, except that they may cut a job that they also
// use elsewhere. A depth-first search that counts the jobs uses the tables as its bound.

import "slices"

// maxPricingSteps ends the depth-first search; the tables' bound then stands in for its answer.
const maxPricingSteps = 20_000

type cut struct {
	row   int
	worth int64
}

type pricer struct {
	*Relaxation
	byLength []int // all rows, shortest first

	items    []int     // the rows that are worth finishing
	finish   [][]int64 // [i][room]: the most that items[i:] are worth
	cuts     [][]cut   // by length
	bestCut  []int64   // by length
	fromTime []int64   // the most that cuts, then finishing pieces, are worth from a time on

	path    Pattern
	found   []Pattern
	ceiling int64 // what a pattern has to beat; in the end, a bound on all patterns
	steps   int
	work    int64
}

func newPricer(r *Relaxation) pricer {
	longest := slices.Max(r.length)
	p := pricer{Relaxation: r, cuts: make([][]cut, r.rests), bestCut: make([]int64, r.rests)}
	p.fromTime = make([]int64, max(r.makespan, longest)+1)
	for row := range r.Rows() + 1 {
		p.finish = append(p.finish, make([]int64, r.makespan+1))
		p.byLength = append(p.byLength, row)
	}
	p.byLength = p.byLength[:r.Rows()]
	slices.SortStableFunc(p.byLength, func(a, b int) int { return int(r.length[a] - r.length[b]) })
	return p
}

// search returns ever dearer patterns that are worth more than a machine, and sets the ceiling.
func (p *pricer) search() []Pattern {
	p.tabulateFinishing()
	p.tabulateCuts()
	p.found, p.steps = p.found[:0], 0
	const worthwhile = unit + unit>>22
	bound := p.fromTime[0]
	p.ceiling = bound
	if bound > worthwhile {
		p.ceiling = bound - 1 // most often the tables are right
		p.addCuts(0, 0)
		if len(p.found) == 0 {
			p.ceiling, p.steps = worthwhile, 0
			p.addCuts(0, 0)
		}
	}
	if p.steps > maxPricingSteps {
		p.ceiling = bound
	}
	p.work = int64(len(p.items)+p.rests)*p.makespan/12 + int64(p.steps)*4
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

// tabulateCuts goes back in time, and admits the cuts of a row once its jobs can end in time.
// Cuts are indexed by their length less k.
func (p *pricer) tabulateCuts() {
	clear(p.bestCut)
	for i := range p.cuts {
		p.cuts[i] = p.cuts[i][:0]
	}
	waiting := p.byLength
	for t := p.makespan; t >= 0; t-- {
		room := p.makespan - t
		for ; p.cutting && len(waiting) > 0 && p.length[waiting[0]] <= room; waiting = waiting[1:] {
			p.admitCuts(waiting[0])
		}
		best := p.finish[0][room]
		for i := range min(int64(p.rests), room-p.k) {
			best = max(best, p.bestCut[i]+p.fromTime[t+p.k+i])
		}
		p.fromTime[t] = best
	}
}

// admitCuts lists the cuts of a row that are worth more than every shorter one.
func (p *pricer) admitCuts(row int) {
	if p.limit[row] == 0 {
		return
	}
	var shorter int64
	for i := range p.length[row] - p.k {
		if worth := p.price[row] - p.price[RestRow(p.length[row]-p.k-i)]; worth > shorter {
			p.cuts[i] = append(p.cuts[i], cut{row, worth})
			p.bestCut[i], shorter = max(p.bestCut[i], worth), worth
		}
	}
}

func (p *pricer) addCuts(t, worth int64) {
	room := p.makespan - t
	p.addFinishing(0, room, worth)
	for i := range min(int64(p.rests), room-p.k) {
		length := p.k + i
		most := worth + p.fromTime[t+length]
		if most+p.bestCut[i] <= p.ceiling {
			continue
		}
		for _, c := range p.cuts[i] {
			if most+c.worth > p.ceiling && p.length[c.row] <= room && p.push(c.row, length) {
				p.addCuts(t+length, worth+c.worth)
				p.pop()
			}
		}
	}
}

func (p *pricer) addFinishing(from int, room, worth int64) {
	for i := from; i < len(p.items) && worth+p.finish[i][room] > p.ceiling; i++ {
		row := p.items[i]
		left, sum := room-p.length[row], worth+p.price[row]
		if left >= 0 && sum+p.finish[i][left] > p.ceiling && p.push(row, p.length[row]) {
			p.addFinishing(i, left, sum)
			p.pop()
		}
	}
	if worth > p.ceiling {
		p.found = append(p.found, slices.Clone(p.path))
		p.ceiling = worth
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
