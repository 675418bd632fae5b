package model

import (
	"bytes"
	"encoding/binary"
	"sync"
)

const (
	shardBits   = 6
	fewestSlots = 16
	slotBytes   = 16
)

// Memo holds the states that have failed. It keeps whole keys, so it never mistakes one state for
// another. Searches on several threads may share it: it is split by hash into shards with a lock
// each, so that they seldom meet. A shard that is full forgets all its keys.
type Memo struct {
	shards [1 << shardBits]shard
	room   int64 // bytes in use in one shard
}

// A shard is a hash table with linear probing.
type shard struct {
	sync.Mutex
	slots []slot // a power of two, at most half of them used
	keys  []byte
	used  int
	_     [64]byte // keeps the locks on different cache lines
}

type slot struct {
	hash       uint64 // 0 if the slot is free
	start, end uint32 // of its key
}

// NewMemo returns a memo that takes about so many bytes at most, with room for its slices to grow.
func NewMemo(bytes int64) *Memo { return &Memo{room: min(bytes/2>>shardBits, 1<<30)} }

// Has reports whether a state is known to have failed.
func (m *Memo) Has(key []byte) bool {
	s, hash := m.lock(key)
	defer s.Unlock()
	return s.used > 0 && s.find(hash, key).hash != 0
}

// Add records a state that has failed.
func (m *Memo) Add(key []byte) {
	s, hash := m.lock(key)
	defer s.Unlock()
	if int64(len(s.keys)+2*slotBytes*s.used) > m.room {
		clear(s.slots)
		s.keys, s.used = s.keys[:0], 0
	}
	if 2*s.used >= len(s.slots) {
		s.grow()
	}
	if at := s.find(hash, key); at.hash == 0 {
		*at = slot{hash, uint32(len(s.keys)), uint32(len(s.keys) + len(key))}
		s.keys = append(s.keys, key...)
		s.used++
	}
}

// lock returns the shard of a key, locked, and its hash. That is never 0, and the same in each run.
func (m *Memo) lock(key []byte) (s *shard, hash uint64) {
	for len(key) > 0 {
		var word [8]byte
		key = key[copy(word[:], key):]
		hash = (hash ^ binary.LittleEndian.Uint64(word[:])) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	s = &m.shards[hash>>(64-shardBits)]
	s.Lock()
	return s, hash | 1<<63
}

// find returns the slot of a key, or the free slot where it belongs.
func (s *shard) find(hash uint64, key []byte) *slot {
	for i := hash; ; i++ {
		at := &s.slots[i&uint64(len(s.slots)-1)]
		if at.hash == 0 || at.hash == hash && bytes.Equal(s.keys[at.start:at.end], key) {
			return at
		}
	}
}

func (s *shard) grow() {
	old := s.slots
	s.slots = make([]slot, max(2*len(old), fewestSlots))
	for _, at := range old {
		if at.hash != 0 {
			*s.find(at.hash, s.keys[at.start:at.end]) = at
		}
	}
}
