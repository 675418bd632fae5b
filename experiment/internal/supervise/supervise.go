// Package supervise runs commands under limits on time and memory, and measures them.
//
// The commands are children of a supervisor, a second copy of this program that takes jobs over a
// pipe. However its owner dies, the pipe closes and the supervisor ends the command and everything
// that it started. Being small, the supervisor also keeps its owner's memory out of the figures:
// the kernel counts a parent's peak towards that of each child.
package supervise

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/schedsat/schedsat/internal/procgroup"
)

// roleVariable tells a copy of the program to be a supervisor.
const roleVariable = "SCHEDSAT_SUPERVISOR"

// Taking over before main lets any program that imports this package be its own supervisor.
func init() {
	if os.Getenv(roleVariable) != "" {
		os.Unsetenv(roleVariable)
		serve(os.Stdin, os.Stdout)
		os.Exit(0)
	}
}

// Job is one command and its limits.
type Job struct {
	Args           []string
	Dir            string
	Stdout, Stderr string        // files to create
	Time           time.Duration // after which the command is asked to stop
	Grace          time.Duration // after which, once asked, it is killed
	Memory         int64         // resident bytes of all its processes; 0 means no limit
}

// Outcome is how a command ended and what it used, with its descendants.
type Outcome struct {
	Wall       time.Duration `json:"wall_ns"`
	CPU        time.Duration `json:"cpu_ns"`
	PeakMemory int64         `json:"peak_bytes"`
	ExitCode   int           `json:"exit_code"` // -1 after a signal
	Exit       string        `json:"exit"`      // the same in words, or why the command did not start
}

// reply carries an outcome, or a fault that is not the command's.
type reply struct {
	Outcome
	Fault string
}

// Supervisor runs one job at a time.
type Supervisor struct {
	cmd     *exec.Cmd
	hangUp  func() error
	jobs    *json.Encoder
	replies *json.Decoder
}

// Start starts a supervisor. The caller must close it.
func Start() (*Supervisor, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(self)
	cmd.Env, cmd.Stderr, cmd.SysProcAttr = append(os.Environ(), roleVariable+"=1"), os.Stderr, procgroup.Own()
	jobs, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &Supervisor{cmd, jobs.Close, json.NewEncoder(jobs), json.NewDecoder(replies)}, nil
}

// Run returns when the command and all its descendants are gone. After an error, which includes
// the end of the context, the supervisor is only good for closing.
func (s *Supervisor) Run(ctx context.Context, job Job) (Outcome, error) {
	defer context.AfterFunc(ctx, func() { _ = s.hangUp() })()
	var r reply
	err := s.jobs.Encode(job)
	if err == nil {
		err = s.replies.Decode(&r)
	}
	switch {
	case ctx.Err() != nil:
		return Outcome{}, ctx.Err()
	case err != nil:
		return Outcome{}, fmt.Errorf("the supervisor of %s was stopped: %w", job.Args[0], err)
	case r.Fault != "":
		return Outcome{}, fmt.Errorf("running %s: %s", job.Args[0], r.Fault)
	}
	return r.Outcome, nil
}

// Close ends the supervisor and waits for it.
func (s *Supervisor) Close() {
	_ = s.hangUp()
	_ = s.cmd.Wait()
}
