package supervise

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// strays starts a child in the command's group and one outside it, and prints their ids.
const strays = `sleep 60 & echo $!; setsid sleep 60 & echo $!; `

func shellJob(t *testing.T, script string) Job {
	dir := t.TempDir()
	return Job{
		Args: []string{"sh", "-c", script}, Time: time.Minute, Grace: time.Minute,
		Stdout: filepath.Join(dir, "out"), Stderr: filepath.Join(dir, "err"),
	}
}

func runJob(ctx context.Context, t *testing.T, job Job) (Outcome, error) {
	t.Helper()
	s, err := Start()
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	return s.Run(ctx, job)
}

func printed(job Job) []string {
	out, _ := os.ReadFile(job.Stdout)
	return strings.Fields(string(out))
}

func requireStraysGone(t *testing.T, job Job) {
	t.Helper()
	words := printed(job)
	if len(words) != 2 {
		t.Fatalf("the command printed %q", words)
	}
	for _, word := range words {
		if pid, _ := strconv.Atoi(word); syscall.Kill(pid, 0) == nil {
			t.Errorf("process %d has survived", pid)
		}
	}
}

func TestChildrenEndWithTheCommand(t *testing.T) {
	job := shellJob(t, strays+"exit 20")
	if o, err := runJob(t.Context(), t, job); err != nil || o.ExitCode != 20 || o.PeakMemory == 0 {
		t.Errorf("got %+v, %v", o, err)
	}
	requireStraysGone(t, job)
}

func TestTermComesBeforeKill(t *testing.T) {
	job := shellJob(t, `trap 'echo asked' TERM; while :; do sleep 1; done`)
	job.Time, job.Grace = time.Second, time.Second
	o, err := runJob(t.Context(), t, job)
	if err != nil || o.Exit != "signal: killed" || len(printed(job)) != 1 {
		t.Errorf("got %+v, %v and output %q", o, err, printed(job))
	}
}

func TestMemoryLimitCoversChildren(t *testing.T) {
	job := shellJob(t, `(head -c 100000000 /dev/zero; sleep 60) | tail -n 1 & wait`)
	job.Memory = 50 << 20
	if o, err := runJob(t.Context(), t, job); err != nil || o.PeakMemory <= job.Memory || o.Exit != "signal: killed" {
		t.Errorf("got %+v, %v", o, err)
	}
}

// To the supervisor, the end of the context looks just like the death of its owner.
func TestHangingUpEndsEverything(t *testing.T) {
	job := shellJob(t, `trap '' TERM; `+strays+"wait")
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for len(printed(job)) < 2 && ctx.Err() == nil {
			time.Sleep(5 * time.Millisecond)
		}
		cancel()
	}()
	if _, err := runJob(ctx, t, job); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	requireStraysGone(t, job)
}

func TestMissingCommandIsAnOutcome(t *testing.T) {
	job := shellJob(t, "")
	job.Args = []string{"./no-such-solver"}
	if o, err := runJob(t.Context(), t, job); err != nil || o.ExitCode != -1 || !strings.Contains(o.Exit, "no-such-solver") {
		t.Errorf("got %+v, %v", o, err)
	}
}
