// Package instance reads and writes instances. Every reader fills a draft, which applies the rules
// that all formats share. Whatever a file holds is used, or named in a warning, or refused.
package instance

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/workbook"
	"github.com/schedsat/schedsat/problem"
)

// reading is what is settled once for a file. The drafts come after it, one for each tick that is tried.
type reading struct {
	Options
	notes
	name     string
	book     *book // nil unless the file is a workbook
	hours    calendar.Hours
	rules    []*ruleTable
	headings string          // of the table of jobs, as the end of a message
	found    map[string]bool // the headings of --column that some table has
}

// source is the text of a file or of a sheet. Its name is "" if it is the file being read.
type source struct {
	name, text string
	isSheet    bool
}

// reader fills a draft.
type reader func(*draft) error

// Read returns the valid instance in the data of a file, and warnings. The file's name matters only
// where the content is in doubt.
func Read(data, name string, o Options) (_ *problem.Instance, warnings []string, err error) {
	r := &reading{Options: o, name: name, found: map[string]bool{}}
	main, err := r.open(data)
	if err != nil {
		return nil, nil, err
	}
	read, err := r.readerFor(main)
	if err != nil {
		return nil, nil, input.In(main.name, err)
	}
	dates, err := r.calendar()
	if err = cmp.Or(err, r.checkColumnsFound()); err != nil {
		return nil, nil, err
	}
	var d *draft
	scale := &number.Scale{}
	if r.Round != nil {
		scale = number.Rounding(*r.Round)
	}
	err = scale.Settle(func() error {
		d = &draft{scale: scale, flags: r.Options, shape: shapeOf(r.Problem), in: problem.Instance{Calendar: dates}}
		return r.fill(d, read)
	})
	if err != nil {
		return nil, nil, input.In(main.name, err)
	}
	in := d.in // a copy, so that the draft is not kept alive
	return &in, append(r.warnings, d.warnings...), nil
}

// open returns the text that holds the jobs, and prepares the tables that go with it.
func (r *reading) open(data string) (main source, err error) {
	if err := r.validate(); err != nil {
		return main, err
	}
	switch {
	case workbook.Is(data):
		return r.openBook(data)
	case r.Sheet != "":
		return main, errors.New("--sheet does not apply: this is no workbook")
	}
	if main.text, err = input.Text(data, input.MaxSize); err != nil {
		return main, err
	}
	return main, r.openSideTables()
}

func (r *reading) fill(d *draft, read reader) error {
	if r.Unit != "" {
		if err := d.scale.Declare(number.UnitName(r.Unit)); err != nil {
			return err
		}
	}
	if len(r.rules) > 0 {
		d.useShop(0, "a table of changeovers or downtime")
	}
	if err := read(d); err != nil {
		return err
	}
	for _, rules := range r.rules {
		if err := rules.read(d); err != nil {
			return input.In(rules.name, err)
		}
	}
	return d.finish()
}

// readerFor recognises the format of a text.
func (r *reading) readerFor(s source) (reader, error) {
	if s.isSheet {
		return r.tableReader(s)
	}
	if r.Instance != "" {
		if all := sections(s.text); all != nil {
			return r.sectionReader(all)
		}
	}
	text, extension := s.text, strings.ToLower(filepath.Ext(r.name))
	top := strings.TrimSpace(text)
	body := document.BelowComments(top)
	switch {
	case r.Instance != "" && r.Instance != "1" && !namesInstance(text, r.Instance):
		return nil, fmt.Errorf("the file holds one instance, and it is not %s", input.Quote(r.Instance))
	case strings.HasPrefix(top, "<"):
		return nil, errors.New("this is XML or HTML, not an instance; the shard command reads test reports")
	case strings.HasPrefix(body, "{"), body != top && strings.HasPrefix(body, "[") && extension == ".json":
		looksLikeYAML := top[0] == '#' || top[0] == '{' && strings.IndexAny(strings.TrimSpace(top[1:]), `"}/`) != 0
		return r.documentReader(text, isYAMLName(extension) || looksLikeYAML && extension != ".json")
	case extension != ".csv" && extension != ".tsv" && startsLikeYAML(text):
		return r.documentReader(text, true)
	}
	t := columns.Find(text, hasWork)
	switch {
	case t != nil && t.Known() > 1:
	case strings.HasPrefix(top, "["):
		return r.documentReader(text, isYAMLName(extension))
	case t == nil:
		return r.layoutReader(s, extension)
	}
	return r.tableReader(s)
}

// layoutReader reads a text in which no heading is known for sure.
func (r *reading) layoutReader(s source, extension string) (reader, error) {
	l, err := survey(s.text, 1)
	if err != nil || strings.Count(s.text, "nstance") > 1 {
		if all := sections(s.text); all != nil {
			return r.sectionReader(all)
		}
	}
	switch {
	case err != nil && (isYAMLName(extension) || extension == ".json"):
		return r.documentReader(s.text, extension != ".json")
	case err == nil && len(r.Columns) == 0 && !r.isTable(s, true):
		return l.read, nil
	case errors.Is(err, errUnknownFormat), len(r.Columns) > 0, r.isTable(s, false):
		return r.tableReader(s)
	}
	return nil, err
}

func (r *reading) sectionReader(all []section) (reader, error) {
	s, err := chooseSection(all, r.Instance)
	if err != nil {
		return nil, err
	}
	l, err := survey(s.text, s.firstLine)
	return l.read, err
}

func isYAMLName(extension string) bool { return extension == ".yaml" || extension == ".yml" }

func (r *reading) documentReader(text string, yaml bool) (_ reader, err error) {
	if yaml {
		if text, err = document.FromYAML(text); err != nil {
			return nil, err
		}
	}
	r.readCalendarKeys(text)
	dates := datesIn(text)
	return func(d *draft) error { return readJSON(d, text, dates) }, nil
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
