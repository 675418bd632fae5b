package formats

// A field's literals are stored as runs, separated by spaces: FIRST or FIRST:COUNT:STEP, where
// FIRST is a literal, T or F.

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const maxManifestLits = 1 << 26

type storedField struct {
	Name string `json:"name"`
	Job  int    `json:"job,omitempty"`
	Step int    `json:"step,omitempty"`
	Base int64  `json:"base,omitempty"`
	Lits string `json:"lits"`
}

func storeFields(fields []Field) []storedField {
	stored := make([]storedField, len(fields))
	for i, f := range fields {
		stored[i] = storedField{f.Name, f.Job, f.Step, f.Base, asRuns(f.Lits)}
	}
	return stored
}

func asRuns(lits []Lit) string {
	var runs []string
	for len(lits) > 0 {
		first, count, step := lits[0], 1, int64(0)
		if len(lits) > 1 && !first.IsConstant() {
			step = int64(lits[1]) - int64(first)
		}
		for count < len(lits) && int64(lits[count]) == int64(first)+int64(count)*step && lits[count].IsConstant() == first.IsConstant() {
			count++
		}
		run := strconv.Itoa(int(first))
		switch first {
		case True:
			run = "T"
		case False:
			run = "F"
		}
		if count > 1 {
			run = fmt.Sprintf("%s:%d:%d", run, count, step)
		}
		runs, lits = append(runs, run), lits[count:]
	}
	return strings.Join(runs, " ")
}

func loadFields(stored []storedField, variables int64) ([]Field, error) {
	fields := make([]Field, len(stored))
	room := int64(maxManifestLits)
	for i, s := range stored {
		fields[i] = Field{Name: s.Name, Job: s.Job, Step: s.Step, Base: s.Base}
		for run := range strings.FieldsSeq(s.Lits) {
			first, count, step, err := parseRun(run)
			if room -= count; err != nil || count < 1 || room < 0 {
				return nil, fmt.Errorf("%.40q is not a run of literals, or there are too many", run)
			}
			for l := first; count > 0; l, count = l+step, count-1 {
				if l != int64(True) && l != int64(False) && (l == 0 || max(l, -l) > variables) {
					return nil, fmt.Errorf("the formula has no literal %d", l)
				}
				fields[i].Lits = append(fields[i].Lits, Lit(l))
			}
		}
	}
	return fields, nil
}

func parseRun(run string) (first, count, step int64, err error) {
	parts := strings.Split(run, ":")
	if len(parts) != 1 && len(parts) != 3 {
		return 0, 0, 0, errors.New("wrong number of parts")
	}
	numbers := [3]int64{0, 1, 0}
	for i, part := range parts {
		switch part {
		case "T":
			numbers[i] = int64(True)
		case "F":
			numbers[i] = int64(False)
		default:
			if numbers[i], err = strconv.ParseInt(part, 10, 32); err != nil {
				return 0, 0, 0, err
			}
		}
	}
	return numbers[0], numbers[1], numbers[2], nil
}
