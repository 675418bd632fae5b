package campaign

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Config is one contestant, as a command whose arguments still hold placeholders.
type Config struct {
	Name    string   `json:"name"`
	Own     bool     `json:"own"` // it is schedsat solve, which watches the time itself
	Program string   `json:"program"`
	Hash    string   `json:"program_sha256"`
	Args    []string `json:"args"`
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
	if !strings.Contains(strings.Join(given.Command[1:], " "), "{instance}") {
		return Config{}, errors.New(`its command has no "{instance}"`)
	}
	program := given.Command[0]
	if filepath.Base(program) != program {
		program = resolve(p.Dir, program)
	}
	program, err := exec.LookPath(program)
	return Config{Name: given.Name, Program: program, Args: given.Command[1:]}, err
}

// solveArgs puts the user's flags after ours, where they win.
func (p *Plan) solveArgs(flags []string) ([]string, error) {
	for _, flag := range flags {
		if name, _, _ := strings.Cut(strings.TrimLeft(flag, "-"), "="); name != flag && strings.HasPrefix(flag, "-") {
			switch name {
			case "problem", "machines", "m", "granularity", "k":
				return nil, fmt.Errorf("%s would change the instance; set %s for the whole campaign instead", flag, name)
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
	} {
		if value := optional[1]; value != "" && value != "0" {
			args = append(args, optional[:]...)
		}
	}
	return slices.Concat(args, flags, []string{"{instance}"}), nil
}
