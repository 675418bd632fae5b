package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"

	"github.com/schedsat/schedsat/internal/printable"
)

var (
	//go:embed page.css
	pageStyle string
	//go:embed sort.js
	sortScript string
)

func escapeHTML(s string) string { return html.EscapeString(printable.String(s)) }

// writeHTML writes one page that needs no other file: short tables, then plots, then long tables.
func writeHTML(b *bytes.Buffer, r *Report, tables []Table) {
	fmt.Fprintf(b, `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%[1]s</title>
<style>
%[2]s</style>
<h1>%[1]s</h1>
`, escapeHTML(r.plan.Name), pageStyle)
	for _, line := range r.setting() {
		fmt.Fprintf(b, "<p>%s</p>\n", escapeHTML(line))
	}
	for _, line := range r.warnings() {
		fmt.Fprintf(b, "<p role=\"alert\">%s</p>\n", escapeHTML(line))
	}
	for _, t := range tables {
		if !t.long {
			t.writeHTML(b)
		}
	}
	b.WriteString("<h2>Plots</h2>\n<div class=\"plots\">\n")
	for _, plot := range r.plots() {
		b.Write(plot.Content)
	}
	b.WriteString("</div>\n")
	for _, t := range tables {
		if t.long {
			t.writeHTML(b)
		}
	}
	fmt.Fprintf(b, "<script>\n%s</script>\n</html>\n", sortScript)
}

func (t *Table) writeHTML(b *bytes.Buffer) {
	class := func(column int) string {
		if column < t.labels {
			return ` class="label"`
		}
		return ""
	}
	fmt.Fprintf(b, "<h2>%s</h2>\n<p class=\"note\">%s</p>\n<div class=\"scroll\"><table id=\"%s\">\n<thead><tr>", t.title, escapeHTML(t.note), t.Name)
	for c, name := range t.header {
		fmt.Fprintf(b, "<th%s><button>%s</button></th>", class(c), escapeHTML(name))
	}
	b.WriteString("</tr></thead>\n<tbody>\n")
	for _, row := range t.rows {
		b.WriteString("<tr>")
		for c, cell := range row {
			fmt.Fprintf(b, "<td%s>%s</td>", class(c), escapeHTML(cell))
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString("</tbody></table></div>\n")
}
