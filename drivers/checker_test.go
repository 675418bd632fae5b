//go:build unix

package drivers

import (
	"os"
	"path/filepath"
	"testing"
)

func TestACheckerMustRefuseABadProof(t *testing.T) {
	// This one confirms everything once a comment follows the header.
	const misreadsComments = `if sed 1,/^p/d "$0" | grep -q ^c; then echo s VERIFIED; else echo s NOT VERIFIED; fi`
	for _, test := range []struct {
		script, formula string
		refuses         bool
	}{
		{"echo s VERIFIED", "p cnf 1 1\n1 0\n", false},
		{misreadsComments, "c note\np cnf 1 1\n1 0\n", true},
		{misreadsComments, "c note\np cnf 1 1\nc note\n1 0\n", false},
	} {
		path := filepath.Join(t.TempDir(), "f.cnf")
		if err := os.WriteFile(path, []byte(test.formula), 0o600); err != nil {
			t.Fatal(err)
		}
		c := Config{checker: []string{"sh", "-c", test.script, "{formula}"}}
		if refuses, err := c.RefusesBadProof(t.Context(), path); err != nil || refuses != test.refuses {
			t.Errorf("%+v: got %v, %v", test, refuses, err)
		}
	}
}
