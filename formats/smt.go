package formats

import (
	"bufio"
	"fmt"
	"io"
)

// Formula returns the script as a formula in SMT-LIB, with Z3's minimize command for the objective.
func (s *Script) Formula(minimise bool) *Formula {
	size := Size{Variables: int64(len(s.sorts)), Clauses: int64(len(s.assertions))}
	return &Formula{Language: SMT, Size: size, Minimise: minimise, script: s}
}

func (s *Script) write(w io.Writer, comments []string) error {
	out := bufio.NewWriterSize(w, 1<<16)
	for _, line := range comments {
		fmt.Fprintf(out, "; %s\n", line)
	}
	for i, sort := range s.sorts {
		fmt.Fprintf(out, "(declare-const x%d %s)\n", i+1, sort)
	}
	for _, term := range s.assertions {
		fmt.Fprintf(out, "(assert %s)\n", term)
	}
	if s.Objective != "" {
		fmt.Fprintf(out, "(minimize %s)\n", s.Objective)
	}
	fmt.Fprint(out, "(check-sat)\n(get-model)\n")
	return out.Flush()
}
