package drivers

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

// call is one run of a solver: its files and its command line.
type call struct {
	entry   *entry
	formula *formats.Formula
	options Options
	scratch string // a private folder, if the entry names files
}

func (c *call) uses(placeholder string) bool {
	return mentions(c.entry.Command, placeholder) || c.options.Proof != "" && mentions(c.entry.Proof, placeholder)
}

func mentions(words []string, placeholder string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, placeholder) })
}

func (c *call) formulaPath() string {
	stem := c.options.Keep
	if stem == "" {
		stem = filepath.Join(c.scratch, "formula")
	}
	return absolute(stem + c.formula.Language.Extension())
}

func (c *call) answerPath() string   { return filepath.Join(c.scratch, "answer.sol") }
func (c *call) settingsPath() string { return filepath.Join(c.scratch, "settings.txt") }
func (c *call) threads() string      { return strconv.Itoa(max(c.options.Threads, 1)) }

// workingFolder returns where a program starts. Links are followed, since a solver that needs the
// files beside it is usually put on PATH by one.
func (c *call) workingFolder(program string) string {
	if target, err := filepath.EvalSymlinks(program); err == nil {
		program = target
	}
	return strings.NewReplacer("{scratch}", c.scratch, "{program_dir}", filepath.Dir(absolute(program))).Replace(c.entry.Dir)
}

// absolute keeps a path valid in any working folder, and one that starts with a dash from being read as an option.
func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

func (c *call) writeFiles(ctx context.Context) (err error) {
	if c.uses("{formula}") || c.uses("{answer}") || c.uses("{settings}") || strings.Contains(c.entry.Dir, "{scratch}") {
		if c.scratch, err = os.MkdirTemp(absolute(os.TempDir()), "schedsat-"); err != nil {
			return err
		}
	}
	if c.uses("{settings}") {
		text := strings.ReplaceAll(c.entry.Settings, "{threads}", c.threads())
		if err := os.WriteFile(c.settingsPath(), []byte(text), 0o600); err != nil {
			return err
		}
	}
	if !c.uses("{formula}") && c.options.Keep == "" {
		return nil
	}
	return atomicfile.Write(c.formulaPath(), func(w io.Writer) error { return c.formula.Write(ctx, w) })
}

func (c *call) removeScratch() {
	if c.scratch != "" {
		_ = os.RemoveAll(c.scratch) // nothing more can be done about a leftover
	}
}

// arguments fills the command's template. No shell is involved, so paths need no quoting.
func (c *call) arguments(limit timeLimit) []string {
	flags := slices.Clone(c.entry.Flags[c.formula.Language])
	if c.options.Seed != 0 {
		flags = append(flags, c.entry.Seed...)
	}
	if limit.set {
		flags = append(flags, c.entry.Time...)
	}
	if c.options.SearchOnly {
		flags = append(flags, c.entry.SearchOnly...)
	}
	flags = append(flags, c.entry.Threads...)
	var proof []string
	if c.options.Proof != "" {
		proof = c.entry.Proof
	}
	words := []string{gophersatArgument}
	if !c.entry.Bundled {
		words = slices.Clone(c.entry.Command[1:])
	}
	words, placed := splice(words, "{proof}", proof)
	if !placed {
		flags = append(flags, proof...)
	}
	if words, placed = splice(words, "{flags}", flags); !placed {
		words = append(words, flags...)
	}
	return substitute(words,
		"{formula}", c.formulaPath(), "{answer}", c.answerPath(), "{settings}", c.settingsPath(), "{proof}", absolute(c.options.Proof),
		"{seed}", strconv.FormatUint((max(c.options.Seed, 1)-1)%1e9+1, 10), // every solver takes 1 to 10^9
		"{threads}", c.threads(),
		"{seconds}", strconv.FormatInt(limit.backstop(), 10),
		"{early_seconds}", fmt.Sprintf("%.2f", limit.early().Seconds()),
		"{early_milliseconds}", strconv.FormatInt(limit.early().Milliseconds(), 10),
	)
}

// splice replaces the word that is a placeholder by a list.
func splice(words []string, placeholder string, list []string) ([]string, bool) {
	i := slices.Index(words, placeholder)
	if i < 0 {
		return words, false
	}
	return slices.Replace(words, i, i+1, list...), true
}

func substitute(words []string, pairs ...string) []string {
	replacer := strings.NewReplacer(pairs...)
	filled := make([]string, len(words))
	for i, word := range words {
		filled[i] = replacer.Replace(word)
	}
	return filled
}
