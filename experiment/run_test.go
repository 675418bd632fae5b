package experiment

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
)

func TestShardsAreEvenAndMixConfigurations(t *testing.T) {
	const trials = 60
	for configs := 1; configs <= 4; configs++ {
		c := &Campaign{plan: &campaign.Plan{Configs: make([]campaign.Config, configs)}}
		for _, shards := range []int{1, 2, 3, 4, 7, trials * configs} {
			sizes, firsts := make([]int, shards), make([]int, shards)
			for run := range trials * configs {
				shard := c.shardOf(run, shards) - 1
				if sizes[shard]++; run%configs == 0 {
					firsts[shard]++
				}
			}
			if slices.Max(sizes) > slices.Min(sizes)+1 || shards <= 4 && slices.Min(firsts) == 0 {
				t.Errorf("%d configurations on %d shards: sizes %v, runs of the first %v", configs, shards, sizes, firsts)
			}
		}
	}
}
