package runner

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// command splits a line at its spaces, and gathers the warnings about it.
func command(line string, warnings *[]string) Command {
	return Command{Words: strings.Fields(line), Warnf: func(format string, args ...any) { *warnings = append(*warnings, fmt.Sprintf(format, args...)) }}
}

func TestGoArguments(t *testing.T) {
	for line, want := range map[string]string{
		"go test": "[go test] [] []",
		"go test -C dir -race -tags a,b ./x ./y -count 1":  "[go test -C dir -race -tags a,b] [./x ./y] [-count 1]",
		"env A=1 /bin/go test -gcflags -N ./... -update x": "[env A=1 /bin/go test -gcflags -N] [./...] [-update x]",
		"go test -short -args x":                           "[go test -short] [] [-args x]",
		"go test ./... -update -run=X":                     "refused",
		"go test . -args -test.run X":                      "refused",
	} {
		got := "refused"
		if r, err := New(command(line, new([]string))); err == nil {
			g := r.(*goTest)
			got = fmt.Sprint(g.head, g.packages, g.tail)
		}
		if got != want {
			t.Errorf("%s: got %s; want %s", line, got, want)
		}
	}
}

func TestBatchesHoldEachNameOnceAndGoOnAfterAFailure(t *testing.T) {
	var names, got, warnings []string
	for i := range 9000 {
		names = append(names, fmt.Sprintf("TestWithARatherLongName%d", i))
	}
	c := command("go", &warnings)
	err := c.inBatches(t.Context(), names, func(batch []string) error {
		if size := len(strings.Join(batch, "|")); size > argumentRoom() {
			t.Errorf("a batch takes %d bytes", size)
		}
		got = append(got, batch...)
		if batch[0] == names[0] {
			return os.ErrInvalid
		}
		return nil
	})
	if err == nil || !slices.Equal(got, names) || len(warnings) != 1 {
		t.Errorf("%d of %d names, error %v, warnings %q", len(got), len(names), err, warnings)
	}
}

func TestWarningsOfOtherTests(t *testing.T) {
	for _, c := range []struct{ line, file, text, want string }{
		{"npx mocha --require test/setup.js", ".mocharc.yml", "reporter: spec\n", ""},
		{"npm test --", "package.json", `{"scripts": {"spec": "x"}, "mocha": {"ui": "bdd"}}`, ""},
		{"npx mocha", ".mocharc.yml", "ui: bdd\nspec: test/*.js\n", ".mocharc.yml sets spec"},
		{"npm test --", "package.json", `{"mocha": {"ui": "bdd", "spec": "test"}}`, "package.json sets spec"},
		{"npx mocha --recursive test/", "a", "", "names test/ itself"},
		{"rspec ./test/**/*.js", "a", "", "itself"},
		{"npx jest", "a", "", "add --runTestsByPath"},
		{"npx jest --runTestsByPath", "a", "", ""},
	} {
		t.Chdir(t.TempDir())
		if err := os.WriteFile(c.file, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		var warnings []string
		plain{command(c.line, &warnings)}.warnOfOtherTests([]string{"test/a.js"})
		if got := strings.Join(warnings, "\n"); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q; want %q", c.line, got, c.want)
		}
	}
}
