package pcmax

import (
	"testing"

	"github.com/schedsat/schedsat/encoders"
)

func TestJobsThatFitOneMachineWeighAtMostAFullOne(t *testing.T) {
	counting := 0
	for seed := range *seeds {
		in := uniform(seed, 9, 3+int(seed%2), 20, 30+int64(seed%40))
		goal := averageLoad(in, false)
		p := simplify(in, goal)
		if p == nil {
			continue
		}
		for _, m := range p.measures() {
			if m.discount > 0 {
				counting++
			}
			for set := range 1 << len(p.jobs) {
				var load, weight int64
				for i, j := range p.jobs {
					if set>>i&1 != 0 {
						load, weight = load+j.duration, weight+m.weight(j.duration)
					}
				}
				if load <= p.high && weight > m.full {
					t.Fatalf("seed %d: the set %b fits, and weighs %d under %+v", seed, set, weight, m)
				}
			}
		}
	}
	if counting == 0 {
		t.Error("no instance has a measure beside the unused room")
	}
}

func TestDefaultIsPatternsOnlyForFewJobsAMachine(t *testing.T) {
	for machines, want := range map[int]string{16: "patterns", 4: "bdd-tight"} {
		in := uniform(1, 40, machines, 20, 100)
		goal := encoders.Goal{Upper: averageLoad(in, false).Upper, MaxSize: comfortableSize}
		if got := choose(t.Context(), in, goal); got != want {
			t.Errorf("40 jobs on %d machines get %s", machines, got)
		}
	}
}
