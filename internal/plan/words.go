package plan

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

// Ellipsis ends a name that was cut.
const Ellipsis = "…"

// NoPreemptionHint goes with every result of a preemptive job shop, since most who bring a job-shop
// file mean that an operation runs to its end.
const NoPreemptionHint = "To forbid interruptions, give --problem shop."

// Shown returns as much of a name as a chart or a list has room for, with control characters spelt out.
func Shown(name string) string {
	const longest = 200 // bytes
	for i := range name {
		if i >= longest {
			return printable.String(name[:i]) + Ellipsis
		}
	}
	return printable.String(name)
}

// Count writes a number with its noun.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// FirstMachine is the number that files and people give to machine 0.
func FirstMachine(kind problem.Kind) int {
	if kind.Description().NamesMachines {
		return 0
	}
	return 1
}

// JobName returns the name of a job, or else its number.
func (p *Plan) JobName(job int) string {
	return cmp.Or(Shown(p.In.JobName(job)), "job "+strconv.Itoa(job+1))
}

// MachineName returns the name of a machine, or else its number.
func (p *Plan) MachineName(machine int) string {
	machine += FirstMachine(p.In.Kind)
	return cmp.Or(Shown(p.In.MachineNames[machine]), "machine "+strconv.Itoa(machine))
}

// Duration writes a length of time with its unit.
func (p *Plan) Duration(ticks int64) string {
	return strings.TrimSpace(p.In.Unit.Format(ticks) + " " + Shown(p.In.Unit.Name))
}

// Dates returns the dates between which a span of ticks lies. A span without length has one date,
// even at closing time. The instance must have a calendar.
func (p *Plan) Dates(start, end int64) (from, to time.Time) {
	to = p.In.Calendar.EndOf(end)
	if start == end {
		return to, to
	}
	return p.In.Calendar.StartOf(start), to
}

// Span writes a start and an end: as dates if there is a calendar, and otherwise as bare numbers.
func (p *Plan) Span(start, end int64) (from, to string) {
	if p.In.Calendar == nil {
		return p.In.Unit.Format(start), p.In.Unit.Format(end)
	}
	first, last := p.Dates(start, end)
	return dayAndDate(first), dayAndDate(last)
}

// StartsAt writes the time of a start or a release, as a date or with its unit.
func (p *Plan) StartsAt(ticks int64) string {
	if p.In.Calendar == nil {
		return p.Duration(ticks)
	}
	return dayAndDate(p.In.Calendar.StartOf(ticks))
}

// EndsAt writes the time of an end or a due date, as a date or with its unit.
func (p *Plan) EndsAt(ticks int64) string {
	if p.In.Calendar == nil {
		return p.Duration(ticks)
	}
	return dayAndDate(p.In.Calendar.EndOf(ticks))
}

// During writes a span as "3 to 5 h", or with dates.
func (p *Plan) During(start, end int64) string {
	from, _ := p.Span(start, end)
	return from + " to " + p.EndsAt(end)
}

func dayAndDate(date time.Time) string { return date.Format("Mon ") + problem.FormatDate(date) }

// objective returns the name of what is minimised, and the way to write its values.
func (p *Plan) objective() (name string, value func(int64) string) {
	switch p.In.Objective() {
	case problem.Makespan:
		return "Makespan", p.Duration
	case problem.Tardiness:
		return "Weighted tardiness", p.Duration
	case problem.LateWeight:
		return "Late weight", problem.Unit{}.Format
	}
	return "Objective", p.In.Unit.Format
}

// Headline states the objective and how much is known about it.
func (p *Plan) Headline() string {
	r := p.Result
	name, value := p.objective()
	head := name + " " + value(r.Objective)
	if c := p.In.Calendar; c != nil && p.In.Objective() != problem.LateWeight {
		head += " of " + c.TimeKind()
	}
	switch {
	case r.Status == problem.Optimal:
		return head + ", optimal"
	case r.Status == problem.Feasible && r.LowerBound > 0:
		return head + ", lower bound " + value(r.LowerBound)
	case r.Status == problem.Feasible:
		return head
	case r.Status == problem.Infeasible:
		return "No schedule exists within the bound"
	}
	return "No schedule was found"
}

// Summary describes the instance and the kind of schedule.
func (p *Plan) Summary(machines int) string {
	d := p.In.Kind.Description()
	text := Count(p.In.Jobs(), "job") + " on " + Count(machines, "machine")
	if name := Shown(p.In.Name); name != "" {
		text = name + ": " + text
	}
	if d.DropsLate || p.HasDueDates() {
		text += fmt.Sprintf(", %d late", len(p.Late))
	}
	if d.Preempts || d.DropsLate {
		text += ", " + Count(p.Preemptions(), "preemption")
	}
	if d.Preempts && d.NamesMachines {
		return text + ". The schedule is preemptive: an operation may be interrupted. " + NoPreemptionHint
	}
	return text + "."
}

// RestsOn says in plain words what a lower bound rests on, or is "" if the result does not say.
func RestsOn(e problem.Evidence) string {
	switch e {
	case problem.ByCertificate:
		return "a checked certificate"
	case problem.ByProof:
		return "a checked proof"
	case problem.ByEngine:
		return "the engine's word"
	}
	return ""
}

// Bound says how good the plan is known to be, and why.
func (p *Plan) Bound() string {
	r := p.Result
	name, value := p.objective()
	name = strings.ToLower(name)
	switch {
	case r.Status == problem.Optimal && r.Objective == 0:
		return "No plan is better, since the " + name + " cannot be less than 0."
	case r.Status != problem.Optimal && r.LowerBound == 0:
		return "No lower bound above 0 is known, so a better plan may exist."
	}
	text := "No plan is better."
	if r.Status != problem.Optimal {
		text = fmt.Sprintf("No plan has a %s below %s.", name, value(r.LowerBound))
	}
	if r.Status == problem.Feasible && r.Objective > r.LowerBound {
		text += fmt.Sprintf(" A better plan may exist, by at most %s.", value(r.Objective-r.LowerBound))
	}
	var basis []string
	if r.ProvedBy != "" {
		basis = append(basis, `comes from "`+Shown(r.ProvedBy)+`"`)
	}
	if evidence := RestsOn(r.Evidence); evidence != "" {
		basis = append(basis, "rests on "+evidence)
	}
	if basis != nil {
		text += " The lower bound " + strings.Join(basis, " and ") + "."
	}
	return text
}

// Notes returns the sentences that say how the input was understood.
func (p *Plan) Notes() []string {
	var notes []string
	if c := p.In.Calendar; c != nil && c.Pauses() {
		notes = append(notes, "Working hours: "+c.Hours()+". Work pauses outside them, and lengths of time count working time only.")
	}
	if s := p.In.Source; s != nil && s.Periodic != nil {
		notes = append(notes, "Periodic: "+s.Periodic.Text(p.In.Unit)+".")
	}
	if columns := p.In.Source.ColumnsText(); columns != "" {
		notes = append(notes, "Read as the problem "+string(p.In.Kind)+", from the columns "+printable.String(columns)+".")
	}
	return notes
}
