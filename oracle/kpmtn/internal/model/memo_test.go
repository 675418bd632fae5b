package model

import (
	"fmt"
	"sync"
	"testing"
)

func TestTheMemoKnowsItsKeysUntilItIsFull(t *testing.T) {
	const keys = 6000
	// Keys that differ only in their final zeros have the same hash.
	key := func(i int) []byte { return append(fmt.Appendf(nil, "state %d", i/3), make([]byte, i%3)...) }
	for bytes, enough := range map[int64]bool{1 << 24: true, 1 << 14: false} {
		m := NewMemo(bytes)
		var group sync.WaitGroup
		for thread := range 2 {
			group.Go(func() {
				for i := 2 * thread; i < keys; i += 4 {
					m.Add(key(i))
				}
			})
		}
		group.Wait()
		known := 0
		for i := range keys {
			if m.Has(key(i)) {
				known++
				if i%2 == 1 {
					t.Fatalf("%q was never added", key(i))
				}
			}
		}
		if known == 0 || (known == keys/2) != enough {
			t.Errorf("%d bytes hold %d of %d keys", bytes, known, keys/2)
		}
	}
}
