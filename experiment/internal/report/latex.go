package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/schedsat/schedsat/internal/printable"
)

// writeLaTeX needs no package, except longtable for the tables that run over pages.
func writeLaTeX(b *bytes.Buffer, r *Report, tables []Table) {
	for _, line := range r.preamble() {
		fmt.Fprintf(b, "%% %s\n", escapeLaTeX(line))
	}
	for _, t := range tables {
		columns := strings.Repeat("l", t.labels) + strings.Repeat("r", len(t.header)-t.labels)
		caption := escapeLaTeX(strings.TrimSpace(t.title + ". " + t.note))
		if t.long {
			fmt.Fprintf(b, "\n\\begin{longtable}{%s}\n\\caption{%s}\\\\\n\\hline\n", columns, caption)
		} else {
			fmt.Fprintf(b, "\n\\begin{table}\n\\centering\n\\caption{%s}\n\\begin{tabular}{%s}\n\\hline\n", caption, columns)
		}
		for i, line := range t.aligned(escapeLaTeX) {
			fmt.Fprintf(b, "%s \\\\\n", strings.Join(line, " & "))
			if i == 0 {
				b.WriteString("\\hline\n")
			}
		}
		if t.long {
			b.WriteString("\\hline\n\\end{longtable}\n")
		} else {
			b.WriteString("\\hline\n\\end{tabular}\n\\end{table}\n")
		}
	}
}

func escapeLaTeX(s string) string {
	var b strings.Builder
	for _, r := range printable.String(s) {
		switch r {
		case '#', '$', '%', '&', '_', '{', '}':
			b.WriteString(`\` + string(r))
		case '[', ']', '*': // at the start of a row, the \\ before them would take them for its own
			b.WriteString("{" + string(r) + "}")
		case '\\':
			b.WriteString(`\textbackslash{}`)
		case '~':
			b.WriteString(`\textasciitilde{}`)
		case '^':
			b.WriteString(`\textasciicircum{}`)
		case '<':
			b.WriteString(`\textless{}`)
		case '>':
			b.WriteString(`\textgreater{}`)
		case '|':
			b.WriteString(`\textbar{}`)
		case '\ufffd':
			b.WriteByte('?')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
