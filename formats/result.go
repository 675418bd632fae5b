package formats

import (
	"errors"
	"fmt"
	"io"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/formats/internal/result"
	"github.com/schedsat/schedsat/formats/internal/workbook"
	"github.com/schedsat/schedsat/internal/handout"
	"github.com/schedsat/schedsat/problem"
)

// The formats of a result that are meant for people. They are written, but not read.
const (
	FormatTable Format = "table" // a work list for each machine, as aligned text
	FormatHTML  Format = "html"  // one page with a chart and the work lists
)

// maxHandoutSteps is the most operations for which a page or a workbook is written. Beyond it, the
// programs that show them are no longer of use.
const maxHandoutSteps = 100_000

// WriteResult writes a result whose schedule has been checked against the instance. Only JSON
// carries the certificate. A format that the problem lacks, or for which the instance is too large,
// is refused even without a schedule, so a caller can try one before it solves.
func WriteResult(w io.Writer, in *problem.Instance, res problem.Result, f Format) error {
	if err := in.Kind.Validate(); err != nil {
		return err
	}
	if f == FormatHTML || f == FormatXLSX {
		steps := 0
		for j := range in.Jobs() {
			steps += in.Steps(j)
		}
		if steps > maxHandoutSteps {
			return fmt.Errorf("cannot write the format %s: %d operations are more than its limit of %d; write csv", f, steps, maxHandoutSteps)
		}
	}
	whole := map[Format]func(io.Writer, *problem.Instance, problem.Result) error{
		FormatTable: handout.WriteTable, FormatHTML: handout.WritePage, FormatXLSX: result.WriteWorkbook,
	}[f]
	if whole != nil {
		return whole(w, in, res)
	}
	write := map[Format]func(output.Writer, *problem.Instance, problem.Result) error{
		FormatText: result.WriteText, FormatJSON: result.WriteJSON, FormatCSV: result.WriteCSV, FormatSolution: result.WriteSolution,
	}[f]
	if write == nil {
		return fmt.Errorf("unknown result format %q; choose from text, json, csv, xlsx, solution, table and html", f)
	}
	return writeBuffered(w, f, func(out output.Writer) error { return write(out, in, res) })
}

// ReadResult reads a result in any format, plain or compressed. It reports the schedule and the
// claims as they are made, and leaves it to the caller to check them. Without a stated status the
// result is Feasible, and without a stated objective that is -1.
//
// Of a workbook, the sheet that was edited counts, and its stated objective and status then do not.
//
// Given an instance, it resolves names and units against it and returns it. Given nil, it returns
// a sketch that is fit for drawing but need not be valid: the kind, the number of jobs, names,
// machines, the unit and calendar, due dates and weights, and the rules of a shop that its plan meets.
//
// A malformed file gives an *InputError. Any other error means that the result is false: it
// contradicts itself or the instance, for example in its list of late jobs.
func ReadResult(r io.Reader, name string, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	in, res, err := readResult(r, in)
	if _, isFalse := errors.AsType[result.Contradiction](err); isFalse {
		return nil, res, fmt.Errorf("%s: %w", name, err)
	}
	return in, res, inFile(name, err)
}

func readResult(r io.Reader, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	data, err := input.ReadAll(r, result.Limit(in))
	if err != nil {
		return nil, problem.Result{}, err
	}
	if workbook.Is(data) {
		return result.ReadWorkbook(data, in)
	}
	text, err := input.Text(data, result.Limit(in))
	if err != nil {
		return nil, problem.Result{}, err
	}
	return result.Read(text, in)
}
