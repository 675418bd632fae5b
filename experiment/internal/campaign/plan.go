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
	Format      int               `json:"format"`
	Name        string            `json:"name"`
	Dir         string            `json:"dir"` // where the commands run
	TimeLimit   time.Duration     `json:"time_limit_ns"`
	MemoryLimit int64             `json:"memory_limit_bytes"` // 0 means none
	Parallel    int               `json:"parallel"`
	Problem     problem.Kind      `json:"problem,omitempty"`
	Machines    int               `json:"machines,omitempty"`
	Granularity string            `json:"granularity,omitempty"`
	Layout      formats.Format    `json:"layout,omitempty"`
	Objective   problem.Objective `json:"objective,omitempty"`
	OnNodes     bool              `json:"solvers_on_nodes,omitempty"` // the solvers are not among the files of the configurations
	Seeds       []uint64          `json:"seeds"`
	Configs     []Config          `json:"configs"`
	Instances   []Instance        `json:"instances"`

	Warnings []string `json:"-"` // of runs that are bound to fail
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
		Problem: f.Problem, Machines: f.Machines, Granularity: f.Granularity, Layout: f.Layout, Objective: f.Objective, OnNodes: f.OnNodes,
	}
	if len(p.Seeds) == 0 {
		p.Seeds = []uint64{1}
	}
	if err := f.Problem.Validate(); f.Problem != "" && err != nil {
		return nil, err
	}
	if p.TimeLimit <= 0 || p.TimeLimit > longestLimit {
		return nil, errors.New("time_limit is needed, and must be more than zero and at most 30 days")
	}
	if err := p.setConfigs(f.Configs, schedsat); err != nil {
		return nil, err
	}
	p.Instances, err = p.findInstances(f)
	return p, err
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

// Run names one run of the plan. Stored records are found by the digest, so a new ingredient must
// add nothing to it where it is absent.
func (p *Plan) Run(in *Instance, c *Config, seed uint64) Run {
	identity := fmt.Appendf(nil, "%q %s %q %s %q %d %d %d %q %d %q",
		filepath.Base(in.Path), in.Hash, c.Name, c.Hash, c.Args, seed,
		p.TimeLimit, p.MemoryLimit, p.Problem, p.Machines, p.Granularity)
	if p.Layout != "" || p.Objective != "" || in.Part != "" {
		identity = fmt.Appendf(identity, " %q %q %q", p.Layout, p.Objective, in.Part)
	}
	if c.Hash == "" {
		identity = fmt.Appendf(identity, " %q", c.Program)
	}
	for _, file := range c.Files {
		identity = fmt.Appendf(identity, " %s", file.Hash)
	}
	sum := sha256.Sum256(identity)
	return Run{in, c, seed, hex.EncodeToString(sum[:10])}
}

// Command returns the program and arguments of a run. Each placeholder is filled within its own
// argument and no shell is involved, so a file's name is never more than text. The instance's copy
// in JSON, if the command takes one, is at jsonPath.
func (p *Plan) Command(r Run, jsonPath string) []string {
	placeholders := strings.NewReplacer(
		pathPlaceholder, r.Instance.Path, partPlaceholder, r.Instance.Part, JSONPlaceholder, jsonPath,
		"{seed}", strconv.FormatUint(r.Seed, 10),
		"{time_limit}", strconv.FormatFloat(p.TimeLimit.Seconds(), 'f', -1, 64))
	command := []string{r.Config.Program}
	for _, arg := range r.Config.Args {
		command = append(command, placeholders.Replace(arg))
	}
	if r.Config.Own && r.Instance.Part != "" {
		command = slices.Insert(command, len(command)-1, "--instance="+r.Instance.Part)
	}
	return command
}

// CheckPrograms reports an error if a program, or a file that it depends on, is no longer the one
// that was planned.
func (p *Plan) CheckPrograms() error {
	checked := map[string]bool{}
	for _, c := range p.Configs {
		for _, file := range slices.Concat([]Dependency{{c.Program, c.Hash}}, c.Files) {
			if file.Hash == "" || checked[file.Path] {
				continue
			}
			if err := unchanged(file.Path, file.Hash); err != nil {
				return err
			}
			checked[file.Path] = true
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
