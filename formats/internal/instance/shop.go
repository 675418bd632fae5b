package instance

// Jobs with operations are the problem pjssp until the file uses something that only shop has. They
// are kept as routes, which take a quarter of the memory, and become a workshop at that moment.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// shopDraft holds what only the problem shop has, until the last job is known.
type shopDraft struct {
	feature     string // the first such thing in the file, as a message names it
	featureLine int
	objective   problem.Objective
	changeovers []changeover
	downtime    []downtime

	ignored      int // rules that --ignore-unknown has left out
	firstIgnored error
}

// operation is one step of the job being read. Its options end at this index of job.options.
type operation struct {
	family string
	end    int
}

// useShop notes that the file has something which only the problem shop has.
func (d *draft) useShop(line int, feature string) {
	if d.shop.feature == "" {
		d.shop.feature, d.shop.featureLine = feature, line
	}
}

func (s *shopDraft) refuse(kind problem.Kind) error {
	err := fmt.Errorf("%s belongs to the problem shop, not to %s", s.feature, kind)
	if shapeOf(kind) == operationJobs {
		err = fmt.Errorf("%w; give --problem shop", err)
	}
	return input.At(s.featureLine, err)
}

func parseObjective(text string) (problem.Objective, error) {
	all := []problem.Objective{problem.Makespan, problem.Tardiness, problem.LateWeight}
	objective := problem.Objective(strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(text))))
	if !slices.Contains(all, objective) {
		return "", fmt.Errorf("unknown objective %s; choose from %v", input.Quote(text), all)
	}
	return objective, nil
}

// parseOrder reports whether a job's operations may run in any order.
func parseOrder(text string) (anyOrder bool, err error) {
	switch strings.ToLower(text) {
	case "any":
		return true, nil
	case "listed", "":
		return false, nil
	}
	return false, fmt.Errorf(`the order of the operations is %s; it must be "listed" or "any"`, input.Quote(text))
}

// addOption adds a way to run the operation being read.
func (d *draft) addOption(o problem.Option) error {
	d.job.options = append(d.job.options, o)
	return d.countPart()
}

// endOperation makes an operation of the options added since the last.
func (d *draft) endOperation(line int, family string) error {
	j, first := &d.job, 0
	if len(j.operations) > 0 {
		first = j.operations[len(j.operations)-1].end
	}
	options := j.options[first:]
	switch {
	case len(options) == 0:
		return d.blame(fmt.Errorf("operation %d has no option: it needs a machine to run on", len(j.operations)+1))
	case len(options) > 1:
		d.useShop(line, "a choice of machines")
		if machine, found := repeatedMachine(options); found {
			return d.blame(fmt.Errorf("operation %d has two options on %s", len(j.operations)+1, d.machines.describe(machine)))
		}
	case options[0].Setup != 0:
		d.useShop(line, "a setup")
	}
	if family != "" {
		d.useShop(line, "a family")
	}
	j.operations = append(j.operations, operation{family, len(j.options)})
	return nil
}

func repeatedMachine(options []problem.Option) (machine int, found bool) {
	seen := make(map[int]bool, 8)
	for _, o := range options {
		if seen[o.Machine] {
			return o.Machine, true
		}
		seen[o.Machine] = true
	}
	return 0, false
}

// appendOperations adds the current job, which has operations.
func (d *draft) appendOperations() error {
	j, in := &d.job, &d.in
	switch {
	case len(j.operations) == 0 || j.duration != absent:
		return errors.New("it needs operations, each with its own machine and duration")
	case len(j.fragments) > 0:
		return errors.New(`"fragments" belong to the problem overload, whose jobs have no operations`)
	case j.hasWindow():
		d.useShop(j.line, `a job with operations and "release", "due", "weight" or "after"`)
	case j.anyOrder:
		d.useShop(j.line, "any order of operations")
	}
	d.links.lines = append(d.links.lines, j.line)
	if d.shop.feature == "" {
		route := make([]problem.Operation, len(j.options))
		for i, o := range j.options {
			route[i] = problem.Operation{Machine: o.Machine, Duration: o.Duration}
		}
		in.Routes = append(in.Routes, route)
		return nil
	}
	d.promote()
	job := problem.ShopJob{
		Operations: make([]problem.ShopOperation, len(j.operations)), AnyOrder: j.anyOrder,
		Release: max(j.release, 0), HasDue: j.due != absent, Due: max(j.due, 0), Weight: j.weightOrOne(),
	}
	options, first := slices.Clone(j.options), 0
	for i, o := range j.operations {
		job.Operations[i] = problem.ShopOperation{Options: options[first:o.end:o.end], Family: o.family}
		first = o.end
	}
	in.Workshop.Jobs = append(in.Workshop.Jobs, job)
	return nil
}

// promote turns the routes so far into the jobs of a workshop.
func (d *draft) promote() {
	for _, route := range d.in.Routes {
		job := problem.ShopJob{Operations: make([]problem.ShopOperation, len(route)), Weight: 1}
		options := make([]problem.Option, len(route))
		for i, o := range route {
			options[i] = problem.Option{Machine: o.Machine, Duration: o.Duration}
			job.Operations[i].Options = options[i : i+1 : i+1]
		}
		d.in.Workshop.Jobs = append(d.in.Workshop.Jobs, job)
	}
	d.in.Routes = nil
}

func (d *draft) finishShop() error {
	d.promote()
	w := &d.in.Workshop
	hasDue := slices.ContainsFunc(w.Jobs, func(j problem.ShopJob) bool { return j.HasDue })
	w.Objective = cmp.Or(d.flags.Objective, d.shop.objective, w.DefaultObjective())
	if w.Objective != problem.Makespan && !hasDue && len(w.Jobs) > 0 {
		d.warnf("no job has a due date, so every plan has a %s of 0", w.Objective)
	}
	if err := d.machines.resolve(&d.in, d.flags.Machines); err != nil {
		return err
	}
	if len(d.links.all) > 0 {
		if err := d.links.resolve(&d.in); err != nil {
			return err
		}
	}
	return d.resolveRules()
}
