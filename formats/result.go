package formats

import (
	"errors"
	"fmt"
	"io"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/formats/internal/result"
	"github.com/schedsat/schedsat/problem"
)

// WriteResult writes a result whose schedule has been checked against the instance. Only JSON
// carries the certificate. A format that the problem lacks is refused even without a schedule, so
// a caller can try one before it solves.
func WriteResult(w io.Writer, in *problem.Instance, res problem.Result, f Format) error {
	write := map[Format]func(output.Writer, *problem.Instance, problem.Result) error{
		FormatText: result.WriteText, FormatJSON: result.WriteJSON, FormatCSV: result.WriteCSV, FormatSolution: result.WriteSolution,
	}[f]
	if write == nil {
		return fmt.Errorf("unknown result format %q; choose from text, json, csv and solution", f)
	}
	return writeBuffered(w, f, func(out output.Writer) error { return write(out, in, res) })
}

// ReadResult reads a result in any format, plain or compressed. It reports the schedule and the
// claims as they are made, and leaves it to the caller to check them. Without a stated status the
// result is Feasible, and without a stated objective that is -1.
//
// Given an instance, it resolves names and units against it and returns it. Given nil, it returns
// a sketch that is fit for drawing but need not be valid: the kind, the number of jobs, names,
// machines, the unit, and the windows and weights of overload jobs.
//
// A malformed file gives an *InputError. Any other error means that the result is false: it
// contradicts itself or the instance, for example in its list of late jobs.
func ReadResult(r io.Reader, name string, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	text, err := input.Load(r, result.Limit(in))
	if err != nil {
		return nil, problem.Result{}, inFile(name, err)
	}
	in, res, err := result.Read(text, in)
	if _, isFalse := errors.AsType[result.Contradiction](err); isFalse {
		return nil, res, fmt.Errorf("%s: %w", name, err)
	}
	return in, res, inFile(name, err)
}
