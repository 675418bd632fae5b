package experiment

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/experiment/internal/report"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

// ReportOptions choose what a report shows. The zero value gives the short tables as text.
type ReportOptions struct {
	Format    string        // text, markdown, csv, latex or html
	Tables    []string      // of summary, families, hard, common, published, faults, instances and runs
	Configs   []string      // these configurations in this order; the first is the baseline
	Over      time.Duration // the time above which an instance counts for the tables hard and published
	Published string        // the column of the table of optima for the table published
}

// Report is the tables and plots of a campaign.
type Report struct {
	results *report.Report
	format  report.Format
	tables  []report.Table
}

// Report reads the records as they stand. Runs that are still to do count as unsolved.
func (c *Campaign) Report(o ReportOptions) (*Report, error) {
	formats, err := campaign.Select(report.Formats(), "format", func(f report.Format) string { return f.Name }, []string{cmp.Or(o.Format, "text")})
	if err != nil {
		return nil, err
	}
	results, err := report.New(c.plan, c.folder.Record, report.Options{Configs: o.Configs, Over: o.Over, Published: o.Published})
	if err != nil {
		return nil, err
	}
	r := &Report{results: results, format: formats[0]}
	if len(o.Tables) == 0 {
		r.tables = r.format.Choose(results.Tables())
		return r, nil
	}
	r.tables, err = campaign.Select(results.Tables(), "table", func(t report.Table) string { return t.Name }, o.Tables)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// Write writes the chosen tables in the chosen format.
func (r *Report) Write(w io.Writer) error {
	_, err := w.Write(r.results.Render(r.format, r.tables))
	return err
}

// Save writes the report into dir in every format, with a CSV file for each table and an SVG file
// for each plot. It removes the tables and plots of an earlier report that this one lacks.
func (r *Report) Save(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	files := r.results.Files()
	stale, _ := filepath.Glob(filepath.Join(campaign.QuotePattern(dir), "scatter-*.svg"))
	for _, t := range r.results.Tables() {
		stale = append(stale, filepath.Join(dir, t.Name+".csv"))
	}
	for _, path := range stale {
		if !slices.ContainsFunc(files, func(f report.File) bool { return f.Name == filepath.Base(path) }) {
			_ = os.Remove(path) // most were never there
		}
	}
	for _, f := range files {
		if err := atomicfile.WriteBytes(filepath.Join(dir, f.Name), f.Content); err != nil {
			return err
		}
	}
	return nil
}

// Err is nil unless an answer is wrong, or answers contradict each other or the table of optima.
func (r *Report) Err() error { return r.results.Err() }
