package slurm

// Jobs are found by a name that is made from their folder's path. That needs no list of ids, which a
// crash between two steps could leave incomplete. A path has many spellings, and jobs may go to
// another cluster, so a receipt in the folder says how to find them. It is written before sbatch runs.

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

const receiptFormat = 1

// A receipt says how to find the jobs of a folder's last submission.
type receipt struct {
	Format   int    `json:"format"`
	Folder   string `json:"folder"` // as it was spelt
	User     int    `json:"user"`
	Clusters string `json:"clusters,omitempty"` // as for --clusters; none means the local one
}

func receiptPath(folder campaign.Folder) string { return folder.Path("slurm", "receipt.json") }

func (r receipt) write() error {
	data, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(receiptPath(campaign.Folder(r.Folder)), append(data, '\n'))
}

// readReceipt returns the receipt of a folder. A copy of a folder does not inherit its jobs.
func readReceipt(folder campaign.Folder) (receipt, error) {
	r := receipt{Folder: string(folder), User: os.Getuid(), Clusters: os.Getenv("SLURM_CLUSTERS")}
	switch data, err := os.ReadFile(receiptPath(folder)); {
	case errors.Is(err, fs.ErrNotExist):
		r.Folder = spellingInScript(folder)
	case err != nil:
		return r, err
	default:
		r = receipt{}
		if json.Unmarshal(data, &r) != nil || r.Format != receiptFormat {
			return r, fmt.Errorf("%s is damaged, or needs a newer schedsat", receiptPath(folder))
		}
	}
	here, _ := os.Stat(string(folder))
	if there, err := os.Stat(r.Folder); err == nil && !os.SameFile(here, there) {
		r.Folder = string(folder)
	}
	return r, nil
}

var folderInScript = regexp.MustCompile(`(?s)--shard "\$1/\d+" '(.*)'\n$`)

// spellingInScript serves folders without a receipt, whose batch script still has the path.
func spellingInScript(folder campaign.Folder) string {
	script, _ := os.ReadFile(folder.Path("slurm", "array-1.sh"))
	if match := folderInScript.FindSubmatch(script); match != nil {
		return strings.ReplaceAll(string(match[1]), `'\''`, "'")
	}
	return string(folder)
}

func jobName(folder string) string {
	sum := sha256.Sum256([]byte(folder))
	return fmt.Sprintf("schedsat-%x", sum[:6])
}

// selection returns the flags with which squeue and scancel select the jobs.
func (r receipt) selection() []string {
	flags := []string{"--name=" + jobName(r.Folder), fmt.Sprint("--user=", r.User)}
	if r.Clusters != "" {
		flags = append(flags, "--clusters="+r.Clusters)
	}
	return flags
}

// Used reports whether the folder's campaign has ever been handed to Slurm.
func Used(folder campaign.Folder) bool {
	_, err := os.Stat(folder.Path("slurm"))
	return err == nil
}

// Task is an array task that has not finished.
type Task struct {
	State  string // such as "pending" or "running"
	Reason string // why it is pending, in Slurm's words
}

// Queue lists the folder's unfinished tasks, also those in hidden partitions.
func Queue(ctx context.Context, folder campaign.Folder) ([]Task, error) {
	r, err := readReceipt(folder)
	if err != nil {
		return nil, err
	}
	listing, err := call(ctx, "squeue", append(r.selection(), "--all", "--noheader", "--array", "--format=%T|%r")...)
	var tasks []Task
	for line := range strings.Lines(listing) {
		if state, reason, ok := strings.Cut(strings.TrimSpace(line), "|"); ok { // other lines name a cluster
			tasks = append(tasks, Task{strings.ToLower(state), reason})
		}
	}
	return tasks, err
}

// Cancel ends the folder's jobs.
func Cancel(ctx context.Context, folder campaign.Folder) error {
	r, err := readReceipt(folder)
	if err != nil {
		return err
	}
	_, err = call(ctx, "scancel", r.selection()...)
	return err
}
