package campaign

// A mistake in a configuration fails every one of its runs, perhaps after hours in a queue. So each
// configuration of schedsat is first put to the program itself, with one instance of each problem.
// The program also names the solvers that it would call, whose files then decide a run's identity.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/preflight"
)

// A Dependency is a file beside the program that decides the results of a configuration.
type Dependency struct {
	Path string `json:"path"`
	Hash string `json:"sha256"`
}

// findings are what the preflights of one configuration have shown.
type findings struct {
	settings, solvers []string // files
	warnings          []string
}

const nodesHint = "; if only the cluster's nodes have it, add --solvers-on-nodes to --slurm"

// Preflight refuses a configuration that would fail every run, warns of one that would fail those of
// some problem, and adds to the plan the files that the configurations depend on.
func (p *Plan) Preflight() error {
	for i := range p.Configs {
		c := &p.Configs[i]
		found, err := p.preflight(c, p.OnNodes)
		if errors.Is(err, errMissing) {
			err = fmt.Errorf("%w%s", err, nodesHint)
		}
		if err != nil {
			return &formats.InputError{Err: fmt.Errorf("configuration %q: %w", c.Name, err)}
		}
		p.Warnings = append(p.Warnings, found.warnings...)
		if !p.OnNodes {
			found.settings = append(found.settings, found.solvers...)
		}
		files, err := p.dependencies(found.settings)
		if err != nil {
			return err
		}
		c.Files = append(c.Files, files...)
	}
	return nil
}

// CheckHere reports an error unless this machine has the programs and solvers that were planned. It
// returns, by configuration, the files of those that the plan has left to the nodes.
func (p *Plan) CheckHere() (map[string][]Dependency, error) {
	if err := p.CheckPrograms(); err != nil {
		return nil, err
	}
	ofNode := map[string][]Dependency{}
	for i := range p.Configs {
		c := &p.Configs[i]
		found, err := p.preflight(c, false)
		if err == nil && c.Hash == "" {
			var program string
			program, err = exec.LookPath(c.Program)
			found.solvers = []string{program}
		}
		if err != nil {
			return nil, &formats.InputError{Err: fmt.Errorf("configuration %q: %w", c.Name, err)}
		}
		solvers, err := p.dependencies(found.solvers)
		if err != nil {
			return nil, err
		}
		if p.OnNodes {
			ofNode[c.Name] = solvers
			continue
		}
		for _, solver := range solvers {
			if !slices.ContainsFunc(c.Files, func(planned Dependency) bool { return planned.Hash == solver.Hash }) {
				return nil, fmt.Errorf("configuration %q would now call %s, which was not planned; start the campaign again from its YAML file", c.Name, solver.Path)
			}
		}
	}
	return ofNode, nil
}

var errMissing = errors.New("a solver is missing")

func (p *Plan) preflight(c *Config, mayLackSolvers bool) (found findings, err error) {
	if !c.Own {
		return found, nil
	}
	samples := p.samples()
	var failures []error
	for _, in := range samples {
		report, err := p.ask(p.Run(in, c, p.Seeds[0]))
		switch {
		case err != nil:
			return found, err
		case report.Mistake != "":
			failures = append(failures, errors.New(report.Mistake))
		case report.Missing != "" && !mayLackSolvers:
			failures = append(failures, fmt.Errorf("%w: %s", errMissing, report.Missing))
		default:
			found.solvers = append(found.solvers, report.SolverFiles...)
			if report.SolversFile != "" {
				found.settings = []string{report.SolversFile}
			}
			continue
		}
		found.warnings = append(found.warnings, fmt.Sprintf("configuration %q will fail on the %s instances: %v", c.Name, in.Problem, failures[len(failures)-1]))
	}
	if len(failures) == len(samples) {
		return found, cmp.Or(failures...)
	}
	return found, nil
}

// samples returns the smallest instance of each problem. A plan from before instances were read
// for their problem has none.
func (p *Plan) samples() []*Instance {
	size := func(in *Instance) int64 {
		info, err := os.Stat(in.Path)
		if err != nil {
			return 1 << 62
		}
		return info.Size()
	}
	var samples []*Instance
	for i := range p.Instances {
		in := &p.Instances[i]
		switch at := slices.IndexFunc(samples, func(s *Instance) bool { return s.Problem == in.Problem }); {
		case in.Problem == "":
		case at < 0:
			samples = append(samples, in)
		case size(in) < size(samples[at]):
			samples[at] = in
		}
	}
	return samples
}

// ask has the program check the command line of a run.
func (p *Plan) ask(r Run) (report preflight.Report, err error) {
	if err := r.Instance.Check(); err != nil {
		return report, nil //nolint:nilerr // the runner refuses a changed instance when it comes to it
	}
	command := p.Command(r, "")
	var complaint bytes.Buffer
	cmd := exec.Command(command[0], slices.Concat([]string{preflight.Command}, command[2:])...)
	cmd.Dir, cmd.Stderr = p.Dir, &complaint
	out, err := cmd.Output()
	text := strings.TrimPrefix(strings.TrimSpace(complaint.String()), "schedsat: ")
	switch {
	case err != nil && strings.HasPrefix(text, fmt.Sprintf("unknown command %q", preflight.Command)):
		return report, nil // a Go program may run a schedsat that is older than itself
	case err != nil && text != "":
		return report, errors.New(strings.ReplaceAll(text, preflight.Command+" --help", "solve --help"))
	case err != nil:
		return report, err
	case json.Unmarshal(out, &report) != nil:
		return report, errors.New("its arguments solve nothing")
	}
	return report, nil
}

func (p *Plan) dependencies(paths []string) ([]Dependency, error) {
	var files []Dependency
	for _, path := range paths {
		path = resolve(p.Dir, path)
		if slices.ContainsFunc(files, func(d Dependency) bool { return d.Path == path }) {
			continue
		}
		hash, err := hashFile(path)
		if err != nil {
			return nil, err
		}
		files = append(files, Dependency{path, hash})
	}
	return files, nil
}
