package campaign

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
)

const sample = `
instances: [data]
time_limit: 10
configs: [{name: a, args: [--method, dm]}]
`

// workspace writes files into a folder whose own name would be a pattern.
func workspace(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "a [b]")
	write(t, dir, map[string]string{"c.yaml": sample, "schedsat": "program", "data/x.txt": "x"})
	write(t, dir, files)
	return dir
}

func write(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func planIn(dir string) (*Plan, error) {
	f, err := ReadFile(filepath.Join(dir, "c.yaml"))
	if err != nil {
		return nil, err
	}
	return f.Plan(filepath.Join(dir, "schedsat"))
}

func mustPlan(t *testing.T, dir string) *Plan {
	t.Helper()
	p, err := planIn(dir)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestInstancesGetNamesFamiliesAndOptima(t *testing.T) {
	for extra, want := range map[string][]string{
		"":                    {"more/R2.5-b_1 more 7", "x.txt . 5"},
		`families: '(R\d)\.'`: {"more/R2.5-b_1 R2 7", "x.txt other 5"},
		"optima: all.csv":     {"more/R2.5-b_1 more ", "x.txt . 1.5"},
	} {
		p := mustPlan(t, workspace(t, map[string]string{
			"c.yaml":               strings.Replace(sample, "[data]", `[data, "data/*/*", data/x.txt]`, 1) + "exclude: ['*.log']\n" + extra,
			"all.csv":              "file,optimum\nx.txt,1.5\nR2,3\n",
			"data/optima.csv":      "\ufefffile,optimum\r\nx,5\r\n",
			"data/more/optima.csv": "best_known,file,optimum\n7,R2.5-b_1,\n",
			"data/more/R2.5-b_1":   "", "data/LICENSE": "", "data/old.log": "",
		}))
		var got []string
		for _, in := range p.Instances {
			got = append(got, in.Name+" "+in.Family+" "+string(in.BestKnown()))
		}
		if !slices.Equal(got, want) {
			t.Errorf("with %q: got %q, want %q", extra, got, want)
		}
	}
}

func TestOnlyWhatDecidesARunChangesItsID(t *testing.T) {
	before := mustPlan(t, workspace(t, nil)).Runs()[0].ID
	for _, c := range []struct {
		file, text string
		changes    bool
	}{
		{"data/x.txt", "y", true},
		{"schedsat", "rebuilt", true},
		{"c.yaml", strings.Replace(sample, "dm", "hj", 1), true},
		{"c.yaml", strings.Replace(sample, "10", "11", 1), true},
		{"c.yaml", sample + "seeds: [2]", true},
		{"c.yaml", sample + "memory_limit: 1GiB", true},
		{"c.yaml", sample + "machines: 2", true},
		{"c.yaml", sample + "layout: open-shop", true},
		{"c.yaml", sample + "objective: tardiness", true},
		{"c.yaml", sample + "parallel: 2\nseeds: [1, 2]", false},
		{"data/y.txt", "another", false},
		{"data/optima.csv", "file,optimum\nx,1", false},
	} {
		after := mustPlan(t, workspace(t, map[string]string{c.file: c.text})).Runs()[0].ID
		if (after != before) != c.changes {
			t.Errorf("%s with %q: the id went from %s to %s", c.file, c.text, before, after)
		}
	}
}

func TestPlaceholdersInNamesStayText(t *testing.T) {
	p := mustPlan(t, workspace(t, map[string]string{"data/a {seed}.txt": ""}))
	command := p.Command(p.Runs()[0], "")
	if got := filepath.Base(command[len(command)-1]); got != "a {seed}.txt" {
		t.Errorf("the instance is %q", got)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	configs := func(list string) string { return strings.Split(sample, "configs")[0] + "configs: " + list }
	for _, c := range []struct{ file, text, want string }{
		{"c.yaml", "", "empty"},
		{"c.yaml", sample + "timelimit: 3", `line 5: unknown key "timelimit"`},
		{"c.yaml", sample + "seeds: 3", "expected a list"},
		{"c.yaml", sample + "parallel: many", "expected a whole number"},
		{"c.yaml", sample + "memory_limit: lots", `"lots"`},
		{"c.yaml", sample + "families: '('", "families"},
		{"c.yaml", sample + "problem: tsp", "unknown problem"},
		{"c.yaml", sample + "optima: none.csv", "none.csv"},
		{"c.yaml", strings.Replace(sample, "time_limit: 10", "", 1), "time_limit"},
		{"c.yaml", strings.Replace(sample, "[data]", "[dat]", 1), "no file matches"},
		{"c.yaml", configs("[]"), "configs"},
		{"c.yaml", configs("[{name: a}, {name: a}]"), "two configurations"},
		{"c.yaml", configs("[{name: a, args: [--machines=2]}]"), "whole campaign"},
		{"c.yaml", configs("[{name: a, command: [sh]}]"), "{instance}"},
		{"c.yaml", configs(`[{name: a, command: [./nothing, "{instance}"]}]`), "nothing"},
		{"data/optima.csv", "name,best\n", "optima.csv:1: the header"},
		{"data/optima.csv", "file,optimum\nx,five\n", "optima.csv:2: the optimum"},
	} {
		_, err := planIn(workspace(t, map[string]string{c.file: c.text}))
		if _, ok := errors.AsType[*formats.InputError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestFolderKeepsTheFirstWholeRecord(t *testing.T) {
	folder := Folder(t.TempDir())
	if err := folder.Adopt(mustPlan(t, workspace(t, nil))); err != nil {
		t.Fatal(err)
	}
	write(t, string(folder), map[string]string{"runs/id.json": `{"format": 1, "verd`})
	if folder.Record("id") != nil {
		t.Error("a damaged record counts")
	}
	err := errors.Join(folder.Begin("id").Commit(&Record{Verdict: Solved}), folder.Begin("id").Commit(&Record{Verdict: Failed}))
	if r := folder.Record("id"); err != nil || r == nil || r.Verdict != Solved {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestNewerFolderIsLeftAlone(t *testing.T) {
	dir := workspace(t, map[string]string{"plan.json": `{"format": 2, "configs": 0}`})
	if err := Folder(dir).Adopt(mustPlan(t, dir)); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("got %v", err)
	}
}

func TestNumbersCompareExactly(t *testing.T) {
	increasing := []Number{"0", "0.05", "0.5", "2", "09.99", "10", "999999999999999998", "999999999999999999"}
	for i, a := range increasing {
		for j, b := range increasing {
			if a.Less(b) != (i < j) || a.Less("") || Number("").Less(b) {
				t.Errorf("%s and %s compare wrongly", a, b)
			}
		}
	}
	if Number("2.50").Less("2.5") || Number("2.5").Less("2.50") || Number("1e3").Valid() || Number("1.2.3").Valid() {
		t.Error("spellings are mistaken")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("file,optimum\nx,5\n")
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := parseFile(strings.NewReader(text)); (file == nil) == (err == nil) {
			t.Errorf("got the file %v and %v", file, err)
		}
		if rows, err := parseTable([]byte(text), "t"); (rows == nil) == (err == nil) {
			t.Errorf("got the table %v and %v", rows, err)
		}
	})
}

func TestOptimaAsSpreadsheetsSaveThem(t *testing.T) {
	utf16 := "\xff\xfe" + strings.Join(strings.Split("file\toptimum\r\nx\t5\r\n", ""), "\x00") + "\x00"
	for _, text := range []string{"\ufeffFile; Optimum\r\n;\r\nx;5\r\n", "Known values\n\noptimum,file,\n5,x,\n,,\n,,\n", utf16} {
		if rows, err := parseTable([]byte(text), "t"); len(rows) != 1 || rows["x"][optimumColumn] != "5" {
			t.Errorf("%q: got %v, %v", text, rows, err)
		}
	}
}
