// Package drivers runs SAT, MaxSAT, ILP and SMT solvers as child processes and checks what they
// answer. It knows formulas, not scheduling.
//
// To call a solver yourself, take the [Config] that schedsat.Solvers returns, then [Config.Find] and
// [Solver.Solve]. The other names serve package schedsat, which chooses among the solvers.
package drivers

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/settings"
)

// Config is the content of a solvers.yaml, or of several laid over each other. The zero Config is empty.
type Config struct {
	solvers []*Solver
	checker []string
}

// Solver is one entry of a solvers.yaml.
type Solver struct{ entry entry }

// entry has the keys that docs/solvers.md explains.
type entry struct {
	Name       string                        `yaml:"name"`
	Command    []string                      `yaml:"command"`
	OtherNames []string                      `yaml:"other_names"`
	Dir        string                        `yaml:"dir"`
	Stop       stopSignal                    `yaml:"stop_signal"`
	Bundled    bool                          `yaml:"bundled"`
	Reads      []formats.Language            `yaml:"reads"`
	Answer     formats.AnswerStyle           `yaml:"answer"`
	MaxWeight  int64                         `yaml:"max_weight"`
	Flags      map[formats.Language][]string `yaml:"flags"`
	Settings   string                        `yaml:"settings"`
	Seed       []string                      `yaml:"seed"`
	Time       []string                      `yaml:"time"`
	Threads    []string                      `yaml:"threads"`
	Proof      []string                      `yaml:"proof"`
	SearchOnly []string                      `yaml:"search_only"`
	ExitCodes  exitCodes                     `yaml:"exit_codes"`
}

// stopSignal is the signal on which a solver prints its best model and ends.
type stopSignal string

const (
	stopByTerm      stopSignal = "TERM"
	stopByInterrupt stopSignal = "INT"
)

type exitCodes struct {
	Satisfiable   []int `yaml:"satisfiable"`
	Unsatisfiable []int `yaml:"unsatisfiable"`
	Optimal       []int `yaml:"optimal"`
	Unknown       []int `yaml:"unknown"`
}

const configFormat = 1

// Load reads a solvers.yaml, whose name is for messages. An entry with a known name replaces that
// entry; others go last.
func (c *Config) Load(data []byte, name string) error {
	var file struct {
		Format  int      `yaml:"format"`
		Solvers []entry  `yaml:"solvers"`
		Checker []string `yaml:"checker"`
	}
	err := settings.Decode(data, &file)
	if file.Format > configFormat {
		err = fmt.Errorf("its format %d needs a newer schedsat", file.Format)
	}
	for i := 0; i < len(file.Solvers) && err == nil; i++ {
		err = c.add(file.Solvers[i])
	}
	if err != nil {
		return &formats.InputError{File: name, Err: err}
	}
	if len(file.Checker) > 0 {
		c.checker = file.Checker
	}
	return nil
}

func (c *Config) add(e entry) error {
	e.setDefaults()
	if err := e.validate(); err != nil {
		return fmt.Errorf("solver %q: %w", e.Name, err)
	}
	if known, ok := c.Find(e.Name); ok {
		known.entry = e
	} else {
		c.solvers = append(c.solvers, &Solver{e})
	}
	return nil
}

func (e *entry) setDefaults() {
	if e.Reads == nil {
		e.Reads = []formats.Language{formats.CNF}
	}
	if e.Answer == "" {
		e.Answer = "competition"
	}
	if e.Stop == "" {
		e.Stop = stopByTerm
	}
	codes := &e.ExitCodes
	for list, usual := range map[*[]int]int{&codes.Satisfiable: 10, &codes.Unsatisfiable: 20, &codes.Optimal: 30, &codes.Unknown: 0} {
		if *list == nil {
			*list = []int{usual}
		}
	}
}

func (e *entry) validate() error {
	switch {
	case e.Name == "" || strings.ContainsAny(e.Name, `/\`):
		return errors.New("it needs a name without slashes")
	case e.Bundled == (len(e.Command) > 0):
		return errors.New("it needs either a command or `bundled: true`")
	case e.Stop != stopByTerm && e.Stop != stopByInterrupt:
		return fmt.Errorf("unknown stop_signal %q; choose from %s, %s", e.Stop, stopByTerm, stopByInterrupt)
	case !e.Answer.Known():
		return fmt.Errorf("unknown answer style %q", e.Answer)
	}
	for _, l := range e.Reads {
		if !l.Known() {
			return fmt.Errorf("unknown language %q", l)
		}
	}
	return nil
}

// Solvers returns the entries in order of preference.
func (c *Config) Solvers() []*Solver { return c.solvers }

// Find returns the entry with a name.
func (c *Config) Find(name string) (*Solver, bool) {
	i := slices.IndexFunc(c.solvers, func(s *Solver) bool { return s.entry.Name == name })
	if i < 0 {
		return nil, false
	}
	return c.solvers[i], true
}

// Name returns the name of the entry.
func (s *Solver) Name() string { return s.entry.Name }

// Languages returns what the solver reads.
func (s *Solver) Languages() []formats.Language { return slices.Clone(s.entry.Reads) }

// Reads reports whether the solver takes formulas in a language. One WCNF dialect stands for both.
func (s *Solver) Reads(l formats.Language) bool { return s.dialect(l) != "" }

func (s *Solver) dialect(l formats.Language) formats.Language {
	for _, known := range s.entry.Reads {
		if known == l || known.IsWCNF() && l.IsWCNF() {
			return known
		}
	}
	return ""
}

// Bundled reports whether the solver is part of this program.
func (s *Solver) Bundled() bool { return s.entry.Bundled }

// Proves reports whether the solver can write a DRAT proof.
func (s *Solver) Proves() bool { return len(s.entry.Proof) > 0 }

// Path returns the program that would run, or an error that says it is not installed.
func (s *Solver) Path() (string, error) {
	if s.entry.Bundled {
		return ownPath()
	}
	for _, name := range slices.Concat(s.entry.Command[:1], s.entry.OtherNames) {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	err := fmt.Errorf("solver %s is not installed: %q is not a program on PATH", s.Name(), s.entry.Command[0])
	if len(s.entry.OtherNames) > 0 {
		err = fmt.Errorf("%w, nor is %s", err, strings.Join(s.entry.OtherNames, " or "))
	}
	return "", err
}

// Files returns the program of an installed solver and the files that its command names, such as the
// script after an interpreter. A bundled solver has none.
func (s *Solver) Files() []string {
	program, err := s.Path()
	if err != nil || s.entry.Bundled {
		return nil
	}
	files := []string{program}
	dir := (&call{entry: &s.entry}).workingFolder(program)
	for _, word := range s.entry.Command[1:] {
		if !filepath.IsAbs(word) {
			word = filepath.Join(dir, word)
		}
		if info, err := os.Stat(word); err == nil && !strings.HasPrefix(word, "/dev/") && info.Mode().IsRegular() {
			files = append(files, word)
		}
	}
	return files
}

// Accepts returns an error if the formula's weights or coefficients are beyond the solver.
func (s *Solver) Accepts(f *formats.Formula) error {
	if weight := max(f.Size.Weight, f.Size.Heaviest); s.entry.MaxWeight > 0 && weight > s.entry.MaxWeight {
		return fmt.Errorf("solver %s refused: it is exact for weights up to %d and this formula needs %d; a plain SAT solver takes any weights",
			s.Name(), s.entry.MaxWeight, weight)
	}
	return nil
}
