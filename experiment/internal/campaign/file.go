// Package campaign describes an experiment and keeps its results. The user's YAML [File] becomes a
// [Plan], which names every run; a [Folder] holds the plan and one [Record] for each finished run.
package campaign

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/quantity"
	"github.com/schedsat/schedsat/internal/settings"
	"github.com/schedsat/schedsat/problem"
)

// maxFileSize is far above any campaign that a person or a script would write.
const maxFileSize = 16 << 20

// File is a campaign as the user wrote it. Its paths are relative to its own folder.
type File struct {
	Instances   []string          `yaml:"instances"`
	Exclude     []string          `yaml:"exclude"`
	Optima      string            `yaml:"optima"`
	Families    string            `yaml:"families"`
	Problem     problem.Kind      `yaml:"problem"`
	Machines    int               `yaml:"machines"`
	Granularity string            `yaml:"granularity"`
	Layout      formats.Format    `yaml:"layout"`
	Objective   problem.Objective `yaml:"objective"`
	TimeLimit   Duration          `yaml:"time_limit"`
	MemoryLimit Bytes             `yaml:"memory_limit"`
	Seeds       []uint64          `yaml:"seeds"`
	Parallel    int               `yaml:"parallel"`
	Configs     []FileConfig      `yaml:"configs"`

	OnNodes bool `yaml:"-"` // solvers and outside commands may exist only where the runs take place
	path    string
}

// FileConfig is one contestant: flags for schedsat solve, or an outside command.
type FileConfig struct {
	Name    string   `yaml:"name"`
	Args    []string `yaml:"args"`
	Command []string `yaml:"command"`
	Watch   []string `yaml:"watch"` // further files that decide its results, such as a script
}

// Duration is a time such as 10s. A bare number is seconds.
type Duration time.Duration

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := quantity.Duration(string(text))
	*d = Duration(parsed)
	return err
}

// Bytes is a size such as 4GiB.
type Bytes int64

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Bytes) UnmarshalText(text []byte) error {
	parsed, err := quantity.Bytes(string(text))
	*b = Bytes(parsed)
	return err
}

// ReadFile reads a campaign file. Unknown keys are errors.
func ReadFile(path string) (*File, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, &formats.InputError{Err: err}
	}
	defer source.Close()
	f, err := parseFile(source)
	if err != nil {
		return nil, &formats.InputError{File: path, Err: err}
	}
	f.path = path
	return f, nil
}

func parseFile(r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", maxFileSize>>20)
	}
	f := &File{}
	if err := settings.Decode(data, f); err != nil {
		return nil, err
	}
	return f, nil
}

// resolve makes a path of the file independent of the current folder.
func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Select returns the items with the given names, in that order, or all if none is given.
func Select[T any](items []T, what string, nameOf func(T) string, wanted []string) ([]T, error) {
	if len(wanted) == 0 {
		return items, nil
	}
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = nameOf(item)
	}
	var chosen []T
	for i, name := range wanted {
		at := slices.Index(names, name)
		if at < 0 {
			return nil, &formats.InputError{Err: fmt.Errorf("there is no %s %q; choose from %q", what, name, names)}
		}
		if !slices.Contains(wanted[:i], name) {
			chosen = append(chosen, items[at])
		}
	}
	return chosen, nil
}
