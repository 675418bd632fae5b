package campaign

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

const longestLimit = 30 * 24 * time.Hour

// Plan is a campaign with everything looked up: it means the same from any folder and at any time.
type Plan struct {
	Format      int           `json:"format"`
	Name        string        `json:"name"`
	Dir         string        `json:"dir"` // where the commands run
	TimeLimit   time.Duration `json:"time_limit_ns"`
	MemoryLimit int64         `json:"memory_limit_bytes"` // 0 means none
	Parallel    int           `json:"parallel"`
	Problem     problem.Kind  `json:"problem,omitempty"`
	Machines    int           `json:"machines,omitempty"`
	Granularity string        `json:"granularity,omitempty"`
	Seeds       []uint64      `json:"seeds"`
	Configs     []Config      `json:"configs"`
	Instances   []Instance    `json:"instances"`
}

// Plan finds the instances and programs that the file names. Own configurations run schedsat, the
// path of our own command.
func (f *File) Plan(schedsat string) (*Plan, error) {
	p, err := f.plan(schedsat)
	if located := (*formats.InputError)(nil); err != nil && !errors.As(err, &located) {
		return nil, &formats.InputError{File: f.path, Err: err}
	}
	return p, err
}

func (f *File) plan(schedsat string) (*Plan, error) {
	dir, err := filepath.Abs(filepath.Dir(f.path))
	if err != nil {
		return nil, err
	}
	p := &Plan{
		Format: format, Name: strings.TrimSuffix(filepath.Base(f.path), filepath.Ext(f.path)), Dir: dir,
		TimeLimit: time.Duration(f.TimeLimit), MemoryLimit: int64(f.MemoryLimit),
		Parallel: max(1, f.Parallel), Seeds: slices.Compact(slices.Sorted(slices.Values(f.Seeds))),
		Problem: f.Problem, Machines: f.Machines, Granularity: f.Granularity,
	}
	if len(p.Seeds) == 0 {
		p.Seeds = []uint64{1}
	}
	if f.Problem != "" && !slices.Contains(problem.Kinds(), f.Problem) {
		return nil, fmt.Errorf("unknown problem %q; choose from %v", f.Problem, problem.Kinds())
	}
	if p.TimeLimit <= 0 || p.TimeLimit > longestLimit {
		return nil, errors.New("time_limit is needed, and must be more than zero and at most 30 days")
	}
	if err := p.setConfigs(f.Configs, schedsat); err != nil {
		return nil, err
	}
	p.Instances, err = findInstances(dir, f)
	return p, err
}

// Overrides says how the instances are to be read.
func (p *Plan) Overrides() formats.Overrides {
	return formats.Overrides{Problem: p.Problem, Machines: p.Machines, Granularity: p.Granularity}
}

// Run is one instance under one configuration and seed.
type Run struct {
	Instance *Instance
	Config   *Config
	Seed     uint64
	// ID is a digest of everything that decides the run's result. A change to any of it makes a
	// new run; moving the files or adding others does not.
	ID string
}

// Runs lists all runs: by instance, then seed, then configuration.
func (p *Plan) Runs() []Run {
	runs := make([]Run, 0, len(p.Instances)*len(p.Seeds)*len(p.Configs))
	for i := range p.Instances {
		for _, seed := range p.Seeds {
			for c := range p.Configs {
				runs = append(runs, p.Run(&p.Instances[i], &p.Configs[c], seed))
			}
		}
	}
	return runs
}

// Run names one run of the plan.
func (p *Plan) Run(in *Instance, c *Config, seed uint64) Run {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %s %q %s %q %d %d %d %q %d %q",
		filepath.Base(in.Path), in.Hash, c.Name, c.Hash, c.Args, seed,
		p.TimeLimit, p.MemoryLimit, p.Problem, p.Machines, p.Granularity))
	return Run{in, c, seed, hex.EncodeToString(sum[:10])}
}

// Command returns the program and arguments of a run. Each placeholder is filled within its own
// argument and no shell is involved, so a file's name is never more than text.
func (p *Plan) Command(r Run) []string {
	placeholders := strings.NewReplacer(
		"{instance}", r.Instance.Path,
		"{seed}", strconv.FormatUint(r.Seed, 10),
		"{time_limit}", strconv.FormatFloat(p.TimeLimit.Seconds(), 'f', -1, 64))
	command := []string{r.Config.Program}
	for _, arg := range r.Config.Args {
		command = append(command, placeholders.Replace(arg))
	}
	return command
}

// CheckPrograms reports an error if a program is no longer the one that was planned.
func (p *Plan) CheckPrograms() error {
	checked := map[string]bool{}
	for _, c := range p.Configs {
		if !checked[c.Program] {
			if err := unchanged(c.Program, c.Hash); err != nil {
				return err
			}
			checked[c.Program] = true
		}
	}
	return nil
}

// Check reports an error if the file is no longer the one that was planned.
func (in *Instance) Check() error { return unchanged(in.Path, in.Hash) }

func unchanged(path, hash string) error {
	now, err := hashFile(path)
	if err == nil && now != hash {
		err = fmt.Errorf("%s has changed since the campaign was started; start it again from its YAML file", path)
	}
	return err
}

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	h := sha256.New()
	_, err = io.Copy(h, file)
	return hex.EncodeToString(h.Sum(nil)), err
}
