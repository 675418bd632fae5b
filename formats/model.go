package formats

// Model is a solver's assignment. Variables that it leaves out are false, or zero.
type Model struct {
	truth    []bool
	integers map[Var]int64 // values other than 0 and 1
}

// Set gives v a value: 0 or 1 for a Boolean, anything for an integer of an ILP or SMT formula.
func (m *Model) Set(v Var, value int64) {
	if int(v) >= len(m.truth) {
		m.truth = append(m.truth, make([]bool, int(v)+1-len(m.truth))...)
	}
	m.truth[v] = value != 0
	if value == 0 || value == 1 {
		delete(m.integers, v)
		return
	}
	if m.integers == nil {
		m.integers = map[Var]int64{}
	}
	m.integers[v] = value
}

// Holds reports whether l is true. An integer is true unless it is zero.
func (m *Model) Holds(l Lit) bool {
	if l.IsConstant() {
		return l == True
	}
	return (int(l.Var()) < len(m.truth) && m.truth[l.Var()]) == (l > 0)
}

// Value returns the value of an integer variable.
func (m *Model) Value(v Var) int64 {
	if value, ok := m.integers[v]; ok {
		return value
	}
	if m.Holds(v.Lit()) {
		return 1
	}
	return 0
}
