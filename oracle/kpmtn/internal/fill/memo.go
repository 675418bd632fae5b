package fill

import "sync"

// entryOverhead is about what a map spends on an entry beside its key, with room to grow.
const entryOverhead = 96

// Memo holds the states that have failed. It keeps whole keys, so it never mistakes one state for
// another, and forgets them all when it is full. Searches on several threads may share it.
type Memo struct {
	mu          sync.RWMutex
	failed      map[string]struct{}
	bytes, room int64
}

// NewMemo returns a memo that takes about so many bytes at most.
func NewMemo(bytes int64) *Memo { return &Memo{failed: map[string]struct{}{}, room: bytes} }

func (m *Memo) has(key []byte) bool {
	m.mu.RLock()
	defer m.mu.RUnlock()
	_, ok := m.failed[string(key)]
	return ok
}

func (m *Memo) add(key []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	size := int64(len(key)) + entryOverhead
	if m.bytes += size; m.bytes > m.room {
		m.failed, m.bytes = map[string]struct{}{}, size
	}
	m.failed[string(key)] = struct{}{}
}
