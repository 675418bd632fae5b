package report

// Each format writes into a buffer and escapes every string that may come from a user.

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/internal/printable"
)

// Format is one way to write tables.
type Format struct {
	Name string

	extension string
	suits     func(Table) bool // picks the tables if the user does not
	write     func(b *bytes.Buffer, r *Report, tables []Table)
}

// Formats lists the formats.
func Formats() []Format {
	short := func(t Table) bool { return !t.long }
	return []Format{
		{"text", "txt", short, writeText},
		{"markdown", "md", short, writeMarkdown},
		{"latex", "tex", short, writeLaTeX},
		{"html", "html", func(Table) bool { return true }, writeHTML},
		csvFormat(),
	}
}

func csvFormat() Format {
	return Format{"csv", "csv", func(t Table) bool { return t.Name == "summary" }, writeCSV}
}

// Choose returns the tables that suit the format and have something to say.
func (f Format) Choose(tables []Table) []Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t Table) bool { return len(t.rows) == 0 || !f.suits(t) })
}

// Render returns the tables in a format.
func (r *Report) Render(f Format, tables []Table) []byte {
	var b bytes.Buffer
	f.write(&b, r, tables)
	return b.Bytes()
}

// File is a part of a saved report.
type File struct {
	Name    string
	Content []byte
}

// Files returns the plots, the report in each format, and each table as CSV.
func (r *Report) Files() []File {
	files, tables := r.plots(), r.Tables()
	for _, f := range Formats() {
		if f.Name != csvFormat().Name {
			files = append(files, File{"report." + f.extension, r.Render(f, f.Choose(tables))})
		}
	}
	for _, t := range tables {
		if len(t.rows) > 0 {
			files = append(files, File{t.Name + ".csv", r.Render(csvFormat(), []Table{t})})
		}
	}
	return files
}

// aligned returns the header and the rows, escaped and padded to equal widths.
func (t *Table) aligned(escape func(string) string) [][]string {
	widths := make([]int, len(t.header))
	lines := slices.Concat([][]string{t.header}, t.rows)
	for i := range lines {
		lines[i] = slices.Clone(lines[i])
		for c, cell := range lines[i] {
			lines[i][c] = escape(cell)
			widths[c] = max(widths[c], uniseg.StringWidth(lines[i][c]))
		}
	}
	for _, line := range lines {
		for c, cell := range line {
			if padding := strings.Repeat(" ", widths[c]-uniseg.StringWidth(cell)); c < t.labels {
				line[c] = cell + padding
			} else {
				line[c] = padding + cell
			}
		}
	}
	return lines
}

func writeText(b *bytes.Buffer, r *Report, tables []Table) {
	for _, line := range r.preamble() {
		fmt.Fprintln(b, printable.String(line))
	}
	for _, t := range tables {
		fmt.Fprintf(b, "\n%s\n", t.title)
		for _, line := range t.aligned(printable.String) {
			fmt.Fprintln(b, strings.TrimRight("  "+strings.Join(line, "  "), " "))
		}
		if t.note != "" {
			fmt.Fprintln(b, "  "+strings.ReplaceAll(printable.String(t.note), ". ", ".\n  "))
		}
	}
}

func writeMarkdown(b *bytes.Buffer, r *Report, tables []Table) {
	fmt.Fprintln(b, escapeMarkdown(strings.Join(r.preamble(), " ")))
	for _, t := range tables {
		fmt.Fprintf(b, "\n### %s\n\n", t.title)
		for i, line := range t.aligned(escapeMarkdown) {
			fmt.Fprintf(b, "| %s |\n", strings.Join(line, " | "))
			if i == 0 {
				fmt.Fprintf(b, "|%s%s\n", strings.Repeat("---|", t.labels), strings.Repeat("--:|", len(line)-t.labels))
			}
		}
		if t.note != "" {
			fmt.Fprintf(b, "\n%s\n", escapeMarkdown(t.note))
		}
	}
}

func escapeMarkdown(s string) string {
	var b strings.Builder
	for _, r := range printable.String(s) {
		if strings.ContainsRune("\\`*_[]<>|&~$", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// writeCSV parts the tables by empty lines.
func writeCSV(b *bytes.Buffer, _ *Report, tables []Table) {
	for i, t := range tables {
		if i > 0 {
			b.WriteByte('\n')
		}
		w := csv.NewWriter(b)
		for _, row := range slices.Concat([][]string{t.header}, t.rows) {
			row = slices.Clone(row)
			for c, cell := range row {
				if strings.IndexAny(cell, "=+-@\t\r") == 0 { // a spreadsheet would run it as a formula
					row[c] = "'" + cell
				}
			}
			_ = w.Write(row) // a buffer takes everything
		}
		w.Flush()
	}
}
