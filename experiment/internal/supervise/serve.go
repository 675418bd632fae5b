package supervise

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"

	"github.com/schedsat/schedsat/internal/procgroup"
)

const (
	samplePeriod = 50 * time.Millisecond  // between two looks at a command's memory
	hangUpGrace  = 500 * time.Millisecond // for a command whose outcome nobody wants any more
)

// serve is the supervisor's whole life. A job that is cut short gets no reply.
func serve(in io.Reader, out io.Writer) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	adoptOrphans()
	jobs := make(chan Job)
	go func() {
		defer stop()
		for decoder := json.NewDecoder(in); ; {
			var job Job
			if decoder.Decode(&job) != nil {
				return
			}
			jobs <- job
		}
	}()
	for {
		select {
		case <-ctx.Done():
			return
		case job := <-jobs:
			outcome, err := run(ctx, job)
			r := reply{Outcome: outcome}
			if err != nil {
				r.Fault = err.Error()
			}
			if ctx.Err() != nil || json.NewEncoder(out).Encode(r) != nil {
				return
			}
		}
	}
}

func run(ctx context.Context, job Job) (Outcome, error) {
	stdout, err := os.Create(job.Stdout)
	if err != nil {
		return Outcome{}, err
	}
	defer stdout.Close()
	stderr, err := os.Create(job.Stderr)
	if err != nil {
		return Outcome{}, err
	}
	defer stderr.Close()

	cmd := exec.Command(job.Args[0], job.Args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = job.Dir, stdout, stderr, procgroup.Tied()
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return Outcome{ExitCode: -1, Exit: err.Error()}, nil
	}
	ended := make(chan time.Duration, 1)
	go func() {
		_ = cmd.Wait() // ProcessState says it all
		ended <- time.Since(start)
	}()
	o := enforce(ctx, job, cmd.Process.Pid, ended)

	state := cmd.ProcessState
	cpu, peak := clearUp(cmd.Process.Pid)
	o.CPU = cpu + state.UserTime() + state.SystemTime()
	o.PeakMemory = max(o.PeakMemory, peak, peakMemory(state))
	o.ExitCode, o.Exit = state.ExitCode(), state.String()
	return o, nil
}

// enforce applies the limits until the command ends, and returns its wall time and sampled memory.
func enforce(ctx context.Context, job Job, pid int, ended <-chan time.Duration) Outcome {
	var o Outcome
	var deadline <-chan time.Time
	limit, hungUp := time.After(job.Time), ctx.Done()
	sample := time.NewTicker(samplePeriod)
	defer sample.Stop()
	for {
		select {
		case o.Wall = <-ended:
			return o
		case <-limit:
			procgroup.Terminate(pid)
			deadline = time.After(job.Grace)
		case <-hungUp:
			procgroup.Terminate(pid)
			limit, hungUp, deadline = nil, nil, time.After(hangUpGrace)
		case <-deadline:
			procgroup.Kill(pid)
		case <-sample.C:
			if o.PeakMemory = max(o.PeakMemory, residentMemory()); job.Memory > 0 && o.PeakMemory > job.Memory {
				procgroup.Kill(pid)
			}
		}
	}
}
