package schedsat

import (
	"errors"
	"testing"

	"github.com/schedsat/schedsat/problem"
)

func TestEnginesGetWhatIsLeftOfTheMemoryLimit(t *testing.T) {
	in := &problem.Instance{Kind: problem.PJSSP, Routes: make([][]problem.Operation, 200)}
	for j := range in.Routes {
		in.Routes[j] = make([]problem.Operation, 200)
	}
	f := footprintOf(in)
	for limit, threads := range map[int64]int{50 << 20: 1, 200 << 20: 3, 4 << 30: 8} {
		o := Options{Threads: 8, MemoryLimit: limit}
		share := o.engineShare(in)
		if used := f.shared + int64(share.Threads)*f.thread + 2*share.MemoryLimit; share.Threads != threads || used > limit || used < limit-1 {
			t.Errorf("%d MiB give %+v", limit>>20, share)
		}
	}
	if _, err := Solve(t.Context(), in, Options{MemoryLimit: 20 << 20}); !errors.Is(err, ErrUsage) {
		t.Errorf("an instance that does not fit gives %v", err)
	}
	for _, kind := range problem.Kinds() {
		if stepFootprints[kind.Description().Jobs].shared == 0 {
			t.Errorf("%s has no footprint", kind)
		}
	}
}
