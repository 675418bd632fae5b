package drivers

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// CheckProof has the configured checker confirm a DRAT proof for a CNF; both are paths. It returns
// the checker's name, or "" if none is installed and the proof stays unchecked.
func (c *Config) CheckProof(ctx context.Context, formula, proof string) (string, error) {
	if len(c.checker) == 0 {
		return "", nil
	}
	name := c.checker[0]
	path, err := exec.LookPath(name)
	if err != nil {
		return "", nil
	}
	end, err := process{path: path, args: substitute(c.checker[1:], "{formula}", absolute(formula), "{proof}", absolute(proof))}.run(ctx)
	if err := errors.Join(ctx.Err(), err); err != nil {
		return name, err
	}
	lines := strings.FieldsFunc(string(end.stdout), func(r rune) bool { return r == '\n' || r == '\r' })
	if !slices.Contains(lines, "s VERIFIED") { // drat-trim's exit code does not tell
		return name, fmt.Errorf("%s did not confirm the proof; it last said %.300q", name, end.lastWords())
	}
	return name, nil
}
