package campaign

import (
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Config is one contestant, as a command whose arguments still hold placeholders.
type Config struct {
	Name    string       `json:"name"`
	Own     bool         `json:"own"` // it is schedsat solve, which watches the time itself
	Program string       `json:"program"`
	Hash    string       `json:"program_sha256"` // "" if only the nodes have the program
	Args    []string     `json:"args"`
	Files   []Dependency `json:"files,omitempty"`
}

// The placeholders by which a command takes its instance.
const (
	pathPlaceholder = "{instance}"
	partPlaceholder = "{instance_name}" // within a file that holds several
	JSONPlaceholder = "{instance_json}" // the path of a copy in our own format
)

// Uses reports whether an argument holds a placeholder.
func (c Config) Uses(placeholder string) bool {
	return slices.ContainsFunc(c.Args, func(arg string) bool { return strings.Contains(arg, placeholder) })
}

func (p *Plan) setConfigs(configs []FileConfig, schedsat string) error {
	if len(configs) == 0 {
		return errors.New("configs is missing or empty")
	}
	hashes := map[string]string{}
	for i, given := range configs {
		if given.Name == "" {
			return fmt.Errorf("configuration %d has no name", i+1)
		}
		if slices.ContainsFunc(p.Configs, func(c Config) bool { return c.Name == given.Name }) {
			return fmt.Errorf("two configurations are named %q", given.Name)
		}
		c, err := p.config(given, schedsat)
		if err == nil && hashes[c.Program] == "" {
			hashes[c.Program], err = hashFile(c.Program)
		}
		if p.OnNodes && !c.Own && (errors.Is(err, exec.ErrNotFound) || errors.Is(err, fs.ErrNotExist)) {
			err = nil
		}
		if err == nil {
			c.Files, err = p.dependencies(given.Watch)
		}
		if err != nil {
			return fmt.Errorf("configuration %q: %w", given.Name, err)
		}
		c.Hash = hashes[c.Program]
		p.Configs = append(p.Configs, c)
	}
	return nil
}

func (p *Plan) config(given FileConfig, schedsat string) (Config, error) {
	if len(given.Command) == 0 {
		args, err := p.solveArgs(given.Args)
		return Config{Name: given.Name, Own: true, Program: schedsat, Args: args}, err
	}
	if len(given.Args) > 0 {
		return Config{}, errors.New("it has both args and command")
	}
	c := Config{Name: given.Name, Program: given.Command[0], Args: given.Command[1:]}
	if !c.Uses(pathPlaceholder) && !c.Uses(JSONPlaceholder) {
		return Config{}, fmt.Errorf("its command has no %q or %q", pathPlaceholder, JSONPlaceholder)
	}
	if filepath.Base(c.Program) != c.Program {
		c.Program = resolve(p.Dir, c.Program)
	}
	found, err := exec.LookPath(c.Program)
	if err == nil {
		c.Program = found
	}
	return c, err
}

// solveArgs puts the user's flags after ours, where they win.
func (p *Plan) solveArgs(flags []string) ([]string, error) {
	for i, flag := range flags {
		if name, value, joined := strings.Cut(strings.TrimLeft(flag, "-"), "="); name != flag && strings.HasPrefix(flag, "-") {
			switch name {
			case "problem", "machines", "m", "granularity", "k", "layout", "objective",
				"column", "ignore-column", "sheet", "times-per", "unit", "round", "changeovers", "downtime", "ignore-unknown", "start", "working-hours", "date-order":
				return nil, fmt.Errorf("%s would change the instance; set %s for the whole campaign instead", flag, name)
			case "instance":
				return nil, fmt.Errorf("%s would change the instance; a campaign runs all instances of a file", flag)
			case "seed":
				if !joined && i+1 < len(flags) {
					value = flags[i+1]
				}
				if !strings.Contains(value, "{seed}") {
					return nil, fmt.Errorf("%s would give runs that are reported under different seeds the same one; set seeds for the whole campaign instead", flag)
				}
			case "time-limit", "t":
				return nil, fmt.Errorf("%s would break the comparison; set time_limit for the whole campaign instead", flag)
			case "o", "output":
				return nil, fmt.Errorf("%s would hide the result from the campaign", flag)
			}
		}
	}
	args := []string{"solve", "--format", "json", "--threads", "1", "--seed", "{seed}", "--time-limit", "{time_limit}"}
	for _, optional := range [][2]string{
		{"--memory-limit", strconv.FormatInt(p.MemoryLimit, 10)},
		{"--problem", string(p.Problem)},
		{"--machines", strconv.Itoa(p.Machines)},
		{"--granularity", p.Granularity},
		{"--layout", string(p.Layout)},
		{"--objective", string(p.Objective)},
	} {
		if value := optional[1]; value != "" && value != "0" {
			args = append(args, optional[:]...)
		}
	}
	return slices.Concat(args, flags, []string{pathPlaceholder}), nil
}
