package drivers

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/schedsat/schedsat/internal/procgroup"
)

// grace is how long a solver has to print its best model between the signal to stop and KILL.
const grace = 400 * time.Millisecond

// process is a child that runs in a group of its own, so that it ends with all its descendants.
type process struct {
	path        string
	args        []string
	dir         string // where it starts; "" is the current folder
	stop        stopSignal
	memoryLimit int64
	feed        func(context.Context, io.Writer) error // writes its standard input, if set
}

// String returns the command line as a shell would take it.
func (p process) String() string {
	words := append([]string{p.path}, p.args...)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w./:=,+-]+$`)

func (p process) run(ctx context.Context) (ending, error) {
	// A child that must die with its parent is tied to the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	stdout, stderr := &cappedBuffer{room: 1 << 28}, &cappedBuffer{room: 1 << 16}
	cmd := exec.CommandContext(ctx, absolute(p.path), p.args...)
	cmd.Dir = p.dir
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = stdout, stderr, grace
	cmd.SysProcAttr = procgroup.Tied()
	askToStop := procgroup.Terminate
	if p.stop == stopByInterrupt {
		askToStop = procgroup.Interrupt
	}
	cmd.Cancel = func() error {
		if !askToStop(cmd.Process.Pid) {
			procgroup.Kill(cmd.Process.Pid)
		}
		return nil
	}
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return ending{}, err
	}
	if err := cmd.Start(); err != nil {
		return ending{}, err
	}
	limitMemory(cmd.Process.Pid, p.memoryLimit)

	feeding, stopFeeding := context.WithCancel(ctx)
	defer stopFeeding()
	fed := make(chan error, 1)
	go func() { fed <- p.send(feeding, stdin) }()

	err = cmd.Wait()
	procgroup.Sweep(cmd.Process.Pid)
	stopFeeding()
	if err := <-fed; err != nil {
		return ending{}, err
	}
	if cmd.ProcessState == nil {
		return ending{}, err
	}
	end := ending{stdout: stdout.data, stderr: stderr.data, code: cmd.ProcessState.ExitCode(), stopped: ctx.Err() != nil}
	if !cmd.ProcessState.Exited() {
		end.crash = cmd.ProcessState.String()
	}
	return end, nil
}

// send feeds the process. A solver may answer before it has read everything, so only faults on our
// side of the pipe are errors.
func (p process) send(ctx context.Context, stdin io.WriteCloser) error {
	defer stdin.Close()
	if p.feed == nil {
		return nil
	}
	err := p.feed(ctx, pipe{stdin})
	if errors.Is(err, errHungUp) || ctx.Err() != nil {
		return nil
	}
	return err
}

var errHungUp = errors.New("the solver closed its input")

type pipe struct{ w io.Writer }

func (p pipe) Write(data []byte) (int, error) {
	n, err := p.w.Write(data)
	if err != nil {
		err = errHungUp
	}
	return n, err
}

// cappedBuffer keeps a solver that babbles from filling our memory.
type cappedBuffer struct {
	data []byte
	room int
}

func (b *cappedBuffer) Write(data []byte) (int, error) {
	b.data = append(b.data, data[:min(len(data), b.room-len(b.data))]...)
	return len(data), nil
}
