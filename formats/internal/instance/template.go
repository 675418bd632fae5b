package instance

import (
	"io"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// WriteTemplate writes a workbook to fill in. It holds a small example, which can be solved as it is.
func WriteTemplate(w io.Writer) error {
	return writeSheets(w, []sheet{
		example("Jobs", `A row for each step of a job. Replace the example; only job, machine and duration are needed.
			For a choice of machines, list them (Saw 1; Saw 2) or repeat the step on another row. A setup comes just before the work.
			Release, due, weight and after hold for the whole job. A due date without a time is the end of that day. A larger weight is more important.`,
			"job|step|machine|duration (min)|setup (min)|family|release|due|weight|after",
			"Table|1|Saw 1; Saw 2|90|10|||2027-03-01 15:00|2|",
			"Table|2|Paint booth|120||red||||",
			"Chair|1|Saw 1|60|10|||2027-03-01|1|",
			"Chair|2|Paint booth|90||white||||",
			"Shelf|1|Saw 1|150|||2027-03-01 10:00|2027-03-02 09:00|1|Chair",
			"Shelf|1|Saw 2|180||||||",
			"Shelf|2|Paint booth|150||white||||"),
		example("Changeovers", `The least time between work of two families on a machine. Leave the machine empty for all machines.
			Delete the example's rows if you have none.`,
			"machine|from|to|duration (min)",
			"Paint booth|red|white|45",
			"Paint booth|white|red|15"),
		example("Downtime", `Times in which a machine stands still, and which no operation may span.
			Delete the example's row if you have none.`,
			"machine|start|end",
			"Saw 2|2027-03-01 10:00|2027-03-01 11:00"),
		example("Working hours", `Work pauses outside these hours, and goes on afterwards. A date is a closed day.
			Without any rows the shop is always open.`,
			"day|from|to|break from|break to",
			"Mon-Thu|08:00|16:30|12:00|12:30",
			"Fri|08:00|13:00||",
			"2027-03-26||||"),
		example("Settings", "A flag on the command line wins over a value here.",
			"setting|value|note",
			"start|2027-03-01 08:00|When the plan starts; dates and working hours need it",
			"objective||makespan, tardiness or late-weight; tardiness if empty and a job has a due date"),
	})
}

// example makes a sheet of rows whose cells are parted by bars.
func example(name, comment, header string, rows ...string) sheet {
	var all [][]cell
	for _, row := range rows {
		cells := texts(strings.Split(row, "|")...)
		for i, c := range cells {
			if date, err := calendar.ParseDate(c.text, ""); err == nil && date.HasDay {
				cells[i].kind = dateCell
			} else if number.Is(c.text) {
				cells[i].kind = numberCell
			}
		}
		all = append(all, cells)
	}
	return sheet{name: name, comment: comment, header: strings.Split(header, "|"), rows: slices.Values(all)}
}
