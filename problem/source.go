package problem

import (
	"fmt"
	"strconv"
	"strings"
)

// Source says how a table was read, so that a result can say what was solved. It is no part of the
// problem: solvers do not look at it, and stored instances do not keep it.
type Source struct {
	Columns  []SourceColumn // those that were used, from left to right
	Periodic *Periodic      // nil unless the jobs are those of periodic tasks
}

// SourceColumn says that the column under Heading was read as Key, such as "duration".
type SourceColumn struct{ Key, Heading string }

// Periodic says how periodic tasks were expanded into jobs.
type Periodic struct {
	Tasks       int
	Hyperperiod int64
	Window      int64  // the jobs are those released from 0 to before this tick
	Load        string // the sum of duration over period, exactly, such as "7/6"
	Whole       bool   // no task has more than one fragment
}

// ColumnsText lists the columns as in `job="Order no" duration="Run time (min)"`, or is "" for nil.
func (s *Source) ColumnsText() string {
	if s == nil {
		return ""
	}
	words := make([]string, len(s.Columns))
	for i, column := range s.Columns {
		if words[i] = column.Key; column.Heading != column.Key {
			words[i] += "=" + strconv.Quote(column.Heading)
		}
	}
	return strings.Join(words, " ")
}

// Text states the window, the load and whether jobs run whole, with times in u.
func (p *Periodic) Text(u Unit) string {
	runs := "jobs stop only between fragments"
	if p.Whole {
		runs = "jobs run whole"
	}
	return fmt.Sprintf("%d tasks, released in the window from 0 to %s (hyperperiod %s), load %s; %s, so this is no preemptive schedulability test",
		p.Tasks, u.Format(p.Window), u.Format(p.Hyperperiod), p.Load, runs)
}
