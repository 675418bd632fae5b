package slurm

import (
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"
)

func TestLargestArray(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 1001\n":                                      1001,
		"MaxArraySize = 1001\nSchedulerParameters = a=1,max_array_tasks=50,b\n": 50,
		"MaxArraySize = 0\n":                                                    0,
		"":                                                                      0,
	} {
		if got, err := largestArray(config); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", config, got, err, want)
		}
	}
}

func TestScriptPicksItsShardAndQuotesTheFolder(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	const folder = "/it's \"$(echo a)\" `b`\n#SBATCH <script>"
	s := Submission{Folder: folder, Schedsat: "echo", Shards: 9}
	cmd := exec.Command("sh", "-c", string(s.script([]int{2, 5, 7})))
	cmd.Env = append(os.Environ(), "SLURM_ARRAY_TASK_ID=1")
	if got, err := cmd.Output(); err != nil || string(got) != "bench run --parallel 1 --shard 5/9 "+folder+"\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestFlagsAskForEnough(t *testing.T) {
	s := Submission{Folder: "/100%", Time: 150 * time.Second, Memory: 1 << 30, Parallel: 2}
	for _, want := range []string{"--array=0-3%2", "--time=3", "--mem=1024M"} {
		if flags := s.flags(4); !slices.Contains(flags, want) {
			t.Errorf("%q lacks %s", flags, want)
		}
	}
}
