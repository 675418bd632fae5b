package selection

import "context"

// pollInterval is the number of nodes between two looks at the context.
const pollInterval = 1 << 10

// A meter counts work against a limit. A search that finds nothing has proved something only if the
// meter is not exhausted.
type meter struct {
	ctx                 context.Context
	nodes, spent, limit int64
	cancelled           bool
}

// step counts a node and its work, and reports whether the search may go on.
func (m *meter) step(work int) bool {
	m.nodes, m.spent = m.nodes+1, m.spent+int64(work)
	if m.nodes%pollInterval == 0 && m.ctx.Err() != nil {
		m.cancelled = true
	}
	return !m.exhausted()
}

func (m *meter) exhausted() bool { return m.cancelled || m.spent > m.limit }

// within runs a search that may spend no more than the given work.
func (m *meter) within(work int64, search func()) {
	limit := m.limit
	m.limit = min(limit, m.spent+work)
	search()
	m.limit = limit
}
