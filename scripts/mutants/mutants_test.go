package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

// TestListsMatchTheSource fails when an edit moves the text of a mutant, or renames its tests.
func TestListsMatchTheSource(t *testing.T) {
	const root = "../.."
	mutants, err := load(root)
	if err != nil || len(mutants) == 0 {
		t.Fatalf("%d mutants, error %v", len(mutants), err)
	}
	for _, m := range mutants {
		if _, _, err := m.texts(root); err != nil {
			t.Errorf("%s: %v", m.Name, err)
		}
		if !namesATest(t, root, m) {
			t.Errorf("%s: no test in %v matches %q", m.Name, m.Packages, m.Run)
		}
	}
}

var testFunction = regexp.MustCompile(`(?m)^func ((?:Test|Fuzz|Example)\w*)\(`)

func namesATest(t *testing.T, root string, m mutant) (found bool) {
	topLevel, _, _ := strings.Cut(m.Run, "/")
	wanted, err := regexp.Compile(topLevel)
	if err != nil { // the slash stood within brackets
		wanted = regexp.MustCompile("")
	}
	for _, pattern := range m.Packages {
		folder, deep := strings.CutSuffix(pattern, "/...")
		folder = filepath.Join(root, folder)
		err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && path != folder && !deep {
				return fs.SkipDir
			}
			if err != nil || !strings.HasSuffix(path, "_test.go") {
				return err
			}
			source, err := os.ReadFile(path)
			for _, match := range testFunction.FindAllSubmatch(source, -1) {
				found = found || wanted.Match(match[1])
			}
			return err
		})
		if err != nil {
			t.Errorf("%s: %v", m.Name, err)
		}
	}
	return found
}

func TestVerdicts(t *testing.T) {
	root := t.TempDir()
	err := os.CopyFS(root, fstest.MapFS{
		"go.mod": {Data: []byte("module sample\ngo 1.26\n")},
		"a.go":   {Data: []byte("package a\nfunc Double(x int) int { return 2 * x }\nfunc Untested() int { return 7 }\n")},
		"a_test.go": {Data: []byte(`package a
import "testing"
func TestDouble(t *testing.T) { if Double(3) != 6 { t.Fail() } }
func TestRed(t *testing.T) { t.Fail() }
func TestSkips(t *testing.T) { t.Skip() }
`)},
		listFolder + "/a.yaml": {Data: []byte(`
- {name: caught, file: a.go, old: 2 * x, new: 3 * x, packages: [.], run: TestDouble}
- {name: survives, file: a.go, old: "7", new: "8", packages: [.], run: TestDouble}
- {name: broken, file: a.go, old: 2 * x, new: 2 * y, packages: [.], run: TestDouble}
- {name: absent, file: a.go, old: 4 * x, new: 3 * x, packages: [.], run: TestDouble}
- {name: twice, file: a.go, old: return, new: return 1 +, packages: [.], run: TestDouble}
- {name: red, file: a.go, old: 2 * x, new: 3 * x, packages: [.], run: TestRed}
- {name: skips, file: a.go, old: 2 * x, new: 3 * x, packages: [.], run: TestSkips}
`)},
	})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := run(t.Context(), root, "", &out); err == nil || err.Error() != "6 of 7 mutants were not caught" {
		t.Errorf("error %v", err)
	}
	for _, want := range []string{
		"caught    a/caught, by TestDouble",
		"SURVIVED  a/survives", // so the fault before it was taken out again
		"ERROR     a/broken: it does not compile",
		"ERROR     a/absent: the old text occurs 0 times",
		"ERROR     a/twice: the old text occurs 2 times",
		"ERROR     a/red: TestRed fails without the fault",
		"ERROR     a/skips: no test runs",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no line %q in:\n%s", want, &out)
		}
	}
	if err := run(t.Context(), root, "^a/caught$", &out); err != nil {
		t.Errorf("the selected mutant alone: %v", err)
	}
	if err := run(t.Context(), root, "misspelt", &out); err == nil {
		t.Error("selecting no mutant passes")
	}
}
