package gantt

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/internal/plan"
)

const (
	ellipsis  = plan.Ellipsis
	maxListed = 40 // jobs in one note
)

func (c *Chart) axisTitle() string {
	if c.In.Calendar != nil {
		return "date"
	}
	if unit := plan.Shown(c.In.Unit.Name); unit != "" {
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
	room -= width(ellipsis)
	if room < 0 {
		return ""
	}
	end := 0
	for clusters := uniseg.NewGraphemes(text); clusters.Next(); _, end = clusters.Positions() {
		room -= width(clusters.Str())
		if room < 0 {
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
	name, number := plan.Shown(l.In.JobName(job)), strconv.Itoa(job+1)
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
			return strconv.Itoa(j+1) + "=" + l.JobName(j)
		}))
	}
	if len(l.Late) > 0 {
		notes = append(notes, "Late: "+listed(l.Late, l.lateness))
	}
	if c := l.In.Calendar; c != nil && c.Pauses() {
		notes = append(notes, "Only working hours are drawn: "+c.Hours()+".")
	}
	if hiddenMachines > 0 {
		notes = append(notes, "Not drawn: "+plan.Count(hiddenMachines, "more machine")+".")
	}
	return notes
}

// lateness names a late job, and if it runs says by how much it is late.
func (c *Chart) lateness(job int) string {
	if c.isDropped(job) {
		return c.JobName(job)
	}
	return c.JobName(job) + " by " + c.Duration(c.Jobs[job].Tardiness())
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
