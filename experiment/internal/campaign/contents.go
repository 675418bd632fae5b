package campaign

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Read reads an instance of the plan.
func (p *Plan) Read(in *Instance) (*problem.Instance, error) {
	file, err := os.Open(in.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return formats.ReadInstance(file, in.Path, formats.Overrides{
		Problem: p.Problem, Machines: p.Machines, Granularity: p.Granularity, Layout: p.Layout, Objective: p.Objective,
		Instance: in.Part,
	})
}

// needsContents reports whether a configuration relies on our reading of the instances. Outside
// commands that take only the path may work on files of any format.
func (c Config) needsContents() bool {
	return c.Own || c.Uses(JSONPlaceholder) || c.Uses(partPlaceholder)
}

// splitFiles replaces each file that holds several instances by those.
func (p *Plan) splitFiles(files []Instance) ([]Instance, error) {
	if !slices.ContainsFunc(p.Configs, Config.needsContents) {
		return files, nil
	}
	var instances []Instance
	for _, file := range files {
		parts := partsOf(file.Path)
		if len(parts) == 0 {
			instances = append(instances, file)
			continue
		}
		if i := slices.IndexFunc(p.Configs, func(c Config) bool { return !c.needsContents() }); i >= 0 {
			return nil, fmt.Errorf("%s holds %d instances, so the command of configuration %q needs %s or %s",
				file.Name, len(parts), p.Configs[i].Name, partPlaceholder, JSONPlaceholder)
		}
		for _, part := range parts {
			in := file
			in.Name, in.Part = file.Name+partMark+part, part
			instances = append(instances, in)
		}
	}
	return instances, nil
}

// partsOf returns the names of the instances in a file that holds several.
func partsOf(path string) []string {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	parts, _ := formats.InstanceNames(file, path) // reading the instance will tell what is wrong
	return parts
}

// ReadInstances notes the problem of each instance. It warns of those that cannot be read, and
// refuses a campaign in which none can.
func (p *Plan) ReadInstances() error {
	if !slices.ContainsFunc(p.Configs, Config.needsContents) && p.Layout == "" && p.Objective == "" {
		return nil
	}
	var failures []error
	for i := range p.Instances {
		in, err := p.Read(&p.Instances[i])
		if err != nil {
			failures = append(failures, err)
			continue
		}
		p.Instances[i].Problem = in.Kind
	}
	switch first := cmp.Or(failures...); {
	case len(failures) == len(p.Instances) && strings.Contains(first.Error(), " --"):
		return fmt.Errorf("no instance can be read: %w (in a campaign, such flags are keys of its file)", first)
	case len(failures) == len(p.Instances):
		return fmt.Errorf("no instance can be read: %w", first)
	case first != nil:
		p.Warnings = append(p.Warnings, fmt.Sprintf("%d of %d instances cannot be read, and their runs will fail; the first is %v", len(failures), len(p.Instances), first))
	}
	return nil
}
