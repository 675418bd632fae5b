package subset

// Differencing (Karmarkar and Karp 1982) splits numbers of any size evenly: it commits the two
// largest to opposite sides and goes on with their difference. We stop when few numbers are left and
// split those exactly by meeting in the middle, which costs little and gains many bits of precision.
// A target other than half the total is reached by adding one number that makes up the imbalance.

// Differencer finds subsets whose sum is near a target. It keeps its memory between calls.
type Differencer struct {
	heap      []number
	opposites [][2]int32 // the second item is on the other side than the first
	side      []bool
	low, high Half
}

type number struct {
	value int64
	item  int32
}

// DifferencingCost returns the work of a call to Near.
func DifferencingCost(items, exact int) int64 {
	return 40*int64(items) + 25<<((min(items+1, exact)+1)/2)
}

// Near returns which items to take, and their sum. The sum is the nearest to the target if there
// are fewer than exact items. The slice is valid until the next call.
func (d *Differencer) Near(items []int64, target int64, exact int) (take []bool, sum int64) {
	n, excess := len(items), 2*target
	d.heap, d.opposites = d.heap[:0], d.opposites[:0]
	for i, value := range items {
		d.heap = append(d.heap, number{value, int32(i)})
		excess -= value
	}
	d.heap = append(d.heap, number{max(excess, -excess), int32(n)})
	d.side = append(d.side[:0], make([]bool, n+1)...)
	d.reduce(exact)
	d.splitRest()
	for i := len(d.opposites) - 1; i >= 0; i-- {
		d.side[d.opposites[i][1]] = !d.side[d.opposites[i][0]]
	}
	taken := d.side[n] != (excess > 0)
	for i, value := range items {
		d.side[i] = d.side[i] == taken
		if d.side[i] {
			sum += value
		}
	}
	return d.side[:n], sum
}

// reduce takes differences until at most exact numbers are left.
func (d *Differencer) reduce(exact int) {
	if len(d.heap) <= exact {
		return
	}
	for i := len(d.heap) / 2; i >= 0; i-- {
		d.sink(i, d.heap[i])
	}
	for last := len(d.heap) - 1; last >= exact; last-- {
		largest, moved := d.heap[0], d.heap[last]
		d.heap = d.heap[:last]
		d.sink(0, moved)
		d.opposites = append(d.opposites, [2]int32{largest.item, d.heap[0].item})
		d.sink(0, number{largest.value - d.heap[0].value, largest.item})
	}
}

func (d *Differencer) sink(i int, x number) {
	heap := d.heap
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].value > heap[child].value {
			child++
		}
		if heap[child].value <= x.value {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = x
}

// splitRest gives one side the greatest sum up to half of the numbers that are left.
func (d *Differencer) splitRest() {
	var total int64
	for _, x := range d.heap {
		total += x.value
	}
	half := total / 2
	d.low.Reset()
	d.high.Reset()
	for i, x := range d.heap {
		if i%2 == 0 {
			d.low.Add(i, x.value, half)
		} else {
			d.high.Add(i, x.value, half)
		}
	}
	high := d.high.Sums
	var best Sum
	for _, low := range d.low.Sums {
		for low.Value+high[len(high)-1].Value > half {
			high = high[:len(high)-1]
		}
		if top := high[len(high)-1]; low.Value+top.Value > best.Value {
			best = Sum{low.Value + top.Value, low.Items | top.Items}
		}
	}
	for i, x := range d.heap {
		d.side[x.item] = best.Items>>i&1 != 0
	}
}
