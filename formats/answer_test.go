package formats

import (
	"fmt"
	"strings"
	"testing"
)

func header(l Language, minimise bool) *Manifest {
	return &Manifest{Language: l, Minimise: minimise, Size: Size{Variables: 4, Mentioned: 3}}
}

// summary is the verdict, the values of the first three variables and any cost, or the error.
func summary(text string, m *Manifest) string {
	a, err := m.ParseAnswer([]byte(text))
	if err != nil {
		return err.Error()
	}
	s := string(a.Verdict)
	if a.Model != nil {
		s += fmt.Sprintf(" %d%d%d", a.Model.Value(1), a.Model.Value(2), a.Model.Value(3))
	}
	if a.Model != nil && a.Cost != NoCost {
		s += fmt.Sprint(" cost ", a.Cost)
	}
	return s
}

var answerCases = []struct {
	language   Language
	text, want string
}{
	{CNF, "c hi\r\ns SATISFIABLE\r\nv 1 -2\r\nv 3 0\r\n", "SATISFIABLE 101"},
	{CNF, "s SATISFIABLE\nv 2 0\n", "SATISFIABLE 010"},
	{CNF, "s SATISFIABLE\nv 1 -2 3\n", "SATISFIABLE 101"},
	{CNF, "SAT\n-1 2 3 0\n", "SATISFIABLE 011"},
	{CNF, "-1 2 3 0\n", "SATISFIABLE 011"},
	{CNF, "sat\n1 2 -3\n", "SATISFIABLE 110"},
	{CNF, "UNSAT\n", "UNSATISFIABLE"},
	{CNF, "c UNKNOWN\n", "UNKNOWN"},
	{CNF, "s OPTIMUM FOUND\nv 1 2 3 0\n", "SATISFIABLE 111"},
	{CNF, "", "it is empty"},
	{CNF, "c parse error\n", "it holds no verdict"},
	{CNF, "s UNSATISFIAB", "it holds no verdict"},
	{CNF, "s SATISFIABLE\n", "it says satisfiable but holds no model"},
	{CNF, "s SATISFIABLE\nv 1 -2", "its model is cut off"},
	{CNF, "s SATISFIABLE\nv 1 9 0", "its model is cut off or for another formula"},
	{CNF, "s SATISFIABLE\nv 1 -1 0", "its model makes variable 1 both"},
	{CNF, "s SATISFIABLE\ns UNSATISFIABLE\n", "it says both"},
	{CNF, "s UNSATISFIABLE\nv 1 2 3 0\n", "it says unsatisfiable but holds a model"},
	{NewWCNF, "o 9\no 4\ns OPTIMUM FOUND\nv 0110\n", "OPTIMUM FOUND 011 cost 4"},
	{NewWCNF, "s OPTIMUM FOUND\nv 1 0\nv 1\n", "OPTIMUM FOUND 101"},
	{NewWCNF, "s OPTIMUM FOUND\nv 01\n", "its model is cut off"},
	{OldWCNF, "v 1 2 3 0\no 9\nv -1 2 3 0\no 4\ns OPTIMUM FOUND\n", "OPTIMUM FOUND 011 cost 4"},
	{OldWCNF, "o 9\nv 1 2 3\no 4\nv -1", "SATISFIABLE 111"},
	{OldWCNF, "sat\n(define-fun k!2 () Bool\n  true)\n(define-fun |3| () Bool true)\n 2\n", "OPTIMUM FOUND 011"},
	{SMT, "sat\n(\n(define-fun x1 () Int\n (- 3))\n(define-fun x2 () Bool true))\n", "OPTIMUM FOUND -310"},
	{SMT, "unsat\n(error \"model is not available\")\n", "UNSATISFIABLE"},
	{SMT, "(error \"line 1\")\nunsat\n", "it starts with"},
	{SMT, "sat\n(\n(define-fun x1 () Int 3)", "its model is missing or cut off"},
	{SMT, "unknown\n(\n(define-fun x1 () Int\n 3))\n", "SATISFIABLE 300"},
	{SMT, "unknown\n(\n(define-fun x1 () Int\n 3", "UNKNOWN"},
	{SMT, "unknown\n(error \"line 9 column 10: model is not available\")\n", "UNKNOWN"},
	{SMT, "(error \"line 8 column 10: canceled\")\nunsat\n", "UNKNOWN"},
	{OldWCNF, "unknown\n(define-fun k!2 () Bool\n  true)\n  [5:11]\n", "SATISFIABLE 010"},
	{OldWCNF, "canceled\n  [0:1881]\n", "UNKNOWN"},
	{LP, "solution status: termination signal received\nno solution available\n", "UNKNOWN"},
	{LP, "solution status: termination signal received\nobjective value: 5\nx2 5 \t(obj:1)\n", "SATISFIABLE 050"},
	{LP, "Optimal - objective value 7.00000000\n 0 x1 1 0\n** 2 x3 6.9999999 1\n", "OPTIMUM FOUND 107 cost 7"},
	{LP, "Optimal - objective value 7\n 0 x1 0.5 0\n", "its row"},
	{LP, "Infeasible - objective value 3\n 0 x1 0.5 0\n", "UNSATISFIABLE"},
	{LP, "Integer infeasible - objective value 3\n 0 x1 0.5 0\n", "UNKNOWN"},
	{LP, "Stopped on time (no integer solution - continuous used) - objective value 3\n 0 x1 0.5 0\n", "UNKNOWN"},
	{LP, "Stopped on time - objective value 3\n 0 x1 3 0\n", "SATISFIABLE 300"},
	{LP, "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns 2\nx1 2\nx2 1\n# Rows 1\nr1 3\n# Columns 2\nx1 0.3\n", "OPTIMUM FOUND 210 cost 2"},
	{LP, "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 20000\n# Columns 1\nx1 2\n", "SATISFIABLE 200"},
	{LP, "Model status\nInfeasible\n\n# Primal solution values\nNone\n", "UNSATISFIABLE"},
	{LP, "solution status: optimal solution found\nobjective value: 5\nx2 5 \t(obj:1)\n", "OPTIMUM FOUND 050 cost 5"},
	{LP, "solution status: infeasible\nno solution available\n", "UNSATISFIABLE"},
	{LP, "# Objective value = 5\nx1 0\nx2 5\n", "SATISFIABLE 050"},
	{LP, "Gurobi\nOptimal solution found (tolerance 0)\n# Objective value = 5\nx2 5\n", "OPTIMUM FOUND 050 cost 5"},
	{LP, "Gurobi\nModel is infeasible\n", "UNSATISFIABLE"},
}

