package formats

// ILP solvers write a status in words, then rows that name a variable and give its value.
// Variables that they leave out are 0.

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const cbcIntegerInfeasible = "Integer infeasible"

func readCBC(a *Answer, text []byte, f *Formula) error {
	status, rows, _ := strings.Cut(strings.TrimSpace(string(text)), "\n")
	switch {
	case strings.HasPrefix(status, "Infeasible"), strings.HasPrefix(status, cbcIntegerInfeasible):
		a.Verdict = Unsatisfiable
	case strings.HasPrefix(status, "Stopped") && strings.Contains(status, "no integer solution"):
		a.Verdict = Undecided
	case strings.HasPrefix(status, "Optimal - "):
		return a.readSolution(OptimumFound, rows, numberAfter(status, "objective value"), f)
	case strings.HasPrefix(status, "Stopped"), strings.HasPrefix(status, "Optimal (within gap"):
		return a.readSolution(Satisfiable, rows, NoCost, f)
	}
	return nil
}

func readHiGHS(a *Answer, text []byte, f *Formula) error {
	all := strings.ReplaceAll(string(text), "\r", "")
	primal, _, _ := strings.Cut(all, "# Rows")
	switch {
	case strings.Contains(all, "Model status\nInfeasible"):
		a.Verdict = Unsatisfiable
	case strings.Contains(all, "Model status\nOptimal"):
		return a.readSolution(OptimumFound, primal, numberAfter(primal, "\nObjective"), f)
	case strings.Contains(all, "# Primal solution values\nFeasible"):
		return a.readSolution(Satisfiable, primal, NoCost, f)
	case strings.Contains(all, "Model status\nTime limit"), strings.Contains(all, "Model status\nMemory limit"), strings.Contains(all, "Model status\nInterrupt"):
		a.Verdict = Undecided
	}
	return nil
}

func readSCIP(a *Answer, text []byte, f *Formula) error {
	all := string(text)
	switch {
	case strings.Contains(all, "solution status: infeasible"): // or "infeasible or unbounded", and our programs are bounded
		a.Verdict = Unsatisfiable
	case strings.Contains(all, "solution status: optimal"):
		return a.readSolution(OptimumFound, all, numberAfter(all, "objective value:"), f)
	case strings.Contains(all, "objective value:"):
		return a.readSolution(Satisfiable, all, NoCost, f)
	case strings.Contains(all, "limit reached"), strings.Contains(all, "interrupt"), strings.Contains(all, "termination signal"):
		a.Verdict = Undecided
	}
	return nil
}

// readGurobi takes the status from the log, because the solution file has none.
func readGurobi(a *Answer, text []byte, f *Formula) error {
	const mark = "# Objective value ="
	log, rows, found := strings.Cut(string(text), mark)
	switch {
	case found && strings.Contains(log, "Optimal solution found"):
		return a.readSolution(OptimumFound, rows, numberAfter(rows, ""), f)
	case found:
		return a.readSolution(Satisfiable, rows, NoCost, f)
	case strings.Contains(log, "Model is infeasible"):
		a.Verdict = Unsatisfiable
	case strings.Contains(log, "Time limit reached"), strings.Contains(log, "Solve interrupted"):
		a.Verdict = Undecided
	}
	return nil
}

// readSolution takes from each row the first name of a variable and the number after it.
func (a *Answer) readSolution(verdict Verdict, rows string, cost int64, f *Formula) error {
	a.Verdict, a.Cost, a.Model = verdict, cost, &Model{}
	for row := range strings.Lines(rows) {
		words := strings.Fields(row)
		i := slices.IndexFunc(words, func(word string) bool { return word[0] == 'x' })
		if i < 0 {
			continue
		}
		v, ok := variableNamed(words[i][1:], f)
		value := numberAfter(row, words[i])
		if !ok || value == NoCost {
			return fmt.Errorf("its row %.60q gives no variable of the formula a whole value", strings.TrimSpace(row))
		}
		a.Model.Set(v, value)
	}
	return nil
}

// numberAfter returns the whole number that follows a label, within tolerance, or NoCost.
func numberAfter(text, label string) int64 {
	_, rest, _ := strings.Cut(text, label)
	for word := range strings.FieldsSeq(rest) {
		if x, err := strconv.ParseFloat(word, 64); err == nil && math.Abs(x) < 1<<53 && math.Abs(x-math.Round(x)) < 1e-3 {
			return int64(math.Round(x))
		}
		break
	}
	return NoCost
}
