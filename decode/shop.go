package decode

// The layouts of shop. They say in which order the operations start and where they run. An operation
// has these fields unless one of its options takes no time or its job does not bear on the objective.
//
// "options" has a literal for each option, as listed. The first true one is taken. If none is true,
// the operation's job is late anyway and was left out.
//
// "start" is a time in the formula's own unit. In the layout "order" it is Base plus the number of
// true literals, and in the layout "integer" Base plus the value of the field's one variable.
//
// The decoder takes the operations in order of these times, then all the others, and gives each the
// earliest time that those before it leave: the serial schedule generation scheme. By induction no
// operation starts later than in the model, so the objective is no worse. The schedule is active:
// no operation could start earlier on its machine unless another moved.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/machinerules"
	"github.com/schedsat/schedsat/problem"
)

// shopChoice is what a model says about one operation.
type shopChoice struct {
	job, step, option int
	start             int64
}

func shop(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	choices, err := shopChoices(&in.Workshop, vars, model)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(choices, func(a, b shopChoice) int { return cmp.Compare(a.start, b.start) })
	p := newShopPlan(&in.Workshop)
	for _, c := range choices {
		p.place(c.job, c.step, in.Workshop.Jobs[c.job].Operations[c.step].Options[c.option:c.option+1])
	}
	var schedule problem.Schedule
	for j := range p.jobs {
		p.finish(j)
		schedule = append(schedule, p.jobs[j].pieces...)
	}
	return schedule, nil
}

// shopChoices reads the fields, which come in pairs of "options" and "start".
func shopChoices(w *problem.Workshop, vars formats.VarMap, model *formats.Model) ([]shopChoice, error) {
	if vars.Layout != "order" && vars.Layout != "integer" {
		return nil, unknownLayout(vars)
	}
	var choices []shopChoice
	for pair := range slices.Chunk(vars.Fields, 2) {
		options, start := pair[0], pair[len(pair)-1]
		operations := w.Jobs[options.Job].Operations
		if options.Name != "options" || start.Name != "start" || start.Job != options.Job || start.Step != options.Step ||
			options.Step < 0 || options.Step >= len(operations) || len(options.Lits) != len(operations[options.Step].Options) ||
			vars.Layout == "integer" && (len(start.Lits) != 1 || start.Lits[0] < 0) {
			return nil, fmt.Errorf("the variable map has a misplaced or malformed field for job %d", options.Job+1)
		}
		c := shopChoice{options.Job, options.Step, slices.IndexFunc(options.Lits, model.Holds), value(start, model)}
		if vars.Layout == "integer" {
			c.start = start.Base + model.Value(start.Lits[0].Var())
		}
		if c.option >= 0 {
			choices = append(choices, c)
		}
	}
	return choices, nil
}

// shopPlan is a schedule that grows by one operation at a time.
type shopPlan struct {
	shop     *problem.Workshop
	rules    *machinerules.Rules
	jobs     []plannedJob
	machines map[int][]booking
	barred   []barredStarts // scratch
}

type plannedJob struct {
	pieces []problem.Piece // in the order in which they were placed
	placed []bool          // by step; nil until the job's predecessors have ended
	ready  int64           // the release, or the last end of a predecessor
	end    int64           // the last end so far
}

type booking struct {
	start, end int64
	family     machinerules.Family
}

// barredStarts is an open interval in which an operation cannot start.
type barredStarts struct{ after, before int64 }

func newShopPlan(w *problem.Workshop) *shopPlan {
	return &shopPlan{shop: w, rules: machinerules.New(w), jobs: make([]plannedJob, len(w.Jobs)), machines: map[int][]booking{}}
}

// open places all that must end before a job starts.
func (p *shopPlan) open(j int) {
	job := &p.jobs[j]
	if job.placed != nil {
		return
	}
	job.placed, job.ready = make([]bool, len(p.shop.Jobs[j].Operations)), p.shop.Jobs[j].Release
	for _, i := range p.shop.Jobs[j].After {
		p.finish(i)
		job.ready = max(job.ready, p.jobs[i].end)
	}
	job.end = job.ready
}

// finish places the remaining operations of a job, each where it ends first.
func (p *shopPlan) finish(j int) {
	operations := p.shop.Jobs[j].Operations
	for step := 0; len(p.jobs[j].pieces) < len(operations); step++ {
		p.place(j, step, operations[step].Options)
	}
}

// place puts an operation on that of the options where it ends first, after all that must precede it.
func (p *shopPlan) place(j, step int, options []problem.Option) {
	p.open(j)
	job, operations := &p.jobs[j], p.shop.Jobs[j].Operations
	if job.placed[step] {
		return
	}
	for !p.shop.Jobs[j].AnyOrder && len(job.pieces) < step {
		p.place(j, len(job.pieces), operations[len(job.pieces)].Options)
	}
	if k := slices.IndexFunc(options, func(o problem.Option) bool { return o.Length() == 0 }); k >= 0 {
		options = options[k : k+1]
	}
	family := p.rules.Family(operations[step].Family)
	var best problem.Piece
	for k, o := range options {
		if start := p.earliest(j, o, family); k == 0 || start+o.Length() < best.End {
			best = problem.Piece{Job: j, Step: step, Machine: o.Machine, Start: start, End: start + o.Length()}
		}
	}
	job.placed[step], job.pieces, job.end = true, append(job.pieces, best), max(job.end, best.End)
	if best.Start < best.End {
		p.machines[best.Machine] = append(p.machines[best.Machine], booking{best.Start, best.End, family})
	}
}

// earliest returns the first time at which job j can start an operation with this option.
func (p *shopPlan) earliest(j int, o problem.Option, family machinerules.Family) int64 {
	job, start, length := &p.jobs[j], p.jobs[j].end, o.Length()
	if p.shop.Jobs[j].AnyOrder {
		start = job.ready
	}
	if length == 0 {
		return start
	}
	p.barred = p.barred[:0]
	keepOff := func(from, to int64) {
		if to > start {
			p.barred = append(p.barred, barredStarts{from - length, to})
		}
	}
	if p.shop.Jobs[j].AnyOrder {
		for _, own := range job.pieces {
			keepOff(own.Start, own.End)
		}
	}
	for _, d := range p.rules.Downtime(o.Machine) {
		keepOff(d.Start, d.End)
	}
	for _, b := range p.machines[o.Machine] {
		keepOff(b.start-p.rules.Changeover(o.Machine, family, b.family), b.end+p.rules.Changeover(o.Machine, b.family, family))
	}
	slices.SortFunc(p.barred, func(a, b barredStarts) int { return cmp.Compare(a.after, b.after) })
	for _, b := range p.barred {
		if b.after < start {
			start = max(start, b.before)
		}
	}
	return start
}
