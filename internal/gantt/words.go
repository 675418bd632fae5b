package gantt

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/problem"
)

const (
	ellipsis  = "…"
	maxListed = 40 // jobs in one note
)

// headline states the objective and how much is known about it.
func (c *Chart) headline() string {
	r := c.result
	what, value := "Makespan ", c.duration
	if c.in.Kind == problem.Overload {
		what, value = "Late weight ", problem.Unit{}.Format
	}
	switch {
	case r.Status == problem.Optimal:
		return what + value(r.Objective) + ", optimal"
	case r.Status == problem.Feasible && r.LowerBound > 0:
		return what + value(r.Objective) + ", lower bound " + value(r.LowerBound)
	case r.Status == problem.Feasible:
		return what + value(r.Objective)
	case r.Status == problem.Infeasible:
		return "No schedule exists within the bound"
	}
	return "No schedule was found"
}

// summary describes the instance and the kind of schedule.
func (c *Chart) summary(machines int) string {
	size := count(c.in.Jobs(), "job") + " on " + count(machines, "machine")
	if name := shown(c.in.Name); name != "" {
		size = name + ": " + size
	}
	preemptions := count(c.preemptions, "preemption")
	switch c.in.Kind {
	case problem.PJSSP:
		return fmt.Sprintf("%s, %s. The schedule is preemptive: an operation may be interrupted.", size, preemptions)
	case problem.KPmtn:
		return fmt.Sprintf("%s, %s.", size, preemptions)
	case problem.Overload:
		return fmt.Sprintf("%s, %d late, %s.", size, len(c.late), preemptions)
	}
	return size + "."
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// duration writes a time with its unit.
func (c *Chart) duration(ticks int64) string {
	return strings.TrimSpace(c.in.Unit.Format(ticks) + " " + shown(c.in.Unit.Name))
}

func (c *Chart) axisTitle() string {
	if unit := shown(c.in.Unit.Name); unit != "" {
		return "time (" + unit + ")"
	}
	return "time"
}

// measure returns the width of a text, in cells or pixels.
type measure func(string) float64

// fit returns the text, or else as much of its start as has room before an ellipsis.
func (width measure) fit(text string, room float64) string {
	if width(text) <= room {
		return text
	}
	if room -= width(ellipsis); room < 0 {
		return ""
	}
	end := 0
	for clusters := uniseg.NewGraphemes(text); clusters.Next(); _, end = clusters.Positions() {
		if room -= width(clusters.Str()); room < 0 {
			break
		}
	}
	return text[:end] + ellipsis
}

// wrap breaks a text into lines at its spaces.
func (width measure) wrap(text string, room float64) []string {
	var lines []string
	for word := range strings.SplitSeq(text, " ") {
		if last := len(lines) - 1; last >= 0 && width(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, width.fit(word, room))
		}
	}
	return lines
}

// labeller writes on bars. Where a name has no room it writes the job's number, and remembers to
// explain that number under the chart.
type labeller struct {
	*Chart
	width    measure
	numbered map[int]bool
}

func (c *Chart) labeller(width measure) labeller { return labeller{c, width, map[int]bool{}} }

func (l labeller) label(job int, room float64) string {
	name, number := shown(l.in.JobName(job)), strconv.Itoa(job+1)
	switch {
	case name != "" && l.width(name) <= room:
		return name
	case l.width(number) > room:
		return ""
	case name == "":
		return number
	}
	l.numbered[job] = true
	if l.width(number+" name"+ellipsis) <= room {
		return l.width.fit(number+" "+name, room)
	}
	return number
}

// notes returns the sentences that go under a chart.
func (l labeller) notes(hiddenMachines int) []string {
	var notes []string
	if len(l.numbered) > maxListed {
		notes = append(notes, "A number on a bar is the job's place in the input.")
	} else if len(l.numbered) > 0 {
		notes = append(notes, "Jobs: "+listed(slices.Sorted(maps.Keys(l.numbered)), func(j int) string {
			return strconv.Itoa(j+1) + "=" + l.jobName(j)
		}))
	}
	if len(l.late) > 0 {
		notes = append(notes, "Late: "+listed(l.late, l.jobName))
	}
	if hiddenMachines > 0 {
		notes = append(notes, "Not drawn: "+count(hiddenMachines, "more machine")+".")
	}
	return notes
}

func listed(jobs []int, name func(int) string) string {
	var names []string
	for _, j := range jobs[:min(len(jobs), maxListed)] {
		names = append(names, name(j))
	}
	if len(jobs) > maxListed {
		names = append(names, fmt.Sprintf("and %d more", len(jobs)-maxListed))
	}
	return strings.Join(names, ", ") + "."
}