func TestAnswers(t *testing.T) {
	for _, c := range answerCases {
		if got := summary(c.text, header(c.language, c.language != CNF)); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s %q: got %q, want %q", c.language, c.text, got, c.want)
		}
	}
}

func TestClaimsBeyondASolversArithmeticAreWithdrawn(t *testing.T) {
	lp, wcnf := header(LP, true), header(OldWCNF, true)
	lp.Size.Heaviest, wcnf.Size.Weight = 1<<40, 1<<40
	for _, c := range [][2]string{
		{summary("Infeasible - objective value 0\n", lp), "UNKNOWN"},
		{summary("Optimal - objective value 1\n0 x1 1 0\n", lp), "SATISFIABLE 100 cost 1"},
		{summary("sat\n(define-fun k!1 () Bool true)\n", wcnf), "SATISFIABLE 100"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestIntegerInfeasibleCountsOnlyFromAKnownRun(t *testing.T) {
	text := []byte("\nInteger infeasible - objective value 738.25308442\n")
	if a, err := header(LP, false).ParseAnswer(text); err != nil || a.Verdict != Undecided || !strings.Contains(a.Doubt, "time limit") {
		t.Errorf("from anywhere: %+v, %v", a, err)
	}
	if a, err := (&Formula{Language: LP}).ParseAnswer(text, "cbc"); err != nil || a.Verdict != Unsatisfiable || a.Doubt != "" {
		t.Errorf("from a run without a limit: %+v, %v", a, err)
	}
}

func FuzzParseAnswer(f *testing.F) {
	for _, c := range answerCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, l := range []Language{CNF, OldWCNF, LP, SMT} {
			a, err := header(l, l != CNF).ParseAnswer([]byte(text))
			if err == nil && (a.Model != nil) != (a.Verdict == Satisfiable || a.Verdict == OptimumFound) {
				t.Fatalf("%s: verdict %q with model %v", l, a.Verdict, a.Model)
			}
		}
	})
}
