package taskwindows

import (
	"fmt"
	"strings"

	"github.com/schedsat/schedsat/problem"
)

// mostNamed is the number of jobs that one warning names.
const mostNamed = 5

// Warnings describes the jobs that are late whatever the machines do, with one line for each
// cause. It returns nothing for the other problems.
func Warnings(in *problem.Instance) []string {
	causes := [possible]string{
		cyclic:   "a dependency cycle",
		short:    "a window shorter than the work",
		delayed:  "a window shorter than the work once the predecessors have run",
		orphaned: "a predecessor that is always late",
	}
	var late [possible][]int
	_, _, fates := propagate(in)
	for j, f := range fates {
		if f != possible {
			late[f] = append(late[f], j)
		}
	}
	var warnings []string
	for f, jobs := range late {
		switch {
		case len(jobs) == 1:
			warnings = append(warnings, fmt.Sprintf("job %s is late because of %s", list(in, jobs), causes[f]))
		case len(jobs) > 1:
			warnings = append(warnings, fmt.Sprintf("jobs %s are late because of %s", list(in, jobs), causes[f]))
		}
	}
	return warnings
}

// list gives the numbers and names of the first few jobs, and counts the rest.
func list(in *problem.Instance, jobs []int) string {
	var names []string
	for _, j := range jobs[:min(len(jobs), mostNamed)] {
		name := fmt.Sprint(j + 1)
		if in.JobName(j) != "" {
			name += fmt.Sprintf(" (%q)", in.JobName(j))
		}
		names = append(names, name)
	}
	text := strings.Join(names, ", ")
	if len(jobs) > mostNamed {
		text += fmt.Sprintf(" and %d more", len(jobs)-mostNamed)
	}
	return text
}
