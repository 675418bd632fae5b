package result

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/internal/plan"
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

	calendar *problem.Calendar // of a sketch, once it is needed

	late                   []int
	listsPieces, listsLate bool
	names, machines        map[string]int // by name; built when a row first gives only that
	contradiction          error          // the first
}

// Limit returns the most bytes that a result for the instance may have.
func Limit(in *problem.Instance) int64 {
	const bytesPerRow = 256
	if in == nil {
		return input.MaxSize
	}
	rows := int64(in.Jobs())
	for _, job := range in.Workshop.Jobs {
		rows += int64(len(job.Operations))
	}
	return input.MaxSize + bytesPerRow*rows
}

// errIsShop has a result read again from its start, since the lists and columns that only a shop has
// may stand before the key that names the problem.
var errIsShop = errors.New("the result is for a shop")

// Read returns the result in text, with the instance or, if that is nil, with a sketch of it.
func Read(text string, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	return settle(in, len(text), func(r *reader) error { return r.read(text) })
}

// settle runs read on fresh readers until one has known the tick and the problem throughout.
func settle(in *problem.Instance, size int, read func(*reader) error) (*problem.Instance, problem.Result, error) {
	scale := &number.Scale{}
	if in != nil {
		scale = number.Fixed(in.Unit)
	}
	var r *reader
	isShop := false
	attempt := func() error {
		r = &reader{in: in, scale: scale, claims: map[string]claim{}}
		if in == nil {
			r.sketch = newSketch(size, isShop)
		}
		if err := read(r); err != nil {
			return err
		}
		return r.finish()
	}
	err := scale.Settle(attempt)
	if errors.Is(err, errIsShop) {
		isShop = true
		err = scale.Settle(attempt)
	}
	switch {
	case err != nil:
		return nil, problem.Result{}, err
	case r.contradiction != nil:
		return nil, problem.Result{}, Contradiction{r.contradiction}
	}
	return r.in, r.res, nil
}

// isShop reports whether the jobs are those of a workshop.
func (r *reader) isShop() bool {
	if r.sketch != nil {
		return r.sketch.isShop
	}
	return r.in.Kind.Description().Jobs == problem.JobWorkshop
}

func (r *reader) sketchesShop() bool { return r.sketch != nil && r.sketch.isShop }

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
	if err := r.finishCalendar(); err != nil {
		return err
	}
	if len(r.res.Schedule) == 0 {
		r.res.Schedule = nil
	}
	if err := r.completePieces(); err != nil {
		return err
	}
	if r.sketchesShop() {
		r.sketchChangeovers()
	}
	switch {
	case !r.listsLate || !r.res.Status.HasSchedule():
	case r.isShop():
		r.checkLateEnds()
	default:
		r.checkLate()
	}
	return nil
}

// checkLate requires that the late jobs are exactly those without rows. A sketch only knows the
// jobs that the result mentions.
func (r *reader) checkLate() {
	var idle []int
	if r.in.Kind.Description().DropsLate {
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

// checkLateEnds requires that the late jobs of a shop are exactly those that end past their due
// dates. It leaves a schedule that breaks a rule to the checker, whose message says more.
func (r *reader) checkLateEnds() {
	if r.sketch != nil {
		return
	}
	if _, err := problem.Check(r.in, r.res.Schedule); err != nil {
		return
	}
	p := plan.New(r.in, r.res)
	slices.Sort(r.late)
	for _, j := range r.late {
		if !p.IsLate(j) {
			r.contradict("job %d is listed as late, but it does not end past a due date", j+1)
		}
	}
	for _, j := range p.Late {
		if _, found := slices.BinarySearch(r.late, j); !found {
			r.contradict("job %d ends past its due date, but it is not listed as late", j+1)
		}
	}
}
