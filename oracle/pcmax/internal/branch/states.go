package branch

// The state table (Akram et al. 2025, section 3.4) remembers refuted states by their gist: the jobs
// that are left, and the range of each machine's free time, in order. States with one gist have the
// same completions. A gist does not mention the capacity, so it stays refuted when that falls.

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
)

// states is a set of gists within a memory limit. It compares whole gists, so the hash function
// affects nothing but speed. When full, it forgets everything.
type states struct {
	seed   maphash.Seed
	slots  []slot   // open addressing; the length is a power of two
	pages  [][]byte // gists, each after its length
	open   int      // pages in use
	count  int
	memory int64
}

type slot struct {
	hash  uint32
	place uint32 // one more than page*pageSize + offset; 0 in an empty slot
}

const (
	pageSize   = 1 << 16
	slotSize   = 8
	firstSlots = 1 << 8
	maxSlots   = 1 << 24 // keeps a rehash short
)

func newStates(memory int64) *states {
	return &states{seed: maphash.MakeSeed(), slots: make([]slot, firstSlots), memory: min(memory, math.MaxUint32)}
}

func (s *states) has(gist []byte) bool {
	hash, mask := uint32(maphash.Bytes(s.seed, gist)), uint32(len(s.slots)-1)
	for i := hash & mask; s.slots[i].place != 0; i = (i + 1) & mask {
		if s.slots[i].hash != hash {
			continue
		}
		place := s.slots[i].place - 1
		stored := s.pages[place/pageSize][place%pageSize:]
		if bytes.Equal(stored[2:2+int(binary.LittleEndian.Uint16(stored))], gist) {
			return true
		}
	}
	return false
}

func (s *states) add(gist []byte) {
	if !s.reserve(len(gist) + 2) {
		return
	}
	last := s.open - 1
	s.insert(slot{uint32(maphash.Bytes(s.seed, gist)), uint32(last*pageSize + len(s.pages[last]) + 1)})
	s.pages[last] = append(binary.LittleEndian.AppendUint16(s.pages[last], uint16(len(gist))), gist...)
	s.count++
}

func (s *states) insert(entry slot) {
	mask := uint32(len(s.slots) - 1)
	i := entry.hash & mask
	for s.slots[i].place != 0 {
		i = (i + 1) & mask
	}
	s.slots[i] = entry
}

// reserve makes room for one more entry of this size, and reports whether it could.
func (s *states) reserve(size int) bool {
	if size > pageSize || s.memory < pageSize+firstSlots*slotSize {
		return false
	}
	if 2*s.count >= len(s.slots) {
		s.growSlots()
	}
	if s.open == 0 || len(s.pages[s.open-1])+size > pageSize {
		s.turnPage()
	}
	return true
}

func (s *states) bytes() int64 { return int64(len(s.slots))*slotSize + int64(len(s.pages))*pageSize }

func (s *states) growSlots() {
	old := s.slots
	if len(old) == maxSlots || s.bytes()+2*int64(len(old))*slotSize > s.memory {
		s.forget()
		return
	}
	s.slots = make([]slot, 2*len(old))
	for _, entry := range old {
		if entry.place != 0 {
			s.insert(entry)
		}
	}
}

func (s *states) turnPage() {
	if s.open == len(s.pages) {
		if s.bytes()+pageSize > s.memory {
			s.forget()
		} else {
			s.pages = append(s.pages, make([]byte, 0, pageSize))
		}
	}
	s.pages[s.open] = s.pages[s.open][:0]
	s.open++
}

func (s *states) forget() {
	clear(s.slots)
	s.open, s.count = 0, 0
}
