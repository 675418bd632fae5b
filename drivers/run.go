package drivers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"time"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

// Options shape one call of a solver. The time limit is the context's deadline.
type Options struct {
	Seed        uint64 // 0 leaves the solver's own default
	Threads     int
	MemoryLimit int64       // bytes, or 0 for none; enforced on Linux
	Keep        string      // if set, the formula and the answer stay, with this path as their stem
	Proof       string      // if set, where the solver writes its DRAT proof
	SearchOnly  bool        // the formula does not repay the solver's own simplification
	Log         *log.Logger // if set, it gets the command line and the formula's size before the solver starts
}

// lastCheck is how long the model of an interrupted solver may take to check.
const lastCheck = 300 * time.Millisecond

// Solve runs the solver on a formula. Any model in the answer satisfies the formula and has the
// stated cost. When the context ends, the solver is stopped and the answer is its best model or
// undecided; so it is if the solver runs into the memory limit. A solver that fails or talks nonsense
// gives an error that names it.
func (s *Solver) Solve(ctx context.Context, f *formats.Formula, o Options) (formats.Answer, error) {
	path, err := s.Path()
	if err := errors.Join(err, s.Accepts(f)); err != nil {
		return formats.Answer{}, err
	}
	own := *f
	if own.Language = s.dialect(f.Language); own.Language == "" {
		return formats.Answer{}, fmt.Errorf("solver %s does not read %s", s.Name(), f.Language)
	}
	c := &call{entry: &s.entry, formula: &own, options: o}
	defer c.removeScratch()
	answer, err := c.run(ctx, path)
	switch {
	case ctx.Err() != nil && err != nil:
		return formats.Answer{Verdict: formats.Undecided}, nil
	case err != nil:
		return formats.Answer{}, fmt.Errorf("solver %s failed: %w", s.Name(), err)
	}
	return answer, nil
}

func (c *call) run(ctx context.Context, path string) (formats.Answer, error) {
	if err := c.writeFiles(ctx); err != nil {
		return formats.Answer{}, err
	}
	limit := newTimeLimit(ctx)
	p := process{path: path, args: c.arguments(limit), dir: c.workingFolder(path), stop: c.entry.Stop, memoryLimit: c.options.MemoryLimit}
	if !c.uses("{formula}") {
		p.feed = func(ctx context.Context, w io.Writer) error { return c.formula.Write(ctx, w) }
	}
	if size := c.formula.Size; c.options.Log != nil {
		c.options.Log.Printf("running %s (%s, %d variables, %d clauses)", p, c.formula.Language, size.Variables, size.Clauses)
	}
	end, err := p.run(ctx)
	if err != nil {
		return formats.Answer{}, err
	}
	if mentions(c.entry.Time, "{early_") && limit.earlyHasPassed() {
		end.stopped = true // CBC says "infeasible" when its own limit cuts preprocessing short
	}
	text := c.answerText(end.stdout)
	if c.options.Keep != "" {
		if err := atomicfile.WriteBytes(c.options.Keep+".answer", text); err != nil {
			return formats.Answer{}, err
		}
	}
	answer, err := c.judge(ctx, text, end)
	if err == nil {
		return answer, nil
	}
	if c.options.MemoryLimit > 0 && end.outOfMemory() {
		return formats.Answer{Verdict: formats.Undecided}, nil
	}
	if words := end.lastWords(); words != "" {
		err = fmt.Errorf("%w; it last said %.300q", err, words)
	}
	return formats.Answer{}, err
}

func (c *call) answerText(stdout []byte) []byte {
	if !c.uses("{answer}") {
		return stdout
	}
	text, _ := os.ReadFile(c.answerPath()) // a missing file is an empty answer
	if c.entry.Answer == "gurobi" {        // its status is only in the log
		return slices.Concat(stdout, text)
	}
	return text
}

// judge believes a proof only from a solver that ended by itself, with the exit code for that
// verdict, and a model only after checking it.
func (c *call) judge(ctx context.Context, text []byte, end ending) (formats.Answer, error) {
	if end.crash != "" && !end.stopped {
		return formats.Answer{}, fmt.Errorf("it crashed (%s)", end.crash)
	}
	answer, err := c.formula.ParseAnswer(text, c.entry.Answer)
	switch {
	case err != nil:
		return answer, fmt.Errorf("its answer (exit code %d) is unusable: %w", end.code, err)
	case end.stopped && answer.Model == nil:
		return formats.Answer{Verdict: formats.Undecided}, nil
	case end.stopped:
		answer.Verdict = formats.Satisfiable
	case !c.entry.ExitCodes.allow(answer.Verdict, end.code):
		return answer, fmt.Errorf("it says %s but exits with code %d", answer.Verdict, end.code)
	}
	if answer.Model == nil {
		return answer, nil
	}
	checking, cancel := outlast(ctx, lastCheck)
	defer cancel()
	cost, err := c.formula.Evaluate(checking, answer.Model)
	if err != nil {
		return answer, fmt.Errorf("its model is false: %w", err)
	}
	if answer.Verdict == formats.OptimumFound && answer.Cost != formats.NoCost && answer.Cost != cost {
		return answer, fmt.Errorf("it claims the optimum %d but its model costs %d", answer.Cost, cost)
	}
	answer.Cost = cost
	return answer, nil
}

// outlast returns a context that ends a little after ctx does.
func outlast(ctx context.Context, extra time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	unhook := context.AfterFunc(ctx, func() { time.AfterFunc(extra, cancel) })
	return later, func() { unhook(); cancel() }
}

func (codes *exitCodes) allow(v formats.Verdict, code int) bool {
	switch v {
	case formats.Satisfiable: // or the optimum of a formula without costs
		return slices.Contains(codes.Satisfiable, code) || slices.Contains(codes.Optimal, code)
	case formats.Unsatisfiable:
		return slices.Contains(codes.Unsatisfiable, code)
	case formats.OptimumFound:
		return slices.Contains(codes.Optimal, code)
	case formats.Undecided:
		return slices.Contains(codes.Unknown, code)
	}
	return false
}
