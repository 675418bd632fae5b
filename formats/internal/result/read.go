package result

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// Contradiction is the error of a well-formed result that disagrees with itself or its instance.
type Contradiction struct{ error }

// Unwrap returns the cause.
func (c Contradiction) Unwrap() error { return c.error }

// reader gathers a result. Its pieces keep the file's machine numbers until finish.
type reader struct {
	in     *problem.Instance // nil if it has to be sketched
	sketch *sketch           // nil if there is an instance
	scale  *number.Scale
	res    problem.Result
	claims map[string]claim

	late                   []int
	listsPieces, listsLate bool
	names, machines        map[string]int // by name; built when a row first gives only that
	contradiction          error          // the first
}

// Limit returns the most bytes that a result for the instance may have.
func Limit(in *problem.Instance) int64 {
	const bytesPerJob = 256
	if in == nil {
		return input.MaxSize
	}
	return input.MaxSize + bytesPerJob*int64(in.Jobs())
}

// Read returns the result in text, with the instance or, if that is nil, with a sketch of it.
func Read(text string, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	scale := &number.Scale{}
	if in != nil {
		scale = number.Fixed(in.Unit)
	}
	var r *reader
	err := scale.Settle(func() error {
		r = &reader{in: in, scale: scale, claims: map[string]claim{}}
		if in == nil {
			r.sketch = newSketch(len(text))
		}
		if err := r.read(text); err != nil {
			return err
		}
		return r.finish()
	})
	switch {
	case err != nil:
		return nil, problem.Result{}, err
	case r.contradiction != nil:
		return nil, problem.Result{}, Contradiction{r.contradiction}
	}
	return r.in, r.res, nil
}

func (r *reader) read(text string) error {
	first, _ := input.Word(text)
	const shortestRow = 24 // in practice; shorter ones only make the schedule grow
	room := min(strings.Count(text, "\n"), len(text)/shortestRow, r.maxPieces())
	r.res.Schedule = make(problem.Schedule, 0, room)
	switch {
	case strings.HasPrefix(first, "{") || strings.HasPrefix(first, "["):
		return r.readJSON(text)
	case first == pcmaxSolution:
		return r.readPCmaxSolution(text)
	case isText(text):
		return r.readText(text)
	case isSMSSolution(text):
		return r.readSMSSolution(text)
	}
	return r.readCSV(text)
}

func (r *reader) maxPieces() int {
	const beyondOneEach = 5_000_000
	if r.in == nil {
		return beyondOneEach
	}
	return r.in.Jobs() + beyondOneEach
}

// contradict notes a false statement. Reading goes on, since a malformed file is the worse fault.
func (r *reader) contradict(format string, args ...any) {
	if r.contradiction == nil {
		r.contradiction = fmt.Errorf(format, args...)
	}
}

func (r *reader) finish() error {
	if !r.listsPieces && r.claims["status"].value == "" {
		return errors.New(`this is no result: it has neither a "schedule" nor a "status"`)
	}
	if r.in == nil {
		if err := r.drawSketch(); err != nil {
			return err
		}
	}
	if err := r.readClaims(); err != nil {
		return err
	}
	if r.sketch != nil {
		r.in.Unit = r.scale.Unit()
	}
	if len(r.res.Schedule) == 0 {
		r.res.Schedule = nil
	}
	if err := r.completePieces(); err != nil {
		return err
	}
	if r.listsLate && r.res.Status.HasSchedule() {
		r.checkLate()
	}
	return nil
}

// checkLate requires that the late jobs are exactly those without rows. A sketch only knows the
// jobs that the result mentions.
func (r *reader) checkLate() {
	var idle []int
	if r.in.Kind == problem.Overload {
		idle = r.res.Schedule.Late(r.in.Jobs())
	}
	slices.Sort(r.late)
	for _, j := range r.late {
		if j < 0 || j >= len(r.in.Tasks) {
			r.contradict("job %d is listed as late, but the instance has no such job with a due date", j+1)
		} else if _, found := slices.BinarySearch(idle, j); !found {
			r.contradict("job %d is listed as late, but it has rows in the schedule", j+1)
		}
	}
	for _, j := range idle {
		if _, found := slices.BinarySearch(r.late, j); !found && r.sketch == nil {
			r.contradict("job %d has no rows, but it is not listed as late", j+1)
		}
	}
}
