package report

// Every answer on an instance, and the table of optima, brackets the same optimum. So the answers
// agree exactly if no lower bound among them lies above an objective among them.

import (
	"fmt"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/internal/printable"
)

// fault is a run that failed, or an answer that cannot be true.
type fault struct {
	instance string
	kind     string
	detail   string
	fatal    bool // it discredits the campaign, where a crash only loses a run
}

// claim is a value and who vouches for it.
type claim struct {
	value  campaign.Number
	source string
}

// findFaults examines the trials of one instance.
func findFaults(trials []trial) []fault {
	in := trials[0].instance
	var faults []fault
	lower, upper := claim{in.Optimum(), "the table of optima"}, claim{in.BestKnown(), "the table of optima"}
	for _, t := range trials {
		for _, r := range t.runs {
			source := fmt.Sprintf("%s (run %s)", r.Config, r.id)
			if r.Verdict == campaign.Failed || r.Verdict == campaign.Wrong {
				faults = append(faults, fault{in.Name, string(r.Verdict), source + ": " + r.Message, r.Verdict == campaign.Wrong})
			}
			if lower.value == "" || lower.value.Less(r.LowerBound) {
				lower = claim{r.LowerBound, source}
			}
			if upper.value == "" || r.Objective.Less(upper.value) {
				upper = claim{r.Objective, source}
			}
		}
	}
	if upper.value.Less(lower.value) {
		detail := fmt.Sprintf("%s allows nothing below %s, but %s has %s", lower.source, lower.value, upper.source, upper.value)
		faults = append(faults, fault{in.Name, "disagreement", detail, true})
	}
	return faults
}

// Err is nil unless an answer is wrong, or answers contradict each other or the table of optima.
func (r *Report) Err() error {
	var fatal []fault
	for _, f := range r.faults {
		if f.fatal {
			fatal = append(fatal, f)
		}
	}
	if len(fatal) == 0 {
		return nil
	}
	err := fmt.Errorf("on %q, %s", fatal[0].instance, printable.String(fatal[0].detail))
	if len(fatal) > 1 {
		err = fmt.Errorf("%w; the table of faults lists %d more", err, len(fatal)-1)
	}
	return err
}

func (r *Report) faultTable() Table {
	t := Table{Name: "faults", title: "Faults", header: []string{"instance", "fault", "detail"}, labels: 3}
	for _, f := range r.faults {
		t.rows = append(t.rows, []string{f.instance, f.kind, f.detail})
	}
	return t
}
