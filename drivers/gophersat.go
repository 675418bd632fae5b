package drivers

// gophersat cannot be interrupted and keeps state in its package, so it runs like any other solver:
// in a child process, which is this same program with a special first argument. The hook is in init,
// so that every program that imports this package has the bundled solver without further set-up.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"

	"github.com/crillab/gophersat/solver"

	"github.com/schedsat/schedsat/formats"
)

const gophersatArgument = "--be-schedsat-gophersat"

func init() {
	if len(os.Args) < 2 || os.Args[1] != gophersatArgument {
		return
	}
	code, err := serveGophersat(os.Args[2:])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func ownPath() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", fmt.Errorf("solver gophersat cannot start: %w", err)
	}
	return path, nil
}

// serveGophersat solves the CNF on standard input. An argument names the file for a proof.
func serveGophersat(args []string) (exitCode int, err error) {
	ctx := context.Background()
	debug.SetGCPercent(200)
	f, variables, err := formats.ReadFormula(ctx, os.Stdin, "standard input", math.MaxInt64)
	if err != nil {
		return 0, err
	}
	var clauses clauseList
	if err := f.Stream(ctx, &clauses); err != nil {
		return 0, err
	}
	s := solver.New(solver.ParseSliceNb(clauses, int(f.Size.Variables)))
	var status solver.Status
	if len(args) == 0 {
		status = s.Solve()
	} else if status, err = solveWithProof(s, args[0]); err != nil {
		return 0, err
	}
	switch status {
	case solver.Unsat:
		return 20, formats.WriteAnswer(os.Stdout, formats.Answer{Verdict: formats.Unsatisfiable}, formats.CNF, 0)
	case solver.Sat:
		model := &formats.Model{}
		for i, holds := range s.Model() {
			if holds {
				model.Set(formats.Var(i+1), 1)
			}
		}
		return 10, formats.WriteAnswer(os.Stdout, formats.Answer{Verdict: formats.Satisfiable, Model: model}, formats.CNF, variables)
	case solver.Indet, solver.Unit, solver.Many:
	}
	return 0, errors.New("gophersat gave up")
}

// solveWithProof writes the learned clauses, each of which follows by unit propagation.
func solveWithProof(s *solver.Solver, path string) (solver.Status, error) {
	file, err := os.Create(path)
	if err != nil {
		return solver.Indet, err
	}
	s.Certified, s.CertChan = true, make(chan string, 1024)
	var status solver.Status
	go func() {
		defer close(s.CertChan)
		status = s.Solve()
	}()
	proof := bufio.NewWriter(file)
	for line := range s.CertChan {
		fmt.Fprintln(proof, line)
	}
	fmt.Fprintln(proof, 0) // missing when propagation alone refutes the formula
	return status, errors.Join(proof.Flush(), file.Close())
}

type clauseList [][]int

func (c *clauseList) Hard(clause []formats.Lit) {
	lits := make([]int, len(clause))
	for i, l := range clause {
		lits[i] = int(l)
	}
	*c = append(*c, lits)
}

// Soft is never called: the bundled solver reads only CNF.
func (c *clauseList) Soft(int64, []formats.Lit) {}
