package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/internal/procgroup"
)

// A fault may make a test loop for ever. That counts as caught once the test has run for
// hangFactor times as long as without the fault, and hangMargin more.
const (
	hangFactor = 10
	hangMargin = time.Minute
)

// A workspace is a copy of the source that holds at most one fault. Unlike `go test -overlay`, a copy
// also reaches the tests that build the program or read a script.
type workspace struct {
	dir       string
	baselines map[string]outcome // of the sound source, by packages and tests
}

// An outcome is what one `go test` showed.
type outcome struct {
	passed  int           // tests
	failed  string        // the first test, or else package, that failed
	longest time.Duration // of the packages
	output  string
	broken  error // why the tests did not run
}

// try returns the test that catches a mutant, or "" if it survives.
func (w workspace) try(ctx context.Context, m mutant) (catcher string, err error) {
	sound, faulty, err := m.texts(w.dir)
	if err != nil {
		return "", err
	}
	baseline := w.baseline(ctx, m)
	switch {
	case baseline.broken != nil:
		return "", fmt.Errorf("without the fault, %w", baseline.broken)
	case baseline.failed != "":
		return "", fmt.Errorf("%s fails without the fault:\n%s", baseline.failed, baseline.output)
	case baseline.passed == 0:
		return "", errors.New("no test runs: none matches, or all skip")
	}

	path := filepath.Join(w.dir, m.File)
	defer func() { err = errors.Join(err, os.WriteFile(path, []byte(sound), 0o600)) }()
	if err := os.WriteFile(path, []byte(faulty), 0o600); err != nil {
		return "", err
	}
	mutated := w.test(ctx, m, hangFactor*baseline.longest+hangMargin)
	if strings.Contains(mutated.output, "panic: test timed out") {
		return "a test that never ends", nil
	}
	return mutated.failed, mutated.broken
}

// baseline runs a mutant's tests on the sound source, once for all mutants that name them.
func (w workspace) baseline(ctx context.Context, m mutant) outcome {
	key := fmt.Sprint(m.Packages, m.Run)
	if _, known := w.baselines[key]; !known {
		w.baselines[key] = w.test(ctx, m, 10*time.Minute)
	}
	return w.baselines[key]
}

func (w workspace) test(ctx context.Context, m mutant, limit time.Duration) outcome {
	// With -trimpath the build cache serves a copy in any folder. Vet is off, since only a test may catch a fault.
	args := []string{"test", "-json", "-trimpath", "-vet=off", "-failfast", "-count=1", "-timeout", limit.String(), "-run", m.Run}
	cmd := exec.CommandContext(ctx, "go", append(args, m.Packages...)...)
	cmd.Dir = w.dir
	cmd.SysProcAttr = procgroup.Own()
	cmd.Cancel = func() error {
		procgroup.Kill(cmd.Process.Pid)
		return nil
	}
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	events, err := cmd.Output()
	result := readEvents(events)
	if err != nil && result.failed == "" && result.broken == nil {
		result.broken = fmt.Errorf("go test: %w\n%s", err, &stderr)
	}
	return result
}

// readEvents reads the output of `go test -json`.
func readEvents(events []byte) outcome {
	var result outcome
	var output, compiler strings.Builder
	for line := range bytes.Lines(events) {
		var event struct {
			Action, Package, Test, Output, FailedBuild string
			Elapsed                                    float64
		}
		if json.Unmarshal(line, &event) != nil {
			continue
		}
		result.longest = max(result.longest, time.Duration(event.Elapsed*float64(time.Second)))
		switch {
		case event.Action == "build-output":
			compiler.WriteString(event.Output)
		case event.FailedBuild != "":
			result.broken = fmt.Errorf("it does not compile:\n%s", &compiler)
		case event.Action == "output" && !strings.HasPrefix(event.Output, "=== "):
			output.WriteString(event.Output)
		case event.Action == "pass" && event.Test != "":
			result.passed++
		case event.Action == "fail" && result.failed == "" && event.Test != "":
			result.failed = event.Test
		case event.Action == "fail" && result.failed == "":
			result.failed = "a crash in " + event.Package
		}
	}
	result.output = output.String()
	return result
}

// copySource copies a checkout without its history and build products. It also leaves out the lists
// of mutants, so that the test which compares them with the source cannot be what catches a fault.
func copySource(from, to string) error {
	leftOut := []string{".git", "bin", "dist", "results", listFolder}
	return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains(leftOut, path) && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(to, path), 0o700)
		case slices.Contains(leftOut, path) || !entry.Type().IsRegular():
			return nil
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		data, err := os.ReadFile(filepath.Join(from, path))
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(to, path), data, info.Mode().Perm()|0o600)
	})
}
