package drivers

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// CheckProof has the configured checker confirm a DRAT proof for a CNF; both are paths. It returns
// the checker's name, or "" if none is installed and the proof stays unchecked. The checker's word
// counts only if it also passes [Config.RefusesBadProof].
func (c *Config) CheckProof(ctx context.Context, formula, proof string) (string, error) {
	if !c.hasChecker() {
		return "", nil
	}
	name := c.checker[0]
	verified, lastWords, err := c.runChecker(ctx, formula, proof)
	if err == nil && !verified {
		err = fmt.Errorf("%s did not confirm the proof; it last said %.300q", name, lastWords)
	}
	return name, err
}

// A formula with one model, and a proof whose first step is right and whose second is not.
const (
	satisfiableHeader  = "p cnf 2 3\n"
	satisfiableClauses = "1 2 0\n-1 2 0\n1 -2 0\n"
	badProof           = "2 0\n0\n"
)

// RefusesBadProof reports whether the configured checker is installed and refuses a proof for a
// satisfiable formula. That formula opens with the comments of the CNF at the given path, in the same
// places, because a checker that misreads them may confirm anything.
func (c *Config) RefusesBadProof(ctx context.Context, formula string) (bool, error) {
	if !c.hasChecker() {
		return false, nil
	}
	control, err := satisfiableTwin(formula)
	if err != nil {
		return false, err
	}
	dir, err := os.MkdirTemp("", "schedsat-")
	if err != nil {
		return false, err
	}
	defer os.RemoveAll(dir)
	formula, proof := filepath.Join(dir, "formula.cnf"), filepath.Join(dir, "proof.drat")
	if err := errors.Join(os.WriteFile(formula, control, 0o600), os.WriteFile(proof, []byte(badProof), 0o600)); err != nil {
		return false, err
	}
	verified, _, err := c.runChecker(ctx, formula, proof)
	return err == nil && !verified, err
}

// satisfiableTwin returns the opening comments of a CNF file with another header and other clauses.
func satisfiableTwin(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var twin []byte
	for lines := bufio.NewScanner(file); lines.Scan(); {
		line := lines.Text() + "\n"
		if line[0] == 'p' {
			line = satisfiableHeader
		} else if line[0] != 'c' {
			break
		}
		twin = append(twin, line...)
	}
	return append(twin, satisfiableClauses...), nil
}

func (c *Config) hasChecker() bool {
	if len(c.checker) == 0 {
		return false
	}
	_, err := exec.LookPath(c.checker[0])
	return err == nil
}

func (c *Config) runChecker(ctx context.Context, formula, proof string) (verified bool, lastWords string, err error) {
	path, err := exec.LookPath(c.checker[0])
	if err != nil {
		return false, "", err
	}
	end, err := process{path: path, args: substitute(c.checker[1:], "{formula}", absolute(formula), "{proof}", absolute(proof))}.run(ctx)
	if err := errors.Join(ctx.Err(), err); err != nil {
		return false, "", err
	}
	lines := strings.FieldsFunc(string(end.stdout), func(r rune) bool { return r == '\n' || r == '\r' })
	return slices.Contains(lines, "s VERIFIED"), end.lastWords(), nil // drat-trim's exit code does not tell
}
