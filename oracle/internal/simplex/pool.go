package simplex

// Every pivot multiplies each column of the pool by two vectors. Most columns are a few ones and
// minus ones, so they are kept as four indices into a table, which takes no loop.

// pool holds what pivots need of the columns outside the basis.
type pool struct {
	side
	entries [][]Entry
	units   []units
	table   []pair // zeros, and then each row of the two vectors and its negation
}

type pair struct{ a, b float64 }

// units is a column as indices into the table. It is zero for a column that is too long.
type units [4]uint16

func unitsOf(entries []Entry) (u units) {
	n := 0
	for _, e := range entries {
		index, count := 2*e.Row+1, e.Count
		if count < 0 {
			index, count = index+1, -count
		}
		if int(count) > len(u)-n || index >= 1<<16 {
			return units{}
		}
		for ; count > 0; count, n = count-1, n+1 {
			u[n] = uint16(index)
		}
	}
	return u
}

func newPool(capacity, width int) pool {
	return pool{newSide(capacity), make([][]Entry, 0, capacity), make([]units, 0, capacity), make([]pair, 2*width+1)}
}

// push adds a column whose reduced cost and norm are not known yet.
func (p *pool) push(entries []Entry) {
	p.side.push(0, 0)
	p.entries = append(p.entries, entries)
	p.units = append(p.units, unitsOf(entries))
}

func (p *pool) set(j int, entries []Entry) { p.entries[j], p.units[j] = entries, unitsOf(entries) }

func (p *pool) remove(j int) {
	p.side.remove(j)
	last := len(p.entries) - 1
	p.entries[j], p.units[j] = p.entries[last], p.units[last]
	p.entries, p.units = p.entries[:last], p.units[:last]
}

func (p *pool) load(a, b []float64) {
	for row, x := range a {
		p.table[2*row+1], p.table[2*row+2] = pair{x, b[row]}, pair{-x, -b[row]}
	}
}

// multiply sets along to the products of the columns and a vector.
func (p *pool) multiply(byRow []float64) {
	p.load(byRow, byRow)
	table, along := p.table, p.along[:len(p.units)]
	for j := range p.units {
		if u := &p.units[j]; u[0] != 0 {
			along[j] = (table[u[0]].a + table[u[1]].a) + (table[u[2]].a + table[u[3]].a)
		} else {
			along[j] = Dot(p.entries[j], byRow)
		}
	}
}

// reprice updates the reduced costs and norms after a column with this reduced cost and edge has
// entered. Row is its row of the new inverse, and tilt is the sum of the other rows, each times its
// entry in the pivot column.
func (p *pool) reprice(row, tilt []float64, reduced, edge float64) {
	p.load(row, tilt)
	table, value, norms := p.table, p.value[:len(p.units)], p.norm[:len(p.units)]
	for j := range p.units {
		var along, tilted float64
		if u := &p.units[j]; u[0] != 0 {
			w, x, y, z := table[u[0]], table[u[1]], table[u[2]], table[u[3]]
			along, tilted = (w.a+x.a)+(y.a+z.a), (w.b+x.b)+(y.b+z.b)
		} else {
			for _, e := range p.entries[j] {
				x, count := table[2*e.Row+1], float64(e.Count)
				along, tilted = along+count*x.a, tilted+count*x.b
			}
		}
		value[j] -= reduced * along
		norms[j] += along * ((2-edge)*along - 2*tilted)
		if norms[j] < 0.5 { // only by rounding errors
			norms[j] = 1 + along*along
		}
	}
}
