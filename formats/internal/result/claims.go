package result

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// The keys of the summary that are read. The others follow from the schedule.
var (
	claimKeys = []string{
		"format", "problem", "status", "objective", "lower_bound", "unit", "machines", "granularity",
		"found_by", "proved_by", "nodes", "calls", "variables", "clauses", "seconds",
		"minimises", "calendar_start", "working_hours", keyEvidence, keyDowntime,
	}
	effortKeys = []string{"nodes", "calls", "variables", "clauses"}
	proseKeys  = []string{"unit", "found_by", "proved_by", "calendar_start", "working_hours"}
)

// claim is a value of the summary. What it means can depend on keys that come later.
type claim struct {
	value string
	line  int
}

func (r *reader) claim(key, value string, line int) error {
	if key == "problem" {
		value = strings.ToLower(strings.TrimSpace(value))
	}
	if earlier, made := r.claims[key]; made && earlier.value != value {
		return fmt.Errorf("%q is both %s and %s", key, input.Quote(earlier.value), input.Quote(value))
	}
	r.claims[key] = claim{value, line}
	switch {
	case key == "format":
		return document.CheckVersion(value)
	case key == "unit" && value != "":
		return r.scale.Declare(value)
	case key == "problem" && problem.Kind(value).Validate() != nil:
		return fmt.Errorf("unknown problem %s; choose from %v", input.Quote(value), problem.Kinds())
	case key == "problem" && r.sketch != nil && !r.sketch.isShop && problem.Kind(value).Description().Jobs == problem.JobWorkshop:
		return errIsShop
	}
	return nil
}

// readClaims passes on what the file says, true or not, for the caller to judge.
func (r *reader) readClaims() error {
	res := &r.res
	res.Status, res.Objective = problem.Feasible, -1
	if err := r.readObjectiveName(); err != nil {
		return err
	}
	for _, key := range claimKeys {
		if c, made := r.claims[key]; made {
			if err := r.readClaim(key, c.value); err != nil {
				return input.At(c.line, err)
			}
		}
	}
	switch stated := problem.Kind(r.claims["problem"].value); {
	case stated == problem.PCmax && r.in.Kind == problem.KPmtn:
		// A schedule without preemption is allowed, but what was proved about it does not carry over.
		res.LowerBound, res.ProvedBy, res.Certificate = 0, "", nil
		res.Status = problem.Feasible
		if len(res.Schedule) == 0 {
			res.Status = problem.Unknown
		}
	case stated != "" && stated != r.in.Kind:
		r.contradiction = fmt.Errorf("the result is for the problem %s, but the instance is %s; give the flags that it was solved with", stated, r.in.Kind)
	}
	return nil
}

// readObjectiveName puts what a shop minimises in a sketch, or compares it with the instance. It
// comes first, since it says whether the objective is a time.
func (r *reader) readObjectiveName() error {
	c, made := r.claims["minimises"]
	stated := problem.Objective(c.value)
	switch {
	case !made || !r.isShop():
	case !slices.Contains([]problem.Objective{problem.Makespan, problem.Tardiness, problem.LateWeight}, stated):
		return input.Errorf(c.line, "unknown objective %s; it is makespan, tardiness or late-weight", input.Quote(c.value))
	case r.sketch != nil:
		r.in.Workshop.Objective = stated
	case stated != r.in.Objective():
		r.contradict("the result minimises %s, but the instance %s; give the --objective that it was solved with", stated, r.in.Objective())
	}
	return nil
}

func (r *reader) readClaim(key, value string) (err error) {
	res := &r.res
	switch key {
	case "status":
		res.Status, err = parseStatus(value)
	case "objective":
		res.Objective, err = r.objective(key, value)
		if res.Objective < 0 {
			r.contradict("the objective %s is negative", input.Quote(value))
		}
	case "lower_bound":
		res.LowerBound, err = r.objective(key, value)
	case "machines", "granularity":
		err = r.readSetting(key, value)
	case "found_by":
		res.FoundBy = value
	case "proved_by":
		res.ProvedBy = value
	case keyEvidence: // a drawing repeats it; a check finds out for itself
		if r.sketch != nil {
			res.Evidence = problem.Evidence(value)
		}
	case keyDowntime:
		if r.sketchesShop() {
			err = r.readDowntimeCell(value)
			r.in.Workshop.Downtime = r.sketch.workshop.Downtime
		}
	case "nodes":
		res.Nodes, err = number.Between[int64](key, value, 0, math.MaxInt64)
	case "calls":
		res.Calls, err = number.Between(key, value, 0, math.MaxInt)
	case "variables":
		res.Variables, err = number.Between[int64](key, value, 0, math.MaxInt64)
	case "clauses":
		res.Clauses, err = number.Between[int64](key, value, 0, math.MaxInt64)
	case "seconds": // of no consequence, so whatever cannot be read is 0
		nanoseconds, _ := number.Floor(strings.Replace(value, ",", ".", 1), problem.Unit{Name: "s", Decimals: 9})
		res.Elapsed = time.Duration(nanoseconds)
	}
	return err
}

func parseStatus(value string) (problem.Status, error) {
	for _, s := range statusLines {
		if strings.EqualFold(value, string(s.status)) || strings.EqualFold(value, s.words) {
			return s.status, nil
		}
	}
	return "", fmt.Errorf("unknown status %s; it is optimal, feasible, infeasible or unknown", input.Quote(value))
}

func (r *reader) objective(key, text string) (value int64, err error) {
	if r.in.Objective() == problem.LateWeight {
		value, err = number.Whole(text)
	} else {
		value, err = r.scale.Ticks(text, "")
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", key, err)
	}
	return value, nil
}

// readSetting puts the machines or the granularity in a sketch, or compares them with the
// instance: a bound that was proved for other settings says nothing about these.
func (r *reader) readSetting(key, value string) (err error) {
	machines, granularity := r.in.Machines, r.in.Granularity
	if key == "machines" {
		machines, err = number.Between("the number of machines", value, 1, problem.MaxMachines)
	} else {
		granularity, err = r.scale.Time("the granularity", value, "")
	}
	switch {
	case err != nil || r.in.Kind.Description().NamesMachines:
	case r.sketch != nil:
		r.in.Machines, r.in.Granularity = max(machines, r.in.Machines), granularity
	case machines != r.in.Machines:
		r.contradict("the result is for %d machines, but the instance has %d; give the --machines that it was solved with", machines, r.in.Machines)
	case granularity != r.in.Granularity && r.in.Kind.Description().HasGranularity:
		r.contradict("the result is for the granularity %s, but the instance has %s; give the --granularity that it was solved with",
			r.in.Unit.Format(granularity), r.in.Unit.Format(r.in.Granularity))
	}
	return err
}
