package runner

// Any other command gets the names as its last arguments. Nothing says what it then ran, so the most
// that can be done is to warn of the usual ways in which it runs more.

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
)

type plain struct{ Command }

func (p plain) Run(ctx context.Context, _ timings.Level, groups []string) error {
	if i := slices.IndexFunc(groups, func(name string) bool { return strings.HasPrefix(name, "-") }); i >= 0 {
		return fmt.Errorf("%s would take the name %q for an option", p.Words[0], groups[i])
	}
	p.warnOfOtherTests(groups)
	return p.inBatches(ctx, groups, func(batch []string) error {
		return call(ctx, slices.Concat(p.Words, batch), p.Stdout, p.Stderr)
	})
}

func (p plain) warnOfOtherTests(names []string) {
	for i, word := range p.Words[1:] {
		isValue := strings.HasPrefix(p.Words[i], "-") && !strings.Contains(p.Words[i], "=") && p.Words[i] != "--" && p.Words[i] != "--recursive"
		isPath := strings.ContainsAny(word, `/\.*`) // a bare word, as in `npm test`, may be a subcommand
		if !isValue && isPath && slices.ContainsFunc(names, func(name string) bool { return covers(word, name) }) {
			p.Warnf("the command names %s itself, so every shard may run all of that; take it out", word)
		}
	}
	uses := func(tool string) bool {
		return slices.ContainsFunc(p.Words, func(word string) bool { return program(word) == tool })
	}
	if uses("jest") && !slices.Contains(p.Words, "--runTestsByPath") {
		p.Warnf("Jest takes the names for patterns, so a test may run on several shards or on none; add --runTestsByPath")
	}
	if !uses("mocha") && !uses("npm") && !uses("yarn") && !uses("pnpm") {
		return
	}
	files, _ := filepath.Glob(".mocharc.*") // the pattern is valid
	for _, file := range append(files, "package.json") {
		setting := mochaSpec
		if file == "package.json" {
			setting = packageSpec
		}
		if text, err := os.ReadFile(file); err == nil && setting.Match(text) {
			p.Warnf("%s sets spec, and Mocha runs those files on every shard besides the shard's own; take it out", file)
		}
	}
}

var (
	mochaSpec   = regexp.MustCompile(`(?m)(^|[{,])\s*["']?spec["']?\s*:`)
	packageSpec = regexp.MustCompile(`"mocha"\s*:\s*\{[^}]*"spec"\s*:`)
)

// covers reports whether a word of the command is a file's name, its folder, or a pattern for it.
func covers(word, file string) bool {
	word, file = filepath.ToSlash(filepath.Clean(word)), filepath.ToSlash(filepath.Clean(file))
	if start, _, isPattern := strings.Cut(word, "*"); isPattern {
		return strings.HasPrefix(file, start)
	}
	return word == file || word == "." || strings.HasPrefix(file, word+"/")
}
