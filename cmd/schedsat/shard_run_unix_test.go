//go:build unix

package main

// These tests run the recipes of docs/shard.md, as they stand there, on small suites of real tests.
// Each of those tests adds its name to the file that RAN names.

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// suite is a project with tests.
type suite struct {
	*testing.T
	dir string
}

func newSuite(t *testing.T, tool string, files map[string]string) suite {
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed", tool)
	}
	t.Parallel()
	s := suite{t, t.TempDir()}
	for name, text := range files {
		s.write(name, text)
	}
	return s
}

func (s suite) write(name, text string) {
	path := filepath.Join(s.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		s.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		s.Fatal(err)
	}
}

// recipe returns the first recipe of the manual that ends so.
func (s suite) recipe(ending string) string {
	manual, err := os.ReadFile("../../docs/shard.md")
	recipe := regexp.MustCompile(`(?m)^(.*&&\n)?.*schedsat shard .*` + regexp.QuoteMeta(ending) + `$`).Find(manual)
	if recipe == nil {
		s.Fatalf("no recipe ends in %q; error %v", ending, err)
	}
	return string(recipe)
}

// shard runs a line of shell as the machine with that index, and returns its output.
func (s suite) shard(line string, index int) (string, error) {
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = s.dir
	cmd.Env = append(os.Environ(), fmt.Sprint("I=", index), "RAN="+filepath.Join(s.dir, "ran"), "PYTHONDONTWRITEBYTECODE=1",
		"PATH="+filepath.Join(s.dir, "bin")+":"+os.Getenv("PATH"))
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// runsEachOnce runs all shards, which must agree on the fingerprint, and returns the last one's output.
func (s suite) runsEachOnce(line string, machines int, want []string) (out string) {
	s.Helper()
	s.write("ran", "")
	fingerprints := map[string]bool{}
	for index := 1; index <= machines; index++ {
		var err error
		if out, err = s.shard(line, index); err != nil {
			s.Fatalf("%s\nshard %d: %v\n%s", line, index, err, out)
		}
		fingerprints[regexp.MustCompile(`fingerprint [0-9a-f]{12}\n`).FindString(out)] = true
	}
	log, _ := os.ReadFile(filepath.Join(s.dir, "ran"))
	ran := strings.Split(strings.TrimSpace(string(log)), "\n")
	slices.Sort(ran)
	if !slices.Equal(ran, slices.Sorted(slices.Values(want))) || len(fingerprints) != 1 || fingerprints[""] {
		s.Fatalf("%s\nran %d of %d tests: %.60q, with %q", line, len(ran), len(want), ran[:min(len(ran), 20)], slices.Collect(maps.Keys(fingerprints)))
	}
	return out
}

func (s suite) fails(line string, index int, want string) {
	s.Helper()
	if out, err := s.shard(line, index); err == nil || !strings.Contains(out, want) {
		s.Errorf("%s\ngot error %v; want a failure with %q\n%s", line, err, want, out)
	}
}

// goPackage returns a package whose TestMain runs the given statements first.
func goPackage(name, first string, tests ...string) string {
	text := "package " + name + `
import ("flag"; "fmt"; "os"; "testing"; "time")
func TestMain(m *testing.M) { flag.Parse(); fmt.Println("ready at", time.Now()); ` + first + `; os.Exit(m.Run()) }
func BenchmarkIdle(*testing.B) {}
func note(t *testing.T) {
	f, _ := os.OpenFile(os.Getenv("RAN"), os.O_APPEND|os.O_WRONLY, 0)
	defer f.Close()
	fmt.Fprintln(f, "` + name + `." + t.Name())
	t.Log("said by", t.Name())
	if os.Getenv("BREAK") == t.Name() { t.Fail() }
}
`
	for _, test := range tests {
		text += "func " + test + "(t *testing.T) { note(t) }\n"
	}
	return text
}

func TestShardRunsGoTests(t *testing.T) {
	const faults = `switch os.Getenv("FAULT") {
	case "glue": fmt.Print("loading")
	case "none": flag.Set("test.run", "^$")
	case "all": flag.Set("test.run", ".")
	}`
	s := newSuite(t, "go", map[string]string{
		"go.mod":      "module example.org/m\ngo 1.24\n",
		"a/a_test.go": goPackage("a", faults, "TestA", "TestAB", "TestGröße", "TestSame"),
		"b/b_test.go": goPackage("b", "", "TestSame"),
	})
	all := []string{"a.TestA", "a.TestAB", "a.TestGröße", "a.TestSame", "b.TestSame"}
	recipe := s.recipe("go test ./...")
	if out := s.runsEachOnce(recipe, 4, all); strings.Contains(out, "said by") || !strings.Contains(out, "ok  \texample.org/m/a") {
		t.Errorf("a quiet run prints\n%s", out)
	}
	// Go's cache of results does not see the variables that TestMain reads, such as FAULT.
	const one = "schedsat shard -m 1 --index 1 --run -- go test -count=1 ./a"
	s.runsEachOnce("schedsat shard --by package -m 2 --index $I --run -- go test -json ./... -skip AB >timings$I.jsonl", 2, slices.Delete(all, 1, 2))
	s.fails("schedsat shard timings1.jsonl timings2.jsonl --by package -m 2 --index 1 --expect 0", 1, "has the fingerprint")
	s.fails(recipe, 0, "count from 1")
	s.fails("BREAK=TestAB "+one, 1, "said by TestAB")
	s.fails("FAULT=glue "+one, 1, "glued")
	s.fails("FAULT=none "+one, 1, `4 test(s) of this shard did not run, such as "example.org/m/a.TestA"`)
	s.fails("FAULT=all schedsat shard -m 2 --index 1 --run -- go test -count=1 ./a", 1, "2 test(s) ran that are not in this shard")
	s.write("b/b.go", "package b\nvar _ = nowhere\n")
	s.fails(recipe, 1, "undefined: nowhere")
}

// TestShardRunsManyGoTests has more names than Linux takes in one argument.
func TestShardRunsManyGoTests(t *testing.T) {
	var tests, all []string
	for i := range 700 {
		tests = append(tests, fmt.Sprint("Test", strings.Repeat("Long", 50), i))
		all = append(all, "a."+tests[i])
	}
	s := newSuite(t, "go", map[string]string{"go.mod": "module example.org/m\ngo 1.24\n", "a_test.go": goPackage("a", "", tests...)})
	s.runsEachOnce("schedsat shard -m 1 --index $I --run -- go test -vet=off", 1, all)
}

func TestShardRunsPytest(t *testing.T) {
	s := newSuite(t, "pytest", map[string]string{
		"pytest.ini": "[pytest]\naddopts = -v tests\n",
		"tests/conftest.py": `import os, pytest
@pytest.fixture
def note(request):
    with open(os.environ["RAN"], "a", encoding="utf-8") as ran:
        print(getattr(request.node, "callspec", request.node).id if "[" in request.node.name else request.node.name, file=ran)
    assert request.node.name != os.environ.get("BREAK")
`,
		"tests/test_odd names.py": `import pytest
@pytest.mark.parametrize("text", ["a b", "it's", "x::y]", "me@host"])
def test_text(note, text): pass
def test_größe(note): pass
@pytest.mark.skip
def test_skipped(note): pass
`,
		"tests/test_more.py": "import pytest\nclass TestCart:\n    @pytest.mark.xdist_group('db')\n    def test_add(self, note): pass\n",
	})
	all := []string{"a b", "it's", "x::y]", "me@host", "test_größe", "test_add"}
	recipe := s.recipe("pytest")
	s.runsEachOnce(recipe, 4, all)
	s.runsEachOnce("schedsat shard --by file -m 3 --index $I --run -- pytest --junitxml report$I.xml", 3, all)
	s.runsEachOnce("cd tests && schedsat shard ../report1.xml ../report2.xml -m 2 --index $I --run -- pytest -o addopts= -q", 2, all)
	const one = "schedsat shard -m 1 --index 1 --run -- pytest"
	t.Run("xdist", func(t *testing.T) {
		if out, _ := s.shard("pytest --help", 1); !strings.Contains(out, "--numprocesses") {
			t.Skip("pytest-xdist is not installed")
		}
		suite{t, s.dir}.runsEachOnce(one+" -n 1 --dist loadgroup", 1, all)
	})
	s.fails("BREAK=test_add "+one, 1, "1 error")
	s.fails("PYTEST_ADDOPTS=--collect-only "+one, 1, "7 test(s) of this shard did not run")
	s.write("tests/test_new.py", "import nowhere\n")
	s.fails(recipe, 1, "No module named 'nowhere'")
}

func TestShardRunsOtherCommands(t *testing.T) {
	all := []string{"test/a b.spec.js", "test/größe.spec.js", "test/it's.spec.js"}
	s := newSuite(t, "find", map[string]string{
		all[0]: "", all[1]: "", all[2]: "",
		"bin/npx": "#!/bin/sh\nshift\nprintf '%s\\n' \"$@\" >>\"$RAN\"\ntest -z \"$BREAK\"\n",
	})
	s.runsEachOnce(s.recipe("npx mocha"), 4, all)
	s.fails("export BREAK=1; "+s.recipe("npx mocha"), 1, "npx failed: exit status 1")
}
