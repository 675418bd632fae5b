package drivers

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// ErrNoChecker says that the configured proof checker is not installed.
var ErrNoChecker = errors.New("the proof checker is not installed")

// CheckProof has the configured checker confirm a DRAT proof, and returns the checker's name.
// Only the whole line "s VERIFIED" counts, because drat-trim's exit code does not tell.
func (c *Config) CheckProof(ctx context.Context, formula, proof string) (string, error) {
	if len(c.checker) == 0 {
		return "", ErrNoChecker
	}
	name := c.checker[0]
	path, err := exec.LookPath(name)
	if err != nil {
		return name, fmt.Errorf("%w: %q is not a program on PATH", ErrNoChecker, name)
	}
	end, err := process{path: path, args: substitute(c.checker[1:], "{formula}", absolute(formula), "{proof}", absolute(proof))}.run(ctx)
	if err := errors.Join(ctx.Err(), err); err != nil {
		return name, err
	}
	lines := strings.FieldsFunc(string(end.stdout), func(r rune) bool { return r == '\n' || r == '\r' })
	if !slices.Contains(lines, "s VERIFIED") {
		return name, fmt.Errorf("%s did not confirm the proof; it last said %.300q", name, end.lastWords())
	}
	return name, nil
}
