package overload

import (
	"context"
	"runtime"
	"sync"
	"testing"

	"github.com/schedsat/schedsat/oracle"
)

// heapGauge is a context that measures the live heap at some of the times that it is asked, and ends
// after a number of them. The engine asks at fixed amounts of work, so no clock is involved.
type heapGauge struct {
	context.Context
	mu          sync.Mutex
	left, every int
	peak        uint64
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func (g *heapGauge) Err() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.left == 0 {
		return context.Canceled
	}
	g.left--
	if g.left%g.every == 0 {
		g.peak = max(g.peak, liveHeap())
	}
	return nil
}

func TestManyMachinesStayWithinTheMemory(t *testing.T) {
	const limit, polls = 3 << 20, 6000
	in := shape{400, 1500, 3, 4, 40, 11}.instance(1)
	for _, c := range []struct {
		method  string
		threads int
	}{{bySweep, 1}, {bySweep, 8}, {byDepthFirst, 1}} {
		b, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		engine := Oracle().New(in, oracle.Options{Threads: c.threads, MemoryLimit: limit})
		gauge, before := &heapGauge{Context: t.Context(), left: polls, every: polls / 40}, liveHeap()
		err := engine.Search(gauge, b, c.method)
		if r, fault := b.Result(); err != nil || fault != nil || !r.Status.HasSchedule() {
			t.Fatalf("%+v: status %v, errors %v, %v", c, r.Status, err, fault)
		}
		if gauge.peak > before+limit {
			t.Errorf("%+v: it held %d bytes, and the limit is %d", c, gauge.peak-before, limit)
		}
	}
}
