package runner

// pytest gets a small plugin that lists the tests, deselects those of other shards and notes which
// ran. Node IDs on the command line would not do: they depend on the working folder, not all of them
// can be parsed back, and a path in addopts would run all of its tests beside them.

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
)

//go:embed schedsat_shard.py
var plugin []byte

const pluginName = "schedsat_shard"

type pytest struct {
	Command
	nodeIDs []string
}

func (*pytest) Level(asked timings.Level) (timings.Level, error) { return asked, nil }

func (p *pytest) List(ctx context.Context, _ timings.Level) (_ *timings.List, err error) {
	var output bytes.Buffer
	p.nodeIDs, err = p.withPlugin(ctx, nil, "listed.json", &output, &output, "--collect-only", "--verbosity=-2")
	if err == nil && len(p.nodeIDs) == 0 {
		err = errors.New("pytest collects none")
	}
	if err != nil {
		_, _ = output.WriteTo(p.Stderr) // the error follows anyway
		return nil, fmt.Errorf("cannot list the tests: %w", err)
	}
	return timings.NewList(p.nodeIDs), nil
}

func (p *pytest) Run(ctx context.Context, level timings.Level, groups []string) error {
	own := setOf(groups)
	wanted := slices.DeleteFunc(slices.Clone(p.nodeIDs), func(id string) bool { return !own[timings.GroupOf(id, level)] })
	ran, err := p.withPlugin(ctx, wanted, "ran.json", p.Stdout, p.Stderr)
	if err != nil {
		return err
	}
	return compare(setOf(wanted), setOf(ran))
}

// withPlugin calls pytest on the wanted tests, or for nil on all, and returns the node IDs that the
// plugin has stored in the answer file.
func (p *pytest) withPlugin(ctx context.Context, wanted []string, answer string, stdout, stderr io.Writer, flags ...string) (nodeIDs []string, err error) {
	folder, err := os.MkdirTemp("", "schedsat-shard-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	err = os.WriteFile(filepath.Join(folder, pluginName+".py"), plugin, 0o600)
	if err == nil && wanted != nil {
		text, _ := json.Marshal(wanted) // strings never fail
		err = os.WriteFile(filepath.Join(folder, "wanted.json"), text, 0o600)
	}
	if err != nil {
		return nil, err
	}
	end := len(p.Words) // of the options; a "--" before the word pytest belongs to a wrapper
	for i := end - 1; i > 0 && !isPytest(p.Words[i]); i-- {
		if p.Words[i] == "--" {
			end = i
		}
	}
	words := slices.Concat(p.Words[:end], []string{"-p", pluginName}, flags, p.Words[end:])
	path := folder
	if others := os.Getenv("PYTHONPATH"); others != "" {
		path = others + string(os.PathListSeparator) + folder
	}
	if err := call(ctx, words, stdout, stderr, "PYTHONPATH="+path); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(folder, answer))
	if err != nil {
		return nil, errors.New("pytest ended without saying which tests it has")
	}
	err = json.Unmarshal(text, &nodeIDs)
	return nodeIDs, err
}

func isPytest(word string) bool {
	return slices.Contains([]string{"pytest", "pytest-3", "py.test"}, program(word))
}
