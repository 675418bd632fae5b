package generate

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
)

func TestSampleMeetsEveryClass(t *testing.T) {
	for i, m := range lawrinenko().members(SuiteOptions{Sample: 7}) {
		if !strings.HasPrefix(m.name, fmt.Sprint("class", i+1)) {
			t.Errorf("member %d is %s", i, m.name)
		}
	}
}

func readTable(t *testing.T, path string) [][]string {
	t.Helper()
	text, _ := os.ReadFile(path)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s holds %q: %v", path, rows, err)
	}
	return rows[1:]
}

// tiny returns the family with a suite that brute force and the bundled solver can take.
func tiny(f Family, v values) Family {
	f.suite, f.repeats = func() []setting { return []setting{{"tiny", v}} }, 2
	return f
}

func TestExportedFormulasHaveTheirStatedAnswers(t *testing.T) {
	for _, f := range []Family{
		tiny(triplets(), values{"machines": 2, "makespan": 100}),
		tiny(berndt(), values{"jobs": 6, "machines": 3, "max": 20}),
		tiny(kpmtn(), values{"jobs": 3, "machines": 2, "min": 2, "max": 5, "granularity": 2}),
		tiny(overload(), values{"jobs": 5, "rate": 90}),
		tiny(pjssp(), values{"jobs": 2, "machines": 2, "max": 4}),
	} {
		for _, language := range []formats.Language{formats.CNF, formats.NewWCNF} {
			dir := t.TempDir()
			if err := f.WriteSuite(t.Context(), dir, SuiteOptions{Formulas: language}); err != nil {
				t.Fatalf("%s: %v", f.Name, err)
			}
			for i, row := range readTable(t, filepath.Join(dir, "optima.csv")) {
				if want := brute.Optimum(mustDraw(t, f, f.suite()[0].values, uint64(i+1))); row[1] != fmt.Sprint(want) {
					t.Errorf("%s: got %q, want the optimum %d", f.Name, row, want)
				}
			}
			for _, row := range readTable(t, filepath.Join(dir, formulaFolder, "status.csv")) {
				if got := answer(t, filepath.Join(dir, formulaFolder, row[0])); got != row[2]+row[4] {
					t.Errorf("%s: the table says %q, the solver %s", f.Name, row, got)
				}
			}
		}
	}
}

// answer solves a formula, and returns its status and any cost.
func answer(t *testing.T, path string) string {
	t.Helper()
	text, _ := os.ReadFile(path)
	formula, _, err := formats.ReadFormula(t.Context(), strings.NewReader(string(text)), path, schedsat.DefaultMaxSize)
	if err != nil {
		t.Fatal(err)
	}
	a, err := schedsat.SolveFormula(t.Context(), formula, schedsat.Options{Solver: "gophersat"})
	switch {
	case err != nil:
		t.Fatal(err)
	case a.Verdict == formats.Unsatisfiable:
		return "unsatisfiable"
	case a.Model != nil && filepath.Ext(path) == ".wcnf":
		return fmt.Sprint("optimum", a.Cost)
	case a.Model != nil:
		return "satisfiable"
	}
	return "unknown"
}
