// Package instance reads and writes instances. Every reader fills a draft, which applies the rules
// that all formats share.
package instance

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// Options is formats.ReadOptions, laid flat.
type Options struct {
	Problem     problem.Kind
	Machines    int
	Granularity string
	Layout      Layout
	Objective   problem.Objective
	Instance    string
}

func (o *Options) validate() (err error) {
	if o.Objective != "" {
		o.Objective, err = parseObjective(string(o.Objective))
	}
	if o.Problem != "" {
		err = cmp.Or(err, o.Problem.Validate())
	}
	return cmp.Or(err, o.Layout.validate())
}

// Read returns the valid instance in text, and any doubts about it. The file's name matters only
// where the content is in doubt.
func Read(text, name string, o Options) (_ *problem.Instance, warnings []string, err error) {
	if err := o.validate(); err != nil {
		return nil, nil, err
	}
	read, err := readerFor(text, strings.ToLower(filepath.Ext(name)), o.Instance)
	if err != nil {
		return nil, nil, err
	}
	var d *draft
	var scale number.Scale
	err = scale.Settle(func() error {
		d = &draft{scale: &scale, flags: o, shape: shapeOf(o.Problem)}
		if err := read(d); err != nil {
			return err
		}
		return d.finish()
	})
	if err != nil {
		return nil, nil, err
	}
	in := d.in // a copy, so that the draft is not kept alive
	return &in, d.warnings, nil
}

// readerFor recognises the format of text.
func readerFor(text, extension, choice string) (func(*draft) error, error) {
	if choice != "" {
		if all := sections(text); all != nil {
			return sectionReader(all, choice)
		}
	}
	top := strings.TrimSpace(text)
	if strings.HasPrefix(top, "<") {
		return nil, errors.New("this is XML or HTML, not an instance; the shard command reads test reports")
	}
	if strings.HasPrefix(top, "{") {
		unquotedKey := strings.IndexAny(strings.TrimSpace(top[1:]), `"}`) != 0
		return documentReader(text, isYAMLName(extension) || unquotedKey && extension != ".json")
	}
	if extension != ".csv" && extension != ".tsv" && startsLikeYAML(text) {
		return documentReader(text, true)
	}
	t := columns.Find(text, hasWork)
	switch {
	case t != nil && t.Known() > 1:
	case strings.HasPrefix(top, "["):
		return documentReader(text, isYAMLName(extension))
	case t == nil:
		l, err := survey(text, 1)
		if err != nil || strings.Count(text, "nstance") > 1 {
			if all := sections(text); all != nil {
				return sectionReader(all, choice)
			}
		}
		if err != nil && (isYAMLName(extension) || extension == ".json") {
			return documentReader(text, extension != ".json")
		}
		return l.read, err
	}
	return func(d *draft) error { return readTable(d, *t) }, nil
}

func sectionReader(all []section, choice string) (func(*draft) error, error) {
	s, err := chooseSection(all, choice)
	if err != nil {
		return nil, err
	}
	l, err := survey(s.text, s.firstLine)
	return l.read, err
}

func isYAMLName(extension string) bool { return extension == ".yaml" || extension == ".yml" }

func documentReader(text string, yaml bool) (read func(*draft) error, err error) {
	if yaml {
		text, err = document.FromYAML(text)
	}
	return func(d *draft) error { return readJSON(d, text) }, err
}

// startsLikeYAML looks for a key that only the own format has, above the first line of numbers.
func startsLikeYAML(text string) bool {
	const searched = 64 << 10
	for _, line := range input.Lines(text[:min(len(text), searched)]) {
		key, _, found := strings.Cut(line, ":")
		if found && slices.Contains([]string{"jobs", "problem", "- duration", "- {name", "- name"}, strings.TrimSpace(key)) {
			return true
		}
		if word, _ := input.Word(line); number.Is(word) {
			break
		}
	}
	return false
}
