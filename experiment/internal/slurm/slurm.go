// Package slurm hands a campaign to a Slurm cluster as job arrays.
//
// An array task runs one shard of the folder's plan, just as a user would on the command line.
// A shard skips the runs that have a record, so a task may be requeued at any moment.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

// Submission is the work to hand over.
type Submission struct {
	Folder   campaign.Folder
	Schedsat string        // the path of our command on the nodes
	Shards   int           // into how many the campaign is cut
	Pending  []int         // the shards that have work, from 1
	Time     time.Duration // the most that one shard can take
	Memory   int64         // the most bytes that one shard can take; 0 leaves it to the cluster
	Parallel int           // the most tasks of an array that run at once; 0 leaves it to the cluster
	Flags    []string      // for sbatch; they win over ours
}

// Submit queues the pending shards in as few arrays as the cluster allows, and returns their job ids.
func Submit(ctx context.Context, s Submission) ([]string, error) {
	r := receipt{Format: receiptFormat, Folder: string(s.Folder), User: os.Getuid(), Clusters: s.clusters()}
	size, err := largestArrayOn(ctx, r.Clusters)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(s.Folder.Path("slurm"), 0o777); err != nil {
		return nil, err
	}
	if err := r.write(); err != nil {
		return nil, err
	}
	var ids []string
	for shards := range slices.Chunk(s.Pending, size) {
		script := s.Folder.Path("slurm", fmt.Sprintf("array-%d.sh", len(ids)+1))
		if err := atomicfile.WriteBytes(script, s.script(shards)); err != nil {
			return ids, err
		}
		answer, err := call(ctx, "sbatch", append(s.flags(len(shards)), script)...)
		if err != nil {
			return ids, err
		}
		id, cluster, _ := strings.Cut(strings.TrimSpace(answer), ";")
		ids = append(ids, id)
		if r.Clusters == "" && cluster != "" { // an abbreviated flag or the site chose it
			r.Clusters = cluster
			if err := r.write(); err != nil {
				return ids, err
			}
		}
	}
	return ids, nil
}

// clusters returns the list that sbatch will take from its flags or its environment, if any.
func (s Submission) clusters() string {
	list := cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"))
	for i, flag := range s.Flags {
		name, value, joined := strings.Cut(flag, "=")
		switch named := name == "--clusters" || name == "--cluster"; {
		case named && joined:
			list = value
		case (named || flag == "-M") && i+1 < len(s.Flags):
			list = s.Flags[i+1]
		case strings.HasPrefix(flag, "-M"):
			list = flag[len("-M"):]
		}
	}
	return list
}

// largestArrayOn returns the most tasks in an array that each of the clusters allows.
func largestArrayOn(ctx context.Context, clusters string) (int, error) {
	var sizes []int
	for cluster := range strings.SplitSeq(clusters, ",") {
		args := []string{"show", "config"}
		if cluster != "" && cluster != "all" { // scontrol takes only one
			args = slices.Insert(args, 0, "--clusters="+cluster)
		}
		config, err := call(ctx, "scontrol", args...)
		if err != nil {
			return 0, err
		}
		size, err := largestArray(config)
		if err != nil {
			return 0, err
		}
		sizes = append(sizes, size)
	}
	return slices.Min(sizes), nil
}

// largestArray reads the most tasks in an array, whose indices start at 0, from Slurm's settings.
func largestArray(config string) (int, error) {
	size := 0
	for line := range strings.Lines(config) {
		if key, value, _ := strings.Cut(line, "="); strings.TrimSpace(key) == "MaxArraySize" {
			size, _ = strconv.Atoi(strings.TrimSpace(value))
		}
	}
	if size < 1 {
		return 0, fmt.Errorf("this cluster allows no job arrays (MaxArraySize is %d); submit shards yourself with --shard", size)
	}
	if _, rest, ok := strings.Cut(config, "max_array_tasks="); ok {
		tasks := size
		_, _ = fmt.Sscanf(rest, "%d", &tasks) // anything else leaves the size as it is
		size = max(1, min(size, tasks))
	}
	return size, nil
}

// flags go on the command line, where unlike #SBATCH lines they need no quoting.
func (s Submission) flags(tasks int) []string {
	array := fmt.Sprint("--array=0-", tasks-1)
	if s.Parallel > 0 {
		array += fmt.Sprint("%", s.Parallel)
	}
	log := strings.ReplaceAll(s.Folder.Path("slurm"), "%", "%%") + "/%A_%a.log"
	if strings.Contains(log, `\`) { // Slurm can write to no such path
		log = os.DevNull
	}
	flags := []string{
		"--parsable", "--requeue", "--open-mode=append", "--ntasks=1", "--chdir=/", array, "--output=" + log,
		fmt.Sprint("--time=", int64(s.Time/time.Minute)+1),
	}
	ownMemory := slices.ContainsFunc(s.Flags, func(flag string) bool { return strings.HasPrefix(flag, "--mem-per-") })
	if s.Memory > 0 && !ownMemory { // sbatch refuses both at once
		flags = append(flags, fmt.Sprintf("--mem=%dM", s.Memory>>20))
	}
	return slices.Concat(flags, s.Flags, []string{"--job-name=" + jobName(string(s.Folder))})
}

func (s Submission) script(shards []int) []byte {
	return fmt.Appendf(nil, `#!/bin/sh
# Array task i runs the shard that stands at place i of this list, counting from 0.
set -- %s
shift "$SLURM_ARRAY_TASK_ID"
exec %s bench run --parallel 1 --shard "$1/%d" %s
`, strings.Trim(fmt.Sprint(shards), "[]"), quote(s.Schedsat), s.Shards, quote(string(s.Folder)))
}

// quote makes any text one word of the shell.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// call runs one of Slurm's commands. Variables with which users narrow what squeue and scancel see
// would hide our jobs, and the cluster is always named by a flag.
func call(ctx context.Context, program string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stderr = &complaint
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SCANCEL_") ||
			strings.HasPrefix(setting, "SLURM_CLUSTERS=") && program != "sbatch"
	})
	out, err := cmd.Output()
	if text := strings.TrimSpace(complaint.String()); err != nil && text != "" {
		return "", fmt.Errorf("%s failed: %s", program, text)
	} else if err != nil {
		return "", fmt.Errorf("%s failed: %w", program, err)
	}
	return string(out), nil
}
