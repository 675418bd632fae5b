package schedsat

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestCommandsInDocs runs the sh blocks of each page, in order, in a scratch copy of the source.
func TestCommandsInDocs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("bash is not installed")
	}
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", bin, "./cmd/schedsat").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := copyOfSource(t)
			for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
				t.Run("", func(t *testing.T) { runBlock(t, block[1], dir, bin) })
			}
		})
	}
}

func runBlock(t *testing.T, block, dir, bin string) {
	for _, tool := range regexp.MustCompile(`\b(cadical|kissat|clasp|minisat|cbc|z3|make)\b`).FindAllString(regexp.MustCompile(` # .*`).ReplaceAllString(block, ""), -1) {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	block = strings.ReplaceAll(block, "go test ./...", "true") // which is running now
	cmd := exec.Command("bash", "-e", "-c", block)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GOBIN="+t.TempDir())
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s\n%v\n%s", block, err, out)
	}
}

// copyOfSource copies the checkout without its history and build products.
func copyOfSource(t *testing.T) string {
	dir := t.TempDir()
	entries, _ := os.ReadDir(".")
	for _, entry := range entries {
		name := entry.Name()
		var err error
		switch {
		case slices.Contains([]string{".git", "bin", "dist", "results"}, name):
		case entry.IsDir():
			err = os.CopyFS(filepath.Join(dir, name), os.DirFS(name))
		default:
			data, _ := os.ReadFile(name)
			err = os.WriteFile(filepath.Join(dir, name), data, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// TestImportsRunOneWay holds the source to the table in docs/architecture.md.
func TestImportsRunOneWay(t *testing.T) {
	allowed := map[string]string{
		"problem":  "",
		"internal": "problem",
		"formats":  "problem internal",
		"oracle":   "problem internal",
		"drivers":  "formats internal",
		"decode":   "problem formats internal",
		"encoders": "problem formats internal",
	}
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(filepath.ToSlash(path), "/")
		may, limited := allowed[top]
		if err != nil || !limited || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || strings.HasSuffix(filepath.Dir(path), "test") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			inner, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/schedsat/schedsat")
			target, _, _ := strings.Cut(strings.TrimPrefix(inner, "/"), "/")
			if own && target != top && !slices.Contains(strings.Fields(may), target) {
				t.Errorf("%s imports %s", path, spec.Path.Value)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
