package instance

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// Options is formats.ReadOptions, laid flat and with its files loaded.
type Options struct {
	Problem     problem.Kind
	Machines    int
	Granularity string
	Layout      Layout
	Objective   problem.Objective
	Instance    string

	Columns       []problem.SourceColumn
	IgnoreColumns []string
	Sheet         string
	TimesPer      string
	Unit          string
	Round         *int

	Start        string
	WorkingHours string
	DateOrder    calendar.Order

	Changeovers, Downtime, Hours *File
	IgnoreUnknown                bool
}

// File is the bytes of a file after decompression, or else names a sheet of the instance's workbook.
type File struct {
	Name    string
	Data    string
	IsSheet bool
}

// The values of Options.TimesPer.
const (
	perPiece = "piece"
	perLot   = "lot"
)

func (o *Options) validate() (err error) {
	if o.Objective != "" {
		o.Objective, err = parseObjective(string(o.Objective))
	}
	switch {
	case o.Problem != "" && o.Problem.Validate() != nil:
		return o.Problem.Validate()
	case !slices.Contains([]string{"", perPiece, perLot}, o.TimesPer):
		return fmt.Errorf("--times-per is %s; choose piece or lot", input.Quote(o.TimesPer))
	case o.Round != nil && (*o.Round < 0 || *o.Round > number.MaxDecimals):
		return fmt.Errorf("--round is %d; it must be a number of decimals from 0 to %d", *o.Round, number.MaxDecimals)
	case o.Unit != "" && number.UnitName(o.Unit) == "":
		return fmt.Errorf("--unit is %s; choose from ns, us, ms, s, min, h, d and w", input.Quote(o.Unit))
	}
	for _, c := range o.Columns {
		if columnWithKey(columns, c.Key) < 0 && columnWithKey(ruleColumns, c.Key) < 0 {
			return fmt.Errorf("--column names the unknown key %s; choose from %s", input.Quote(c.Key), keysOf(columns))
		}
	}
	return cmp.Or(err, o.Layout.validate(), o.DateOrder.Validate())
}

func columnWithKey(schema table.Schema, key string) int {
	key = strings.NewReplacer("-", "_", " ", "_").Replace(strings.ToLower(strings.TrimSpace(key)))
	key = cmp.Or(map[string]string{"start": "from", "end": "to"}[key], key)
	return slices.IndexFunc(schema, func(c table.Column) bool { return c.Key == key })
}

func keysOf(schema table.Schema) string {
	keys := make([]string, len(schema))
	for i, c := range schema {
		keys[i] = c.Key
	}
	return strings.Join(keys, ", ")
}

// notes gathers warnings: doubts that do not stop the reading.
type notes struct{ warnings []string }

func (n *notes) warnf(format string, args ...any) {
	const most = 100
	if len(n.warnings) == most {
		return
	}
	if warning := fmt.Sprintf(format, args...); !slices.Contains(n.warnings, warning) {
		n.warnings = append(n.warnings, warning)
	}
}
